import { FIRST_NON_ASCII } from "./characters.ts";
import * as wordwise from "./words.ts";

const { HIGH_BITS } = wordwise;

/** UTF-8 takes at most this many bytes for one UTF-16 code unit. */
export const BYTES_PER_UNIT = 3;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/**
 * Writes `text` at `at`, where there must be room, and gives the offset after it. Unlike `TextEncoder`, this keeps a
 * lone surrogate, so that the writer can refuse it instead of sending U+FFFD.
 */
export function encodeInto(text: string, bytes: Uint8Array, at: number): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) bytes[at++] = unit;
    else {
      const code = text.codePointAt(index)!;
      if (code > 0xffff) index++;
      at = encodeCodePoint(code, bytes, at);
    }
  }
  return at;
}

function encodeCodePoint(code: number, bytes: Uint8Array, at: number): number {
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  bytes[at++] = (0xff00 >> length) | (code >> (6 * (length - 1)));
  for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
  return at;
}

export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * BYTES_PER_UNIT);
  return bytes.subarray(0, encodeInto(text, bytes, 0));
}

/** How many bytes the sequence that starts with `lead` has. */
export function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point of the sequence at `at`, which has more than one byte. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const length = sequenceLength(bytes[at]);
  let code = bytes[at] & (0x7f >> length);
  for (let index = 1; index < length; index++) code = (code << 6) | (bytes[at + index] & 0x3f);
  return code;
}

/** The length of `bytes` without a last sequence that is cut short. */
export function wholeSequencesLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (!isContinuation(byte)) return sequenceLength(byte) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the ASCII that `bytes` starts with. */
export function asciiLength(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  while (at + 8 <= bytes.length && ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & HIGH_BITS) === 0) at += 8;
  while (at < bytes.length && bytes[at] < FIRST_NON_ASCII) at++;
  return at;
}

/** The least code point that needs a sequence of each length. */
const LEAST_CODE_POINT = [0, Infinity, 0x80, 0x800, 0x10000];

/** The length of the valid UTF-8 that `bytes` starts with. */
export function validLength(bytes: Uint8Array, at: number = asciiLength(bytes)): number {
  while (at < bytes.length) {
    if (bytes[at] < 0x80) at++;
    else if (isValidSequence(bytes, at)) at += sequenceLength(bytes[at]);
    else break;
  }
  return at;
}

function isValidSequence(bytes: Uint8Array, at: number): boolean {
  const length = sequenceLength(bytes[at]);
  if (bytes[at] > 0xf4 || at + length > bytes.length) return false;
  for (let index = 1; index < length; index++) if (!isContinuation(bytes[at + index])) return false;
  const code = codePointAt(bytes, at);
  return code >= LEAST_CODE_POINT[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

/** Up to this length, building a string here is quicker than a call into `TextDecoder`. */
const SHORT_TEXT = 12;
const SURROGATE_LEAD = 0xed;

/** The reverse of `encodeInto`. */
export function decodeKeepingSurrogates(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > SHORT_TEXT) {
    const span = bytes.subarray(start, end);
    const text = decodeUtf8(span);
    if (!text.includes("\ufffd") || !span.includes(SURROGATE_LEAD)) return text;
  }
  let text = "";
  for (let at = start; at < end; at += sequenceLength(bytes[at])) {
    text += bytes[at] < 0x80 ? String.fromCharCode(bytes[at]) : String.fromCodePoint(codePointAt(bytes, at));
  }
  return text;
}
