// Finds values in objects, by the same rules of naming as columns in a header.
import type { Budget } from "../budget.ts";
import { quote, XmlError } from "../error.ts";
import { hasOwnTextForm } from "../writer/text_form.ts";
import { foldName, twoColumns } from "./columns.ts";

/** A number of a JSON text, with every digit. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** The value of a key that a JSON object has twice. It is an error only where it is used. */
export const REPEATED_KEY: unique symbol = Symbol();

/** The answer for a key that is not there, as against one whose value is `undefined`. */
export const ABSENT: unique symbol = Symbol();

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return !(value instanceof JsonNumber || value instanceof Date || ArrayBuffer.isView(value) || hasOwnTextForm(value));
}

const MOST_FOLDED_KEYS = 10_000;

export class FieldFinder {
  readonly #folded = new Map<string, string>();
  readonly #budget: Budget;
  /** Is told of each object that `follow` looks into, and of whether it had the key at that depth. */
  onLook: ((record: object, depth: number, wasFound: boolean) => void) | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  find(record: Record<string, unknown>, name: string): unknown {
    const isThere = name in Object.prototype ? Object.hasOwn(record, name) : name in record;
    const value = isThere ? record[name] : this.#findFolded(record, name);
    if (value !== REPEATED_KEY) return value;
    throw new XmlError("column", "This key stands twice in one object. Keep one.", { field: name });
  }

  /** The value at the end of a path; through an array, the list of the values in its items. */
  follow(value: unknown, path: readonly string[]): unknown {
    for (let depth = 0; depth < path.length; depth++) {
      value = Array.isArray(value)
        ? value.flat(Infinity).flatMap((item) => this.#step(item, path[depth], depth))
        : this.#step(value, path[depth], depth);
    }
    return value;
  }

  #step(value: unknown, name: string, depth: number): unknown {
    this.#budget.spend(1);
    if (value === null || value === undefined || value === "") return null;
    const isObject = typeof value === "object" && !(value instanceof JsonNumber);
    if (!isObject) {
      throw new XmlError("value", `Expected an object with the key ${quote(name)}, but found a plain value.`);
    }
    const found = this.find(value as Record<string, unknown>, name);
    this.onLook?.(value, depth, found !== ABSENT);
    return found === ABSENT ? null : found;
  }

  #findFolded(record: Record<string, unknown>, name: string): unknown {
    const wanted = this.#fold(name);
    let match: string | undefined;
    for (const key of Object.keys(record)) {
      this.#budget.spend(1);
      if (this.#fold(key) !== wanted) continue;
      if (match !== undefined) throw twoColumns({ name }, `keys, ${quote(match)} and ${quote(key)}`);
      match = key;
    }
    return match === undefined ? ABSENT : record[match];
  }

  #fold(key: string): string {
    let folded = this.#folded.get(key);
    if (folded !== undefined) return folded;
    if (this.#folded.size === MOST_FOLDED_KEYS) this.#folded.clear();
    this.#folded.set(key, folded = foldName(key));
    return folded;
  }
}

/** The JSON text of a parsed value, with every digit. */
export function jsonText(value: unknown): string {
  if (value instanceof JsonNumber) return value.text;
  if (Array.isArray(value)) return `[${value.map(jsonText).join(",")}]`;
  if (!isRecord(value)) return JSON.stringify(value) ?? "null";
  return `{${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${jsonText(inner)}`).join(",")}}`;
}
