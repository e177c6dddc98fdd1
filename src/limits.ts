import { quote, XmlError, type XmlErrorPlace } from "./error.ts";

/** Bounds on input and work. Passing one is an `XmlError` with the code `limit`. */
export interface Limits {
  /** Nesting of XML, JSON or a template. Default 1,024. */
  depth?: number;
  /** Nesting of an expression. Default 100. */
  expressionDepth?: number;
  /** Attributes on one element, and namespace declarations in scope. Default 10,000. */
  attributes?: number;
  /** Columns in a table. Default 20,000. */
  columns?: number;
  /** Length of one cell, token or computed text. Default 64 MiB. */
  token?: number;
  /** Length of a template. Default 1 MiB. */
  template?: number;
  /** Text produced by entities and attribute defaults in one document. Default 10 MiB. */
  entityText?: number;
  /** Digits of a number. Default 1,000. */
  digits?: number;
  /** Bytes that a template may write. No default limit. */
  output?: number;
  /** Steps that a template may take: one for each element, and for each row that an element looks at. No default limit. */
  evaluations?: number;
  /** Bytes that a template may hold for cells, groups and unsent output. No default limit. */
  memory?: number;
}

export type ResolvedLimits = Readonly<Required<Limits>>;

export const MEBIBYTE = 1 << 20;

export const DEFAULT_LIMITS: ResolvedLimits = {
  depth: 1024,
  expressionDepth: 100,
  attributes: 10_000,
  columns: 20_000,
  token: 64 * MEBIBYTE,
  template: MEBIBYTE,
  entityText: 10 * MEBIBYTE,
  digits: 1000,
  output: Infinity,
  evaluations: Infinity,
  memory: Infinity,
};

export function resolveLimits(limits: Limits | undefined, base: ResolvedLimits = DEFAULT_LIMITS): ResolvedLimits {
  if (limits === undefined) return base;
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(base, name)) {
      throw new XmlError("option", `There is no limit ${quote(name)}. Use one of ${Object.keys(base).join(", ")}.`);
    }
    if (!(value > 0)) throw new XmlError("option", `The limit "${name}" must be a number above 0.`);
  }
  return { ...base, ...Object.fromEntries(given) };
}

/** The error for a passed limit. `what` reads as "Too many attributes". */
export function overLimit(
  what: string,
  name: keyof Limits,
  { limits, ...place }: XmlErrorPlace & { limits: ResolvedLimits },
): XmlError {
  const remedy = `Raise it with --limit ${name}=N, or the option limits.${name}.`;
  return new XmlError("limit", `${what}: the limit is ${limits[name]}. ${remedy}`, place);
}
