import { codePointName, quote, XmlError } from "../error.ts";
import type { XmlDeclaration } from "../reader/events.ts";
import { codePage, REPLACEMENT_CHARACTER } from "../syntax/code_pages.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";

/** An output encoding other than UTF-8. */
export interface Charset {
  readonly label: string;
  has(code: number): boolean;
  /** Recodes whole UTF-8 characters, all of which it has. */
  encode(utf8: Uint8Array, isFirst: boolean): Uint8Array;
}

export function isUtf8(label: string | undefined): boolean {
  return label === undefined || /^utf-?8$/i.test(label);
}

/** Undefined for UTF-8, and for an encoding that cannot be written. */
export function findCharset(label: string | undefined): Charset | undefined {
  if (label === undefined || isUtf8(label)) return undefined;
  if (/^utf-16([lb]e)?$/i.test(label)) return utf16(label);
  const page = codePage(label);
  return page && singleByte(label, page);
}

/** The encoding of a document that is made here, not just written again. Undefined for UTF-8. */
export function requireCharset(declaration: XmlDeclaration | undefined): Charset | undefined {
  const { version = "1.0", encoding: label } = declaration ?? {};
  if (version !== "1.0") throw new XmlError("syntax", `XML ${version} escapes by other rules. Declare version="1.0".`);
  const charset = findCharset(label);
  if (charset || isUtf8(label)) return charset;
  const known = "UTF-8, UTF-16, US-ASCII, ISO-8859-x or Windows-125x";
  throw new XmlError("encoding", `The encoding ${quote(label!)} cannot be written. Declare ${known}.`);
}

function utf16(label: string): Charset {
  const isLittleEndian = !/be$/i.test(label);
  const mark = label.length === "utf-16".length ? "\ufeff" : "";
  return {
    label,
    has: () => true,
    encode(utf8, isFirst) {
      const text = (isFirst ? mark : "") + decodeUtf8(utf8);
      const view = new DataView(new ArrayBuffer(text.length * 2));
      for (let index = 0; index < text.length; index++) {
        view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
      }
      return new Uint8Array(view.buffer);
    },
  };
}

function singleByte(label: string, page: Uint16Array): Charset {
  const bytes = new Map(Array.from(page, (code, byte) => [code, byte]));
  bytes.delete(REPLACEMENT_CHARACTER);
  return {
    label,
    // Readers that take ISO-8859 for Windows would misread its C1 controls, so those become references.
    has: (code) => code < 0x80 || (code >= 0xa0 && bytes.has(code)),
    encode(utf8) {
      const text = decodeUtf8(utf8);
      const encoded = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        encoded[index] = code < 0x80 ? code : bytes.get(code)!;
      }
      return encoded;
    },
  };
}

/** For names, comments and instructions, where a reference cannot stand in for a character. */
export function checkSpellable(markup: string, charset: Charset | undefined): string {
  if (charset === undefined) return markup;
  for (const character of markup) {
    const code = character.codePointAt(0)!;
    if (charset.has(code)) continue;
    const reason = `${charset.label} has no ${codePointName(code)}, which ${quote(markup)} needs. Declare UTF-8.`;
    throw new XmlError("encoding", reason);
  }
  return markup;
}
