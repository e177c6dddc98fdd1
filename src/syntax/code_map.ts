// Engines index a typed array three times as fast as a string. So the tokenizer scans a map of its text, which has one
// byte for each code unit: ASCII as itself, and all else as one of two marks.
import { WORD } from "./words.ts";

/** A character beyond ASCII that XML allows anywhere in text. */
const ORDINARY = 0x80;
/** A surrogate, or a character near them or near U+FFFF, which must be looked at in the text itself. */
export const RARE = 0xff;
/** Follows the last code. As a control it stops every loop, which then needs no check of bounds. */
const END = 0;

const BLOCK = 1 << 14;
const encoder = new TextEncoder();
let scratch: Uint8Array | undefined;

/** The map of `text`, in `reusable` if that has room. A word can be read from any offset up to the end. */
export function codeMapOf(text: string, reusable: Uint8Array): Uint8Array {
  const codes = text.length + WORD <= reusable.length ? reusable : new Uint8Array(text.length + WORD);
  for (let start = 0; start < text.length; start += BLOCK) {
    const block = text.slice(start, start + BLOCK);
    const { written } = encoder.encodeInto(block, scratch ??= new Uint8Array(BLOCK * 3));
    if (written === block.length) codes.set(scratch.subarray(0, written), start);
    else markSequences(scratch.subarray(0, written), codes, start);
  }
  codes[text.length] = END;
  return codes;
}

/** A lone surrogate was encoded as U+FFFD, and so is marked as rare too. */
function markSequences(utf8: Uint8Array, codes: Uint8Array, at: number): void {
  for (let index = 0; index < utf8.length; index++) {
    const byte = utf8[index];
    if (byte < 0x80) codes[at++] = byte;
    else if (byte >= 0xc0) {
      codes[at++] = byte < 0xef ? ORDINARY : RARE;
      if (byte >= 0xf0) codes[at++] = RARE;
    }
  }
}
