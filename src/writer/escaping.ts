import { codePointName, XmlError } from "../error.ts";
import { CLOSE_BRACKET, codeTable, GREATER_THAN, isXmlChar } from "../syntax/characters.ts";
import { BYTES_PER_UNIT, codePointAt, decodeUtf8, encodeInto, sequenceLength } from "../syntax/utf8.ts";
import { Fragment, Output } from "./output.ts";
import { textForm, type TextValue } from "./text_form.ts";

/** The first bytes of surrogates, and of U+FFFE and U+FFFF. Other text beyond ASCII needs no second look. */
const SUSPECT_LEADS = [0xed, 0xef];
const FIRST_LEAD = 0xc0;

let scratch = new Uint8Array(256);

/** How values are written in one kind of place, so that they read back the same and never become markup. */
export class Escaping {
  readonly #replacements: (Fragment | undefined)[] = new Array(0x80).fill(undefined);
  readonly #stops: Uint8Array;
  /** Where the encoding may lack a character, each one beyond ASCII is looked at. */
  readonly #narrowStops: Uint8Array;
  readonly #isCData: boolean;

  constructor(replacements: Record<string, string>, isCData = false) {
    for (const [character, markup] of Object.entries(replacements)) {
      this.#replacements[character.charCodeAt(0)] = new Fragment(markup);
    }
    this.#stops = codeTable((byte) => !isXmlChar(byte) || !!this.#replacements[byte] || SUSPECT_LEADS.includes(byte));
    this.#narrowStops = codeTable((byte) => this.#stops[byte] === 1 || byte >= FIRST_LEAD);
    this.#isCData = isCData;
  }

  /** Writes the UTF-8 that `span` points to. */
  writeBytes(output: Output, source: Uint8Array, start: number, end: number): void {
    const stops = output.charset === undefined ? this.#stops : this.#narrowStops;
    while (start < end) {
      output.reserve(end - start);
      const target = output.bytes;
      let at = output.length;
      for (; start < end; start++) {
        const byte = source[start];
        if (stops[byte] !== 0) break;
        target[at++] = byte;
      }
      output.length = at;
      if (start < end) start += this.#writeSpecial(output, source, start);
    }
  }

  write(output: Output, text: string): void {
    const stops = this.#stops;
    output.reserve(text.length);
    const target = output.bytes;
    let at = output.length;
    let index = 0;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80 || stops[code] !== 0) break;
      target[at++] = code;
    }
    output.length = at;
    if (index < text.length) this.#writeEncoded(output, text.slice(index));
  }

  #writeEncoded(output: Output, text: string): void {
    const needed = text.length * BYTES_PER_UNIT;
    const bytes = needed <= scratch.length ? scratch : new Uint8Array(needed);
    if (needed < 1 << 16) scratch = bytes;
    this.writeBytes(output, bytes, 0, encodeInto(text, bytes, 0));
  }

  /** Writes the character at `at`, and gives its length in the source. */
  #writeSpecial(output: Output, source: Uint8Array, at: number): number {
    const lead = source[at];
    const length = sequenceLength(lead);
    const code = length === 1 ? lead : codePointAt(source, at);
    if (!isXmlChar(code)) {
      if (!output.stripsInvalid) throw forbiddenInOutput(code);
      output.budget.spend(1);
    } else if (length === 1) {
      if (this.#isCData && lead === GREATER_THAN && !endsInTwoBrackets(output)) output.writeByte(lead);
      else output.write(this.#replacements[lead]!);
    } else if (output.charset === undefined || output.charset.has(code)) {
      for (let index = 0; index < length; index++) output.writeByte(source[at + index]);
    } else output.writeMarkup(this.#isCData ? `]]>&#${code};<![CDATA[` : `&#${code};`);
    return length;
  }

  /** The escaped text, for markup that is put together ahead of time. */
  apply(text: string, output: Output = new Output()): string {
    const start = output.length;
    this.write(output, text);
    const escaped = decodeUtf8(output.bytes.subarray(start, output.length));
    output.length = start;
    return escaped;
  }
}

/** The output is asked, not the value, as `]]>` can be formed by values that stand side by side. */
function endsInTwoBrackets({ bytes, length }: Output): boolean {
  return bytes[length - 1] === CLOSE_BRACKET && bytes[length - 2] === CLOSE_BRACKET;
}

function forbiddenInOutput(code: number): XmlError {
  const remedy = 'Remove it, or have such characters dropped with --invalid-chars strip (invalidChars: "strip").';
  return new XmlError("character", `XML cannot hold the character ${codePointName(code)}. ${remedy}`);
}

const IN_ANY_TEXT = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };

export const IN_TEXT: Escaping = new Escaping(IN_ANY_TEXT);
export const IN_ATTRIBUTE: Escaping = new Escaping({ ...IN_ANY_TEXT, '"': "&quot;", "\t": "&#9;", "\n": "&#10;" });
export const IN_CDATA: Escaping = new Escaping({ ">": "]]><![CDATA[>", "\r": "]]>&#13;<![CDATA[" }, true);

/**
 * Escapes a text to stand between tags. A character that XML forbids is an `XmlError`.
 *
 * ```ts
 * import { escapeText } from "@rowtree/xml";
 * escapeText("R&D <1>"); // "R&amp;D &lt;1&gt;"
 * ```
 */
export function escapeText(text: TextValue): string {
  return IN_TEXT.apply(textForm(text));
}

/**
 * Escapes a text to stand in an attribute, between double quotes. A character that XML forbids is an `XmlError`.
 *
 * ```ts
 * import { escapeAttribute } from "@rowtree/xml";
 * escapeAttribute('27"\n'); // "27&quot;&#10;"
 * ```
 */
export function escapeAttribute(text: TextValue): string {
  return IN_ATTRIBUTE.apply(textForm(text));
}
