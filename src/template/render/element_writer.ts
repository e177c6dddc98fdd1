import { quote, XmlError } from "../../error.ts";
import { columnsOf } from "../../expression/syntax_tree.ts";
import { Cell } from "../../expression/values.ts";
import { GREATER_THAN } from "../../syntax/characters.ts";
import { CellKind } from "../../table/cells.ts";
import { Fragment, type Output } from "../../writer/output.ts";
import { SELF_CLOSE } from "../../writer/xml_writer.ts";
import { elementsIn, ownHoles } from "../compile/compiled.ts";
import type { Context } from "./context.ts";
import type { Hole, PlanElement, PlanText } from "./plan.ts";
import type { Scope } from "./scope.ts";

const NIL = new Fragment(' xsi:nil="true"/>');

/** An element that has been started. Its offsets count from the start of the output, across flushes. */
export interface Opened {
  readonly start: number;
  readonly contentStart: number;
  hasProduced: boolean;
}

/**
 * Writes elements by the rules for blanks. Each is written at once, and taken back if it turns out empty. The methods
 * say whether what they wrote counts as something for the parent.
 */
export class ElementWriter {
  readonly #context: Context;
  readonly #output: Output;

  constructor(context: Context, output: Output) {
    this.#context = context;
    this.#output = output;
  }

  /** For a child in which nothing repeats. */
  writeChild(child: PlanElement | PlanText, scope: Scope): boolean {
    if (child.kind === "text") return this.#writeText(child, scope);
    const { selection } = child;
    if (selection === undefined) return this.writeElement(child, scope);
    selection.select(scope);
    return selection.count > 0 && this.writeElement(child, selection.enter(0));
  }

  /** For one repeat of an element in which nothing repeats. */
  writeElement(element: PlanElement, scope: Scope): boolean {
    if (element.line?.write(this.#output, scope)) return element.isVariable || element.hasDirective;
    const opened = this.open(element, scope);
    const { children } = element;
    for (let index = 0; index < children.length; index++) {
      if (this.writeChild(children[index], scope)) opened.hasProduced = true;
    }
    return this.close(element, scope, opened);
  }

  open({ open, attributes }: PlanElement, scope: Scope): Opened {
    const output = this.#output;
    const start = output.taken + output.length;
    let hasProduced = false;
    output.budget.spend(1);
    output.write(open);
    for (let index = 0; index < attributes.length; index++) {
      if (this.#writeText(attributes[index], scope)) hasProduced = true;
    }
    output.writeByte(GREATER_THAN);
    return { start, contentStart: output.taken + output.length, hasProduced };
  }

  close(element: PlanElement, scope: Scope, { start, contentStart, hasProduced }: Opened): boolean {
    const output = this.#output;
    const rule = hasProduced || !element.isVariable ? "keep" : element.whenEmpty;
    if (rule === "error") throw this.#missingValue(element, scope);
    if (rule === "omit") {
      this.#takeBack(start - output.taken);
      return false;
    }
    if (rule === "keep" && output.taken + output.length > contentStart) output.write(element.close);
    else {
      this.#takeBack(contentStart - output.taken - 1);
      output.write(rule === "nil" ? NIL : SELF_CLOSE);
    }
    return element.isVariable || element.hasDirective;
  }

  #takeBack(length: number): void {
    this.#output.budget.spendOnText(this.#output.length - length);
    this.#output.length = length;
  }

  #writeText({ fragments, holes, isOptional }: PlanText, scope: Scope): boolean {
    const output = this.#output;
    const start = output.length;
    let hasProduced = false;
    for (let index = 0; index < holes.length; index++) {
      output.write(fragments[index]);
      if (this.#writeHole(holes[index], scope)) hasProduced = true;
    }
    if (isOptional && !hasProduced) this.#takeBack(start);
    else output.write(fragments[holes.length]);
    return hasProduced;
  }

  #writeHole({ column, isSettled, escaping, write }: Hole, scope: Scope): boolean {
    if (column < 0) return write(scope);
    const { cells } = this.#context;
    const count = scope.end - scope.start;
    const row = count === 1 || (isSettled && count > 0)
      ? scope.rows[scope.start]
      : this.#context.rowWithValue(column, scope);
    const cell = row * cells.width + cells.slots[column];
    cells.budget.spend(1);
    if (row < 0 || !cells.hasText(cell)) return row >= 0 && cells.kindOf(cell) === CellKind.nested && write(scope);
    try {
      escaping.writeBytes(this.#output, cells.bytes, cells.ends[cell], cells.ends[cell + 1]);
    } catch (error) {
      throw this.#context.blame(error, new Cell(cells.text(cell), column, row, false));
    }
    return true;
  }

  #missingValue({ source }: PlanElement, { rows, start, end }: Scope): XmlError {
    const { cells, vocabulary } = this.#context;
    const columns = new Set(elementsIn(source).flatMap(ownHoles).flatMap(columnsOf));
    const names = [...columns].slice(0, 5).map((column) => vocabulary.columns.items[column].name);
    const required = `<${source.name}> is required (rt:empty="error")`;
    if (start === end) return new XmlError("required", `${required}, but there are no rows.`, source.place());
    const remedy = names.length > 0 ? ` Fill in ${names.map(quote).join(" or ")}.` : "";
    return new XmlError("required", `${required}, but has no value.${remedy}`, {
      ...cells.placeOf(rows[start]),
      field: names[0],
    });
  }
}
