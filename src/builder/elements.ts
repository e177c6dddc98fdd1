import { Budget } from "../budget.ts";
import { quote, XmlError } from "../error.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { BYTES_PER_UNIT, decodeKeepingSurrogates, encodeInto } from "../syntax/utf8.ts";
import type { Escaping } from "../writer/escaping.ts";
import type { Output } from "../writer/output.ts";
import { type Tag, tagOf } from "../writer/tag.ts";
import { pathTo, type SkeletonNode } from "./skeleton.ts";

// Every record is a run of integers, and is known by the offset of its first. No record is at 0, which means none.
const NEXT = 0;
/** Of a leaf, an attribute or the root: where its text is, which is a length and then as many bytes of UTF-8. */
const TEXT = 1;
/** Of an element. */
const ATTRIBUTES = 2;
/** Of an attribute: where its name is in `tags`. */
const TAG = 2;
/** Of an element: for each child in the skeleton, a list of the unkeyed ones and a list of the keyed ones. */
const CHILDREN = 3;
const BYTES_PER_NUMBER = 4;

/**
 * What a builder has been given, as linked lists in one typed array. A list is known by the offset of the integer that
 * points to its last record, and that record points round to the first.
 */
export class Elements {
  readonly budget: Budget = new Budget(DEFAULT_LIMITS);
  /** Records are only ever added, so all that were there at some time lie below the `size` of that time. */
  size = 1;
  #numbers: Int32Array = new Int32Array(256);
  /** The same memory. A text lies right after its record, so that writing finds both in the cache. */
  #bytes: Uint8Array = new Uint8Array(this.#numbers.buffer);
  #scratch = new Uint8Array(256);
  readonly #tags: Tag[] = [];
  readonly #tagNumbers = new Map<string, number>();

  /** Makes an element with room for so many kinds of child. */
  create(childCount: number): number {
    const record = this.size;
    const end = record + CHILDREN + childCount * 2;
    if (end > this.#numbers.length) this.#grow(end);
    // A new page that is read before it is written costs the system two faults, not one.
    this.#numbers[record] = this.#numbers[end - 1] = 0;
    this.size = end;
    return record;
  }

  #grow(length: number): void {
    this.#numbers = this.budget.grow(this.#numbers, length, this.size);
    this.#bytes = new Uint8Array(this.#numbers.buffer);
  }

  childList(parent: number, place: number, isKeyed: boolean): number {
    return parent + CHILDREN + place * 2 + Number(isKeyed);
  }

  attributeList(element: number): number {
    return element + ATTRIBUTES;
  }

  append(list: number, record: number): number {
    const numbers = this.#numbers;
    const last = numbers[list];
    numbers[record + NEXT] = last === 0 ? record : numbers[last + NEXT];
    if (last !== 0) numbers[last + NEXT] = record;
    return numbers[list] = record;
  }

  first(list: number): number {
    const last = this.#numbers[list];
    return last === 0 ? 0 : this.#numbers[last + NEXT];
  }

  after(record: number, list: number): number {
    return record === this.#numbers[list] ? 0 : this.#numbers[record + NEXT];
  }

  setText(record: number, text: string): void {
    const place = this.size;
    const mostEnd = place + 2 + Math.floor(text.length * BYTES_PER_UNIT / BYTES_PER_NUMBER);
    if (mostEnd > this.#numbers.length) this.#grow(mostEnd);
    const start = (place + 1) * BYTES_PER_NUMBER;
    const length = encodeInto(text, this.#bytes, start) - start;
    this.#numbers[record + TEXT] = place;
    this.#numbers[place] = length;
    this.size = place + 1 + ((length + BYTES_PER_NUMBER - 1) >> 2);
  }

  hasText(record: number): boolean {
    return this.#numbers[record + TEXT] !== 0;
  }

  textOf(record: number): string {
    const place = Math.abs(this.#numbers[record + TEXT]);
    const start = (place + 1) * BYTES_PER_NUMBER;
    return decodeKeepingSurrogates(this.#bytes, start, start + this.#numbers[place]);
  }

  #holds(record: number, text: string): boolean {
    const place = this.#numbers[record + TEXT];
    const needed = text.length * BYTES_PER_UNIT;
    if (needed > this.#scratch.length) this.#scratch = new Uint8Array(needed);
    const length = encodeInto(text, this.#scratch, 0);
    let same = 0;
    for (
      const start = (place + 1) * BYTES_PER_NUMBER;
      same < length && this.#scratch[same] === this.#bytes[start + same];
    ) same++;
    return same === length && length === this.#numbers[place];
  }

  writeText(record: number, escaping: Escaping, output: Output): void {
    const place = Math.abs(this.#numbers[record + TEXT]);
    const start = (place + 1) * BYTES_PER_NUMBER;
    escaping.writeBytes(output, this.#bytes, start, start + this.#numbers[place]);
  }

  /** The sign of the text's place says how it is written. */
  markCData(element: number): void {
    if (this.#numbers[element + TEXT] > 0) this.#numbers[element + TEXT] *= -1;
  }

  isCData(element: number): boolean {
    return this.#numbers[element + TEXT] < 0;
  }

  tagOf(attribute: number): Tag {
    return this.#tags[this.#numbers[attribute + TAG]];
  }

  /** The number by which an attribute's name is stored. An illegal name is an error. */
  numberOf(name: string): number {
    return this.#tagNumbers.get(name) ?? this.#tagNumbers.set(name, this.#tags.push(tagOf(name)) - 1).get(name)!;
  }

  /** The same value again changes nothing; another one is an error. */
  setAttribute(element: number, node: SkeletonNode, name: number, value: string): void {
    const list = this.attributeList(element);
    let found = this.first(list);
    while (found !== 0 && this.#numbers[found + TAG] !== name) found = this.after(found, list);
    if (found !== 0 && this.#holds(found, value)) return;
    const tag = this.#tags[name];
    const earlier = found !== 0
      ? this.textOf(found)
      : node.attributes.size > 0
      ? node.attributes.get(tag.name.text)
      : undefined;
    if (earlier !== undefined && earlier !== value) throw twoValues(node, tag, [earlier, value]);
    if (earlier !== undefined) return;
    const attribute = this.append(list, this.create(0));
    this.#numbers[attribute + TAG] = name;
    this.setText(attribute, value);
  }
}

function twoValues(node: SkeletonNode, { name }: Tag, values: string[]): XmlError {
  const path = `/${pathTo(node).map(({ tag }) => tag.name.text).join("/")}/@${name.text}`;
  const reason = `One element gets two values for "${name.text}": ${
    values.map(quote).join(" and ")
  }. Give each its own key.`;
  return new XmlError("conflict", reason, { path });
}
