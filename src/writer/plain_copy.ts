import { AMPERSAND, GREATER_THAN, QUOTE, SPACE } from "../syntax/characters.ts";
import * as wordwise from "../syntax/words.ts";

const { EACH_BYTE, HIGH_BITS, inEachByte, WORD } = wordwise;
const SPACES = inEachByte(SPACE);
/** `"` and `&` differ in one bit, and so do `<` and `>`. With that bit set, one comparison finds either. */
const QUOTE_BIT = inEachByte(QUOTE ^ AMPERSAND);
const AMPERSANDS = inEachByte(AMPERSAND);
const ANGLE_BIT = inEachByte(2);
const ANGLES = inEachByte(GREATER_THAN);

/**
 * Copies bytes four at a time, and gives the offset after them; or -1 if one of them is a control, is beyond ASCII or
 * needs escaping anywhere. Both sides need three bytes of room past the end.
 */
export function copyIfPlain(source: DataView, start: number, end: number, target: DataView, at: number): number {
  const shift = at - start;
  for (; start < end; start += WORD) {
    const word = source.getInt32(start, true);
    target.setInt32(start + shift, word, true);
    const marks = marksIn(word);
    if (marks !== 0 && (end - start >= WORD || marks << (32 - 8 * (end - start)) !== 0)) return -1;
  }
  return end + shift;
}

/** A subtraction borrows from the high bit of the first byte that is not plain. */
function marksIn(word: number): number {
  const quotes = ((word | QUOTE_BIT) ^ AMPERSANDS) - EACH_BYTE;
  const angles = ((word | ANGLE_BIT) ^ ANGLES) - EACH_BYTE;
  return (word | (word - SPACES) | quotes | angles) & HIGH_BITS;
}
