// Reads a whole table, to learn its columns.
import type { Budget } from "../../budget.ts";
import { quote, XmlError } from "../../error.ts";
import { type Limits, overLimit } from "../../limits.ts";
import { findForbidden } from "../../syntax/characters.ts";
import { piecesOf } from "../../syntax/chunks.ts";
import type { Cells } from "../../table/cells.ts";
import { NameIndex } from "../../table/columns.ts";
import { isRecord, JsonNumber, REPEATED_KEY } from "../../table/fields.ts";
import { loadingOfAll } from "../../table/loader.ts";
import type { TableOptions } from "../../table/options.ts";
import { TextLoader } from "../../table/text_loader.ts";

/** A column with plain values; or, in JSON, a list, with the fields of its items. */
export interface Field {
  readonly path: readonly string[];
  readonly items?: Field[];
}

export interface Survey {
  readonly fields: Field[];
  readonly rowCount: number;
  readonly notes: string[];
  /** Of separated values, each row's line; of JSON, the rows themselves. */
  readonly lines?: Int32Array;
  readonly objects?: unknown[];
  textAt(field: Field, row: number): string;
}

export interface SurveyOptions extends TableOptions {
  limits?: Limits;
  /** The bytes are only the start of the table, so the row that they end in is passed over. */
  isCutOff?: boolean;
}

export function surveyTable(input: Uint8Array, options: SurveyOptions): Survey {
  const loading = loadingOfAll(options, options.limits);
  const { cells, columns } = loading;
  const objects: unknown[] = [];
  const loader = new TextLoader(loading, { add: (row) => objects.push(row), fits: () => false, finish() {} });
  for (const piece of piecesOf(input)) loader.push(piece);
  if (!options.isCutOff) loader.end();
  const survey = columns.length > 0
    ? surveyCells(cells, columns.map(({ path }) => path[0]))
    : surveyObjects(objects, loading);
  if (survey.fields.length > 0) return survey;
  throw new XmlError("table", "The table has no named columns. It needs a header row, or --columns.");
}

function surveyCells(cells: Cells, names: string[]): Survey {
  const index = new NameIndex(names);
  const slots = new Map<Field, number>();
  const notes: string[] = [];
  const hasValues = (slot: number) =>
    Array.from({ length: cells.rowCount }).some((_, row) => cells.hasText(row * cells.width + slot));
  names.forEach((written, slot) => {
    const name = [written.trim(), written].find((it) =>
      String(index.matches(it)) === String(slot) && findForbidden(it) < 0
    );
    if (written.trim() === "" && !hasValues(slot)) return;
    if (name !== undefined) slots.set({ path: [name] }, slot);
    else notes.push(`Column ${slot + 1} (${quote(written)}) is left out, as no name picks it out. Rename it.`);
  });
  const textAt = (field: Field, row: number) => cells.text(row * cells.width + slots.get(field)!);
  return { fields: [...slots.keys()], rowCount: cells.rowCount, lines: cells.lines, notes, textAt };
}

function surveyObjects(
  rows: unknown[],
  { cells, options: { columns } }: { cells: Cells; options: TableOptions },
): Survey {
  const name = (row: unknown) =>
    Array.isArray(row) && columns ? Object.fromEntries(columns.map((it, index) => [it, row[index]])) : row;
  const objects = rows.map(name);
  const stray = objects.findIndex((row) => !isRecord(row));
  if (stray >= 0) {
    throw new XmlError("table", "Each row must be an object, or an array named by --columns.", { row: stray + 1 });
  }
  const notes: string[] = [];
  const textAt = ({ path }: Field, row: number): string => {
    const value = path.reduce(
      (outer, key) => isRecord(outer) && Object.hasOwn(outer, key) ? outer[key] : null,
      objects[row],
    );
    return value instanceof JsonNumber ? value.text : String(value ?? "");
  };
  return {
    fields: fieldsOf(objects, [], { notes, budget: cells.budget }),
    rowCount: objects.length,
    objects,
    notes,
    textAt,
  };
}

/** The fields of all the values that stand at one path. */
function fieldsOf(values: unknown[], path: string[], survey: { notes: string[]; budget: Budget }): Field[] {
  const given = values.filter((value) => value !== null && value !== undefined);
  const records = given.filter(isRecord);
  survey.budget.spend(given.length * (1 + path.length));
  if (given.some(Array.isArray)) return [{ path, items: fieldsOf(given.flat(Infinity), [], survey) }];
  if (
    given.includes(REPEATED_KEY) || path.some((key) => findForbidden(key) >= 0) ||
    (records.length > 0 && records.length < given.length)
  ) {
    survey.notes.push(
      `${quote(path.join("."))} is left out: it stands twice, cannot be named, or is an object in some rows only.`,
    );
    return [];
  }
  if (records.length === 0) return path.length > 0 || given.length > 0 ? [{ path }] : [];
  const byKey = new Map<string, unknown[]>();
  for (const record of records) {
    for (const [key, value] of Object.entries(record)) (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(value);
    if (byKey.size > survey.budget.limits.columns) throw overLimit("Too many columns", "columns", survey.budget);
  }
  return [...byKey].flatMap(([key, inner]) => fieldsOf(inner, [...path, key], survey));
}
