import { XmlError } from "../error.ts";
import { overLimit } from "../limits.ts";
import * as characters from "../syntax/characters.ts";
import { codeTable } from "../syntax/characters.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { inEachByte } from "../syntax/words.ts";
import type { Cells } from "./cells.ts";
import { copyToMark, nextMark } from "./word_scan.ts";

// Engines fold a module's own constants into hot loops, but load imported ones at each use.
const { CR, LF, QUOTE, SPACE } = characters;

/** A scan's answer when the record may go on past the bytes at hand. */
export const MORE = -1;
const NOT_QUOTED = -2;
const STOPS_QUOTED = codeTable((byte) => byte === QUOTE || byte === LF || byte === CR);

export interface Dialect {
  readonly delimiter: number;
  /** A space follows every separator, and is no part of the cell. */
  readonly isSpaced: boolean;
  /** For each column of the file, 1 if its cells are kept. */
  readonly kept: Uint8Array;
}

/** The one CSV scanner. It copies the kept cells of a record to the end of `cells`, and passes over the rest. */
export class CsvScanner {
  input: Uint8Array = NO_BYTES;
  end = 0;
  isFinal = false;
  /** The line on which the next record starts. */
  line = 1;
  /** Of the last record: how many cells it had, and whether one past the dialect's columns held anything. */
  cellCount = 0;
  hasExtraCell = false;
  readonly #cells: Cells;
  #view: DataView = new DataView(NO_BYTES.buffer);
  readonly #delimiter: number;
  readonly #isSpaced: boolean;
  readonly #kept: Uint8Array;
  readonly #stops: Uint8Array;
  readonly #longestCell: number;
  #lineBreaks = 0;
  /** Where the text that `#scanOddCell` copied ends in `cells`. */
  #copyEnd = 0;

  constructor(cells: Cells, { delimiter, isSpaced, kept }: Dialect) {
    this.#cells = cells;
    this.#delimiter = delimiter;
    this.#isSpaced = isSpaced;
    this.#kept = kept;
    this.#stops = codeTable((byte) => byte === delimiter || byte === LF || byte === CR);
    this.#longestCell = Math.min(cells.budget.limits.token, 2 ** 30) | 0;
  }

  /** `input[end]` must be LF, which ends every inner loop without a check of bounds, and `SLACK` bytes must follow. */
  setInput({ input, end, isFinal }: { input: Uint8Array; end: number; isFinal: boolean }): void {
    if (input !== this.input) this.#view = new DataView(input.buffer, input.byteOffset, input.length);
    this.input = input;
    this.end = end;
    this.isFinal = isFinal;
  }

