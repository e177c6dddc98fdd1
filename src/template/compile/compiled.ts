// A template after it is read and checked, before any data or options are known.
import type { XmlErrorPlace } from "../../error.ts";
import { isHole, type Part } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import type { Expression, Variable } from "../../expression/syntax_tree.ts";
import type { XmlDeclaration, XmlName } from "../../reader/events.ts";

export const EMPTY_RULES = ["omit", "keep", "nil", "error"] as const;
export type EmptyRule = typeof EMPTY_RULES[number];

export interface SortKey {
  readonly expression: Expression;
  readonly isDescending: boolean;
}

export interface Directives {
  condition?: Expression;
  keys?: Expression[];
  each?: "row" | Variable;
  sort?: SortKey[];
  whenEmpty?: EmptyRule;
}

export interface TemplateAttribute extends XmlName {
  readonly parts: Part[];
}

/** Text and CDATA sections that stand side by side. */
export interface TemplateText {
  readonly kind: "text";
  readonly sections: { readonly isCData: boolean; readonly parts: Part[] }[];
}

/** An instruction or an entity reference, which is written through. */
export interface TemplateMarkup {
  readonly kind: "markup";
  readonly markup: string;
}

export interface TemplateElement extends XmlName {
  readonly kind: "element";
  readonly attributes: TemplateAttribute[];
  readonly children: TemplateNode[];
  readonly directives: Directives;
  /** It has text beside elements. */
  readonly isMixed: boolean;
  /** No white space is added inside it. */
  readonly isInline: boolean;
  readonly place: () => XmlErrorPlace;
}

export type TemplateNode = TemplateElement | TemplateText | TemplateMarkup;

export interface CompiledTemplate {
  readonly declaration: XmlDeclaration | undefined;
  /** The lines before and after the root. */
  readonly prolog: string[];
  readonly epilog: string[];
  readonly root: TemplateElement;
  readonly vocabulary: Vocabulary;
}

export function repeats({ directives: { keys, each } }: { directives: Directives }): boolean {
  return keys !== undefined || each !== undefined;
}

export function childElements({ children }: TemplateElement): TemplateElement[] {
  return children.filter((child) => child.kind === "element");
}

export function partsOfText({ sections }: TemplateText): Part[] {
  return sections.flatMap(({ parts }) => parts);
}

/** The holes in an element's own attributes and texts. */
export function ownHoles({ attributes, children }: TemplateElement): Expression[] {
  const texts = children.filter((child) => child.kind === "text");
  return [...attributes.flatMap(({ parts }) => parts), ...texts.flatMap(partsOfText)].filter(isHole);
}

/** The element and all the elements in it, in document order. */
export function elementsIn(root: TemplateElement): TemplateElement[] {
  const found: TemplateElement[] = [];
  for (const pending = [root]; pending.length > 0;) {
    found.push(pending.pop()!);
    for (const child of childElements(found[found.length - 1]).reverse()) pending.push(child);
  }
  return found;
}
