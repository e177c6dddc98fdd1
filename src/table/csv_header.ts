// Finds the separator and the header in the first rows of a file.
import { quote, XmlError } from "../error.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";
import { isBlankText, skipSpaceBack } from "./blanks.ts";
import { type Column, foldName } from "./columns.ts";
import { type Head, Sample, type SampleRow } from "./csv_sample.ts";
import type { Loading } from "./loader.ts";

export interface Header {
  readonly names: readonly string[];
  readonly delimiter: string;
  readonly isSpaced: boolean;
  /** Its bytes, less white space at their end; undefined for a table that has none. */
  readonly written?: Uint8Array;
  /** Where the first row of data starts. */
  readonly dataStart: number;
  readonly dataLine: number;
}

const DELIMITERS = [",", ";", "\t", "|"];
const SEP_LINE = /^("?)sep=([\t -~])\1\2*(?:\r\n|\r(?!$)|\n)/i;
const LONGEST_SEP_LINE = 256;

/** Undefined when more of the file is needed to tell. */
export function findHeader(head: Head, { columns, options, cells, takesAllColumns }: Loading): Header | undefined {
  const start = decodeUtf8(head.input.subarray(0, Math.min(head.end, LONGEST_SEP_LINE)));
  const sepLine = SEP_LINE.exec(start);
  if (sepLine) head = { ...head, start: sepLine[0].length, line: 2 };
  const given = options.delimiter ?? sepLine?.[2];
  const scratch = Sample.scratch(head, cells.budget.limits);
  const samples = (given ? [given] : DELIMITERS).map((delimiter) => new Sample(head, delimiter, scratch));
  const row = options.columns
    ? firstDataRow(samples, options.columns.length)
    : takesAllColumns || columns.length === 0
    ? likeliestHeader(samples)
    : matchingHeader(samples, columns);
  if (row === undefined) return undefined;
  if (row === null) {
    if (samples[0].fault) throw samples[0].fault;
    return { names: options.columns ?? [], delimiter: ",", isSpaced: false, dataStart: head.end, dataLine: head.line };
  }
  const { delimiter, isSpaced } = row;
  if (options.columns) {
    return { names: options.columns, delimiter, isSpaced, dataStart: head.start, dataLine: head.line };
  }
  const names = row.texts.map((text, index) => isSpaced && index > 0 ? text.replace(/^ /, "") : text);
  const fuller = samples.flatMap(({ rows }) => rows).find((it) =>
    it.delimiter === delimiter && it.line < row.line && it.filledCount >= row.filledCount
  );
  if (fuller && fuller.filledCount > 1) {
    options.onNote?.(
      `Line ${row.line} is taken for the header, so the rows above it, such as line ${fuller.line}, are passed over.`,
    );
  }
  const written = head.input.slice(row.start, skipSpaceBack(head.input, row.start, row.end));
  return { names, delimiter, isSpaced, written, dataStart: row.end, dataLine: row.nextLine };
}

/** A row; null when the file has none; undefined when more of it is needed. */
type Found = SampleRow | null | undefined;

/** The first row that has all the columns. Failing that the nearest, against which the error is then worded. */
function matchingHeader(samples: Sample[], columns: readonly Column[]): Found {
  const wanted = new Set(columns.map(({ name }) => foldName(name)));
  const matchCount = ({ texts }: SampleRow) => new Set(texts.map(foldName).filter((name) => wanted.has(name))).size;
  const fits = (row: SampleRow) => width(row) >= wanted.size && matchCount(row) === wanted.size;
  let best = firstFitting(samples, fits);
  if (best?.filledCount === 1) {
    // A title can be the very name of the one column that is wanted.
    const { end } = best;
    const following = samples.map((sample) => firstFrom(sample, end));
    if (following.includes(undefined)) return undefined;
    best = highest(following.filter((row) => row && row.filledCount > 1 && fits(row)) as SampleRow[], width) ?? best;
  }
  if (best) return best;
  const likeliest = likeliestHeader(samples);
  if (!likeliest) return likeliest;
  const rows = samples.flatMap((sample) => sample.rows);
  const nearest = highest([likeliest, ...rows], matchCount)!;
  const { fault } = samples.find((sample) => sample.rows.includes(nearest))!;
  if (fault && fault.line! < nearest.line) throw fault;
  return nearest;
}

function firstFitting(samples: Sample[], fits: (row: SampleRow) => boolean): SampleRow | undefined {
  for (let best: SampleRow | undefined, index = 0;; index++) {
    const rows = samples.map((sample) => sample.row(index)).filter((row) => row !== undefined);
    const earlier = rows.filter((row) => !best || row.start <= best.start);
    if (earlier.length === 0) return best;
    for (const row of earlier.filter(fits)) {
      if (!best || row.start < best.start || (row.start === best.start && width(row) > width(best))) best = row;
    }
  }
}

function firstFrom(sample: Sample, offset: number): Found {
  for (let index = 0, row; (row = sample.row(index)); index++) if (row.start >= offset) return row;
  return sample.isComplete ? null : undefined;
}

/** With no names to look for: the separator that gives the most even rows, and the first row that is mostly filled. */
function likeliestHeader(samples: Sample[]): Found {
  for (const sample of samples) sample.row(Infinity);
  if (!samples.every((sample) => sample.isComplete)) return undefined;
  const { rows } = highest(samples, ({ rows }) => evenness(rows))!;
  if (evenness(rows) === 0) return samples[0].rows[0] ?? null;
  const fullest = Math.max(...rows.map((row) => row.filledCount));
  const reaches = rows.map(reach).sort((a, b) => a - b);
  const usualReach = highest(reaches, (it) => reaches.lastIndexOf(it) - reaches.indexOf(it))!;
  return rows.find((row) => reach(row) >= usualReach && (row.filledCount > fullest / 2 || reach(row) >= fullest)) ??
    rows[0];
}

/** How many cells a row has, up to its last filled one. */
function reach({ texts }: SampleRow): number {
  return texts.findLastIndex((text) => !isBlankText(text)) + 1;
}

function evenness(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const row of rows) if (width(row) > 1) counts.set(width(row), (counts.get(width(row)) ?? 0) + 1);
  const [usualWidth, count] = highest([...counts], ([, count]) => count) ?? [1, 0];
  // One stray separator in a table of one column proves nothing.
  return count * 2 >= rows.length && count > 0 ? count + 1 - 1 / usualWidth : 0;
}

/** With no header: the first row, under the separator that gives it as many cells as there are names. */
function firstDataRow(samples: Sample[], count: number): Found {
  const firsts = samples.map((sample) => firstFrom(sample, 0));
  const rows = firsts.filter((row) => !!row);
  const earliest = rows.filter((row) => rows.every((other) => other.start >= row.start));
  const exact = count > 1 ? earliest.filter((row) => width(row) === count) : [];
  if (exact.length > 1) {
    const choice = exact.map((row) => quote(row.delimiter)).join(" or ");
    throw new XmlError("ambiguous", `The separator could be ${choice}. Name it with --delimiter.`, {
      line: exact[0].line,
    });
  }
  if (exact.length === 1 || (count === 1 && firsts[0])) return exact[0] ?? firsts[0];
  const likeliest = likeliestHeader(samples);
  if (!likeliest) return likeliest;
  return samples.find(({ rows }) => rows.includes(likeliest))!.rows.find((row) => width(row) > 1) ?? likeliest;
}

function width(row: SampleRow): number {
  return row.texts.length;
}

/** The first of the items that score highest. */
function highest<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}
