import { XmlError } from "../error.ts";
import type { ReadOptions } from "../reader/parser.ts";
import { type ChunkedInput, concatBytes, copyOf } from "../syntax/chunks.ts";
import type { Rows } from "../table/options.ts";
import { appendText, Pacer, streamOfRun, textOfRun } from "../writer/results.ts";
import { compileTemplate, type TemplateOptions } from "./compile/compile.ts";
import type { CompiledTemplate } from "./compile/compiled.ts";
import { readRows } from "./read_back/row_reader.ts";
import { shapeOf } from "./read_back/shape.ts";
import { Job } from "./render/job.ts";
import type { DocumentsOptions, RenderOptions } from "./render/options.ts";

/** One of the documents that {@link Template.documents} gives. */
export interface NamedDocument {
  /** The path, with its holes filled. */
  readonly path: string;
  /** The document in its declared encoding. */
  readonly bytes: Uint8Array;
  /** The document as a string. */
  text(): string;
}

/** A compiled template. It holds no state between runs, and any number may go on at once. */
export interface Template {
  /** The columns that it uses. */
  readonly columns: readonly string[];
  /** The names of its `$parameters`. */
  readonly parameters: readonly string[];
  /** The document as a string, from rows that are at hand. */
  render(rows: Rows, options?: RenderOptions): string;
  /** The document as bytes in its declared encoding, written as the stream is read. */
  stream(rows: Rows, options?: RenderOptions): ReadableStream<Uint8Array>;
  /** One document for each distinct path, in first-seen order. */
  documents(rows: Rows, options: DocumentsOptions): AsyncGenerator<NamedDocument, void, undefined>;
  /** Reads a document of the template's shape back to rows, as it comes. An absent value is `null`. */
  rows(xml: ChunkedInput, options?: ReadOptions): AsyncGenerator<Record<string, string | null>, void, undefined>;
}

/**
 * Compiles a template: the XML that is wanted, with `{column}` holes and `rt:` directives.
 *
 * ```ts
 * import { template } from "@rowtree/xml";
 * const orders = template('<orders><order rt:key="id" id="{id}"><line rt:each="row">{sku}</line></order></orders>');
 * orders.render([{ id: 1, sku: "A" }, { id: 1, sku: "B" }]);
 * ```
 */
export function template(source: string | Uint8Array, options?: TemplateOptions): Template {
  const compiled = compileTemplate(source, options);
  return {
    ...namesIn(compiled),
    render(rows, options = {}): string {
      const job = new Job(compiled, rows, { ...options, path: undefined });
      if (!job.feed.isAsync) return textOfRun(job.run(), "stream()");
      job.feed.close();
      throw new XmlError("option", "render() cannot wait for rows that come from a stream. Use stream() instead.");
    },
    stream(rows, options = {}): ReadableStream<Uint8Array> {
      const job = new Job(compiled, rows, { ...options, path: undefined });
      return streamOfRun(job.run(), job.output, () => job.feed.close());
    },
    documents: (rows, options) => writeDocuments(compiled, rows, options),
    rows: (xml, options) => readObjects(compiled, xml, options),
  };
}

export function namesIn({ vocabulary }: CompiledTemplate): Pick<Template, "columns" | "parameters"> {
  return {
    columns: [...new Set(vocabulary.columns.items.map(({ name }) => name))],
    parameters: [...vocabulary.parameters.keys()],
  };
}

async function* writeDocuments(
  compiled: CompiledTemplate,
  rows: Rows,
  options: DocumentsOptions,
): AsyncGenerator<NamedDocument, void, undefined> {
  if (typeof options?.path !== "string") {
    throw new XmlError("option", 'documents() needs a path, such as "out/{id}.xml".');
  }
  const job = new Job(compiled, rows, options);
  const pacer = new Pacer();
  let chunks: Uint8Array[] = [];
  for (const item of job.runDocuments()) {
    if (item instanceof Promise) await item;
    else if (item instanceof Uint8Array) chunks.push(copyOf(item));
    else if (item.isEnd) {
      const utf8 = concatBytes(chunks);
      chunks = [];
      yield { path: item.path, bytes: job.output.encode(utf8), text: () => appendText("", utf8, "bytes") };
    }
    await pacer.pause();
  }
}

async function* readObjects(
  compiled: CompiledTemplate,
  xml: ChunkedInput,
  options?: ReadOptions,
): AsyncGenerator<Record<string, string | null>, void, undefined> {
  const shape = shapeOf(compiled);
  for await (const batch of readRows(shape, xml, options)) {
    for (const values of batch) yield Object.fromEntries(shape.columns.map((name, index) => [name, values[index]]));
  }
}
