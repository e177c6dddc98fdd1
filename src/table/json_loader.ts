import { located, quote, XmlError } from "../error.ts";
import { MEBIBYTE } from "../limits.ts";
import { normalizeLineEnds } from "../syntax/characters.ts";
import { Fault } from "../syntax/fault.ts";
import { FIRST_POSITION, placeAt, positionAt } from "../syntax/position.ts";
import { decodeKeepingSurrogates } from "../syntax/utf8.ts";
import { isRecord } from "./fields.ts";
import { JsonParser, UNFINISHED } from "./json_parser.ts";
import { isWorthRescanning, type Loader, type Loading } from "./loader.ts";
import { ObjectLoader } from "./object_loader.ts";

/** A first object longer than this is taken to hold the rows, and they are read as they come. */
const LONGEST_FIRST_ROW = MEBIBYTE;

/** A generator that yields whenever it needs more text. */
type Reading<T = void> = Generator<void, T, undefined>;

/** Where the objects of a JSON text go. */
export interface RowSink extends Pick<ObjectLoader, "add" | "fits" | "finish"> {
  /** With this, the text must be one object, and this takes its members; `undefined` stands for the array of rows. */
  takeMember?(key: string, value: unknown): void;
}

/** Loads an array, an object that holds one array, or JSON Lines, a row at a time. */
export class JsonLoader implements Loader {
  readonly #loading: Loading;
  readonly #rows: RowSink;
  readonly #parser: JsonParser;
  readonly #reading: Reading = this.#readAll();
  #waiting = "";
  #origin = FIRST_POSITION;
  #line = 1;
  /** The first line break that `#line` has not counted. */
  #nextBreak = -1;

  constructor(loading: Loading, rows: RowSink = new ObjectLoader(loading)) {
    this.#loading = loading;
    this.#rows = rows;
    this.#parser = new JsonParser(loading.cells.budget);
  }

