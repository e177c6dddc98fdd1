// Looks for the end of a plain cell four bytes at a time. A mark is the separator or a low control, such as a line end.
import { CR } from "../syntax/characters.ts";

const WORD = 4;
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const ABOVE_LINE_ENDS = (CR + 1) * EACH_BYTE;

/** Words are read and written whole, so buffers need this much room past their content. */
export const SLACK = 8;

export function inEachByte(byte: number): number {
  return Math.imul(byte, EACH_BYTE);
}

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
