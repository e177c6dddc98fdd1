import { AMPERSAND, GREATER_THAN, QUOTE, SPACE } from "../syntax/characters.ts";

const WORD = 4;
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const SPACES = SPACE * EACH_BYTE;
/** `"` and `&` differ in one bit, and so do `<` and `>`. With that bit set, one comparison finds either. */
const QUOTE_BIT = (QUOTE ^ AMPERSAND) * EACH_BYTE;
const AMPERSANDS = AMPERSAND * EACH_BYTE;
const ANGLE_BIT = 2 * EACH_BYTE;
const ANGLES = GREATER_THAN * EACH_BYTE;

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
