import { located, XmlError } from "../error.ts";
import { overLimit, type ResolvedLimits } from "../limits.ts";
import { textForm, withoutExponent } from "../writer/text_form.ts";
import { CellKind } from "./cells.ts";
import { type Column, missingColumn } from "./columns.ts";
import { ABSENT, FieldFinder, isRecord, JsonNumber, REPEATED_KEY } from "./fields.ts";
import type { Loading } from "./loader.ts";

const MOST_SUGGESTED_KEYS = 200;

/** Watches one column, so that a key that no row has is reported as the typing mistake that it is. */
class Search {
  readonly column: Column;
  /** Its name can be read straight off a row, with no fear of finding what every object inherits. */
  readonly isDirect: boolean;
  /** How many keys of its path some row has had. */
  foundDepth = 0;
  /** The keys of the objects that lacked the next one. */
  otherKeys: Set<string> | undefined;

  constructor(column: Column) {
    this.column = column;
    this.isDirect = !(column.name in Object.prototype);
  }

  readonly note = (record: object, depth: number, wasFound: boolean): void => {
    if (depth !== this.foundDepth) return;
    if (wasFound) {
      this.foundDepth++;
      this.otherKeys = undefined;
    } else if ((this.otherKeys ??= new Set()).size < MOST_SUGGESTED_KEYS) {
      for (const key of Object.keys(record).slice(0, MOST_SUGGESTED_KEYS)) this.otherKeys.add(key);
    }
  };

  check(): void {
    const { path } = this.column;
    if (this.foundDepth === path.length || this.otherKeys === undefined) return;
    throw missingColumn(
      this.column,
      [...this.otherKeys].map((key) => [...path.slice(0, this.foundDepth), key].join(".")),
    );
  }
}

/** Loads one row from each object. */
export class ObjectLoader {
  readonly #loading: Loading;
  readonly #searches: Search[];
  readonly #finder: FieldFinder;
  readonly #longestText: number;

  constructor(loading: Loading) {
    const { cells, columns } = this.#loading = loading;
    this.#searches = columns.map((column) => new Search(column));
    this.#finder = new FieldFinder(cells.budget);
    this.#longestText = cells.budget.limits.token;
    cells.width = columns.length;
    cells.slots = columns.map((_, slot) => slot);
    cells.kinds = new Uint8Array(0);
  }

  add(row: unknown, line: number): void {
    const { cells, cleaner } = this.#loading;
    const searches = this.#searches;
    const first = cells.rowCount * cells.width;
    let slot = -1;
    cells.reserve(0);
    try {
      const record = isRow(row) ? row : this.#name(row);
      for (slot = 0; slot < searches.length; slot++) this.#put(first + slot, this.#valueOf(record, searches[slot]));
    } catch (error) {
      cells.lines[cells.rowCount] = line;
      throw located(error, { ...cells.placeOf(cells.rowCount), field: searches[slot]?.column.name });
    }
    cleaner?.clean();
    cells.finishRow(line);
  }

  /** Whether an object has the first key of every column. */
  fits(record: Record<string, unknown>): boolean {
    const has = (name: string) => this.#finder.find(record, name) !== ABSENT;
    return this.#loading.columns.every(({ name, path }) => has(name) || has(path[0]));
  }

  finish(): void {
    for (const search of this.#searches) search.check();
  }

  #name(row: unknown): Record<string, unknown> {
    const names = this.#loading.options.columns;
    if (!Array.isArray(row)) {
      throw new XmlError("table", "Each row must be an object. For text or bytes, use csv(…) or table(…).");
    }
    if (!names) {
      throw new XmlError("table", "This row is an array. Name its cells with --columns, or the option columns.");
    }
    if (row.slice(names.length).some((cell) => (cell ?? "") !== "")) {
      throw new XmlError("table", `The row has ${row.length} cells, but only ${names.length} columns are named.`);
    }
    return Object.fromEntries(names.map((name, index) => [name, row[index]]));
  }

  #valueOf(record: Record<string, unknown>, search: Search): unknown {
    const { name, path } = search.column;
    const direct = search.isDirect ? record[name] : undefined;
    // A key with dots in it goes before a path; but a look for it in another case would slow every nested row.
    const isPath = direct === undefined && path.length > 1 && path[0] in record && !Object.hasOwn(record, name);
    const value = isPath
      ? ABSENT
      : direct === undefined || direct === REPEATED_KEY
      ? this.#finder.find(record, name)
      : direct;
    if (value !== ABSENT) {
      search.foundDepth = path.length;
      return value;
    }
    if (path.length === 1) return search.note(record, 0, false);
    this.#finder.onLook = search.note;
    return this.#finder.follow(record, path);
  }

  #put(cell: number, value: unknown): void {
    const { cells } = this.#loading;
    const kind = typeof value === "string" ? CellKind.text : kindOf(value);
    const text = typeof value === "string" ? value : kind === CellKind.nested ? "" : scalarText(value, cells.budget);
    if (text.length > this.#longestText) throw overLimit("A cell is too long", "token", cells.budget);
    cells.put(cell, text);
    cells.kinds![cell] = kind;
    if (kind === CellKind.nested) cells.nested.set(cell, value);
  }
}

function isRow(row: unknown): row is Record<string, unknown> {
  return typeof row === "object" && row !== null && !Array.isArray(row) && !(row instanceof JsonNumber) &&
    !ArrayBuffer.isView(row);
}

export function kindOf(value: unknown): CellKind {
  if (typeof value === "number" || typeof value === "bigint" || value instanceof JsonNumber) return CellKind.number;
  if (typeof value === "boolean") return CellKind.boolean;
  return Array.isArray(value) || isRecord(value) ? CellKind.nested : CellKind.text;
}

/** The text of a value that is not nested. */
export function scalarText(value: unknown, { limits }: { limits: ResolvedLimits }): string {
  if (value === null || value === undefined) return "";
  if (!(value instanceof JsonNumber)) return textForm(value);
  const exponent = value.text.search(/e/i);
  if (exponent < 0) return value.text;
  if (Math.abs(Number(value.text.slice(exponent + 1))) <= limits.digits) return withoutExponent(value.text);
  throw overLimit("A number has too many digits", "digits", { limits });
}
