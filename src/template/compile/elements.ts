import { XmlError } from "../../error.ts";
import { isHole, parseHoles } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import type { XmlAttribute } from "../../reader/events.ts";
import { XMLNS_NAMESPACE } from "../../reader/namespaces.ts";
import type { StartStep, Step } from "../../reader/step.ts";
import { instructionMarkup } from "../../writer/markup.ts";
import type { TemplateAttribute, TemplateElement, TemplateNode } from "./compiled.ts";
import { readDirectives } from "./directives.ts";
import { attributeSource, DIRECTIVE_PREFIX, placeIn, SourceElement } from "./source_tree.ts";
import { compileText, isLayout } from "./texts.ts";

export interface Surroundings {
  readonly vocabulary: Vocabulary;
  /** Inside mixed content. */
  readonly isMixed: boolean;
  readonly preservesSpace: boolean;
  readonly isInline: boolean;
}

export function compileElement({ start, children }: SourceElement, outer: Surroundings): TemplateElement {
  const { name, prefix, localName, namespace } = start.event;
  const place = () => placeIn(start);
  if (prefix === DIRECTIVE_PREFIX) {
    throw new XmlError(
      "template",
      `There is no element <${name}>. Directives are attributes, such as rt:if="…".`,
      place(),
    );
  }
  const [directives, vocabulary] = readDirectives(start, outer.vocabulary);
  const attributes = start.event.attributes
    .filter((it) => it.prefix !== DIRECTIVE_PREFIX && it.name !== `xmlns:${DIRECTIVE_PREFIX}`)
    .map((attribute) => compileAttribute(attribute, start, vocabulary));
  const space = start.event.attributes.find((it) => it.name === "xml:space")?.value;
  const preservesSpace = space === undefined ? outer.preservesSpace : space !== "default";
  const hasText = children.some((child) => isText(child) ? !isLayout(child) : kindOf(child) === "reference");
  const hasMarkup = children.some((child) => !isText(child));
  const isMixed = outer.isMixed || (hasText && hasMarkup);
  const isInline = outer.isInline || isMixed || preservesSpace || !hasMarkup;
  const nodes = compileChildren(children, { vocabulary, isMixed, preservesSpace, isInline }, hasMarkup && !hasText);
  const isMixedHere = hasText && hasMarkup;
  return {
    kind: "element",
    name,
    prefix,
    localName,
    namespace,
    attributes,
    children: nodes,
    directives,
    isMixed: isMixedHere,
    isInline,
    place,
  };
}

function kindOf(child: SourceElement | Step): string {
  return child instanceof SourceElement ? "element" : child.event.kind;
}

function isText(child: SourceElement | Step): child is Step {
  return kindOf(child) === "text" || kindOf(child) === "cdata";
}

function compileChildren(
  children: SourceElement["children"],
  inner: Surroundings,
  holdsOnlyMarkup: boolean,
): TemplateNode[] {
  const keepsSpace = inner.isMixed || inner.preservesSpace;
  const nodes: TemplateNode[] = [];
  let run: Step[] = [];
  for (const [index, child] of children.entries()) {
    if (child instanceof SourceElement) nodes.push(compileElement(child, inner));
    else if (!isText(child)) nodes.push({ kind: "markup", markup: writtenThrough(child) });
    else if (keepsSpace || !holdsOnlyMarkup) run.push(child);
    if (run.length === 0 || (index + 1 < children.length && isText(children[index + 1]))) continue;
    const text = compileText(run, inner.vocabulary, !keepsSpace);
    if (text.sections.length > 0) nodes.push(text);
    run = [];
  }
  return nodes;
}

function compileAttribute(attribute: XmlAttribute, start: StartStep, vocabulary: Vocabulary): TemplateAttribute {
  const { name, prefix, localName, namespace, value } = attribute;
  if (attribute.parts) {
    throw new XmlError(
      "entity",
      "This value uses an entity whose text is unknown. Write the text itself.",
      placeIn(start, name),
    );
  }
  const parts = parseHoles(attributeSource(start, name, value), vocabulary);
  if (namespace === XMLNS_NAMESPACE && parts.some(isHole)) {
    throw new XmlError(
      "template",
      "A namespace declaration cannot have a hole. Write the URI itself.",
      placeIn(start, name),
    );
  }
  return { name, prefix, localName, namespace, parts };
}

/** The markup of a DOCTYPE, an instruction or a reference. */
export function writtenThrough(step: Step): string {
  const { event } = step;
  if (event.kind === "reference") return `&${event.name};`;
  const markup = event.kind === "instruction" ? instructionMarkup(event) : step.written;
  return markup.replace(/\{\{|\}\}|\{/g, (braces, index) => {
    if (braces !== "{") return braces[0];
    const reason = `${
      event.kind === "doctype" ? "A DOCTYPE" : "An instruction"
    } cannot have a hole. Write a literal "{" as "{{".`;
    throw new XmlError("template", reason, placeIn(step, undefined, index));
  });
}
