import { WORD } from "./words.ts";

/** [4] NameStartChar, less the colon */
const START = "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
/** [4a] NameChar, less the colon */
const REST = `\\u0300-\\u036F${START}\\-.0-9\\xB7\\u203F\\u2040`;

/** [5] Name */
export const NAME: RegExp = new RegExp(`[:${START}][${REST}:]*`, "uy");
/** [7] Nmtoken */
export const NAME_TOKEN: RegExp = new RegExp(`[${REST}:]+`, "uy");
const NO_COLON_NAME = new RegExp(`^[${START}][${REST}]*$`, "u");

/** Where a sticky pattern's match at `offset` ends; `offset` itself when there is none. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** Namespaces [4] NCName */
export function isNoColonName(text: string): boolean {
  return NO_COLON_NAME.test(text);
}

/** Names are numbered round and round, up to this, so that small tables can be kept by name. */
export const NAME_NUMBERS = 1024;
let lastNumber = 0;
const LONGEST_KNOWN_NAME = 128;

/** A name taken apart once, and shared by all its uses. */
export class Name {
  readonly text: string;
  readonly number: number = lastNumber = (lastNumber + 1) % NAME_NUMBERS;
  /** If it is short and ASCII, its characters as a code map's words, but for the last one to four; otherwise none. */
  readonly words: number[] = [];
  /** Those last characters, and the bits that they take. With no bits, nothing equals the word. */
  readonly lastWord: number = -1;
  readonly lastMask: number = 0;
  readonly prefix: string;
  readonly local: string;
  /** Namespaces [7] QName */
  readonly isQualified: boolean;
  /** The prefix that an attribute of this name declares, which is "" for `xmlns`. */
  readonly declares: string | undefined;

  constructor(text: string) {
    // A property key is a string of its own: it compares by identity, and holds no chunk of input alive.
    this.text = Object.keys({ __proto__: null, [text]: 0 })[0];
    if (text.length <= LONGEST_KNOWN_NAME && /^[!-~]+$/.test(text)) {
      for (let at = 0; at < text.length; at += WORD) this.words.push(wordOf(text.slice(at, at + WORD)));
      this.lastWord = this.words.pop()!;
      this.lastMask = wordOf("\xff".repeat(text.length - this.words.length * WORD));
    }
    const colon = text.indexOf(":");
    this.prefix = colon < 0 ? "" : this.text.slice(0, colon);
    this.local = this.text.slice(colon + 1);
    this.isQualified = isNoColonName(this.local) && (colon < 0 || isNoColonName(this.prefix));
    this.declares = text === "xmlns" ? "" : this.prefix === "xmlns" ? this.local : undefined;
  }
}

function wordOf(characters: string): number {
  return [...characters].reduceRight((word, character) => word << 8 | character.charCodeAt(0), 0);
}

const MOST_KNOWN_NAMES = 4096;
const knownNames = new Map<string, Name>();

export function nameOf(text: string): Name {
  let name = knownNames.get(text);
  if (name !== undefined) return name;
  name = new Name(text);
  if (knownNames.size === MOST_KNOWN_NAMES) knownNames.clear();
  if (text.length <= LONGEST_KNOWN_NAME) knownNames.set(name.text, name);
  return name;
}
