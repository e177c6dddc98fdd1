// A sample document, with its names resolved and its like elements gathered.
import type {
  XmlAttribute,
  XmlDeclaration,
  XmlDoctype,
  XmlInstruction,
  XmlName,
  XmlStart,
} from "../../reader/events.ts";
import { XMLNS_NAMESPACE } from "../../reader/namespaces.ts";
import { Parser, type ReadOptions } from "../../reader/parser.ts";
import { nextStep } from "../../reader/step.ts";
import { isAllSpace } from "../../syntax/characters.ts";

export interface SampleElement {
  readonly start: XmlStart;
  readonly parent: SampleElement | undefined;
  readonly children: SampleElement[];
  /** The text before each child, and after the last. */
  readonly texts: string[];
  hasCData: boolean;
}

export interface SampleDocument {
  declaration?: XmlDeclaration;
  readonly prolog: (XmlDoctype | XmlInstruction)[];
  root?: SampleElement;
  /** It has comments or instructions that a draft does not carry. */
  hasRemarks: boolean;
}

export function readSample(xml: string | Uint8Array, options: ReadOptions): SampleDocument {
  const parser = Parser.over(xml, options);
  const sample: SampleDocument = { prolog: [], hasRemarks: false };
  let open: SampleElement | undefined;
  for (let step; (step = nextStep(parser));) {
    const { event } = step;
    if (event.kind === "start") {
      for (const attribute of event.attributes) step.valueOf(attribute);
      const element: SampleElement = { start: event, parent: open, children: [], texts: [""], hasCData: false };
      open?.children.push(element);
      open?.texts.push("");
      sample.root ??= element;
      open = element;
    } else if (event.kind === "end") open = open!.parent;
    else if (event.kind === "declaration") sample.declaration = event;
    else if (event.kind === "doctype" || (event.kind === "instruction" && !sample.root)) sample.prolog.push(event);
    else if (event.kind === "comment" || event.kind === "instruction") sample.hasRemarks = true;
    else {
      open!.texts[open!.children.length] += step.characters;
      open!.hasCData ||= event.kind === "cdata";
    }
  }
  return sample;
}

export function expandedName({ localName, namespace }: XmlName): string {
  return `${localName} ${namespace}`;
}

export function dataAttributes({ start }: SampleElement): XmlAttribute[] {
  return start.attributes.filter(({ namespace }) => namespace !== XMLNS_NAMESPACE);
}

export function hasText({ texts }: SampleElement): boolean {
  return !texts.every(isAllSpace);
}

export function isVacant(element: SampleElement): boolean {
  return element.children.length === 0 && !hasText(element) && dataAttributes(element).length === 0;
}

/** All the elements that stand at one path. */
export interface Kind {
  readonly elements: SampleElement[];
  readonly parent: Kind | undefined;
  readonly children: Kind[];
  repeats: boolean;
}

export function kindOf(elements: SampleElement[], parent?: Kind): Kind {
  const kind: Kind = { elements, parent, children: [], repeats: false };
  const members = new Map<string, SampleElement[]>();
  const order: string[] = [];
  for (const { children } of elements) {
    children.forEach((child, index) => {
      const name = expandedName(child.start);
      // A name that is new goes right after the sibling that it follows here.
      if (!members.has(name)) {
        order.splice(index && order.lastIndexOf(expandedName(children[index - 1].start)) + 1, 0, name);
      }
      (members.get(name) ?? members.set(name, []).get(name)!).push(child);
    });
  }
  for (const name of order) kind.children.push(kindOf(members.get(name)!, kind));
  kind.repeats = elements.some((element, index) => index > 0 && element.parent === elements[index - 1].parent);
  return kind;
}

export function pathOfKind({ elements, parent }: Kind): string {
  return `${parent ? pathOfKind(parent) : ""}/${elements[0].start.name}`;
}

/** The path of the first place where two documents differ in their data, if they do. */
export function firstDifference(a: SampleElement, b: SampleElement | undefined, outerPath = ""): string | undefined {
  const path = `${outerPath}/${a.start.name}`;
  if (!b || dataOf(a) !== dataOf(b)) return path;
  for (const [index, child] of a.children.entries()) {
    const found = firstDifference(child, b.children[index], path);
    if (found) return found;
  }
  return a.children.length === b.children.length ? undefined : path;
}

function dataOf(element: SampleElement): string {
  const attributes = dataAttributes(element).map((it) => `${expandedName(it)} ${it.value}`).sort();
  return JSON.stringify([expandedName(element.start), attributes, hasText(element) && element.texts]);
}
