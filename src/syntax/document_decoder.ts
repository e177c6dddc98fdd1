import { quote, XmlError } from "../error.ts";
import { GREATER_THAN } from "./characters.ts";
import { concatBytes, NO_BYTES, startsWithBytes } from "./chunks.ts";
import { type Decoder, decoderFor, markedEncoding, textOfUnits } from "./decoders.ts";

/** The encoding is looked for in at most this many bytes. */
const LONGEST_DECLARATION = 4096;
const DECLARED_ENCODING = /^\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;

/** Decodes a document by its byte-order mark or its declaration (section 4.3.3 and appendix F). */
export class DocumentDecoder {
  /** Why decoding stopped, once it has. */
  fault: string | undefined;
  #head = NO_BYTES;
  #decoder: Decoder | undefined;
  #encoding = "UTF-8";
  readonly #given: string | undefined;

  constructor(given: string | undefined) {
    this.#given = given;
  }

  decode(chunk: Uint8Array, isLast: boolean): string {
    if (this.#decoder === undefined) {
      if (this.#head.length > 0) chunk = concatBytes([this.#head, chunk]);
      const tagEnd = chunk.indexOf(GREATER_THAN);
      if (!isLast && chunk.length < LONGEST_DECLARATION && (tagEnd < 0 || chunk.length < 4)) {
        this.#head = concatBytes([chunk]);
        return "";
      }
      const head = chunk.subarray(0, tagEnd < 0 ? LONGEST_DECLARATION : Math.min(tagEnd + 4, LONGEST_DECLARATION));
      this.#encoding = this.#given === undefined ? encodingOf(head) : markedEncoding(head) ?? this.#given;
      this.#decoder = decoderFor(this.#encoding) ?? refuse(`The encoding ${quote(this.#encoding)} is not known here.`);
    }
    const text = this.#decoder.decode(chunk, isLast);
    if (this.#decoder.isBroken) {
      this.fault = `These bytes are not ${this.#encoding.toUpperCase()}. ` +
        'Save the file as UTF-8, or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>.';
    }
    return text;
  }
}

function encodingOf(head: Uint8Array): string {
  const marked = markedEncoding(head) ??
    (startsWithBytes(head, "<\0?\0") ? "utf-16le" : startsWithBytes(head, "\0<\0?") ? "utf-16be" : undefined);
  if (marked === "utf-32") refuse("UTF-32 cannot be read.");
  const text = marked ? decoderFor(marked)!.decode(head, false) : textOfUnits(head);
  const declared = DECLARED_ENCODING.exec(text)?.[1];
  if (declared === undefined) return marked ?? "UTF-8";
  const family = declared.toLowerCase().replace(/^utf(?=\d)/, "utf-").replace(/^(iso-10646-)?ucs-2$/, "utf-16");
  if (marked ? marked.startsWith(family) && family.length > 4 : !family.startsWith("utf-16")) return marked ?? declared;
  refuse(`The declaration says ${quote(declared)}, but the bytes are ${marked?.toUpperCase() ?? "not UTF-16"}.`);
}

function refuse(reason: string): never {
  throw new XmlError("encoding", `${reason} Save the file as UTF-8, and declare it so.`, { line: 1, column: 1 });
}
