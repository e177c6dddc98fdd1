import { quote, XmlError } from "../error.ts";
import { isHighSurrogate } from "../syntax/characters.ts";
import { concatBytes, copyOf, NO_BYTES } from "../syntax/chunks.ts";
import { platformDecoder, standardName } from "../syntax/code_pages.ts";
import { type Decoder, decoderFor, markedEncoding } from "../syntax/decoders.ts";
import { asciiLength, encodeUtf8, validLength, wholeSequencesLength } from "../syntax/utf8.ts";
import { refuseKnownBinary, SIGNATURE_LENGTH } from "./binary_files.ts";
import type { TableOptions } from "./options.ts";

const NAME_IT = "Name its encoding with --encoding (such as windows-1252 or shift_jis), or save it as UTF-8.";
/** How UTF-8's accented letters, quotes and euro sign look when they are read as Windows-1252. */
const MISREAD_UTF8 = /[ÂÃ][\u00a0-\u00bf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€|â‚¬/;
const TELLTALE_LENGTH = 3;

/** Turns a table's chunks, in whatever encoding, into chunks of whole, valid UTF-8. */
export class TableDecoder {
  /** Why decoding stopped, once it has. The text up to there was given out, so the caller knows the line. */
  fault: string | undefined;
  readonly #options: TableOptions;
  /** `ascii` while nothing has shown yet whether the file is UTF-8 or Windows-1252. */
  #state: "start" | "ascii" | "utf-8" | "named" | "assumed" = "start";
  #encoding = "UTF-8";
  #decoder: Decoder | undefined;
  #heldBytes = NO_BYTES;
  #heldText = "";
  #lastAssumed = "";

  constructor(options: TableOptions) {
    this.#options = options;
  }

  get isUtf16(): boolean {
    return /^utf-?16/i.test(this.#encoding);
  }

  decode(chunk: string | Uint8Array, isLast: boolean): Uint8Array {
    if (typeof chunk === "string") return this.#encode(chunk, isLast);
    const bytes = this.#heldBytes.length > 0 ? concatBytes([this.#heldBytes, chunk]) : chunk;
    this.#heldBytes = NO_BYTES;
    if (this.#state === "start") {
      if (bytes.length < SIGNATURE_LENGTH && !isLast && !holdsLine(bytes)) return this.#hold(bytes, 0);
      this.#choose(bytes.subarray(0, SIGNATURE_LENGTH));
    }
    return this.#decoder ? this.#recode(bytes, isLast) : this.#check(bytes, isLast);
  }

  #hold(bytes: Uint8Array, from: number): Uint8Array {
    this.#heldBytes = copyOf(bytes.subarray(from));
    return bytes.subarray(0, from);
  }

  #choose(head: Uint8Array): void {
    refuseKnownBinary(head);
    const label = markedEncoding(head) ?? this.#options.encoding ?? unmarkedUtf16(head);
    this.#state = label === undefined ? "ascii" : platformDecoder(label)?.encoding === "utf-8" ? "utf-8" : "named";
    if (this.#state !== "named") return;
    if (label === "utf-32") {
      throw new XmlError("encoding", "This file is UTF-32, which cannot be read. Save it as UTF-8.");
    }
    const unmarked = /^utf-?16$/i.test(label!) ? unmarkedUtf16(head) : undefined;
    this.#use(unmarked ?? label!);
  }

  #use(label: string): void {
    this.#decoder = tableDecoderFor(label);
    this.#encoding = label;
  }

  /** The first character beyond ASCII settles the encoding, wherever in the file it stands. */
  #check(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = isLast ? chunk : this.#hold(chunk, wholeSequencesLength(chunk));
    const ascii = asciiLength(bytes);
    const valid = validLength(bytes, ascii);
    if (valid > ascii) this.#state = "utf-8";
    if (valid === bytes.length) return bytes;
    if (this.#state === "utf-8") {
      this.fault = `The file starts as UTF-8, but these bytes are not. ${NAME_IT}`;
      return bytes.subarray(0, valid);
    }
    this.#state = "assumed";
    this.#heldBytes = NO_BYTES;
    this.#use("windows-1252");
    this.#options.onNote?.("The table is not UTF-8, so it is read as Windows-1252. If that is wrong, use --encoding.");
    return this.#recode(chunk, isLast);
  }

  #recode(bytes: Uint8Array, isLast: boolean): Uint8Array {
    let text = this.#decoder!.decode(bytes, isLast);
    if (this.#decoder!.isBroken) {
      this.fault = `These bytes are not ${this.#state === "assumed" ? "UTF-8 or " : ""}${this.#encoding}. ${NAME_IT}`;
    }
    if (this.#state === "assumed") text = this.#doubt(text);
    return this.#encode(text, isLast);
  }

  /** Cuts the text short where it shows that Windows-1252 was the wrong guess. */
  #doubt(text: string): string {
    const seen = this.#lastAssumed + text;
    const found = seen.search(MISREAD_UTF8);
    if (found < 0) {
      this.#lastAssumed = seen.slice(-TELLTALE_LENGTH);
      return text;
    }
    this.fault = `The file mixes UTF-8 with another encoding. ${NAME_IT}`;
    return seen.slice(this.#lastAssumed.length, found);
  }

  #encode(chunk: string, isLast: boolean): Uint8Array {
    const text = this.#heldText + chunk;
    this.#heldText = !isLast && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    return encodeUtf8(text.slice(0, text.length - this.#heldText.length));
  }
}

/** People who say Latin-1 of a table mean Windows-1252, as browsers take it. */
function tableDecoderFor(label: string): Decoder {
  const decoder = decoderFor(
    standardName(label) === "iso-8859-1" ? "windows-1252" : label.replace(/^cp932$/i, "shift_jis"),
  );
  if (decoder) return decoder;
  throw new XmlError(
    "option",
    `The encoding ${quote(label)} is not known. Use a name such as windows-1250 or shift_jis.`,
  );
}

/** A short first line of plain text need not wait for more bytes. */
function holdsLine(bytes: Uint8Array): boolean {
  return bytes.length >= 2 && bytes.includes(0x0a) && bytes.every((byte) => byte >= 0x09 && byte < 0x7f);
}

/** UTF-16 without its mark shows by the zero half of its Latin letters, digits and separators. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zerosAt = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd, least] = [zerosAt(0), zerosAt(1), Math.max(2, head.length / 4)];
  return odd >= least && even === 0 ? "utf-16le" : even >= least && odd === 0 ? "utf-16be" : undefined;
}
