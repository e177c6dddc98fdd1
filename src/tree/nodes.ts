import { XmlError } from "../error.ts";
import { setOwn } from "../own_property.ts";
import type {
  XmlCData,
  XmlComment,
  XmlDeclaration,
  XmlDoctype,
  XmlInstruction,
  XmlReference,
} from "../reader/events.ts";
import { textForm, type TextValue } from "../writer/text_form.ts";

/** An element, as plain data that can be changed. */
export interface XmlElement {
  /** Tells this from the other nodes. */
  kind: "element";
  /** The name as written, with its prefix. */
  name: string;
  /** The values by name, in order. Namespace declarations are among them. */
  attributes: Record<string, string>;
  /** The content, in order. */
  children: XmlNode[];
  /** The texts and references of each attribute that uses an entity whose text is unknown. */
  references?: Record<string, (string | XmlReference)[]>;
}

/** What an element can hold. Text is a plain string. */
export type XmlNode = string | XmlElement | XmlCData | XmlComment | XmlInstruction | XmlReference;

/** A whole document. The strings before and after its root are white space. */
export interface XmlDocument {
  /** Tells this from an element. */
  kind: "document";
  /** The XML declaration, if there is one. */
  declaration?: XmlDeclaration;
  /** What stands before the root. */
  prolog: (string | XmlDoctype | XmlComment | XmlInstruction)[];
  /** The root element. */
  root: XmlElement;
  /** What stands after the root. */
  epilog: (string | XmlComment | XmlInstruction)[];
}

/** A child for {@link el}: a node, a value with a text form, a list of those, or nothing. */
export type Content = XmlNode | TextValue | null | undefined | readonly Content[];

/**
 * Makes an element. Lists of children are flattened; `null` and `undefined` add nothing.
 *
 * ```ts
 * import { el, stringify } from "@rowtree/xml";
 * stringify(el("p", { id: 1 }, "Dear ", el("b", {}, "Ada"))); // '<p id="1">Dear <b>Ada</b></p>'
 * ```
 */
export function el(
  name: string,
  attributes?: object | null,
  ...children: Content[]
): XmlElement {
  if (attributes && (typeof attributes !== "object" || Array.isArray(attributes) || isElement(attributes))) {
    throw new XmlError("option", `The second argument of el("${name}") is its attributes. Give {} for none.`);
  }
  const element: XmlElement = { kind: "element", name, attributes: {}, children: [] };
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (value !== null && value !== undefined) setOwn(element.attributes, key, textForm(value));
  }
  for (const child of (children as unknown[]).flat(Infinity)) {
    if (child === null || child === undefined) continue;
    if (typeof child === "object" && "kind" in child) element.children.push(child as XmlNode);
    else appendText(element.children, textForm(child));
  }
  return element;
}

function isElement(value: object): boolean {
  return Array.isArray((value as XmlElement).children);
}

/** Makes a CDATA section. */
export function cdata(text: TextValue): XmlCData {
  return { kind: "cdata", text: textForm(text) };
}

/** Makes a comment. */
export function comment(text: string): XmlComment {
  return { kind: "comment", text };
}

/** Makes a processing instruction. */
export function instruction(target: string, data = ""): XmlInstruction {
  return { kind: "instruction", target, data };
}

export function appendText(nodes: unknown[], text: string): void {
  if (typeof nodes.at(-1) === "string") nodes[nodes.length - 1] += text;
  else if (text !== "") nodes.push(text);
}
