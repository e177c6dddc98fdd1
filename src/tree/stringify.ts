import { XmlError } from "../error.ts";
import type { Dtd } from "../reader/dtd.ts";
import type { XmlDeclaration } from "../reader/events.ts";
import { isAllSpace } from "../syntax/characters.ts";
import { findCharset } from "../writer/charset.ts";
import {
  commentMarkup,
  declarationMarkup,
  DEFAULT_DECLARATION,
  doctypeMarkup,
  instructionMarkup,
} from "../writer/markup.ts";
import { Layout, stripsInvalid, type WriteOptions } from "../writer/options.ts";
import { Output } from "../writer/output.ts";
import { appendText } from "../writer/results.ts";
import { XmlWriter } from "../writer/xml_writer.ts";
import { writeElement } from "./element_writer.ts";
import type { XmlDocument, XmlElement } from "./nodes.ts";

/** Options of {@link stringify}. */
export interface StringifyOptions extends WriteOptions {
  /** URIs by prefix, with `""` for the default. The root declares those that the tree uses and does not declare. */
  namespaces?: Readonly<Record<string, string>>;
}

/**
 * Writes a document or an element as it stands, and lays it out only when given `indent`.
 *
 * ```ts
 * import { parse, stringify } from "@rowtree/xml";
 * stringify(parse("<a><b/></a>"), { indent: 2 }); // "<a>\n  <b/>\n</a>\n"
 * ```
 */
export function stringify(tree: XmlDocument | XmlElement, options: StringifyOptions = {}): string {
  return appendText("", writeTree(tree, options).takeUtf8(), "a template's stream() or XmlBuilder's toStream()");
}

export function writeTree(tree: XmlDocument | XmlElement, options: StringifyOptions, trustsReferences = false): Output {
  if (tree?.kind !== "document" && tree?.kind !== "element") {
    throw new XmlError("option", "Only a document or an element can be written.");
  }
  const document = tree.kind === "document"
    ? tree
    : { kind: "document", prolog: [], root: tree, epilog: [] } as XmlDocument;
  return writeDocument(document, options, (writer) => {
    writer.offerNamespaces(Object.entries(options.namespaces ?? {}));
    writeElement(writer, document.root, { laysOut: options.indent !== undefined, trustsReferences });
  });
}

type Surroundings = Pick<XmlDocument, "declaration" | "prolog" | "epilog">;

/** Writes what stands around a root, and has `writeRoot` write that. */
export function writeDocument(
  { prolog, epilog, ...given }: Surroundings,
  options: WriteOptions,
  writeRoot: (writer: XmlWriter) => void,
): Output {
  const declaration = options.declaration === false
    ? undefined
    : given.declaration ?? (options.declaration ? DEFAULT_DECLARATION : undefined);
  const layout = new Layout(options);
  const output = new Output({ charset: findCharset(declaration?.encoding), stripsInvalid: stripsInvalid(options) });
  const writer = new XmlWriter(output, layout);
  const lineEnd = options.indent === undefined ? "" : layout.newline;
  const writeAround = (node: Surroundings["prolog"][number], mayBeDoctype: boolean) => {
    if (typeof node === "string" && isAllSpace(node)) return writer.markup(lineEnd ? "" : node);
    const [markup, declared] = markupAround(node, mayBeDoctype, declaration);
    writer.dtd ??= declared;
    writer.markup(markup + lineEnd);
  };
  try {
    if (declaration) writer.markup(declarationMarkup(declaration) + (given.declaration ? lineEnd : layout.newline));
    for (const node of prolog) writeAround(node, writer.dtd === undefined);
    writeRoot(writer);
    writer.markup(lineEnd);
    for (const node of epilog) writeAround(node, false);
  } catch (error) {
    throw writer.locate(error);
  }
  return output;
}

function markupAround(
  node: Surroundings["prolog"][number],
  mayBeDoctype: boolean,
  declaration: XmlDeclaration | undefined,
): [markup: string, dtd?: Dtd] {
  if (typeof node === "object") {
    if (node?.kind === "comment") return [commentMarkup(node.text)];
    if (node?.kind === "instruction") return [instructionMarkup(node)];
    if (node?.kind === "doctype" && mayBeDoctype) {
      const { markup, dtd } = doctypeMarkup(node, declaration);
      return [markup, dtd];
    }
  }
  throw new XmlError(
    "syntax",
    "Only comments, instructions, white space and, before it, one DOCTYPE go around a root.",
  );
}