  push(chunk: Uint8Array, isLast: boolean): void {
    const parser = this.#parser;
    const rest = parser.text.length - parser.at;
    this.#waiting += decodeKeepingSurrogates(chunk, 0, chunk.length);
    if (!isLast && (!isWorthRescanning(rest, rest + this.#waiting.length) || this.#waiting.endsWith("\r"))) return;
    this.#origin = positionAt(parser.text, parser.at, this.#origin);
    parser.text = [parser.text.slice(parser.at), normalizeLineEnds(this.#waiting)].join("");
    parser.at = 0;
    parser.isFinal = isLast;
    this.#waiting = "";
    this.#line = this.#origin.line;
    this.#nextBreak = parser.text.indexOf("\n");
    try {
      this.#reading.next();
    } catch (error) {
      if (error instanceof XmlError && error.code !== "limit") throw error;
      const place = placeAt(parser.text, error instanceof Fault ? error.offset : parser.at, this.#origin);
      throw error instanceof Fault ? new XmlError(error.code, error.reason, place) : located(error, place);
    }
  }

  lastLine(): number {
    const text = this.#parser.text + normalizeLineEnds(this.#waiting);
    return positionAt(text, text.length, this.#origin).line;
  }

  *#readAll(): Reading {
    const first = yield* this.#peek();
    const isLines = this.#loading.options.format === "jsonl";
    if (this.#rows.takeMember && first !== "{") throw this.#parser.expected("an object");
    if (this.#rows.takeMember) yield* this.#readWrapperMembers([]);
    else if (first === "[" && !(isLines && this.#loading.options.columns)) yield* this.#readArray(1);
    else if (first === "{" && !isLines && (yield* this.#isWrapper())) yield* this.#readWrapper();
    else if (first === "" && this.#loading.options.format === "json") throw this.#parser.expected("an array of rows");
    else while ((yield* this.#peek()) !== "") yield* this.#readRow(0);
    if ((yield* this.#peek()) !== "") throw this.#parser.expected("the end (for one row a line, use --format jsonl)");
    this.#rows.finish();
  }

  *#peek(): Reading<string> {
    while (this.#parser.peek() === "" && !this.#parser.isFinal) yield;
    return this.#parser.peek();
  }

  *#value(depth: number): Reading<unknown> {
    let value;
    while ((value = this.#parser.value(depth)) === UNFINISHED) yield;
    return value;
  }

  *#readRow(depth: number): Reading {
    const { text, at } = this.#parser;
    for (; this.#nextBreak >= 0 && this.#nextBreak < at; this.#line++) {
      this.#nextBreak = text.indexOf("\n", this.#nextBreak + 1);
    }
    const line = this.#line;
    const row = yield* this.#value(depth);
    const { cells, takesAllColumns } = this.#loading;
    const nestedCount = cells.nested.size;
    this.#rows.add(row, line);
    this.#parser.release(takesAllColumns || cells.nested.size > nestedCount);
  }

  /** Takes the opening bracket, and has `readMember` read what stands between the commas. */
  *#readMembers(closer: string, readMember: () => Reading): Reading {
    this.#parser.at++;
    for (let isFirst = true, next; (next = yield* this.#peek()) !== closer; isFirst = false) {
      if (!isFirst && next !== ",") throw this.#parser.expected(`"," or "${closer}"`);
      if (!isFirst) this.#parser.at++;
      yield* this.#peek();
      yield* readMember();
    }
    this.#parser.at++;
  }

  #readArray(depth: number): Reading {
    return this.#readMembers("]", () => this.#readRow(depth));
  }

  /** Whether the first object holds the rows, or is the first of them. It looks ahead and takes nothing. */
  *#isWrapper(): Reading<boolean> {
    for (const parser = this.#parser;; yield) {
      const start = parser.at;
      const object = parser.value(0);
      const isUnfinished = object === UNFINISHED;
      const length = (isUnfinished ? parser.text.length : parser.at) - start;
      const isFollowed = !isUnfinished && parser.peek() !== "";
      parser.at = start;
      if (length > LONGEST_FIRST_ROW) return true;
      if (isFollowed) return false;
      if (parser.isFinal) return this.#holdsRows(object as Record<string, unknown>);
    }
  }

  /** A lone object with an array of objects holds the rows, unless only the object itself has the template's columns. */
  #holdsRows(object: Record<string, unknown>): boolean {
    const { columns, options } = this.#loading;
    const isRow = (item: unknown) => isRecord(item) || (Array.isArray(item) && options.columns !== undefined);
    const lists = Object.values(object).filter(Array.isArray).filter((list) => list.every(isRow));
    if (lists.length === 0 || columns.length === 0 || !this.#rows.fits(object)) return lists.length > 0;
    const hasColumns = (item: unknown) => !isRecord(item) || this.#rows.fits(item);
    return lists.some((list) => list.some(hasColumns));
  }

  *#readWrapper(): Reading {
    const lists: string[] = [];
    yield* this.#readWrapperMembers(lists);
    if (lists.length > 0 && this.#loading.takesAllColumns) {
      this.#loading.options.onNote?.(`The rows are those of ${lists[0]}; no other key is read.`);
    }
    if (lists.length === 0) {
      throw new Fault(
        "This object holds no array of rows. To read it as one row, use --format jsonl.",
        this.#parser.at - 1,
        "table",
      );
    }
  }

  #readWrapperMembers(lists: string[]): Reading {
    return this.#readMembers("}", () => this.#readWrapperMember(lists));
  }

  *#readWrapperMember(lists: string[]): Reading {
    const parser = this.#parser;
    let key;
    for (let start = parser.at; (key = parser.key()) === UNFINISHED; start = parser.at) {
      parser.at = start;
      yield;
    }
    const value = (yield* this.#peek()) === "[" ? undefined : yield* this.#value(1);
    this.#rows.takeMember?.(key, value);
    if (value !== undefined) return;
    if (lists.push(quote(key)) === 1) return yield* this.#readArray(2);
    const remedy = "Give the array alone, or read the object as one row with --format jsonl.";
    throw new Fault(`The rows could be ${lists.join(" or ")}. ${remedy}`, parser.at, "ambiguous");
  }
}
