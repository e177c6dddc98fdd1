import { excerptAt, quote, XmlError } from "../../error.ts";
import { isHole, parseHoles, type Part } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import { type Expression, has, partsOf } from "../../expression/syntax_tree.ts";
import { isBlank, textOf, type Value } from "../../expression/values.ts";
import type { KeyPart } from "../../grouping/partition.ts";
import type { Context } from "./context.ts";
import { evaluator } from "./evaluation.ts";
import { computedKeyPart } from "./key_parts.ts";
import type { Scope } from "./scope.ts";

/** The parameter that numbers the files of `rowsPerFile`. */
export const PART = "part";

export function parsePath(path: string, vocabulary: Vocabulary): Part[] {
  try {
    const parts = parseHoles({ text: path, placeAt: (offset) => ({ excerpt: excerptAt(path, offset) }) }, vocabulary);
    if (!parts.filter(isHole).some((hole) => has(hole, "position"))) return parts;
    throw new XmlError("expression", "position() has no meaning here. Number the files with {$part}.");
  } catch (error) {
    throw error instanceof XmlError ? new XmlError("option", `In the output path: ${error.reason}`, error) : error;
  }
}

export function usesPart(hole: Expression): boolean {
  return partsOf(hole).some((part) => part.kind === "parameter" && part.name === PART);
}

/** Makes each document's path, and sees to it that no cell steers one. */
export class DocumentPaths {
  /** Rows with the same key go in the same document. */
  readonly key: KeyPart[];
  readonly #context: Context;
  readonly #parts: { text: (scope: Scope) => string; hole?: Expression }[];
  readonly #seen = new Set<string>();

  constructor(parts: Part[], context: Context) {
    this.#context = context;
    this.#parts = parts.map((part) => {
      if (!isHole(part)) return { text: () => part };
      const isFromRows = has(part, "column");
      return { text: evaluator(part, context, isFromRows ? nameText : textOf), hole: isFromRows ? part : undefined };
    });
    // Totals and part numbers are known only once the rows are split, so they play no part in splitting them.
    const splitting = this.#parts.filter((_, index) => {
      const part = parts[index];
      return !isHole(part) || !(has(part, "aggregate") || usesPart(part));
    });
    this.key = splitting.some(({ hole }) => hole)
      ? [computedKeyPart((row) => splitting.map(({ text }) => text(row)).join(""))]
      : [];
  }

  pathOf(scope: Scope): string {
    const texts = this.#parts.map(({ text }) => text(scope));
    const path = texts.join("");
    let offset = 0;
    for (const [index, { hole }] of this.#parts.entries()) {
      if (hole && steers(path, offset)) {
        const error = new XmlError("path", `The path ${quote(path)} would lead out of its folder. Change the cell.`);
        throw this.#context.blameExpression(error, hole, scope);
      }
      offset += texts[index].length;
    }
    if (this.#seen.size === this.#seen.add(path).size) {
      throw new XmlError("path", `Two documents have the path ${quote(path)}. Add a hole that tells them apart.`);
    }
    return path;
  }
}

function nameText(value: Value): string {
  if (isBlank(value)) {
    throw new XmlError("path", "A blank cannot name a file. Fill it in, or use coalesce() in the path.");
  }
  const text = textOf(value);
  if (!/[/\\\p{Cc}\p{Cs}]/u.test(text)) return text;
  const remedy = "Change the cell, or use replace() in the path.";
  throw new XmlError(
    "path",
    `${quote(text)} cannot stand in a path: it holds a slash or a control character. ${remedy}`,
  );
}

/** Whether the segment of the path at `offset` names no file or folder within the one before it. */
function steers(path: string, offset: number): boolean {
  const before = path.slice(0, offset).split(/[/\\]/);
  const segment = before[before.length - 1] + path.slice(offset).split(/[/\\]/)[0];
  return /^[. ]+$/.test(segment) || (before.length === 1 && /^[a-z]:/i.test(segment));
}
