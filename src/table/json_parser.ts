import type { Budget } from "../budget.ts";
import { overLimit } from "../limits.ts";
import { setOwn } from "../own_property.ts";
import { BACKSLASH, isSpace, QUOTE, SPACE } from "../syntax/characters.ts";
import { Fault } from "../syntax/fault.ts";
import { matchEnd } from "../syntax/names.ts";
import { expectedAt } from "../syntax/tokenizer.ts";
import { JsonNumber, REPEATED_KEY } from "./fields.ts";

/** A parse's answer when the value may go on past the text at hand. */
export const UNFINISHED: unique symbol = Symbol();

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /[\w.+-]+/y;
const LITERALS = new Map([["true", true], ["false", false], ["null", null]]);
/** About what an engine needs for one parsed value. */
const BYTES_PER_VALUE = 96;

type Container = unknown[] | Record<string, unknown>;

interface OpenContainer {
  readonly container: Container;
  /** In an object, the key of the value that is being read. */
  key: string;
}

/** Parses one JSON value at a time. Unlike `JSON.parse`, it keeps every digit, and can say that it needs more text. */
export class JsonParser {
  text = "";
  at = 0;
  isFinal = false;
  /** What the values since the last `release` hold of the budget. */
  #held = 0;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** The last value is dropped, or with `isKept`, stays in memory. */
  release(isKept = false): void {
    if (!isKept) this.#budget.hold(-this.#held);
    this.#held = 0;
  }

  /** The next character after white space, or "" at the end of the text. */
  peek(): string {
    const { text } = this;
    while (this.at < text.length && isSpace(text.charCodeAt(this.at))) this.at++;
    return this.at < text.length ? text[this.at] : "";
  }

  /** The value at `at`, inside `depth` brackets. When it is unfinished, `at` stays. */
  value(depth: number): unknown {
    const start = this.at;
    this.release();
    const value = this.#readValue(depth);
    if (value === UNFINISHED) this.at = start;
    return value;
  }

  expected(wanted: string): Fault {
    const { reason, offset } = expectedAt(this.text, this.at, wanted);
    return new Fault(`The JSON cannot be read. ${reason}`, offset, "table");
  }

  #readValue(depth: number): unknown {
    const open: OpenContainer[] = [];
    for (;;) {
      let value = this.#readStart();
      if (value === UNFINISHED) return value;
      let isFirst = isContainer(value);
      if (isFirst && depth + open.push({ container: value as Container, key: "" }) > this.#budget.limits.depth) {
        throw overLimit("The JSON nests too deeply", "depth", this.#budget);
      }
      for (;; isFirst = false) {
        const innermost = open.at(-1);
        if (innermost === undefined) return value;
        if (!isFirst) add(innermost, value);
        const hasMember = this.#moveToMember(innermost, isFirst);
        if (hasMember === UNFINISHED) return hasMember;
        if (hasMember) break;
        value = open.pop()!.container;
      }
    }
  }

  /** Takes what stands before a container's next value; or its closing bracket, and gives false. */
  #moveToMember(open: OpenContainer, isFirst: boolean): boolean | typeof UNFINISHED {
    const closer = Array.isArray(open.container) ? "]" : "}";
    const next = this.peek();
    if (next !== closer && !isFirst && next !== ",") return this.#lacking(`"," or "${closer}"`);
    if (next === closer || !isFirst) this.at++;
    if (next === closer) return false;
    const key = closer === "]" ? "" : this.key();
    if (key === UNFINISHED) return key;
    open.key = key;
    return true;
  }

  /** A key and its colon. */
  key(): string | typeof UNFINISHED {
    if (this.peek() !== '"') return this.#lacking("a key in double quotes");
    const key = this.#readString();
    if (key === UNFINISHED) return key;
    if (this.peek() !== ":") return this.#lacking('":"');
    this.at++;
    return key;
  }

  /** A plain value, or an empty container for the bracket that opens one. */
  #readStart(): unknown {
    this.#held += BYTES_PER_VALUE;
    this.#budget.hold(BYTES_PER_VALUE);
    const first = this.peek();
    if (first === '"') return this.#readString();
    if (first === "{" || first === "[") {
      this.at++;
      return first === "{" ? {} : [];
    }
    const { text, at } = this;
    const end = matchEnd(WORD, text, at);
    this.#checkLength(end);
    if (end === text.length && !this.isFinal) return UNFINISHED;
    const word = text.slice(at, end);
    const isNumber = end > at && matchEnd(NUMBER, text, at) === end;
    if (!isNumber && !LITERALS.has(word)) throw this.expected("a value");
    this.at = end;
    return isNumber ? new JsonNumber(word) : LITERALS.get(word);
  }

  #readString(): string | typeof UNFINISHED {
    const { text, at: start } = this;
    let [at, isPlain] = [start + 1, true];
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) break;
      if (code === BACKSLASH) at++;
      if (code === BACKSLASH || code < SPACE) isPlain = false;
    }
    this.#checkLength(at);
    if (at >= text.length && !this.isFinal) return UNFINISHED;
    try {
      const value = isPlain && at < text.length ? text.slice(start + 1, at) : JSON.parse(text.slice(start, at + 1));
      this.at = at + 1;
      return value;
    } catch {
      throw new Fault("This JSON string is not closed, or holds a line break or a bad escape.", start, "table");
    }
  }

  #checkLength(end: number): void {
    if (end - this.at > this.#budget.limits.token) throw overLimit("A value is too long", "token", this.#budget);
  }

  #lacking(wanted: string): typeof UNFINISHED {
    if (this.at === this.text.length && !this.isFinal) return UNFINISHED;
    throw this.expected(wanted);
  }
}

function isContainer(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(value instanceof JsonNumber);
}

function add({ container, key }: OpenContainer, value: unknown): void {
  if (Array.isArray(container)) container.push(value);
  else setOwn(container, key, Object.hasOwn(container, key) ? REPEATED_KEY : value);
}
