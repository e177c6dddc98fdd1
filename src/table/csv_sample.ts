import { Budget } from "../budget.ts";
import { XmlError } from "../error.ts";
import type { ResolvedLimits } from "../limits.ts";
import { CR, LF } from "../syntax/characters.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";
import { isBlankText } from "./blanks.ts";
import { Cells } from "./cells.ts";
import { CsvScanner, MORE } from "./csv_scanner.ts";
import { SLACK } from "./word_scan.ts";

/** The start of a file, with LF at `input[end]`. */
export interface Head {
  readonly input: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly isFinal: boolean;
}

export interface SampleRow {
  readonly delimiter: string;
  readonly texts: string[];
  readonly filledCount: number;
  readonly isSpaced: boolean;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly nextLine: number;
}

/** The header is looked for among this many rows that are not empty. */
const SAMPLE_ROWS = 100;

/** The first rows of a file, read with one separator, as they are asked for. */
export class Sample {
  readonly rows: SampleRow[] = [];
  /** No more rows will come, whatever follows the head. */
  isComplete = false;
  /** The first line that could not be read. With the wrong separator, that says nothing. */
  fault: XmlError | undefined;
  readonly #delimiter: string;
  readonly #cells: Cells;
  readonly #scanner: CsvScanner;
  #at: number;
  #faultCount = 0;

  constructor(head: Head, delimiter: string, cells: Cells) {
    const kept = new Uint8Array(cells.width).fill(1);
    this.#delimiter = delimiter;
    this.#cells = cells;
    this.#scanner = new CsvScanner(cells, { delimiter: delimiter.charCodeAt(0), isSpaced: false, kept });
    this.#scanner.setInput(head);
    this.#scanner.line = head.line;
    this.#at = head.start;
  }

  /** Room for any one record of the head. */
  static scratch(head: Head, limits: ResolvedLimits): Cells {
    const cells = new Cells(new Budget(limits));
    cells.width = Math.min(limits.columns, head.end + 1);
    cells.reserve(head.end + SLACK);
    return cells;
  }

  row(index: number): SampleRow | undefined {
    while (index >= this.rows.length && !this.isComplete && this.#readRow());
    return this.rows[index];
  }

  #readRow(): boolean {
    const scanner = this.#scanner;
    const [start, line] = [this.#at, scanner.line];
    if (start >= scanner.end || this.rows.length + this.#faultCount === SAMPLE_ROWS) {
      this.isComplete = scanner.isFinal || start < scanner.end;
      return false;
    }
    if (isLineEnd(scanner.input[start])) return this.#skipLine();
    try {
      const end = scanner.scanRecord(start);
      if (end === MORE) return false;
      this.#at = end;
      this.#addRow(start, line);
      return true;
    } catch (error) {
      if (!(error instanceof XmlError) || error.code === "limit") throw error;
      this.fault ??= error;
      this.#faultCount++;
      return this.#skipLine();
    }
  }

  #addRow(start: number, line: number): void {
    const [scanner, delimiter, end] = [this.#scanner, this.#delimiter, this.#at];
    const texts = Array.from({ length: scanner.cellCount }, (_, cell) => this.#cells.text(cell));
    const filledCount = texts.filter((text) => !isBlankText(text)).length;
    if (filledCount === 0) return;
    const [, ...later] = decodeUtf8(scanner.input.subarray(start, end)).replace(/"[^"]*"/g, "q").split(delimiter);
    const isSpaced = delimiter !== " " && later.some((it) => it[0] === " ") &&
      later.every((it) => /^( |\r?\n?$)/.test(it));
    this.rows.push({ delimiter, texts, filledCount, isSpaced, start, end, line, nextLine: scanner.line });
  }

  #skipLine(): boolean {
    const { input, end, isFinal } = this.#scanner;
    let at = this.#at;
    while (!isLineEnd(input[at])) at++;
    if (at + Number(input[at] === CR) >= end && !isFinal) return false;
    this.#at = at + (input[at] === CR && input[at + 1] === LF ? 2 : 1);
    this.#scanner.line++;
    return true;
  }
}

function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}
