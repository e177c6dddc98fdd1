import { setOwn } from "../own_property.ts";
import type { Attributes } from "../reader/attributes.ts";
import { type ParsedKind, Parser, type ReadOptions } from "../reader/parser.ts";
import type { XmlDocument, XmlElement, XmlNode } from "./nodes.ts";

/**
 * Reads a document into a plain, mutable tree. Bytes are decoded by their mark or their declaration.
 *
 * ```ts
 * import { parse } from "@rowtree/xml";
 * parse('<a id="1">x</a>').root; // { kind: "element", name: "a", attributes: { id: "1" }, children: ["x"] }
 * ```
 */
export function parse(xml: string | Uint8Array | ArrayBuffer, options?: ReadOptions): XmlDocument {
  return readDocument(Parser.over(xml, options));
}

export function readDocument(parser: Parser): XmlDocument {
  const prolog: unknown[] = [];
  const epilog: unknown[] = [];
  let root: XmlElement | undefined;
  for (let kind; (kind = parser.next());) {
    if (kind === "start") root = readElement(parser);
    else if (kind !== "declaration") {
      (root ? epilog : prolog).push(kind === "doctype" ? parser.doctype : leaf(kind, parser));
    }
  }
  const { declaration } = parser;
  return { kind: "document", ...declaration && { declaration }, prolog, root, epilog } as XmlDocument;
}

/** All open elements keep their children on one stack, so that each list is made once, at its exact size. */
function readElement(parser: Parser): XmlElement {
  const nodes: XmlNode[] = [elementOf(parser)];
  const firstChildren = [1];
  let count = 1;
  while (firstChildren.length > 0) {
    const kind = parser.next()!;
    if (kind === "text") nodes[count++] = parser.text;
    else if (kind === "start") {
      nodes[count++] = elementOf(parser);
      firstChildren.push(count);
    } else if (kind === "end") {
      const first = firstChildren.pop()!;
      (nodes[first - 1] as XmlElement).children = count === first + 1 ? [nodes[first]] : nodes.slice(first, count);
      count = first;
    } else nodes[count++] = leaf(kind, parser);
  }
  return nodes[0] as XmlElement;
}

/** Stands in until the element's end. */
const UNREAD: XmlNode[] = [];

function elementOf(parser: Parser): XmlElement {
  const element: XmlElement = { kind: "element", name: parser.element!.name.text, attributes: {}, children: UNREAD };
  const count = parser.dtd.keepsReferences ? parser.attributes.writtenCount : parser.attributes.count;
  if (count > 0) addAttributes(element, parser.attributes, count);
  return element;
}

function addAttributes(element: XmlElement, { items }: Attributes, count: number): void {
  for (let index = 0; index < count; index++) {
    const { name, value, parts } = items[index];
    setOwn(element.attributes, name.text, value);
    if (parts) setOwn(element.references ??= {}, name.text, parts);
  }
}

function leaf(kind: ParsedKind, { text, target }: Parser): XmlNode {
  if (kind === "cdata" || kind === "comment") return { kind, text };
  if (kind === "instruction") return { kind, target, data: text };
  return kind === "reference" ? { kind, name: text } : text;
}
