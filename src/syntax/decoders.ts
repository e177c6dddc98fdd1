import { concatBytes, copyOf, NO_BYTES, startsWithBytes } from "./chunks.ts";
import { codePage, platformDecoder } from "./code_pages.ts";
import { decodeUtf8, validLength, wholeSequencesLength } from "./utf8.ts";

/** Turns chunks of bytes into text. At bytes that are not of its encoding, it gives the text before them and stops. */
export interface Decoder {
  /** Set once it has stopped. */
  isBroken: boolean;
  decode(chunk: Uint8Array, isLast: boolean): string;
}

export type UnicodeEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32";

const MARKS: [string, UnicodeEncoding][] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32"],
  ["\0\0\xfe\xff", "utf-32"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

/** The encoding that a byte-order mark names. It takes the first four bytes to tell. */
export function markedEncoding(head: Uint8Array): UnicodeEncoding | undefined {
  return MARKS.find(([mark]) => startsWithBytes(head, mark))?.[1];
}

/** A decoder for the encoding, which keeps any byte-order mark; undefined if the platform does not know it. */
export function decoderFor(label: string): Decoder | undefined {
  const page = codePage(label);
  if (page) return lossyDecoder((chunk) => textOfUnits(Uint16Array.from(chunk).map((byte) => page[byte])));
  const platform = platformDecoder(label);
  if (platform === undefined) return undefined;
  if (platform.encoding === "utf-8") return unitDecoder(wholeSequencesLength, decodeValidUtf8);
  if (platform.encoding.startsWith("utf-16")) return utf16Decoder(platform.encoding === "utf-16le");
  return lossyDecoder((chunk, isLast) => platform.decode(chunk, { stream: !isLast }));
}

/** For encodings that cannot spell U+FFFD, so that one in the text marks bad bytes. */
function lossyDecoder(decode: (chunk: Uint8Array, isLast: boolean) => string): Decoder {
  return {
    isBroken: false,
    decode(chunk, isLast) {
      const text = decode(chunk, isLast);
      const bad = text.indexOf("\ufffd");
      this.isBroken = bad >= 0;
      return bad < 0 ? text : text.slice(0, bad);
    },
  };
}

/** For encodings where a character that a chunk cuts can be told from its bytes, and held for the next. */
function unitDecoder(
  wholeLength: (bytes: Uint8Array) => number,
  decode: (bytes: Uint8Array, decoder: Decoder) => string,
): Decoder {
  let held = NO_BYTES;
  return {
    isBroken: false,
    decode(chunk, isLast) {
      const bytes = held.length > 0 ? concatBytes([held, chunk]) : chunk;
      const length = wholeLength(bytes);
      held = copyOf(bytes.subarray(length));
      if (isLast && held.length > 0) this.isBroken = true;
      return decode(bytes.subarray(0, length), this);
    },
  };
}

/** A `fatal` decoder takes three times as long on Deno, so bytes are checked only where U+FFFD may stand for bad ones. */
function decodeValidUtf8(bytes: Uint8Array, decoder: Decoder): string {
  const text = decodeUtf8(bytes);
  const length = text.includes("\ufffd") ? validLength(bytes) : bytes.length;
  if (length === bytes.length) return text;
  decoder.isBroken = true;
  return decodeUtf8(bytes.subarray(0, length));
}

/** A lone surrogate is passed on, to be refused as a character where it is used. */
function utf16Decoder(isLittleEndian: boolean): Decoder {
  return unitDecoder((bytes) => bytes.length & ~1, (bytes) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return textOfUnits(new Uint16Array(bytes.length / 2).map((_, index) => view.getUint16(index * 2, isLittleEndian)));
  });
}

const UNITS_PER_CALL = 8192;

export function textOfUnits(units: Uint16Array | Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_PER_CALL)));
  }
  return pieces.join("");
}
