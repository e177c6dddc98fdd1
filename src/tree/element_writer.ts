import { XmlError } from "../error.ts";
import { type Dtd, spell } from "../reader/dtd.ts";
import type { XmlReference } from "../reader/events.ts";
import { isAllSpace } from "../syntax/characters.ts";
import { characterOf, undeclaredEntity } from "../syntax/references.ts";
import { IN_ATTRIBUTE } from "../writer/escaping.ts";
import { checking, commentMarkup, instructionMarkup } from "../writer/markup.ts";
import { textForm } from "../writer/text_form.ts";
import { tagOf } from "../writer/tag.ts";
import type { XmlWriter } from "../writer/xml_writer.ts";
import type { XmlElement, XmlNode } from "./nodes.ts";

export interface ElementWriting {
  /** Replace the white space between elements with the writer's layout. */
  laysOut: boolean;
  /** Its references were read from a well-formed document with the same DOCTYPE. */
  trustsReferences?: boolean;
}

interface Frame {
  readonly element: XmlElement;
  readonly isLaidOut: boolean;
  next: number;
}

/** A cycle is looked for only at this depth and its multiples, so that ordinary trees pay nothing. */
const CYCLE_CHECK_DEPTH = 4096;

export function writeElement(writer: XmlWriter, root: XmlElement, { laysOut, trustsReferences }: ElementWriting): void {
  const stack: Frame[] = [];
  const enter = (element: XmlElement, mayLayOut: boolean) => {
    writeStartTag(writer, element);
    const isLaidOut = mayLayOut && holdsOnlyElements(element, writer.dtd);
    if (!isLaidOut) writer.keepInline();
    stack.push({ element, isLaidOut, next: 0 });
    if (stack.length % CYCLE_CHECK_DEPTH === 0) checkForCycle(stack);
  };
  enter(root, laysOut);
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    if (frame.next === frame.element.children.length) {
      writer.end();
      stack.pop();
      continue;
    }
    const node = frame.element.children[frame.next++];
    if (typeof node === "string") writer.text(frame.isLaidOut ? "" : node);
    else if (node?.kind === "element") enter(node, frame.isLaidOut);
    else writeLeaf(writer, node, trustsReferences);
  }
}

function checkForCycle(stack: Frame[]): void {
  if (new Set(stack.map(({ element }) => element)).size < stack.length) {
    throw new XmlError("value", "An element holds itself, so the tree never ends.");
  }
}

function writeStartTag(writer: XmlWriter, { name, attributes, references }: XmlElement): void {
  writer.start(tagOf(name));
  for (const key of Object.keys(attributes)) {
    const value = attributes[key];
    const parts = references && Object.hasOwn(references, key) ? references[key] : undefined;
    if (parts && spell(parts) === value) {
      writer.startAttribute(tagOf(key), value);
      writeParts(writer, parts);
      writer.endAttribute();
    } else if (value !== undefined && value !== null) writer.attribute(tagOf(key), textForm(value));
  }
}

function writeParts(writer: XmlWriter, parts: (string | XmlReference)[]): void {
  for (const part of parts) {
    if (typeof part === "string") IN_ATTRIBUTE.write(writer.output, part);
    else {
      writeReference(writer, part);
      checking(() => writer.dtd?.attributeValue(spell([part]), 0));
    }
  }
}

function writeLeaf(writer: XmlWriter, node: Exclude<XmlNode, string | XmlElement>, trustsReferences?: boolean): void {
  if (node?.kind === "cdata") writer.cdata(textForm(node.text));
  else if (node?.kind === "comment") writer.markup(commentMarkup(node.text));
  else if (node?.kind === "instruction") writer.markup(instructionMarkup(node));
  else if (node?.kind === "reference") {
    writer.startText();
    writeReference(writer, node);
    if (!trustsReferences && /[<&\]]/.test(writer.dtd?.entities.get(node.name)?.text ?? "")) {
      throw new XmlError(
        "entity",
        `The text of &${node.name}; holds markup, which is not checked here. Add its nodes instead.`,
      );
    }
  } else throw new XmlError("value", "A child must be a string or a node. Make the element with el().");
}

function writeReference(writer: XmlWriter, { name }: XmlReference): void {
  const { dtd } = writer;
  writer.reference(name);
  checking(() => {
    if (characterOf(name, 0) !== undefined) return;
    if (!dtd) throw undeclaredEntity(name, 0);
    dtd.lookUp(name, 0);
  });
}

/** False where white space may be content: beside text, under `xml:space`, or as the gap in `<b>a</b> <i>b</i>`. */
function holdsOnlyElements({ name, attributes, children }: XmlElement, dtd?: Dtd): boolean {
  const defaultSpace = dtd?.attributeLists.get(name)?.defaults.find((it) => it.name.text === "xml:space")?.value;
  if ((attributes["xml:space"] ?? defaultSpace) === "preserve") return false;
  let markupCount = 0;
  for (const child of children) {
    if (typeof child === "string" ? !isAllSpace(child) : child?.kind === "cdata" || child?.kind === "reference") {
      return false;
    }
    if (typeof child !== "string") markupCount++;
  }
  if (markupCount === 0 || markupCount === children.length) return markupCount > 0;
  const isGap = (child: XmlNode, index: number) =>
    typeof child !== "string" || (index > 0 && index < children.length - 1 && !child.includes("\n"));
  return !children.every(isGap);
}
