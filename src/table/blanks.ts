import { codeTable, FIRST_NON_ASCII } from "../syntax/characters.ts";
import { codePointAt, sequenceLength } from "../syntax/utf8.ts";

/** The first bytes of all white space in UTF-8. */
export const MAY_START_SPACE: Uint8Array = codeTable((byte) =>
  byte < FIRST_NON_ASCII ? isBlankText(String.fromCharCode(byte)) : [0xc2, 0xe1, 0xe2, 0xe3, 0xef].includes(byte)
);

export function isBlankText(text: string): boolean {
  return text.trim() === "";
}

function isSpaceAt(bytes: Uint8Array, at: number): boolean {
  if (MAY_START_SPACE[bytes[at]] === 0) return false;
  return bytes[at] < FIRST_NON_ASCII || isBlankText(String.fromCharCode(codePointAt(bytes, at)));
}

/** The offset of the first character that is not white space, or `end`. */
export function skipSpace(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && isSpaceAt(bytes, start)) start += sequenceLength(bytes[start]);
  return start;
}

/** The offset after the last character that is not white space, or `start`. */
export function skipSpaceBack(bytes: Uint8Array, start: number, end: number): number {
  while (end > start) {
    let last = end - 1;
    while ((bytes[last] & 0xc0) === 0x80) last--;
    if (!isSpaceAt(bytes, last)) break;
    end = last;
  }
  return end;
}
