import { XmlError } from "../../error.ts";
import { Decimal } from "../../expression/decimal.ts";
import { isHole, type Part } from "../../expression/holes.ts";
import { Partition } from "../../grouping/partition.ts";
import { NO_BYTES } from "../../syntax/chunks.ts";
import type { Feed } from "../../table/feed.ts";
import type { Run } from "../../writer/results.ts";
import { DocumentPaths, PART, usesPart } from "./document_paths.ts";
import type { DocumentWriter } from "./document_writer.ts";
import { Scope } from "./scope.ts";
import { SortedGroups } from "./sorted_groups.ts";

/** What a run of several documents yields before the chunks of each, and after them. */
export interface DocumentMark {
  readonly path: string;
  readonly isEnd: boolean;
}

export function checkRowsPerFile(count: number | undefined, path: Part[] | undefined): number {
  if (count === undefined) return Infinity;
  if (!Number.isInteger(count) || count < 1) {
    throw new XmlError("option", "The rows per file must be a whole number from 1 on.");
  }
  if (path?.filter(isHole).some(usesPart)) return count;
  throw new XmlError("option", "With --rows-per-file, the output path needs {$part}, as in -o 'map-{$part}.xml'.");
}

/** Splits the rows by their path and their number, and has a document written for each share. */
export class Splitter {
  readonly #writer: DocumentWriter;
  readonly #paths: DocumentPaths;
  readonly #mostRows: number;

  constructor(writer: DocumentWriter, path: Part[], rowsPerFile: number) {
    this.#writer = writer;
    this.#paths = new DocumentPaths(path, writer.context);
    this.#mostRows = rowsPerFile;
  }

  *writeLoaded(): Run<DocumentMark> {
    const all = this.#writer.rowsOfRoot();
    if (this.#paths.key.length === 0) return yield* this.#writeParts(all);
    const partition = new Partition(this.#paths.key, this.#writer.context.budget);
    partition.split(all);
    const { rows, bounds, count } = partition;
    for (let group = 0; group < count; group++) {
      yield* this.#writeParts(new Scope().moveTo(rows, bounds[group], bounds[group + 1]));
    }
  }

  *writeSorted(feed: Feed): Run<DocumentMark> {
    const { context, plan: { root } } = this.#writer;
    const { key } = this.#paths;
    const groups = new SortedGroups(feed, context, { rowTest: root.selection?.test, key, mostRows: this.#mostRows });
    for (;; yield groups.load() ?? NO_BYTES) {
      for (let rows; (rows = groups.next());) yield* this.#write(rows, groups.part);
      if (groups.isDone) break;
    }
    if (groups.part === 0 && key.length === 0) yield* this.#write(new Scope(), 1);
  }

  *#writeParts({ rows, start, end }: Scope): Run<DocumentMark> {
    for (let part = 1; part === 1 || start < end; start += this.#mostRows) {
      yield* this.#write(new Scope().moveTo(rows, start, Math.min(start + this.#mostRows, end)), part++);
    }
  }

  *#write(rows: Scope, part: number): Run<DocumentMark> {
    if (this.#mostRows < Infinity) this.#writer.context.parameters.set(PART, new Decimal(BigInt(part)));
    const path = this.#paths.pathOf(rows);
    yield { path, isEnd: false };
    yield* this.#writer.write(rows);
    yield { path, isEnd: true };
  }
}
