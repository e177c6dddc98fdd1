import { has, partsOf } from "../../expression/syntax_tree.ts";
import { holds, isBlank, type Value } from "../../expression/values.ts";
import { type KeyPart, Partition } from "../../grouping/partition.ts";
import { BATCH } from "../../table/cells.ts";
import { type Directives, repeats } from "../compile/compiled.ts";
import type { Context } from "./context.ts";
import { evaluator, keyOf } from "./evaluation.ts";
import { type Evaluate, NO_ROWS, Scope } from "./scope.ts";
import { type Sorter, sorterOf } from "./sorting.ts";

export type Test = (scope: Scope) => boolean;

/** About what an engine needs for one item of a list, and for one place in an order. */
const BYTES_PER_ITEM = 96;
const BYTES_PER_REPEAT = 16;

/** Whether a condition chooses rows, elements, or elements once they are sorted and numbered. */
export function stageOfCondition(directives: Directives): "rows" | "elements" | "places" | undefined {
  const { condition, each } = directives;
  if (condition === undefined) return undefined;
  if (repeats({ directives }) && has(condition, "position")) return "places";
  const usesItem = partsOf(condition).some((part) => part.kind === "variable" && part.variable === each);
  return usesItem || has(condition, "aggregate") || !has(condition, "column") ? "elements" : "rows";
}

/** A list that says nothing of single rows is taken once, for all of them. */
export function isListOfAllRows({ each }: Directives): boolean {
  return typeof each === "object" && (has(each.list, "aggregate") || !has(each.list, "column"));
}

/** Works out an element's repeats from its directives and its parent's rows. Each `select` replaces the last. */
export class Selection {
  /** The condition, whatever its stage. */
  readonly test: Test | undefined;
  readonly rowTest: Test | undefined;
  readonly key: KeyPart[] | undefined;
  readonly repeats: boolean;
  count = 0;
  /** How many repeats came before these, in earlier groups of sorted input. */
  countBefore = 0;
  readonly #context: Context;
  readonly #partition: Partition | undefined;
  /** What one repeat sees. */
  readonly #unit: "row" | "group" | "all";
  readonly #list: Evaluate | undefined;
  readonly #variable: number;
  readonly #elementTest: Test | undefined;
  readonly #placeTest: Test | undefined;
  readonly #sort: Sorter | undefined;
  /** The rows that are left, and the scope of one repeat among them. */
  readonly #chosen = new Scope();
  readonly #scope = new Scope();
  #kept = NO_ROWS;
  #isOneGroup = false;
  #items: { value: Value; unit: number }[] | undefined;
  #order: number[] | undefined;
  #held = 0;

  constructor(directives: Directives, context: Context) {
    const { condition, keys, each, sort } = directives;
    const stage = stageOfCondition(directives);
    const test = this.test = condition && evaluator(condition, context, holds);
    this.#context = context;
    this.rowTest = stage === "rows" ? test : undefined;
    this.#elementTest = stage === "elements" ? test : undefined;
    this.#placeTest = stage === "places" ? test : undefined;
    this.key = keys && keyOf(keys, context);
    this.#partition = this.key && new Partition(this.key, context.budget);
    this.repeats = repeats({ directives });
    this.#unit = each && !isListOfAllRows(directives) ? "row" : keys ? "group" : "all";
    this.#list = typeof each === "object" ? evaluator(each.list, context) : undefined;
    this.#variable = typeof each === "object" ? each.index : -1;
    this.#sort = sort && sorterOf(sort, context);
  }

  /** With `isOneGroup`, the rows have passed the row test already, and have one key. */
  select(parent: Scope, isOneGroup = false): void {
    const chosen = this.#chosen.moveTo(parent.rows, parent.start, parent.end);
    chosen.position = parent.position;
    this.#isOneGroup = isOneGroup;
    this.#items = this.#order = undefined;
    if (this.#held > 0) this.#hold(-this.#held);
    if (this.rowTest && !isOneGroup) this.#keepRows(this.rowTest);
    const length = chosen.end - chosen.start;
    if (this.#partition && !isOneGroup) {
      this.#partition.split(chosen);
      chosen.moveTo(this.#partition.rows, 0, length);
    }
    if (this.#unit === "row") this.count = length;
    else if (this.#unit === "group") this.count = isOneGroup ? 1 : this.#partition!.count;
    else this.count = Number(length > 0 || !this.rowTest);
    if (this.#list) this.#expand(this.#list);
    if (this.#elementTest || this.#sort || this.#placeTest) this.#arrange();
  }

  /** The scope of one repeat, valid until the next. */
  enter(index: number): Scope {
    const scope = this.#visit(this.#order ? this.#order[index] : index, index);
    if (index % BATCH === 0 && !this.#order) this.#context.cells.fetchRows(this.#chosen, scope.start);
    return scope;
  }

  #visit(repeat: number, index: number): Scope {
    if (this.#items) this.#context.variables[this.#variable] = this.#items[repeat].value;
    const scope = this.#moveToUnit(this.#items ? this.#items[repeat].unit : repeat);
    if (this.repeats) scope.position = this.countBefore + index + 1;
    return scope;
  }

  #moveToUnit(unit: number): Scope {
    const chosen = this.#chosen;
    const scope = this.#scope;
    if (this.#unit === "row") return scope.moveToRow(chosen, chosen.start + unit);
    scope.position = chosen.position;
    if (this.#unit === "all" || this.#isOneGroup) return scope.moveTo(chosen.rows, chosen.start, chosen.end);
    const { bounds } = this.#partition!;
    return scope.moveTo(chosen.rows, bounds[unit], bounds[unit + 1]);
  }

  #keepRows(test: Test): void {
    const chosen = this.#chosen;
    const length = chosen.end - chosen.start;
    if (length > this.#kept.length) this.#kept = this.#context.budget.grow(this.#kept, length, 0);
    let count = 0;
    for (let index = chosen.start; index < chosen.end; index++) {
      if (test(this.#scope.moveToRow(chosen, index))) this.#kept[count++] = chosen.rows[index];
    }
    chosen.moveTo(this.#kept, 0, count);
  }

  #expand(list: Evaluate): void {
    const items = [];
    for (let unit = 0; unit < this.count; unit++) {
      const values = [list(this.#moveToUnit(unit))].flat().filter((value) => !isBlank(value));
      this.#hold(
        values.reduce(
          (bytes: number, value) => bytes + BYTES_PER_ITEM + (typeof value === "string" ? value.length : 0),
          0,
        ),
      );
      for (const value of values) items.push({ value, unit });
    }
    this.#items = items;
    this.count = items.length;
  }

  #arrange(): void {
    this.#hold(this.count * BYTES_PER_REPEAT);
    const passes = (test: Test) => (repeat: number, index: number) => test(this.#visit(repeat, index));
    let order: number[] = [];
    while (order.length < this.count) order.push(order.length);
    if (this.#elementTest) order = order.filter(passes(this.#elementTest));
    if (this.#sort) order = this.#sort(order, (repeat) => this.#visit(repeat, repeat));
    if (this.#placeTest) order = order.filter(passes(this.#placeTest));
    this.#order = order;
    this.count = order.length;
  }

  #hold(bytes: number): void {
    this.#held += bytes;
    this.#context.budget.hold(bytes);
  }
}
