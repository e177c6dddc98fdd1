// Looks for the end of a plain cell four bytes at a time. A mark is the separator or a low control, such as a line end.
import { CR } from "../syntax/characters.ts";
import * as wordwise from "../syntax/words.ts";

const { EACH_BYTE, HIGH_BITS, inEachByte, WORD } = wordwise;
const ABOVE_LINE_ENDS = inEachByte(CR + 1);

/** Words are read and written whole, so buffers need this much room past their content. */
export const SLACK = 8;

export function nextMark(source: DataView, at: number, delimiters: number): number {
  for (;; at += WORD) {
    const marks = marksIn(source.getInt32(at, true), delimiters);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

/** Also copies the bytes before the mark to `out`, and up to four more, for the next cell to overwrite. */
export function copyToMark(source: DataView, at: number, delimiters: number, target: DataView, out: number): number {
  for (;; at += WORD, out += WORD) {
    const word = source.getInt32(at, true);
    const marks = marksIn(word, delimiters);
    target.setInt32(out, word, true);
    if (marks !== 0) return at + firstMarked(marks);
  }
}

/** A subtraction borrows from the high bit of the first byte that is a mark. Later bits may be set falsely. */
function marksIn(word: number, delimiters: number): number {
  return (((word ^ delimiters) - EACH_BYTE) | (word - ABOVE_LINE_ENDS)) & ~word & HIGH_BITS;
}

function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & -marks)) >> 3;
}
