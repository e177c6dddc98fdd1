import { quote, XmlError } from "../error.ts";
import type { Dtd } from "../reader/dtd.ts";
import type { XmlDeclaration } from "../reader/events.ts";
import { Parser } from "../reader/parser.ts";
import { requireCharset } from "../writer/charset.ts";
import { DEFAULT_DECLARATION } from "../writer/markup.ts";

/** The lines before a builder's root. */
export class Headers {
  declaration: XmlDeclaration | undefined = DEFAULT_DECLARATION;
  lines: string[] = [];
  dtd: Dtd | undefined;

  /** A declaration takes the place of the one before it. */
  add(text: string): void {
    const line = String(text).trim().replace(/^<?/, "<").replace(/>?$/, ">");
    const parser = Parser.over(line);
    const kind = parser.next();
    const isRepeated = kind === "doctype" && this.dtd !== undefined;
    if (kind === "start" || isRepeated || parser.input.restLength > 0) {
      throw new XmlError(
        "syntax",
        `${quote(line)} is not one declaration, instruction or comment, or the one DOCTYPE.`,
      );
    }
    if (kind === "doctype") this.dtd = parser.dtd;
    if (kind !== "declaration") return void this.lines.push(line);
    requireCharset(parser.declaration);
    this.declaration = parser.declaration;
  }

  clear(): void {
    this.declaration = undefined;
    this.lines = [];
    this.dtd = undefined;
  }
}
