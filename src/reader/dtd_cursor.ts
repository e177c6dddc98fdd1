import { Fault } from "../syntax/fault.ts";
import { matchEnd, NAME, type Name, nameOf } from "../syntax/names.ts";
import { expectedAt } from "../syntax/tokenizer.ts";
import { illegalName } from "./namespaces.ts";

const SPACES = /[ \t\r\n]+/y;

/** Steps through the small parts that a DTD's declarations are made of. */
export class DtdCursor {
  readonly text: string;
  at: number;

  constructor(text: string, at: number) {
    this.text = text;
    this.at = at;
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  get isAtLiteral(): boolean {
    return this.sees('"') || this.sees("'");
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.at);
  }

  skip(word: string): boolean {
    if (!this.sees(word)) return false;
    this.at += word.length;
    return true;
  }

  expect(word: string): void {
    if (!this.skip(word)) throw this.expected(`"${word}"`);
  }

  /** What a sticky pattern matches here, or "". */
  take(pattern: RegExp): string {
    return this.text.slice(this.at, this.at = matchEnd(pattern, this.text, this.at));
  }

  skipSpace(): boolean {
    return this.take(SPACES) !== "";
  }

  expectSpace(): void {
    if (!this.skipSpace()) throw this.expected("a space");
  }

  /** The name of an element or an attribute. */
  qualifiedName(): Name {
    const name = nameOf(this.take(NAME));
    if (name.text === "") throw this.expected("a name");
    if (!name.isQualified) throw illegalName(name.text, this.at - name.text.length);
    return name;
  }

  /** The name of an entity or a notation. */
  plainName(): string {
    const { text, prefix } = this.qualifiedName();
    if (prefix !== "") throw new Fault(`The name "${text}" cannot hold a colon.`, this.at - text.length, "name");
    return text;
  }

  /** What stands between the quotes that start here. */
  literal(): string {
    if (!this.isAtLiteral) throw this.expected("a text in quotes");
    const end = this.text.indexOf(this.text[this.at], this.at + 1);
    if (end < 0) throw new Fault("This quote is never closed.", this.at);
    const literal = this.text.slice(this.at + 1, end);
    this.at = end + 1;
    return literal;
  }

  expected(wanted: string): Fault {
    return expectedAt(this.text, this.at, wanted);
  }
}
