import { located, XmlError } from "../../error.ts";
import { functionsWith, type TemplateFunction } from "../../expression/functions.ts";
import { ColumnList, type Expression, has, partsOf } from "../../expression/syntax_tree.ts";
import { type Limits, resolveLimits } from "../../limits.ts";
import type { XmlDeclaration } from "../../reader/events.ts";
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from "../../reader/namespaces.ts";
import type { Step } from "../../reader/step.ts";
import { requireCharset } from "../../writer/charset.ts";
import {
  childElements,
  type CompiledTemplate,
  elementsIn,
  ownHoles,
  repeats,
  type TemplateElement,
} from "./compiled.ts";
import { compileElement, writtenThrough } from "./elements.ts";
import { placeIn, readSource, SourceElement } from "./source_tree.ts";

/** Options of `template()`. */
export interface TemplateOptions {
  /** Functions for the template's expressions, beside the built-in ones. */
  functions?: Readonly<Record<string, TemplateFunction>>;
  /** Bounds on the template, and on every run of it. */
  limits?: Limits;
}

export function compileTemplate(source: string | Uint8Array, options: TemplateOptions = {}): CompiledTemplate {
  const limits = resolveLimits(options.limits);
  const functions = functionsWith(options.functions);
  const vocabulary = {
    columns: new ColumnList(),
    formulas: [],
    parameters: new Map(),
    variables: new Map(),
    functions,
    limits,
  };
  const [prolog, epilog]: string[][] = [[], []];
  let declaration: XmlDeclaration | undefined;
  let root: TemplateElement | undefined;
  try {
    for (const node of readSource(source, limits)) {
      if (node instanceof SourceElement) {
        root = compileElement(node, { vocabulary, isMixed: false, preservesSpace: false, isInline: false });
      } else if (node.event.kind === "declaration") declaration = checkEncoding(node.event, node);
      else (root ? epilog : prolog).push(writtenThrough(node));
    }
    checkRoot(root!);
    checkPositions(root!);
    prepareNil(root!);
  } catch (error) {
    throw explainOverflow(error);
  }
  return { declaration, prolog, epilog, root: root!, vocabulary };
}

/** Templates are walked by recursion, which the default limits keep safe but raised ones may not. */
export function explainOverflow(error: unknown): unknown {
  const isOverflow = error instanceof Error && /call stack|too much recursion/i.test(error.message) &&
    !(error instanceof XmlError);
  return isOverflow
    ? new XmlError("limit", "The template nests more deeply than this runtime allows.", { cause: error })
    : error;
}

function checkEncoding(declaration: XmlDeclaration, step: Step): XmlDeclaration {
  try {
    requireCharset(declaration);
    return declaration;
  } catch (error) {
    throw located(error, placeIn(step));
  }
}

function checkRoot(root: TemplateElement): void {
  if (repeats(root)) {
    const remedy = "Wrap it in another element, or make a document for each group with -o 'out/{column}.xml'.";
    throw new XmlError("template", `The root cannot repeat. ${remedy}`, root.place());
  }
  const { condition } = root.directives;
  if (condition && has(condition, "aggregate")) {
    throw new XmlError("template", "The root is always written, so its rt:if can only choose rows.", condition.place());
  }
}

/** `position()` needs a repeating element to count. */
function checkPositions(element: TemplateElement): void {
  const { condition, keys = [], each } = element.directives;
  const outside: Expression[] = repeats(element)
    ? [...keys, ...typeof each === "object" ? [each.list] : []]
    : [...ownHoles(element), ...condition ? [condition] : []];
  const position = outside.flatMap((expression) => partsOf(expression)).find(({ kind }) => kind === "position");
  if (position) {
    throw new XmlError(
      "expression",
      "position() must stand in an element that has rt:key or rt:each.",
      position.place(),
    );
  }
  if (!repeats(element)) childElements(element).forEach(checkPositions);
}

/** The root declares `xsi` up front, as it is written before any nil element is met. */
function prepareNil(root: TemplateElement): void {
  const elements = elementsIn(root);
  const nillable = elements.filter(({ directives }) => directives.whenEmpty === "nil");
  if (nillable.length === 0) return;
  const xsiOf = ({ attributes }: TemplateElement) =>
    attributes.find(({ name }) => name === "xmlns:xsi")?.parts.join("");
  const clashing = elements.find((element) => (xsiOf(element) ?? XSI_NAMESPACE) !== XSI_NAMESPACE) ??
    nillable.find(({ attributes }) =>
      attributes.some((it) => it.namespace === XSI_NAMESPACE && it.localName === "nil")
    );
  if (clashing) {
    const reason = `rt:empty="nil" writes xsi:nil itself, with xsi as ${XSI_NAMESPACE}. Remove this other use.`;
    throw new XmlError("template", reason, clashing.place());
  }
  if (xsiOf(root)) return;
  root.attributes.push({
    name: "xmlns:xsi",
    prefix: "xmlns",
    localName: "xsi",
    namespace: XMLNS_NAMESPACE,
    parts: [XSI_NAMESPACE],
  });
}