  /** Scans the record at `at`, and gives the offset after its line end. `cells` must have room for it. */
  scanRecord(at: number): number {
    const { ends, rowCount, width, view: target } = this.#cells;
    const input = this.input;
    const source = this.#view;
    const kept = this.#kept;
    const delimiter = this.#delimiter;
    const delimiters = inEachByte(delimiter);
    const columnCount = kept.length | 0;
    let cell = rowCount * width;
    let out = ends[cell];
    let column = 0;
    this.#lineBreaks = 0;
    this.hasExtraCell = false;
    for (;; at++) {
      const isKept = column < columnCount && kept[column] === 1;
      const start = at;
      let byte = input[at];
      if (byte !== QUOTE && byte !== SPACE) {
        at = isKept ? copyToMark(source, at, delimiters, target, out) : nextMark(source, at, delimiters);
        byte = input[at];
      }
      if (byte === delimiter || byte === LF || byte === CR) {
        if (isKept) ends[++cell] = out += at - start;
      } else {
        if ((at = this.#scanOddCell(start, out, column)) === MORE) return MORE;
        if (isKept) ends[++cell] = out = this.#copyEnd;
        byte = input[at];
      }
      if (++column > columnCount || at - start > this.#longestCell) this.#checkExcess(column, start, at);
      if (byte !== delimiter) break;
    }
    while (cell < (rowCount + 1) * width) ends[++cell] = out;
    this.cellCount = column;
    return this.#passLineEnd(at);
  }

  /** Copies a cell that starts with a quote or a space, or holds a control. */
  #scanOddCell(at: number, out: number, column: number): number {
    const { input } = this;
    if (this.#isSpaced && column > 0 && input[at] === SPACE) at++;
    const afterQuoted = this.#scanQuoted(at, out);
    if (afterQuoted !== NOT_QUOTED) return afterQuoted;
    const { bytes } = this.#cells;
    while (this.#stops[input[at]] === 0) bytes[out++] = input[at++];
    this.#copyEnd = out;
    return at;
  }

  #passLineEnd(at: number): number {
    const isCr = this.input[at] === CR;
    if (at + Number(isCr) === this.end) {
      if (!this.isFinal) return MORE;
    } else if (isCr && this.input[at + 1] === LF) at++;
    this.line += this.#lineBreaks + 1;
    return Math.min(at + 1, this.end);
  }

  #checkExcess(count: number, start: number, end: number): void {
    const place = { limits: this.#cells.budget.limits, line: this.line };
    if (end - start > this.#longestCell) throw overLimit("A cell is too long", "token", place);
    if (count > Math.max(place.limits.columns, this.#kept.length)) {
      throw overLimit("Too many columns", "columns", place);
    }
    this.hasExtraCell ||= !this.isBlank(start, end);
  }

  /** Whether a stretch of records holds nothing but separators, white space and quotes around those. */
  isBlank(at: number, end: number): boolean {
    for (let isQuoted = false; at < end; at++) {
      const byte = this.input[at];
      if (byte === QUOTE) {
        if (isQuoted && this.input[at + 1] === QUOTE) return false;
        isQuoted = !isQuoted;
      } else if (byte === this.#delimiter ? isQuoted && !characters.isSpace(byte) : !characters.isSpace(byte)) {
        return false;
      }
    }
    return true;
  }

  /** Copies a quoted cell's text to `out`, and gives the offset of the separator or line end after it. */
  #scanQuoted(start: number, out: number): number {
    const { input } = this;
    const { bytes } = this.#cells;
    const opening = this.#skipSpaces(start);
    if (input[opening] !== QUOTE) return NOT_QUOTED;
    const firstLine = this.line + this.#lineBreaks;
    let at = opening + 1;
    for (;; at++) {
      let byte = input[at];
      for (; STOPS_QUOTED[byte] === 0; byte = input[++at]) bytes[out++] = byte;
      if (byte === QUOTE) {
        if (input[++at] !== QUOTE) break;
      } else if (opening > start) return NOT_QUOTED;
      else if (at === this.end) return this.#unclosed(start, firstLine);
      else if (byte === LF || input[at + 1] !== LF) this.#lineBreaks++;
      bytes[out++] = byte;
    }
    this.#copyEnd = out;
    const next = this.#skipSpaces(at);
    return this.#stops[input[next]] === 1 ? next : this.#judgeStrayQuote(opening, at, firstLine);
  }

  #skipSpaces(at: number): number {
    while (this.input[at] === SPACE && this.#delimiter !== SPACE) at++;
    return at;
  }

  #unclosed(start: number, line: number): number {
    const { limits } = this.#cells.budget;
    if (this.end - start > this.#longestCell) {
      throw overLimit("A cell is too long, or its quote is never closed", "token", { limits, line });
    }
    if (!this.isFinal) return MORE;
    throw new XmlError("table", 'A quote opens a cell and is never closed. Close it; write a quote in a cell as "".', {
      line,
    });
  }

  /** `"Big" Joe` is read as typed. Anything that could be a broken quoted cell is refused. */
  #judgeStrayQuote(opening: number, afterClosing: number, line: number): number {
    const { input } = this;
    let [end, quotes] = [opening, 0];
    for (; this.#stops[input[end]] === 0; end++) if (input[end] === QUOTE) quotes++;
    if (end === this.end && !this.isFinal) return MORE;
    if (end > afterClosing && quotes % 2 === 0 && input[end - 1] !== QUOTE) return NOT_QUOTED;
    const reason = 'Text follows the closing quote of a cell. Is a quote missing? Write a quote in a cell as "".';
    throw new XmlError("table", reason, { line });
  }
}
