import type { Budget } from "../budget.ts";
import type { XmlErrorPlace } from "../error.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { BYTES_PER_UNIT, decodeKeepingSurrogates, encodeInto } from "../syntax/utf8.ts";
import { WORD } from "../syntax/words.ts";
import { MAY_START_SPACE, skipSpace } from "./blanks.ts";

/** What a cell from JSON or an object was. A `nested` cell has no bytes; its list or object is kept beside them. */
export const CellKind = { text: 0, number: 1, boolean: 2, nested: 3 } as const;
export type CellKind = typeof CellKind[keyof typeof CellKind];

const MOST_EXPECTED = 2 ** 30;
/** How many rows are fetched ahead at a time. */
export const BATCH = 64;
/** A table of up to this many rows stays in the processor's cache. */
const CACHED_ROWS = 8192;
const FEWEST_FETCHED = 4;

/**
 * The cells of the columns that a template uses, as UTF-8 in one buffer, row after row. Cell `row * width + slot` runs
 * from `ends[cell]` to `ends[cell + 1]`. There is no string or object for a row.
 */
export class Cells {
  readonly budget: Budget;
  width = 0;
  /** For each column that was asked for, its place in a row. Two names may share one. */
  slots: number[] = [];
  rowCount = 0;
  /** The rows that were let go before the first one here. */
  dropped = 0;
  bytes: Uint8Array = NO_BYTES;
  view: DataView = new DataView(NO_BYTES.buffer);
  ends: Int32Array = new Int32Array(1);
  /** Only for JSON and objects. */
  kinds: Uint8Array | undefined;
  nested: Map<number, unknown> = new Map();
  /** Each row's line in its file; 0 for objects. */
  lines: Int32Array = new Int32Array(0);
  /** A number such as `1.234` has a decimal point, unless its column proves otherwise. */
  prefersPoint = true;
  /** Kept only so that the reads of `fetchCells` are not optimised away. */
  #touched = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** Makes room for one more row, and for bytes up to the offset `byteEnd`. */
  reserve(byteEnd: number): void {
    this.budget.spendOnText(this.width * Int32Array.BYTES_PER_ELEMENT);
    const used = this.rowCount * this.width;
    const cellEnd = used + this.width + 1;
    this.reserveBytes(byteEnd, this.ends[used]);
    if (cellEnd > this.ends.length) this.ends = this.budget.grow(this.ends, cellEnd);
    if (this.rowCount === this.lines.length) this.lines = this.budget.grow(this.lines, this.rowCount + 1);
    if (this.kinds && cellEnd > this.kinds.length) this.kinds = this.budget.grow(this.kinds, cellEnd);
  }

  /** Makes room for `factor` times what is held. Growing by steps would copy it all, and touch twice the memory. */
  expect(factor: number): void {
    const { budget } = this;
    const used = this.rowCount * this.width;
    if (budget.limits.memory < Infinity || Math.max(this.ends[used], used * WORD) * factor > MOST_EXPECTED) return;
    this.reserveBytes(Math.ceil(this.ends[used] * factor), this.ends[used]);
    if (used * factor > this.ends.length) this.ends = budget.grow(this.ends, Math.ceil(used * factor), used + 1);
  }

  /** Makes room up to the offset `end`, and keeps what lies before `used`. */
  reserveBytes(end: number, used: number): void {
    // A cell may be read a word at a time, so a word of room follows the last.
    if (end + WORD <= this.bytes.length) return;
    this.bytes = this.budget.grow(this.bytes, end + WORD, used);
    this.view = new DataView(this.bytes.buffer);
  }

  /**
   * A group's rows lie scattered, and waiting for each to come from memory is most of the cost of going over them. This
   * touches one cell in each of a batch, from `index` on, so that the processor fetches them all at once.
   */
  fetchCells({ rows, end }: { rows: Int32Array; end: number }, index: number, slot: number): void {
    if (this.rowCount <= CACHED_ROWS || end - index < FEWEST_FETCHED) return;
    const { bytes, ends, width } = this;
    const last = Math.min(index + BATCH, end);
    let touched = 0;
    for (let at = index; at < last; at++) touched ^= ends[rows[at] * width + slot];
    for (let at = index; at < last; at++) touched ^= bytes[ends[rows[at] * width + slot]];
    this.#touched ^= touched;
  }

  /** The same for whole rows, by their two ends. */
  fetchRows(range: { rows: Int32Array; end: number }, index: number): void {
    this.fetchCells(range, index, 0);
    this.fetchCells(range, index, this.width);
  }

  /** Sets the cell after the last one that was set. */
  put(cell: number, text: string): void {
    const start = this.ends[cell];
    this.reserveBytes(start + text.length * BYTES_PER_UNIT, start);
    this.ends[cell + 1] = encodeInto(text, this.bytes, start);
  }

  finishRow(line: number): void {
    this.lines[this.rowCount++] = line;
  }

  /** False for a blank, and for a nested cell. */
  hasText(cell: number): boolean {
    const start = this.ends[cell];
    const end = this.ends[cell + 1];
    return start < end && (MAY_START_SPACE[this.bytes[start]] === 0 || this.#hasTextAfterSpace(start, end));
  }

  #hasTextAfterSpace(start: number, end: number): boolean {
    const textStart = skipSpace(this.bytes, start, end);
    this.budget.spendOnText(textStart - start);
    return textStart < end;
  }

  kindOf(cell: number): CellKind {
    return this.kinds === undefined ? CellKind.text : this.kinds[cell] as CellKind;
  }

  lengthOf(cell: number): number {
    return this.ends[cell + 1] - this.ends[cell];
  }

  text(cell: number): string {
    return decodeKeepingSurrogates(this.bytes, this.ends[cell], this.ends[cell + 1]);
  }

  haveSameText(cell: number, other: number): boolean {
    const { bytes, ends } = this;
    const end = ends[cell + 1];
    let at = ends[cell];
    let otherAt = ends[other];
    if (end - at !== ends[other + 1] - otherAt) return false;
    while (at < end) if (bytes[at++] !== bytes[otherAt++]) return false;
    return true;
  }

  /** A file's rows go by their line, objects by their number, and JSON, which may be one long line, by both. */
  placeOf(row: number): XmlErrorPlace {
    return { line: this.lines[row] || undefined, row: this.kinds && this.dropped + row + 1 };
  }

  describeRow(row: number): string {
    const place = this.placeOf(row);
    return [place.line && `line ${place.line}`, place.row && `row ${place.row}`].filter(Boolean).join(", ");
  }

  /** Lets go of the first rows. The others are numbered from 0 again. */
  drop(count: number): void {
    if (count === 0) return;
    const { ends } = this;
    const [first, last] = [count * this.width, this.rowCount * this.width];
    const shift = ends[first];
    this.bytes.copyWithin(0, shift, ends[last]);
    for (let cell = first; cell <= last; cell++) ends[cell - first] = ends[cell] - shift;
    this.kinds?.copyWithin(0, first, last);
    this.lines.copyWithin(0, count, this.rowCount);
    this.nested = new Map([...this.nested].filter(([cell]) => cell >= first).map(([cell, it]) => [cell - first, it]));
    this.rowCount -= count;
    this.dropped += count;
  }
}
