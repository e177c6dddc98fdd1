const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
export const QUOTE = 0x22;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const SLASH = 0x2f;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION = 0x3f;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const FIRST_NON_ASCII = 0x80;
const FIRST_SURROGATE = 0xd800;
export const BYTE_ORDER_MARK = 0xfeff;

/** [3] S */
export function isSpace(code: number): boolean {
  return code === SPACE || code === LF || code === TAB || code === CR;
}

export function isAllSpace(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (!isSpace(text.charCodeAt(index))) return false;
  return true;
}

/** [2] Char */
export function isXmlChar(code: number): boolean {
  if (code < SPACE) return isSpace(code);
  return code < FIRST_SURROGATE || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** The offset of the first character that XML forbids, or -1. */
export function findForbidden(text: string): number {
  return text.search(FORBIDDEN);
}

export function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === FIRST_SURROGATE;
}

/** Section 2.11: CRLF and a lone CR read as LF. */
export function normalizeLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** A lookup table over bytes or ASCII codes, with 1 for each that passes the test. */
export function codeTable(test: (code: number) => boolean): Uint8Array {
  const table = new Uint8Array(256);
  for (let code = 0; code < table.length; code++) table[code] = Number(test(code));
  return table;
}
