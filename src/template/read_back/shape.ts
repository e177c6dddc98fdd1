// What reading back needs to know of a template: which elements to look for, and which texts go to which column.
import { isHole, type Part } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import { type Expression, has } from "../../expression/syntax_tree.ts";
import type { ResolvedLimits } from "../../limits.ts";
import type { XmlName } from "../../reader/events.ts";
import { XMLNS_NAMESPACE } from "../../reader/namespaces.ts";
import { type CompiledTemplate, partsOfText, repeats, type TemplateElement } from "../compile/compiled.ts";
import { CHILD_MARK, type Target, TextPattern } from "./text_pattern.ts";

export interface ShapeElement extends XmlName {
  /** Its place among its siblings. */
  index: number;
  readonly mayRepeat: boolean;
  /** Each of its repeats gives rows of its own. The items of a split cell do not: they are joined again. */
  readonly isRecord: boolean;
  readonly holdsRecords: boolean;
  readonly fixedAttributes: (XmlName & { value: string })[];
  readonly attributes: (XmlName & { pattern: TextPattern })[];
  /** For its text. Mixed content has two: with its children in place, and with some left out. */
  readonly patterns: TextPattern[];
  /** By local name. */
  readonly children: Map<string, ShapeElement[]>;
  /** How many attributes and texts, in it and down to the next records, give values. */
  readonly valueCount: number;
}

export interface Shape {
  readonly columns: string[];
  readonly root: ShapeElement;
  readonly limits: ResolvedLimits;
}

export function shapeOf({ root, vocabulary }: CompiledTemplate): Shape {
  const shaper = new Shaper(vocabulary);
  return { root: shaper.shape(root), columns: [...shaper.columns.keys()], limits: vocabulary.limits };
}

class Shaper {
  /** In template order. */
  readonly columns = new Map<string, number>();
  readonly #vocabulary: Vocabulary;

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  shape(element: TemplateElement): ShapeElement {
    const { name, prefix, localName, namespace, directives: { each } } = element;
    const named = element.attributes.filter((attribute) => attribute.namespace !== XMLNS_NAMESPACE);
    const attributes = named.flatMap((it) =>
      readable([this.#targets(it.parts)]).map((pattern) => ({ ...it, pattern }))
    );
    const children: ShapeElement[] = [];
    const content = element.children.flatMap((child) => {
      if (child.kind === "element") children.push({ ...this.shape(child), index: children.length });
      return child.kind === "text" ? this.#targets(partsOfText(child)) : child.kind === "element" ? [CHILD_MARK] : [];
    });
    const unmarked = content.filter((part) => part !== CHILD_MARK);
    const patterns = readable(element.isMixed ? [content, unmarked] : [unmarked]);
    const mayRepeat = repeats(element);
    const isRecord = mayRepeat && !(typeof each === "object" && splitOf(each.list));
    const ownCount = attributes.length + Math.min(patterns.length, 1);
    const innerCount = children.reduce((count, child) => count + (child.isRecord ? 0 : child.valueCount), ownCount);
    return {
      name,
      prefix,
      localName,
      namespace,
      index: 0,
      mayRepeat,
      isRecord,
      holdsRecords: children.some((child) => child.isRecord || child.holdsRecords),
      fixedAttributes: named.filter(({ parts }) => !parts.some(isHole)).map((it) => ({
        ...it,
        value: it.parts.join(""),
      })),
      attributes,
      patterns,
      children: byLocalName(children),
      valueCount: mayRepeat && !isRecord ? Infinity : innerCount,
    };
  }

  #targets(parts: Part[]): (string | Target | undefined)[] {
    const isCrowded = (index: number) => [parts[index - 1], parts[index + 1]].some((part) => part && isHole(part));
    return parts.map((part, index) => isHole(part) ? isCrowded(index) ? undefined : this.#target(part) : part);
  }

  #target(hole: Expression): Target | undefined {
    const isFormatted = hole.kind === "call" && this.#vocabulary.functions.get(hole.name)!.isFormatting &&
      !hole.args.slice(1).some((arg) => has(arg, "column", "variable", "aggregate"));
    const inner = isFormatted ? hole.args[0] : hole;
    const split = inner.kind === "variable" && inner.path.length === 0 ? splitOf(inner.variable.list) : undefined;
    const column = split?.column ?? ("column" in inner ? inner.column : undefined);
    if (column === undefined) return undefined;
    const { name } = this.#vocabulary.columns.items[column];
    if (!this.columns.has(name)) this.columns.set(name, this.columns.size);
    return { column: this.columns.get(name)!, isBare: !isFormatted, separator: split?.separator };
  }
}

function readable(alternatives: (string | Target | undefined)[][]): TextPattern[] {
  const patterns = alternatives.map((parts) => new TextPattern(parts));
  return patterns[0].targets.some(Boolean) ? patterns : [];
}

/** For `split(column, 'separator')`. */
function splitOf(list: Expression): { column: number; separator: string } | undefined {
  if (list.kind !== "call" || list.name !== "split") return undefined;
  const [text, separator] = list.args;
  if (text?.kind !== "column" || separator?.kind !== "literal") return undefined;
  return { column: text.column, separator: String(separator.value) };
}

function byLocalName(elements: ShapeElement[]): Map<string, ShapeElement[]> {
  const groups = new Map<string, ShapeElement[]>(elements.map(({ localName }) => [localName, []]));
  for (const element of elements) groups.get(element.localName)!.push(element);
  return groups;
}
