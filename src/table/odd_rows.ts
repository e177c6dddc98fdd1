// Rows that are read as data, but look like something else. Dropping one would be a guess, so the user is told.
import { quote } from "../error.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";

const FOOTER =
  /^[\s",;|]*((?:grand |sub)?total[set]?|totaal|summe?|gesamt|```|\(\d+ rows?(?: affected)?\))[\s":]*(?:[,;\t|]|$)/i;
const MARK = [0xef, 0xbb, 0xbf];
const FOOTER_LENGTH = 80;

export class OddRows {
  readonly #onNote: (note: string) => void;
  /** The header as written, without its line end; none once a repeat was noted. */
  #header: Uint8Array | undefined;
  #last = { start: "", line: 0 };

  constructor(header: Uint8Array | undefined, onNote: (note: string) => void) {
    this.#header = header;
    this.#onNote = onNote;
  }

  /** Called for each row, so it gives up at the first byte that differs. */
  checkForHeader(input: Uint8Array, start: number, line: number): void {
    const header = this.#header;
    if (header === undefined) return;
    // Each of several files that were joined may have brought its byte-order mark.
    if (input[start] === MARK[0] && input[start + 1] === MARK[1] && input[start + 2] === MARK[2]) start += MARK.length;
    for (let at = 0; at < header.length; at++) if (input[start + at] !== header[at]) return;
    this.#header = undefined;
    this.#onNote(`Line ${line} repeats the header, and is read as a row. If it is none, delete it.`);
  }

  setLastRow(row: Uint8Array, line: number): void {
    this.#last = { start: decodeUtf8(row.subarray(0, FOOTER_LENGTH)), line };
  }

  checkForFooter(): void {
    const word = FOOTER.exec(this.#last.start)?.[1];
    if (word) {
      this.#onNote(
        `Line ${this.#last.line} starts with ${quote(word)}, and is read as a row. If it is a footer, delete it.`,
      );
    }
  }
}
