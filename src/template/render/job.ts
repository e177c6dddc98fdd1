import { Budget } from "../../budget.ts";
import { quote, XmlError } from "../../error.ts";
import { fromHost } from "../../expression/functions.ts";
import type { Part } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import { ColumnList } from "../../expression/syntax_tree.ts";
import type { Value } from "../../expression/values.ts";
import { resolveLimits } from "../../limits.ts";
import { didYouMean } from "../../nearest.ts";
import { NO_BYTES } from "../../syntax/chunks.ts";
import { Feed } from "../../table/feed.ts";
import type { Rows } from "../../table/options.ts";
import { checkSpellable, requireCharset } from "../../writer/charset.ts";
import { declarationMarkup, DEFAULT_DECLARATION } from "../../writer/markup.ts";
import { Layout, stripsInvalid } from "../../writer/options.ts";
import { Output } from "../../writer/output.ts";
import type { Run } from "../../writer/results.ts";
import { explainOverflow } from "../compile/compile.ts";
import type { CompiledTemplate, TemplateElement } from "../compile/compiled.ts";
import { Context } from "./context.ts";
import { parsePath, PART } from "./document_paths.ts";
import { DocumentWriter } from "./document_writer.ts";
import type { DocumentsOptions, RenderOptions } from "./options.ts";
import { Planner } from "./planner.ts";
import { checkRowsPerFile, type DocumentMark, Splitter } from "./splitter.ts";
import { streamedElement } from "./streamable.ts";

/** One run of a template over rows. Mistakes in the options are found when it is made, before any row is read. */
export class Job {
  readonly output: Output;
  readonly feed: Feed;
  readonly #template: CompiledTemplate;
  readonly #vocabulary: Vocabulary;
  readonly #parameters: Map<string, Value>;
  readonly #layout: Layout;
  readonly #head: string;
  readonly #tail: string;
  readonly #isSorted: boolean;
  readonly #streamed: TemplateElement | undefined;
  readonly #path: Part[] | undefined;
  readonly #rowsPerFile: number;

  constructor(template: CompiledTemplate, rows: Rows, options: RenderOptions & Partial<DocumentsOptions>) {
    const { columns, formulas, parameters, limits } = template.vocabulary;
    const budget = new Budget(resolveLimits(options.limits, limits));
    this.#template = template;
    this.#vocabulary = {
      ...template.vocabulary,
      columns: new ColumnList(columns.items),
      formulas: [...formulas],
      parameters: new Map(parameters),
    };
    this.#path = options.path === undefined ? undefined : parsePath(options.path, this.#vocabulary);
    this.#rowsPerFile = checkRowsPerFile(options.rowsPerFile, this.#path);
    this.#parameters = readParameters(this.#vocabulary, { ...options.params, ...options.rowsPerFile && { [PART]: 1 } });
    this.#isSorted = options.sorted === true;
    this.#streamed = this.#isSorted && !this.#path ? streamedElement(template.root) : undefined;
    this.#layout = new Layout(options);
    const declaration = options.declaration === false ? undefined : template.declaration ?? DEFAULT_DECLARATION;
    this.output = new Output({
      charset: requireCharset(declaration),
      stripsInvalid: stripsInvalid(options),
      budget,
    });
    const lines = (markup: string[]) =>
      checkSpellable(markup.map((it) => it + this.#layout.newline).join(""), this.output.charset);
    this.#head = lines([...declaration ? [declarationMarkup(declaration)] : [], ...template.prolog]);
    this.#tail = lines(["", ...template.epilog]);
    this.feed = new Feed(rows, {
      columns: this.#vocabulary.columns.items,
      formulas: this.#vocabulary.formulas,
      options,
      budget,
      isUrgent: this.#isSorted,
    });
  }

  /** Writes the one document. */
  run(): Run {
    return this.#whenLoaded((writer) =>
      this.#isSorted ? writer.writeStreaming(this.feed, this.#streamed) : writer.write(writer.rowsOfRoot())
    );
  }

  /** Writes a document for each path. */
  runDocuments(): Run<DocumentMark> {
    return this.#whenLoaded((writer) => {
      const splitter = new Splitter(writer, this.#path!, this.#rowsPerFile);
      return this.#isSorted ? splitter.writeSorted(this.feed) : splitter.writeLoaded();
    });
  }

  /** Loads all rows, or if they are sorted the first, since the plan needs the header. */
  *#whenLoaded<Extra>(write: (writer: DocumentWriter) => Run<Extra>): Run<Extra> {
    const { feed, output } = this;
    try {
      while (!feed.isDone && !(this.#isSorted && feed.cells.rowCount > 0)) yield feed.pull() ?? NO_BYTES;
      const context = new Context(feed, {
        vocabulary: this.#vocabulary,
        parameters: this.#parameters,
        isStreaming: this.#isSorted,
      });
      const root = new Planner(context, output, this.#layout).plan(this.#template.root);
      yield* write(new DocumentWriter(context, output, { root, head: this.#head, tail: this.#tail }));
    } catch (error) {
      throw explainOverflow(error);
    } finally {
      feed.close();
    }
  }
}

function readParameters({ parameters }: Vocabulary, given: Readonly<Record<string, unknown>>): Map<string, Value> {
  return new Map([...parameters].map(([name, { place }]) => {
    if (Object.hasOwn(given, name) && given[name] !== undefined) return [name, fromHost(given[name])];
    const hint = didYouMean(name, Object.keys(given).filter((it) => it !== name));
    const remedy = name === PART
      ? "It comes with --rows-per-file."
      : `Give it with --param ${name}=VALUE, or in the option params.`;
    throw new XmlError("parameter", `The parameter ${quote(`$${name}`)} has no value.${hint} ${remedy}`, place());
  }));
}
