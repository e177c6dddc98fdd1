import { Budget } from "../budget.ts";
import { quote, XmlError } from "../error.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import type { Tag } from "../writer/xml_writer.ts";
import { pathTo, type SkeletonNode } from "./skeleton.ts";

// Every record is a run of integers, and is known by the offset of its first. No record is at 0, which means none.
const NEXT = 0;
/** Of a leaf, an attribute or the root: where its text is in `texts`. */
const TEXT = 1;
/** Of an element. */
const ATTRIBUTES = 2;
/** Of an attribute: where its name is in `tags`. */
const TAG = 2;
/** Of an element: for each child in the skeleton, a list of the unkeyed ones and a list of the keyed ones. */
const CHILDREN = 3;

/**
 * What a builder has been given, as linked lists in one typed array. A list is known by the offset of the integer that
 * points to its last record, and that record points round to the first.
 */
export class Elements {
  readonly budget: Budget = new Budget(DEFAULT_LIMITS);
  /** Records are only ever added, so all that were there at some time lie below the `size` of that time. */
  size = 1;
  #numbers: Int32Array = new Int32Array(256);
  readonly #texts: string[] = [""];
  readonly #tags: Tag[] = [];
  readonly #tagNumbers = new Map<Tag, number>();

  /** Makes an element with room for so many kinds of child. */
  create(childCount: number): number {
    const record = this.size;
    this.size += CHILDREN + childCount * 2;
    if (this.size > this.#numbers.length) this.#numbers = this.budget.grow(this.#numbers, this.size, record);
    return record;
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
    this.#numbers[record + TEXT] = this.#texts.push(text) - 1;
  }

  textOf(record: number): string {
    return this.#texts[Math.abs(this.#numbers[record + TEXT])];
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

  /** The same value again changes nothing; another one is an error. */
  setAttribute(element: number, node: SkeletonNode, tag: Tag, value: string): void {
    const list = this.attributeList(element);
    let found = this.first(list);
    while (found !== 0 && this.tagOf(found).name.text !== tag.name.text) found = this.after(found, list);
    const earlier = found !== 0
      ? this.textOf(found)
      : node.attributes.size > 0
      ? node.attributes.get(tag.name.text)
      : undefined;
    if (earlier === value) return;
    if (earlier !== undefined) throw twoValues(node, tag, [earlier, value]);
    const attribute = this.append(list, this.create(0));
    this.setText(attribute, value);
    if (!this.#tagNumbers.has(tag)) this.#tagNumbers.set(tag, this.#tags.push(tag) - 1);
    this.#numbers[attribute + TAG] = this.#tagNumbers.get(tag)!;
  }
}

function twoValues(node: SkeletonNode, { name }: Tag, values: string[]): XmlError {
  const path = `/${pathTo(node).map(({ tag }) => tag.name.text).join("/")}/@${name.text}`;
  const reason = `One element gets two values for "${name.text}": ${
    values.map(quote).join(" and ")
  }. Give each its own key.`;
  return new XmlError("conflict", reason, { path });
}
