/** What kind of fault an {@link XmlError} reports. Codes are stable; messages are not. */
export type XmlErrorCode =
  | "syntax"
  | "namespace"
  | "entity"
  | "encoding"
  | "character"
  | "name"
  | "unexpected"
  | "template"
  | "expression"
  | "parameter"
  | "column"
  | "table"
  | "conflict"
  | "required"
  | "value"
  | "ambiguous"
  | "unsorted"
  | "path"
  | "limit"
  | "option";

/** Where a fault lies. Each field is there only where it applies. */
export interface XmlErrorPlace {
  /** Set when `line` and `column` count in the template rather than in the data. */
  readonly source?: "template";
  /** The line, from 1. */
  readonly line?: number;
  /** The character within the line, from 1. */
  readonly column?: number;
  /** The place in a document, such as `/order/line[3]/@sku`. */
  readonly path?: string;
  /** The number of the object in an iterable of rows, from 1. */
  readonly row?: number;
  /** The table's column. */
  readonly field?: string;
  /** The cell's text that could not be used. */
  readonly value?: string;
  /** The offending line, and under it a line with a caret. */
  readonly excerpt?: string;
}

/** The one error that rowtree throws for bad input. Its message says where, what, and how to mend it. */
export class XmlError extends Error implements XmlErrorPlace {
  /** Always `"XmlError"`. */
  override readonly name = "XmlError";
  /** The kind of fault. */
  readonly code: XmlErrorCode;
  /** The message without its place. */
  readonly reason: string;
  /** Set when `line` and `column` count in the template rather than in the data. */
  declare readonly source?: "template";
  /** The line, from 1. */
  declare readonly line?: number;
  /** The character within the line, from 1. */
  declare readonly column?: number;
  /** The place in a document, such as `/order/line[3]/@sku`. */
  declare readonly path?: string;
  /** The number of the object in an iterable of rows, from 1. */
  declare readonly row?: number;
  /** The table's column. */
  declare readonly field?: string;
  /** The cell's text that could not be used. */
  declare readonly value?: string;
  /** The offending line, and under it a line with a caret. */
  declare readonly excerpt?: string;

  /** Makes an error whose message is the place followed by `reason`. */
  constructor(code: XmlErrorCode, reason: string, place: XmlErrorPlace & { cause?: unknown } = {}) {
    super(describePlace(place) + reason, place.cause === undefined ? undefined : { cause: place.cause });
    this.code = code;
    this.reason = reason;
    // Bun gives every error a `line` and a `column` of its own, which count in the program.
    for (const key of ["line", "column"]) Reflect.deleteProperty(this, key);
    Object.assign(this, placeOf(place));
  }
}

const PLACE_FIELDS = ["source", "line", "column", "path", "row", "field", "value", "excerpt"] as const;

/** The fields of a place that are set, and nothing else. */
export function placeOf(place: XmlErrorPlace): XmlErrorPlace {
  return Object.fromEntries(PLACE_FIELDS.filter((key) => place[key] !== undefined).map((key) => [key, place[key]]));
}

function describePlace({ source, line, column, path, row, field }: XmlErrorPlace): string {
  const parts = [
    line && `${source ? "template line" : "line"} ${line}`,
    column && `column ${column}`,
    row && `row ${row}`,
    !column && field !== undefined && `column ${quote(field)}`,
    path && (path.length > 200 ? `…${path.slice(-200)}` : path),
  ].filter(Boolean);
  return parts.length > 0 ? `At ${parts.join(", ")}: ` : "";
}

/** Gives an `XmlError` the parts of `place` that it lacks. Any other error is returned as it is. */
export function located(error: unknown, place: XmlErrorPlace): unknown {
  if (!(error instanceof XmlError)) return error;
  return new XmlError(error.code, error.reason, { ...placeOf(place), ...placeOf(error), cause: error.cause });
}

/** Users' text for a message: in quotes, shortened, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  const shown = text.length > 80 ? `${text.slice(0, 77)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, (control) => `<${codePointName(control.charCodeAt(0))}>`)}"`;
}

/** `U+000B` for 11. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

const EXCERPT_REACH = 60;

/** The part of a line around `offset`, with a caret under it. */
export function excerptAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - EXCERPT_REACH), offset).replace(/^[^]*[\r\n]/, "");
  const after = text.slice(offset, offset + EXCERPT_REACH).replace(/[\r\n][^]*$/, "");
  const lead = before.length === EXCERPT_REACH ? `…${before}` : before;
  const line = lead + after + (after.length === EXCERPT_REACH ? "…" : "");
  return `${line.replace(/\p{Cc}/gu, " ")}\n${" ".repeat([...lead].length)}^`;
}
