import { XmlError } from "../error.ts";
import { overLimit } from "../limits.ts";
import { CR, LF } from "../syntax/characters.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { isBlankText } from "./blanks.ts";
import { NameIndex } from "./columns.ts";
import { findHeader, type Header } from "./csv_header.ts";
import { CsvScanner, MORE } from "./csv_scanner.ts";
import { OddRows } from "./odd_rows.ts";
import { SLACK } from "./word_scan.ts";
import { isWorthRescanning, type Loader, type Loading } from "./loader.ts";

/** Old Windows programs end a text file with Ctrl-Z. */
const END_OF_FILE_MARK = 0x1a;

/** Loads separated values: holds the unfinished record between chunks, finds the header, and has the rest scanned. */
export class CsvLoader implements Loader {
  readonly #loading: Loading;
  #buffer = NO_BYTES;
  #length = 0;
  #unfinishedLength = 0;
  #scanner: CsvScanner | undefined;
  #headerWidth = 0;
  #oddRows: OddRows | undefined;

  constructor(loading: Loading) {
    this.#loading = loading;
  }

  push(chunk: Uint8Array, isLast: boolean): void {
    const { budget } = this.#loading.cells;
    const needed = this.#length + chunk.length + SLACK;
    if (needed > this.#buffer.length) this.#buffer = budget.grow(this.#buffer, needed, this.#length);
    this.#buffer.set(chunk, this.#length);
    this.#length += chunk.length;
    if (!isLast && !isWorthRescanning(this.#unfinishedLength, this.#length)) return;
    if (isLast && this.#buffer[this.#length - 1] === END_OF_FILE_MARK) this.#length--;
    this.#buffer[this.#length] = LF;
    const start = this.#scanner ? 0 : this.#readHeader(isLast);
    const end = this.#scanner ? this.#readRows(this.#scanner, start, isLast) : 0;
    this.#buffer.copyWithin(0, end, this.#length);
    this.#unfinishedLength = this.#length -= end;
  }

  lastLine(): number {
    let line = this.#scanner?.line ?? 1;
    for (let at = 0; at < this.#length; at++) {
      if (this.#buffer[at] === CR || (this.#buffer[at] === LF && this.#buffer[at - 1] !== CR)) line++;
    }
    return line;
  }

  #readHeader(isFinal: boolean): number {
    const { limits } = this.#loading.cells.budget;
    const header = findHeader({ input: this.#buffer, start: 0, end: this.#length, line: 1, isFinal }, this.#loading);
    if (header) return this.#useHeader(header);
    if (this.#length > limits.token) throw overLimit("The rows up to the header are too long", "token", { limits });
    return 0;
  }

  #useHeader({ names, delimiter, isSpaced, written, dataStart, dataLine }: Header): number {
    const { cells, columns, takesAllColumns, options: { onNote } } = this.#loading;
    const index = new NameIndex(names);
    for (const formula of this.#loading.formulas ?? []) index.refuse(formula);
    const places = columns.map((column) => index.require(column));
    for (const [place, name] of takesAllColumns ? names.entries() : []) {
      columns.push({ name: isBlankText(name) ? "" : name, path: [name] });
      places.push(place);
    }
    const used = new Set(places);
    // Separators at the end of the header name no columns, and must not hide a row that has too many cells.
    const width = names.findLastIndex((name, place) => !isBlankText(name) || used.has(place)) + 1;
    const kept = new Uint8Array(width);
    for (const place of places) kept[place] = 1;
    const slots = Array.from(kept, (isKept) => isKept ? cells.width++ : -1);
    cells.slots = places.map((place) => slots[place]);
    cells.prefersPoint = delimiter === ",";
    this.#headerWidth = width;
    this.#oddRows = onNote && new OddRows(names.length > 1 ? written : undefined, onNote);
    this.#scanner = new CsvScanner(cells, { delimiter: delimiter.charCodeAt(0), isSpaced, kept });
    this.#scanner.line = dataLine;
    return dataStart;
  }

  /** Gives the offset of the first record that is not whole. */
  #readRows(scanner: CsvScanner, at: number, isFinal: boolean): number {
    const { cells, cleaner } = this.#loading;
    const end = this.#length;
    scanner.setInput({ input: this.#buffer, end, isFinal });
    let lastStart = -1;
    let lastEnd = 0;
    while (at < end) {
      const { line } = scanner;
      cells.reserve(cells.ends[cells.rowCount * cells.width] + end - at + SLACK);
      const next = scanner.scanRecord(at);
      if (next === MORE) break;
      if (scanner.hasExtraCell) throw this.#tooManyCells(scanner.cellCount, line);
      if (!scanner.isBlank(at, next)) {
        cleaner?.clean();
        cells.finishRow(line);
        this.#oddRows?.checkForHeader(this.#buffer, lastStart = at, line);
        lastEnd = next;
      }
      at = next;
    }
    if (lastStart >= 0) {
      this.#oddRows?.setLastRow(this.#buffer.subarray(lastStart, lastEnd), cells.lines[cells.rowCount - 1]);
    }
    if (isFinal) this.#oddRows?.checkForFooter();
    return at;
  }

  #tooManyCells(count: number, line: number): XmlError {
    const remedy = "Put quotes around a cell that holds the separator, or name the right one with --delimiter.";
    return new XmlError("table", `The row has ${count} cells, but the header has ${this.#headerWidth}. ${remedy}`, {
      line,
    });
  }
}
