import type { Source } from "./cursor.ts";
import { ExpressionParser, type Vocabulary } from "./parser.ts";
import type { Expression } from "./syntax_tree.ts";

/** Fixed text, or a hole. */
export type Part = string | Expression;

export function isHole(part: Part): part is Expression {
  return typeof part !== "string";
}

/** Splits a text into its fixed parts and its holes. `{{` and `}}` are literal braces. */
export function parseHoles(source: Source, vocabulary: Vocabulary): Part[] {
  const { text } = source;
  const parser = new ExpressionParser(source, vocabulary);
  const braces = /\{\{|\}\}|[{}]/g;
  const parts: Part[] = [];
  let fixed = "";
  for (let found; (found = braces.exec(text)); braces.lastIndex = parser.at) {
    fixed += text.slice(parser.at, found.index);
    parser.at = braces.lastIndex;
    if (found[0] === "}") throw parser.error('This "}" closes no hole. Write a literal one as "}}".', found.index);
    if (found[0] !== "{") fixed += found[0][0];
    else {
      parts.push(fixed, parser.hole());
      fixed = "";
    }
  }
  return [...parts, fixed + text.slice(parser.at)].filter((part) => part !== "");
}
