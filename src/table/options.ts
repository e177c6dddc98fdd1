import { quote, XmlError } from "../error.ts";
import type { ChunkedInput } from "../syntax/chunks.ts";

/** The formats of a table. `csv` covers any separator. */
export type TableFormat = "csv" | "json" | "jsonl";

/** How a table is read. What is not given is detected. */
export interface TableOptions {
  /** The format of the text or bytes. */
  format?: TableFormat;
  /** The separator: one ASCII character. */
  delimiter?: string;
  /** The encoding of bytes that have no byte-order mark, such as `"shift_jis"`. */
  encoding?: string;
  /** The decimal mark of the numbers that expressions read. */
  decimal?: "." | ",";
  /** The names of the columns of a table that has no header, or of rows that are arrays. */
  columns?: readonly string[];
  /** Texts that stand for a blank, such as `"NULL"`. */
  null?: string | readonly string[];
  /** Drops white space around each cell. */
  trim?: boolean;
  /** Columns where a blank takes the last value above it, as under merged cells. */
  fillDown?: readonly string[];
  /** Is told of what was assumed, such as that the bytes are Windows-1252. */
  onNote?: (note: string) => void;
}

/** The text or bytes of a table, with how to read them. Make one with {@link csv} or {@link table}. */
export interface Table {
  /** Tells this from an iterable of rows. */
  readonly kind: "table";
  /** The text or bytes. */
  readonly input: ChunkedInput;
  /** How they are read. */
  readonly options: TableOptions;
}

/** What a template takes: a {@link Table}, or one object for each row. */
export type Rows = Table | Iterable<object> | AsyncIterable<object> | ReadableStream<object>;

/**
 * A table in CSV, JSON or JSON Lines, whichever its content shows. Nothing is read until a template runs.
 *
 * ```ts
 * import { table, template } from "@rowtree/xml";
 * template("<id>{id}</id>").render(table('[{"id": 9007199254740993}]'));
 * ```
 */
export function table(input: ChunkedInput, options: TableOptions = {}): Table {
  return { kind: "table", input, options: checkTableOptions(options) };
}

/**
 * A table of separated values, from text, bytes or a stream. Nothing is read until a template runs.
 *
 * ```ts
 * import { csv, template } from "@rowtree/xml";
 * template('<r><n rt:each="row">{name}</n></r>').render(csv("id;name\n1;Ada\n"));
 * ```
 */
export function csv(input: ChunkedInput, options: Omit<TableOptions, "format"> = {}): Table {
  return table(input, { ...options, format: "csv" });
}

export function isTable(rows: unknown): rows is Table {
  return (rows as Table | undefined)?.kind === "table";
}

const FORMATS: readonly TableFormat[] = ["csv", "json", "jsonl"];

export function checkTableOptions<T extends TableOptions>(options: T): T {
  const { format, delimiter, decimal, columns, fillDown } = options;
  if (format !== undefined && !FORMATS.includes(format)) refuse("format", format, "csv, json or jsonl");
  if (delimiter !== undefined && !/^(?!["\r\n])\p{ASCII}$/u.test(delimiter)) {
    refuse("delimiter", delimiter, "one ASCII character other than a quote or a line end");
  }
  if (decimal !== undefined && decimal !== "." && decimal !== ",") refuse("decimal mark", decimal, '"." or ","');
  for (const names of [columns, fillDown]) {
    const isList = Array.isArray(names) && names.every((name) => typeof name === "string");
    if (names !== undefined && !isList) refuse("list of columns", names, "an array of names");
  }
  return options;
}

function refuse(what: string, given: unknown, wanted: string): never {
  throw new XmlError("option", `The ${what} cannot be ${quote(String(given))}. Give ${wanted}.`);
}

/** What a file's ending says of its format. A `.csv` says little, as all sorts of text get that name. */
export function formatOfPath(path: string | undefined): TableFormat | undefined {
  return /\.(jsonl|ndjson)$/i.test(path ?? "") ? "jsonl" : /\.json$/i.test(path ?? "") ? "json" : undefined;
}
