import { Budget } from "../../budget.ts";
import { quote, XmlError } from "../../error.ts";
import { Decimal } from "../../expression/decimal.ts";
import { fromHost } from "../../expression/functions.ts";
import { isHole, type Part } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import { ColumnList } from "../../expression/syntax_tree.ts";
import type { Value } from "../../expression/values.ts";
import { Partition } from "../../grouping/partition.ts";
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
import { DocumentPaths, parsePath, PART, usesPart } from "./document_paths.ts";
import type { DocumentsOptions, RenderOptions } from "./options.ts";
import type { PlanElement } from "./plan.ts";
import { Planner } from "./planner.ts";
import { Renderer } from "./renderer.ts";
import { Scope } from "./scope.ts";
import { SortedGroups } from "./sorted_groups.ts";
import { streamedElement } from "./streamable.ts";

/** What a run of several documents yields before the chunks of each, and after them. */
export interface DocumentMark {
  readonly path: string;
  readonly isEnd: boolean;
}

interface Setup {
  readonly context: Context;
  readonly root: PlanElement;
  readonly renderer: Renderer;
}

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
    const { columns, parameters, limits } = template.vocabulary;
    const budget = new Budget(resolveLimits(options.limits, limits));
    this.#template = template;
    this.#vocabulary = {
      ...template.vocabulary,
      columns: new ColumnList(columns.items),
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
      charset: requireCharset(declaration?.encoding),
      stripsInvalid: stripsInvalid(options),
      budget,
    });
    const lines = (markup: string[]) =>
      checkSpellable(markup.map((it) => it + this.#layout.newline).join(""), this.output.charset);
    this.#head = lines([...declaration ? [declarationMarkup(declaration)] : [], ...template.prolog]);
    this.#tail = lines(["", ...template.epilog]);
    this.feed = new Feed(rows, { columns: this.#vocabulary.columns.items, options, budget, isUrgent: this.#isSorted });
  }

  /** Writes the one document. */
  run(): Run {
    return this.#guarded((setup) => this.#writeSingle(setup));
  }

  /** Writes a document for each path. */
  runDocuments(): Run<DocumentMark> {
    return this.#guarded((setup) => this.#isSorted ? this.#writeSortedDocuments(setup) : this.#writeDocuments(setup));
  }

  *#guarded<Extra>(write: (setup: Setup) => Run<Extra>): Run<Extra> {
    const { feed, output } = this;
    try {
      while (!feed.isDone && !(this.#isSorted && feed.cells.rowCount > 0)) yield feed.pull() ?? NO_BYTES;
      const context = new Context(feed, {
        vocabulary: this.#vocabulary,
        parameters: this.#parameters,
        isStreaming: this.#isSorted,
      });
      const root = new Planner(context, output, this.#layout).plan(this.#template.root);
      yield* write({ context, root, renderer: new Renderer(context, output) });
    } catch (error) {
      throw explainOverflow(error);
    } finally {
      feed.close();
    }
  }

  *#writeSingle(setup: Setup): Run {
    const { context, root, renderer } = setup;
    const element = this.#streamed && findPlan(root, this.#streamed);
    if (element) {
      const { rowTest, key } = element.selection!;
      const groups = new SortedGroups(this.feed, context, { rowTest, key: key ?? [], mostRows: key ? Infinity : 1 });
      renderer.streamed = { element, groups };
    }
    yield* this.#writeDocument(setup, this.#rowsOfRoot(setup));
  }

  *#writeDocuments(setup: Setup): Run<DocumentMark> {
    const paths = new DocumentPaths(this.#path!, setup.context);
    const partition = new Partition(paths.key, setup.context.budget);
    const all = this.#rowsOfRoot(setup);
    if (paths.key.length > 0) partition.split(all);
    const [rows, bounds, count] = paths.key.length > 0
      ? [partition.rows, partition.bounds, partition.count]
      : [all.rows, [all.start, all.end], 1];
    for (let group = 0; group < count; group++) {
      for (let start = bounds[group], part = 1; part === 1 || start < bounds[group + 1]; start += this.#rowsPerFile) {
        const scope = new Scope().moveTo(rows, start, Math.min(start + this.#rowsPerFile, bounds[group + 1]));
        yield* this.#writeNamed(setup, scope, { paths, part: part++ });
      }
    }
  }

  *#writeSortedDocuments(setup: Setup): Run<DocumentMark> {
    const { context, root } = setup;
    const paths = new DocumentPaths(this.#path!, context);
    const groups = new SortedGroups(this.feed, context, {
      rowTest: root.selection?.test,
      key: paths.key,
      mostRows: this.#rowsPerFile,
    });
    for (;; yield groups.load() ?? NO_BYTES) {
      for (let scope; (scope = groups.next());) yield* this.#writeNamed(setup, scope, { paths, part: groups.part });
      if (groups.isDone) break;
    }
    if (groups.part === 0 && paths.key.length === 0) yield* this.#writeNamed(setup, new Scope(), { paths, part: 1 });
  }

  *#writeNamed(setup: Setup, scope: Scope, { paths, part }: { paths: DocumentPaths; part: number }): Run<DocumentMark> {
    if (this.#rowsPerFile < Infinity) this.#parameters.set(PART, new Decimal(BigInt(part)));
    const path = paths.pathOf(scope);
    yield { path, isEnd: false };
    this.output.restart();
    yield* this.#writeDocument(setup, scope);
    yield { path, isEnd: true };
  }

  *#writeDocument({ root, renderer }: Setup, scope: Scope): Run {
    this.output.writeMarkup(this.#head);
    yield* renderer.writeElement(root, scope);
    this.output.writeMarkup(this.#tail);
    yield this.output.takeUtf8();
  }

  #rowsOfRoot({ context: { cells, budget }, root: { selection } }: Setup): Scope {
    const count = this.#isSorted ? 0 : cells.rowCount;
    const rows = budget.grow(new Int32Array(0), count);
    for (let row = 0; row < count; row++) rows[row] = row;
    const all = new Scope().moveTo(rows, 0, count);
    selection?.select(all);
    return !selection ? all : selection.count > 0 ? selection.enter(0) : new Scope();
  }
}

function findPlan(element: PlanElement, source: TemplateElement): PlanElement | undefined {
  if (element.source === source) return element;
  return element.children.map((child) => child.kind === "element" ? findPlan(child, source) : undefined).find(Boolean);
}

function checkRowsPerFile(count: number | undefined, path: Part[] | undefined): number {
  if (count === undefined) return Infinity;
  if (!Number.isInteger(count) || count < 1) {
    throw new XmlError("option", "The rows per file must be a whole number from 1 on.");
  }
  if (path?.filter(isHole).some(usesPart)) return count;
  throw new XmlError("option", "With --rows-per-file, the output path needs {$part}, as in -o 'map-{$part}.xml'.");
}

function readParameters({ parameters }: Vocabulary, given: Readonly<Record<string, unknown>>): Map<string, Value> {
  return new Map([...parameters].map(([name, { place }]) => {
    if (Object.hasOwn(given, name) && given[name] !== undefined) return [name, fromHost(given[name])];
    const hint = didYouMean(name, Object.keys(given).filter((it) => it !== name));
    const remedy = `Give it with --param ${name}=VALUE, or in the option params.`;
    throw new XmlError("parameter", `The parameter ${quote(`$${name}`)} has no value.${hint} ${remedy}`, place());
  }));
}
