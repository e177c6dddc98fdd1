import { XmlError } from "../error.ts";

/** A value with a text form: a `Date` is ISO 8601, a number has no exponent, and an object needs its own `toString`. */
export type TextValue = string | number | bigint | boolean | Date | { toString(): string };

export function textForm(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" && Number.isFinite(value)) return withoutExponent(String(value));
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (hasOwnTextForm(value)) return String(value);
  const what = typeof value === "number" || value instanceof Date
    ? value
    : Array.isArray(value)
    ? "A list"
    : "This value";
  throw new XmlError("value", `${what} has no text form. Give a string, a finite number, a boolean or a valid Date.`);
}

/** True for the likes of `URL` and decimal classes, and false for what would come out as `[object Object]`. */
export function hasOwnTextForm(value: unknown): boolean {
  if (typeof value !== "object" || value === null || value instanceof Date) return false;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  return typeof value.toString === "function" && value.toString !== Object.prototype.toString;
}

/** `1.5e-7` as `0.00000015`. */
export function withoutExponent(number: string): string {
  const match = number.includes("e") || number.includes("E") ? /^(-?)(\d+)\.?(\d*)e(.+)$/i.exec(number) : null;
  if (!match) return number;
  const [, sign, whole, fraction, exponent] = match;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, "0");
  const [before, after] = [digits.slice(0, Math.max(point, 1)), digits.slice(Math.max(point, 1))];
  return sign + before.replace(/^0+(?=\d)/, "") + (after && `.${after}`);
}
