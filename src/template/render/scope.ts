import type { Value } from "../../expression/values.ts";
import type { RowRange } from "../../grouping/partition.ts";

export const NO_ROWS: Int32Array = new Int32Array(0);

/** The rows that an element or an expression sees. Loops move one scope along instead of making one for each turn. */
export class Scope implements RowRange {
  rows: Int32Array = NO_ROWS;
  start = 0;
  end = 0;
  /** From 1, of the nearest repeating element. */
  position = 0;
  /** While an aggregate goes over single rows: all of them, and what the aggregates within it came to. */
  whole: { readonly scope: Scope; readonly totals: Map<unknown, Value> } | undefined = undefined;

  moveTo(rows: Int32Array, start: number, end: number): this {
    this.rows = rows;
    this.start = start;
    this.end = end;
    return this;
  }

  /** Moves to one row of another scope. */
  moveToRow(outer: Scope, index: number): this {
    this.position = outer.position;
    return this.moveTo(outer.rows, index, index + 1);
  }
}

export type Evaluate = (scope: Scope) => Value;
