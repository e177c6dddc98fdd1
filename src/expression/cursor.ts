import { quote, XmlError, type XmlErrorPlace } from "../error.ts";
import { matchEnd } from "../syntax/names.ts";

const SPACES = /\s*/y;
/** Letters, digits, `_`, and all else beyond ASCII but white space. `\p{L}` would cost a millisecond at each start. */
export const WORD_CHARACTER = "[^\\0-/:-@[-^`{-\\x7f\\s]";
export const WORD: RegExp = new RegExp(`${WORD_CHARACTER}+`, "y");

/** A text that holds expressions, and the way from an offset in it to a place in the template. */
export interface Source {
  readonly text: string;
  placeAt(offset: number): XmlErrorPlace;
}

/** Steps through the words and signs of an expression. White space before each is passed over. */
export class Cursor {
  readonly source: Source;
  at = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** The offset of what comes next. */
  get start(): number {
    return this.at = matchEnd(SPACES, this.source.text, this.at);
  }

  get isAtEnd(): boolean {
    return this.start === this.source.text.length;
  }

  peek(pattern: RegExp): string {
    const { start, source: { text } } = this;
    return text.slice(start, matchEnd(pattern, text, start));
  }

  take(pattern: RegExp): string {
    const found = this.peek(pattern);
    this.at += found.length;
    return found;
  }

  sees(sign: string): boolean {
    return this.source.text.startsWith(sign, this.start);
  }

  skip(sign: string): boolean {
    if (!this.sees(sign)) return false;
    this.at += sign.length;
    return true;
  }

  skipWord(word: string): boolean {
    return this.peek(WORD) === word && this.skip(word);
  }

  /** What stands between the sign that is next and `closer`, which is written twice to stand for itself. */
  enclosed(closer: string): string {
    const { start, source: { text } } = this;
    let end = text.indexOf(closer, start + 1);
    while (end >= 0 && text[end + 1] === closer) end = text.indexOf(closer, end + 2);
    if (end < 0) throw this.error(`This ${text[start]} is never closed. Add ${closer} at its end.`, start);
    this.at = end + 1;
    return text.slice(start + 1, end).replaceAll(closer + closer, closer);
  }

  expected(wanted: string): XmlError {
    const next = this.peek(WORD) || this.peek(/[^]/uy);
    const hint = next === '"'
      ? " Text goes in single quotes."
      : /^[^\s(){},'<>=]$/u.test(next)
      ? " A column's name with such a sign goes in square brackets."
      : "";
    return this.error(`Expected ${wanted}, but found ${next ? quote(next) : "the end"}.${hint}`, this.start);
  }

  error(reason: string, offset: number): XmlError {
    return new XmlError("expression", reason, this.source.placeAt(offset));
  }
}
