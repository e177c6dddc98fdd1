import type { Budget } from "../../budget.ts";
import { quote, XmlError } from "../../error.ts";
import type { Values } from "../../table/row_formats.ts";
import type { Target } from "./text_pattern.ts";

/** About what an engine needs for a record that waits, and for each of its values. */
const BYTES_PER_RECORD = 160;
const BYTES_PER_VALUE = 96;

/** The values of one repeat of an element, or of the root. */
export class RowRecord {
  readonly parent: RowRecord | undefined;
  readonly found: Map<Target, string> = new Map();
  /** How many of its attributes and texts may still come. */
  awaitedCount: number;
  hasChildren = false;
  /** What it holds of the budget while it is open. */
  held = 0;

  constructor(parent: RowRecord | undefined, awaitedCount: number) {
    this.parent = parent;
    this.awaitedCount = awaitedCount;
    if (parent) parent.hasChildren = true;
  }

  /** A hole is met again only in the items of a split cell. */
  add(target: Target, text: string): void {
    const earlier = this.found.get(target);
    if (earlier === undefined) this.found.set(target, text);
    else if (target.separator !== undefined) this.found.set(target, earlier + target.separator + text);
    else if (earlier !== text) throw conflict(earlier, text);
  }

  get size(): number {
    let size = BYTES_PER_RECORD;
    for (const text of this.found.values()) size += BYTES_PER_VALUE + text.length;
    return size;
  }
}

/** Holds each row until the values of its ancestors have come, or no longer can. */
export class RowQueue {
  readonly #columns: readonly string[];
  readonly #budget: Budget;
  #records: RowRecord[] = [];
  #next = 0;

  constructor(columns: readonly string[], budget: Budget) {
    this.#columns = columns;
    this.#budget = budget;
  }

  get isWaiting(): boolean {
    return this.#records.length > 0;
  }

  add(record: RowRecord): void {
    this.#budget.hold(record.size);
    this.#records.push(record);
  }

  /** The next row, if it is whole. */
  take(): Values | undefined {
    const record: RowRecord | undefined = this.#records[this.#next];
    if (record === undefined) return undefined;
    for (let outer = record.parent; outer; outer = outer.parent) if (outer.awaitedCount > 0) return undefined;
    if (++this.#next === this.#records.length) [this.#records, this.#next] = [[], 0];
    this.#budget.hold(-record.size);
    return this.#merge(record);
  }

  /** Where a column stands in several holes, a bare one is believed before one in a function. */
  #merge(innermost: RowRecord): Values {
    const values: (string | null)[] = this.#columns.map(() => null);
    const isBare: boolean[] = [];
    this.#budget.spend(values.length);
    for (let record: RowRecord | undefined = innermost; record; record = record.parent) {
      this.#budget.spend(1 + record.found.size);
      for (const [target, text] of record.found) {
        const { column } = target;
        const isExact = target.isBare && target.separator === undefined && text !== "";
        if (isExact && isBare[column] && values[column] !== text) {
          throw conflict(values[column]!, text, this.#columns[column]);
        }
        if (!values[column] || isExact) values[column] = text;
        if (isExact) isBare[column] = true;
      }
    }
    return values;
  }
}

function conflict(text: string, other: string, field?: string): XmlError {
  const reason = `One row gets two values, ${quote(text)} and ${quote(other)}. Give each hole its own column.`;
  return new XmlError("conflict", reason, { field });
}
