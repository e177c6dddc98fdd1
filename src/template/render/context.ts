import type { Budget } from "../../budget.ts";
import { located, quote, XmlError } from "../../error.ts";
import { Conversions } from "../../expression/conversions.ts";
import type { ColumnTexts } from "../../expression/evidence.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import { columnsOf, type Expression, has } from "../../expression/syntax_tree.ts";
import { Cell, Nested, type Value } from "../../expression/values.ts";
import { isBlankText } from "../../table/blanks.ts";
import { BATCH, CellKind, type Cells } from "../../table/cells.ts";
import type { Feed } from "../../table/feed.ts";
import { FieldFinder } from "../../table/fields.ts";
import { kindOf, scalarText } from "../../table/object_loader.ts";
import type { Scope } from "./scope.ts";

/** What the expressions of one run draw on: the table, the parameters and the items of `rt:each`. */
export class Context implements ColumnTexts {
  readonly cells: Cells;
  readonly budget: Budget;
  readonly vocabulary: Vocabulary;
  readonly conversions: Conversions;
  readonly parameters: Map<string, Value>;
  readonly variables: Value[] = [];
  /** Rows come and go, so what a column proves must be watched for from the start. */
  readonly isStreaming: boolean;
  /** Rows past the group being written are not looked at, so that chunk boundaries change nothing. */
  seenRows: number;
  readonly #feed: Feed;
  /** The row where the last search for a column's one value met a second, or -1. */
  #dissenter = -1;
  readonly #finder: FieldFinder;

  /** The feed must have read its header. */
  constructor(feed: Feed, settings: { vocabulary: Vocabulary; parameters: Map<string, Value>; isStreaming: boolean }) {
    const { budget, prefersPoint, rowCount } = this.cells = feed.cells;
    this.#feed = feed;
    this.#finder = new FieldFinder(budget);
    this.budget = budget;
    this.vocabulary = settings.vocabulary;
    this.parameters = settings.parameters;
    this.isStreaming = settings.isStreaming;
    this.seenRows = settings.isStreaming ? 0 : rowCount;
    this.conversions = new Conversions(this, { budget, prefersPoint, decimal: feed.options.decimal });
  }

  valueAt(column: number, row: number): Value {
    const { cells } = this;
    const cell = row * cells.width + cells.slots[column];
    const kind = cells.kindOf(cell);
    if (kind === CellKind.nested) return this.#nestedValue(cells.nested.get(cell), column, row);
    if (!cells.hasText(cell)) return null;
    const text = cells.text(cell);
    this.budget.spendOnText(text.length);
    return kind === CellKind.boolean ? text === "true" : new Cell(text, column, row, kind === CellKind.number);
  }

  /** A field of an item of `rt:each`. */
  fieldOf(item: Value, path: readonly string[], at: { column: number; row: number }): Value {
    if (item !== null && !(item instanceof Nested)) {
      throw new XmlError("value", `This item is not an object, so it has no key ${quote(path[0])}.`);
    }
    return item && this.#nestedValue(this.#finder.follow(item.record, path), at.column, at.row);
  }

  #nestedValue(value: unknown, column: number, row: number): Value {
    if (Array.isArray(value)) {
      this.budget.spend(value.length);
      return value.flat(Infinity).map((item) => this.#nestedValue(item, column, row));
    }
    const kind = kindOf(value);
    if (kind === CellKind.nested) return new Nested(value as Record<string, unknown>);
    if (kind === CellKind.boolean) return value as boolean;
    const text = this.#feed.cleaner.cleanText(scalarText(value, this.budget));
    this.budget.spendOnText(text.length);
    return isBlankText(text) ? null : new Cell(text, column, row, kind === CellKind.number);
  }

  /** One value per hole: the first row that has the column's value, or -1 when all are blank. */
  rowWithValue(column: number, scope: Scope): number {
    const row = this.#findValue(column, scope);
    if (this.#dissenter >= 0) throw this.#disagreement(column, row, this.#dissenter);
    return row;
  }

  hasTwoValues(column: number, scope: Scope): boolean {
    this.#findValue(column, scope);
    return this.#dissenter >= 0;
  }

  #findValue(column: number, scope: Scope): number {
    this.#dissenter = -1;
    const { rows, start, end } = scope;
    const { cells } = this;
    const slot = cells.slots[column];
    const width = cells.width;
    let first = -1;
    for (let index = start; index < end; index++) {
      if ((index - start) % BATCH === 0) cells.fetchCells(scope, index, slot);
      const cell = rows[index] * width + slot;
      if (first >= 0 && cells.haveSameText(cell, first * width + slot)) continue;
      if (cells.kindOf(cell) === CellKind.nested) return rows[index];
      if (!cells.hasText(cell)) continue;
      if (first >= 0) {
        this.#dissenter = rows[index];
        break;
      }
      first = rows[index];
      this.budget.spendOnText((end - start) * cells.lengthOf(cell));
    }
    this.budget.spend(end - start);
    return first;
  }

  #disagreement(column: number, row: number, other: number): XmlError {
    const { cells } = this;
    const [value, otherValue] = [row, other].map((it) => cells.text(it * cells.width + cells.slots[column]));
    const field = this.#nameOf(column);
    const reason = `One element gets two values for ${quote(field)}: ${quote(value)} (${cells.describeRow(row)}) and ` +
      `${quote(otherValue)} (${cells.describeRow(other)}). Add the column to an rt:key, repeat the element with ` +
      `rt:each="row", or take one with first().`;
    return new XmlError("conflict", reason, { ...cells.placeOf(other), field, value: otherValue });
  }

  textsAt(column: number, row: number): Cell[] {
    this.budget.spend(1);
    const value = column < 0 ? null : this.valueAt(column, row - this.cells.dropped);
    return (Array.isArray(value) ? value : [value]).filter((item) => item instanceof Cell);
  }

  describe({ text, row }: Cell): string {
    return `${quote(text)} (${this.cells.describeRow(row)})`;
  }

  /** Gives an error that has no place yet the place of a cell. */
  blame(error: unknown, { text, column, row }: Cell): unknown {
    return isPlaced(error)
      ? error
      : located(error, { ...this.cells.placeOf(row), field: this.#nameOf(column), value: text });
  }

  /** Gives an error that has no place yet the row that an expression was at, or else its place in the template. */
  blameExpression(error: unknown, expression: Expression, { rows, start, end }: Scope): unknown {
    if (isPlaced(error)) return error;
    const [column] = columnsOf(expression);
    if (start === end || (column === undefined && !has(expression, "variable"))) {
      return located(error, expression.place());
    }
    return located(error, { ...this.cells.placeOf(rows[start]), field: this.#nameOf(column) });
  }

  #nameOf(column: number): string {
    return this.vocabulary.columns.items[column]?.name;
  }
}

function isPlaced(error: unknown): boolean {
  return !(error instanceof XmlError) || error.line !== undefined || error.row !== undefined;
}
