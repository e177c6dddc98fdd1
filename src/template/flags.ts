// The options of templates as text. The command's flags and the server's query parameters are both these.
import { quote, XmlError } from "../error.ts";
import { checkTableOptions } from "../table/options.ts";
import type { RowsTextOptions } from "./read_back/rows_text.ts";
import type { RenderOptions } from "./render/options.ts";

export interface Flag {
  /** What its value is called in help; undefined for a switch. */
  readonly value?: string;
  readonly help: string;
  readonly isRepeatable?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

/** The values of each flag that was given. A switch has `""`, or in a query `"true"` or `"false"`. */
export type FlagValues = ReadonlyMap<string, readonly string[]>;

export const TABLE_FLAGS: Flags = {
  format: { value: "csv|json|jsonl", help: "the table's format" },
  delimiter: { value: "C", help: "the separator; tab for a tab" },
  encoding: { value: "E", help: "the table's encoding, such as windows-1250" },
  columns: { value: "A,B", help: "names for a table that has no header" },
};

export const LAYOUT_FLAGS: Flags = {
  indent: { value: "N", help: "spaces for each level, or tab (default 2)" },
  compact: { help: "no indentation" },
};

export const BUILD_FLAGS: Flags = {
  param: { value: "NAME=VALUE", help: "the value of $NAME", isRepeatable: true },
  ...LAYOUT_FLAGS,
  "no-declaration": { help: "leave out the XML declaration" },
  ...TABLE_FLAGS,
  decimal: { value: ".|,", help: "the decimal mark of the table's numbers" },
  null: { value: "TEXT", help: "a text that stands for a blank", isRepeatable: true },
  trim: { help: "drop white space around cells" },
  "fill-down": { value: "A,B", help: "columns where a blank takes the value above it" },
  "invalid-chars": { value: "error|strip", help: "what becomes of characters that XML forbids" },
  sorted: { help: "each outermost group's rows are adjacent: write and free it as it ends" },
};

export const ROWS_FLAGS: Flags = {
  format: { value: "csv|json|jsonl", help: "the rows' format" },
  delimiter: { value: "C", help: "the CSV separator; tab for a tab" },
  "raw-cells": { help: "do not put ' before cells that a spreadsheet would run" },
};

export function renderOptions(values: FlagValues): RenderOptions {
  const text = (name: string) => values.get(name)?.at(-1);
  return checkTableOptions({
    params: Object.fromEntries((values.get("param") ?? []).map((pair) => splitPair("param", pair))),
    indent: isOn(values, "compact") ? 0 : text("indent") === "tab" ? "\t" : wholeNumber(values, "indent"),
    declaration: isOn(values, "no-declaration") ? false : undefined,
    invalidChars: text("invalid-chars") as RenderOptions["invalidChars"],
    format: text("format") as RenderOptions["format"],
    delimiter: text("delimiter")?.replace(/^(tab|\\t)$/i, "\t"),
    encoding: text("encoding"),
    decimal: text("decimal") as RenderOptions["decimal"],
    columns: nameList(values, "columns"),
    null: values.get("null"),
    trim: isOn(values, "trim"),
    fillDown: nameList(values, "fill-down"),
    sorted: isOn(values, "sorted"),
  });
}

export function rowsOptions(values: FlagValues): RowsTextOptions {
  const { format, delimiter } = renderOptions(values);
  return { format, delimiter, rawCells: isOn(values, "raw-cells") };
}

export function isOn(values: FlagValues, name: string): boolean {
  const value = values.get(name)?.at(-1) ?? "false";
  if (!["", "true", "1", "false", "0"].includes(value)) throw badValue(name, value, "true or false");
  return value !== "false" && value !== "0";
}

export function wholeNumber(values: FlagValues, name: string): number | undefined {
  const value = values.get(name)?.at(-1);
  if (value !== undefined && !/^\d+$/.test(value)) throw badValue(name, value, "a whole number");
  return value === undefined ? undefined : Number(value);
}

/** Names with commas between. One that holds a comma goes in square brackets. */
export function nameList(values: FlagValues, name: string): string[] | undefined {
  return values.get(name)?.flatMap((list) =>
    [...`${list},`.matchAll(/\s*\[((?:[^\]]|\]\])*)\]\s*,|([^,]*),/g)].map(([, enclosed, bare]) =>
      enclosed?.replaceAll("]]", "]") ?? bare.trim()
    )
  );
}

export function splitPair(name: string, pair: string): [name: string, value: string] {
  const equals = pair.indexOf("=");
  if (equals < 1) throw badValue(name, pair, "NAME=VALUE");
  return [pair.slice(0, equals), pair.slice(equals + 1)];
}

function badValue(name: string, value: string, wanted: string): XmlError {
  return new XmlError("option", `--${name} takes ${wanted}, not ${quote(value)}.`);
}
