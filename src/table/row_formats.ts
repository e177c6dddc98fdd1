// Writes rows as CSV, JSON or JSON Lines.
import { checkTableOptions, type TableFormat } from "./options.ts";

export type Values = readonly (string | null)[];

export interface RowFormatOptions {
  format?: TableFormat;
  delimiter?: string;
  /** Leaves cells that a spreadsheet would run as they are. */
  rawCells?: boolean;
}

export interface RowFormat {
  /** How many cells got a `'` in front. */
  guardedCount: number;
  start(): string;
  row(values: Values): string;
  end(): string;
}

const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const PLAIN_NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

export function rowFormat(columns: readonly string[], options: RowFormatOptions): RowFormat {
  const { format = "csv" } = checkTableOptions(options);
  return format === "csv" ? csvFormat(columns, options) : jsonFormat(columns, format === "jsonl");
}

function csvFormat(columns: readonly string[], { delimiter = ",", rawCells }: RowFormatOptions): RowFormat {
  const cell = (text: string | null): string => {
    if (text === null) return "";
    if (!rawCells && FORMULA.test(text) && !PLAIN_NUMBER.test(text)) {
      format.guardedCount++;
      text = `'${text}`;
    }
    return /^ |["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const row = (values: Values) => `${values.map(cell).join(delimiter) || '""'}\n`;
  const format = { guardedCount: 0, start: () => columns.length > 0 ? row(columns) : "", row, end: () => "" };
  return format;
}

function jsonFormat(columns: readonly string[], isLines: boolean): RowFormat {
  const keys = columns.map((name) => `${JSON.stringify(name)}:`);
  let isFirst = true;
  return {
    guardedCount: 0,
    start: () => isLines ? "" : "[",
    row(values) {
      const object = `{${values.map((value, index) => keys[index] + JSON.stringify(value)).join(",")}}`;
      const separator = isFirst ? "" : ",";
      isFirst = false;
      return isLines ? `${object}\n` : `${separator}\n${object}`;
    },
    end: () => isLines ? "" : isFirst ? "]\n" : "\n]\n",
  };
}
