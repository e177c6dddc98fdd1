import { XmlError } from "../error.ts";
import { normalizeLineEnds } from "./characters.ts";
import { locatingFaults, requireString, unescape } from "./references.ts";
import { TextScan } from "./text_scan.ts";
import { Tokenizer, type TokenKind } from "./tokenizer.ts";

/** An attribute of a {@link Token}. */
export interface TokenAttribute {
  /** The name as written, with its prefix. */
  readonly name: string;
  /** The part of the name before the colon, or `""`. */
  readonly prefix: string;
  /** The part of the name after the colon. */
  readonly localName: string;
  /** The offset of the name. */
  readonly start: number;
  /** The offset after the closing quote. */
  readonly end: number;
  /** What stands between the quotes. */
  readonly raw: string;
  /** The value, unescaped. An entity that only a DTD could give is an `XmlError`. */
  readonly value: string;
}

/** A lexical token. It holds offsets; all else is computed when it is asked for. */
export interface Token {
  /** What the token is. `"rest"` is the unconsumed end of an input that stops inside markup. */
  readonly kind: TokenKind | "rest";
  /** The offset of its first character. */
  readonly start: number;
  /** The offset after its last character. */
  readonly end: number;
  /** The token as written. */
  readonly raw: string;
  /** The name of a tag, an instruction or a DOCTYPE; otherwise `""`. */
  readonly name: string;
  /** The part of the name before the colon, or `""`. */
  readonly prefix: string;
  /** The part of the name after the colon. */
  readonly localName: string;
  /** A start tag's attributes, in order. */
  readonly attributes: TokenAttribute[];
  /** Text, unescaped; or what a CDATA section, a comment, an instruction or a DOCTYPE holds. `""` for a tag. */
  readonly value: string;
}

class LazyToken implements Token {
  readonly kind: TokenKind | "rest";
  readonly start: number;
  readonly end: number;
  readonly #text: string;

  constructor(kind: TokenKind | undefined, text: string, { start, end }: TextScan) {
    this.kind = kind ?? "rest";
    this.start = start;
    this.end = end;
    this.#text = text;
  }

  get raw(): string {
    return this.#text.slice(this.start, this.end);
  }

  get name(): string {
    return this.#rescan().name.text;
  }

  get prefix(): string {
    return this.#rescan().name.prefix;
  }

  get localName(): string {
    return this.#rescan().name.local;
  }

  get attributes(): TokenAttribute[] {
    return this.#rescan().attributes.map(({ name, start, valueStart, valueEnd }) => {
      const raw = this.raw.slice(valueStart, valueEnd);
      return {
        name: name.text,
        prefix: name.prefix,
        localName: name.local,
        start: this.start + start,
        end: this.start + valueEnd + 1,
        raw,
        get value(): string {
          return unescape(raw.replace(/\r\n|[\t\n\r]/g, " "));
        },
      };
    });
  }

  get value(): string {
    if (this.kind === "text") return unescape(normalizeLineEnds(this.raw));
    const { contentStart, contentEnd } = this.#rescan();
    return normalizeLineEnds(this.raw.slice(contentStart, contentEnd));
  }

  #rescan(): Tokenizer {
    const tokenizer = new Tokenizer(this.raw, true);
    if (this.kind !== "rest") tokenizer.next();
    return tokenizer;
  }
}

/**
 * The lexical tokens of `text`, from `offset` on. They cover the text without gaps; nesting is not checked.
 *
 * ```ts
 * import { tokenize } from "@rowtree/xml";
 * [...tokenize("<a>1</a><b")].map((token) => token.kind); // ["start", "text", "end", "rest"]
 * ```
 */
export function* tokenize(text: string, offset = 0): Generator<Token, void, undefined> {
  requireString(text);
  if (!Number.isInteger(offset) || offset < 0) throw new XmlError("option", "An offset is a whole number from 0.");
  const scan = new TextScan(text, offset);
  const next = () => scan.next();
  while (scan.end < text.length) yield new LazyToken(locatingFaults(text, next), text, scan);
}

/**
 * The token that starts at `offset`, or undefined at the end of the text.
 *
 * ```ts
 * import { tokenAt } from "@rowtree/xml";
 * tokenAt('<a><g:b id="1"/></a>', 3)?.localName; // "b"
 * ```
 */
export function tokenAt(text: string, offset: number): Token | undefined {
  return tokenize(text, offset).next().value ?? undefined;
}
