import { XmlError } from "../error.ts";
import { isBlankText } from "../table/blanks.ts";
import type { Decimal } from "./decimal.ts";

/** A table's text, which remembers where it stands: its column decides how it reads as a number or a date. */
export class Cell {
  readonly text: string;
  /** The number of the template's column. */
  readonly column: number;
  readonly row: number;
  /** It was a number in JSON or in an object. */
  readonly isNumber: boolean;
  /** It was cut out of its cell, as `1,5` is of `1,5 kg`. */
  isPart = false;

  constructor(text: string, column: number, row: number, isNumber: boolean) {
    this.text = text;
    this.column = column;
    this.row = row;
    this.isNumber = isNumber;
  }

  /** A text that a function made of this one. If it stands in the cell as it is, the cell's column can still speak for it. */
  derive(text: string): Cell | string {
    const trimmed = text.trim();
    if (trimmed === "" || !this.text.includes(trimmed)) return text;
    return this.isPart || trimmed !== this.text.trim()
      ? this.part(text)
      : new Cell(text, this.column, this.row, this.isNumber);
  }

  part(text: string): Cell {
    const part = new Cell(text, this.column, this.row, false);
    part.isPart = true;
    return part;
  }
}

/** An object in nested data. Only its fields have values. */
export class Nested {
  readonly record: Record<string, unknown>;

  constructor(record: Record<string, unknown>) {
    this.record = record;
  }
}

/** What an expression gives. A blank cell is `null`; a text in the template is a string, however blank. */
export type Value = null | string | boolean | Decimal | Cell | Nested | Value[];

export function isBlank(value: Value): boolean {
  return value === null ||
    (typeof value === "string" ? isBlankText(value) : Array.isArray(value) && value.length === 0);
}

export function holds(condition: Value): boolean {
  return Array.isArray(condition) ? condition.some(holds) : condition !== false && !isBlank(condition);
}

export function textOf(value: Value): string {
  if (value instanceof Cell) return value.text;
  if (Array.isArray(value)) {
    throw new XmlError("value", "This is a list, not one value. Use rt:each, join(), first() or sum() on it.");
  }
  if (value instanceof Nested) {
    const [key = "name"] = Object.keys(value.record);
    throw new XmlError("value", `This is an object, not one value. Name one of its keys, by adding .${key} for one.`);
  }
  return value === null ? "" : value.toString();
}

/** By code point, where `<` would go by UTF-16 code unit. */
export function compareTexts(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** For reading a number or a date: full-width digits and signs as ASCII, and any white space as one space. */
export function plainForm(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC")).replace(/\s+/g, " ").trim();
}
