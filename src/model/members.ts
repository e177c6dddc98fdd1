// What reading and writing both need to know of a member.
import { quote } from "../error.ts";
import type { XmlName } from "../reader/events.ts";
import type { Member } from "./schema.ts";

export const MISSING: unique symbol = Symbol();

/** The value of a member that the XML does not have; `MISSING` where that is an error. */
export function absentValue({ role, spec, variants }: Member): unknown {
  if (spec.isOptional) return copyOfValue(spec.fallback);
  if (role === "flag") return false;
  // A wrapper with nothing to wrap is often left out.
  const held = role === "one" && variants[0].kind === undefined ? variants[0].content?.sole?.role : role;
  return held === "list" || role === "mixed" ? [] : held === "map" ? {} : MISSING;
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) ||
    (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);
}

/** Each read gets a default of its own, so that changing one value changes no other. */
function copyOfValue(value: unknown): unknown {
  if (value instanceof Date) return new Date(value);
  if (Array.isArray(value)) return value.map(copyOfValue);
  return isPlain(value) ? Object.fromEntries(Object.entries(value).map(([key, it]) => [key, copyOfValue(it)])) : value;
}

export function isSameValue(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return Object.is(a, b);
  return Object.keys({ ...a, ...b }).every((key) => isSameValue(a[key], b[key]));
}

export function describeName({ localName, namespace }: Pick<XmlName, "localName" | "namespace">): string {
  return `<${localName}>${namespace ? ` of the namespace ${quote(namespace)}` : ""}`;
}

export function describeMember({ role, attribute, variants, scalar }: Member): string {
  if (role === "attribute") return `the attribute "${attribute!.localName}" with ${scalar!.expected}`;
  return variants.map(({ name }) => name ? describeName(name) : "an element").join(" or ");
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value instanceof Date) return `the Date ${value.toJSON() ?? "that is invalid"}`;
  if (typeof value === "bigint") return `${value}n`;
  return Array.isArray(value)
    ? "an array"
    : Object(value) === value
    ? `${typeof value === "object" ? "an object" : "a function"}`
    : String(value);
}
