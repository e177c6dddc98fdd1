import { NO_BYTES } from "../syntax/chunks.ts";
import { encodeUtf8 } from "../syntax/utf8.ts";
import { skipSpace, skipSpaceBack } from "./blanks.ts";
import { CellKind, type Cells } from "./cells.ts";
import type { TableOptions } from "./options.ts";

interface LastValue {
  readonly bytes: Uint8Array;
  readonly kind: CellKind;
  readonly nested: unknown;
}

/** Applies `trim`, `null` and `fillDown`, in that order, to each row as it is loaded. */
export class RowCleaner {
  readonly #cells: Cells;
  readonly #trims: boolean;
  readonly #nullTexts: readonly string[];
  readonly #nulls: Uint8Array[];
  /** Numbers of requested columns, whose slots are known only once the header is. */
  readonly #filledColumns: readonly number[];
  #lastValues: Map<number, LastValue | undefined> | undefined;
  #row = NO_BYTES;

  constructor(cells: Cells, options: TableOptions, filledColumns: readonly number[]) {
    this.#cells = cells;
    this.#trims = options.trim === true;
    this.#nullTexts = [options.null ?? []].flat();
    this.#nulls = this.#nullTexts.map(encodeUtf8);
    this.#filledColumns = filledColumns;
  }

  get isNeeded(): boolean {
    return this.#trims || this.#nulls.length > 0 || this.#filledColumns.length > 0;
  }

  /** For a text inside a list or an object. */
  cleanText(text: string): string {
    if (this.#trims) text = text.trim();
    return this.#nullTexts.includes(text) ? "" : text;
  }

  /** Rewrites the row that is about to be finished. */
  clean(): void {
    const cells = this.#cells;
    const first = cells.rowCount * cells.width;
    const [rowStart, rowEnd] = [cells.ends[first], cells.ends[first + cells.width]];
    if (rowEnd - rowStart > this.#row.length) this.#row = cells.budget.grow(this.#row, rowEnd - rowStart, 0);
    for (let at = rowStart; at < rowEnd; at++) this.#row[at - rowStart] = cells.bytes[at];
    this.#lastValues ??= new Map(this.#filledColumns.map((column) => [cells.slots[column], undefined]));
    for (let slot = 0, start = 0; slot < cells.width; slot++) {
      const end = cells.ends[first + slot + 1] - rowStart;
      this.#keep(first + slot, start, end);
      if (this.#lastValues.has(slot)) this.#fill(first + slot, slot);
      start = end;
    }
  }

  #keep(cell: number, start: number, end: number): void {
    const row = this.#row;
    if (this.#trims) end = skipSpaceBack(row, start = skipSpace(row, start, end), end);
    const isNull = this.#nulls.some((it) =>
      it.length === end - start && it.every((byte, at) => row[start + at] === byte)
    );
    this.#put(cell, row, start, isNull ? start : end);
  }

  #fill(cell: number, slot: number): void {
    const cells = this.#cells;
    const kind = cells.kindOf(cell);
    if (kind === CellKind.nested || cells.hasText(cell)) {
      const bytes = cells.bytes.slice(cells.ends[cell], cells.ends[cell + 1]);
      this.#lastValues!.set(slot, { bytes, kind, nested: cells.nested.get(cell) });
      return;
    }
    const last = this.#lastValues!.get(slot);
    if (last === undefined) return;
    this.#put(cell, last.bytes, 0, last.bytes.length);
    if (cells.kinds) cells.kinds[cell] = last.kind;
    if (last.kind === CellKind.nested) cells.nested.set(cell, last.nested);
  }

  #put(cell: number, source: Uint8Array, start: number, end: number): void {
    const cells = this.#cells;
    let at = cells.ends[cell];
    cells.reserveBytes(at + end - start, at);
    while (start < end) cells.bytes[at++] = source[start++];
    cells.ends[cell + 1] = at;
  }
}
