/**
 * Rows in, nested XML out, and back again: templates, a key-driven builder, an element tree, typed models and a
 * conforming reader. It has no dependencies, and uses web-standard APIs only.
 *
 * ```ts
 * import { csv, template } from "@rowtree/xml";
 *
 * const orders = template('<orders><order rt:key="id" id="{id}"><line rt:each="row">{sku}</line></order></orders>');
 * console.log(orders.render(csv("id,sku\n1,A\n1,B\n")));
 * ```
 *
 * @module
 */

export { XmlError, type XmlErrorCode, type XmlErrorPlace } from "./src/error.ts";
export type { Limits } from "./src/limits.ts";

export { type NamedDocument, type Template, template } from "./src/template/template.ts";
export type { TemplateOptions } from "./src/template/compile/compile.ts";
export type { DocumentsOptions, RenderOptions } from "./src/template/render/options.ts";
export type { TemplateFunction } from "./src/expression/functions.ts";
export { csv, type Rows, type Table, table, type TableFormat, type TableOptions } from "./src/table/options.ts";

export { XmlBuilder } from "./src/builder/xml_builder.ts";
export type { ElementHandle, KeyHandle } from "./src/builder/handles.ts";
export type { SkeletonName } from "./src/builder/skeleton_names.ts";

export { x } from "./src/model/x.ts";
export type { Combinators } from "./src/model/combinators.ts";
export type {
  ChoiceValue,
  ContentValue,
  ElementOptions,
  Field,
  Infer,
  Model,
  ModelReadOptions,
  ModelWriteOptions,
  Naming,
} from "./src/model/types.ts";

export { parse } from "./src/tree/parse.ts";
export { stringify, type StringifyOptions } from "./src/tree/stringify.ts";
export {
  cdata,
  comment,
  type Content,
  el,
  instruction,
  type XmlDocument,
  type XmlElement,
  type XmlNode,
} from "./src/tree/nodes.ts";
export { findChild, findChildren, textOf } from "./src/tree/queries.ts";

export { escapeAttribute, escapeText } from "./src/writer/escaping.ts";
export type { WriteOptions } from "./src/writer/options.ts";
export type { TextValue } from "./src/writer/text_form.ts";

export { type NameTest, XmlReader } from "./src/reader/xml_reader.ts";
export { readEvents } from "./src/reader/step.ts";
export type { ReadOptions } from "./src/reader/parser.ts";
export type {
  XmlAttribute,
  XmlCData,
  XmlComment,
  XmlDeclaration,
  XmlDoctype,
  XmlEnd,
  XmlEvent,
  XmlInstruction,
  XmlName,
  XmlReference,
  XmlStart,
  XmlText,
} from "./src/reader/events.ts";

export { type Token, tokenAt, type TokenAttribute, tokenize } from "./src/syntax/tokens.ts";
export type { TokenKind } from "./src/syntax/tokenizer.ts";
export { unescape } from "./src/syntax/references.ts";
export type { ChunkedInput } from "./src/syntax/chunks.ts";
