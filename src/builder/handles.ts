import { textForm, type TextValue } from "../writer/text_form.ts";
import type { Elements } from "./elements.ts";
import type { SkeletonNode } from "./skeleton.ts";

/** What `setKey` gives: its attributes are written on the element that the key selects. */
export interface KeyHandle {
  /** Adds an attribute. `null` and `undefined` add nothing. */
  attribute(name: string, value: TextValue | null | undefined): this;
  /** Adds an attribute for each of an object's properties. */
  attributes(values: object): this;
}

/** What `addElement` gives. */
export interface ElementHandle extends KeyHandle {
  /** Writes the value as a CDATA section. */
  cdata(): this;
}

abstract class Handle implements KeyHandle {
  attribute(name: string, value: TextValue | null | undefined): this {
    const number = this.numberOf(name);
    if (value !== null && value !== undefined) this.set(number, textForm(value));
    return this;
  }

  attributes(values: object): this {
    for (const name of Object.keys(values ?? {})) this.attribute(name, values[name as keyof object]);
    return this;
  }

  protected abstract numberOf(name: string): number;
  protected abstract set(name: number, value: string): void;
}

export class AddedElement extends Handle implements ElementHandle {
  readonly #elements: Elements;
  readonly #node: SkeletonNode;
  /** 0 when nothing was added. */
  readonly #element: number;

  constructor(elements: Elements, node: SkeletonNode, element: number) {
    super();
    this.#elements = elements;
    this.#node = node;
    this.#element = element;
  }

  cdata(): this {
    if (this.#element !== 0) this.#elements.markCData(this.#element);
    return this;
  }

  protected numberOf(name: string): number {
    return this.#elements.numberOf(name);
  }

  protected set(name: number, value: string): void {
    if (this.#element !== 0) this.#elements.setAttribute(this.#element, this.#node, name, value);
  }
}

interface Link<T> {
  readonly item: T;
  next: Link<T> | undefined;
}

/**
 * A key that is set. Keys may be set in any order, so which element it selects is known only when something is added
 * under it; until then it holds its attributes.
 */
export class Key extends Handle {
  /** Undefined selects the unkeyed group. */
  readonly text: string | undefined;
  readonly #elements: Elements;
  readonly #node: SkeletonNode;
  #firstAttribute: (Link<number> & { value: string }) | undefined;
  #lastAttribute: Link<number> | undefined;
  #selected: Link<number> | undefined;

  constructor(elements: Elements, node: SkeletonNode, text: string | undefined) {
    super();
    this.#elements = elements;
    this.#node = node;
    this.text = text;
  }

  select(element: number): void {
    if (this.#selected?.item === element) return;
    this.#selected = { item: element, next: this.#selected };
    for (let link = this.#firstAttribute; link; link = link.next as typeof link) {
      this.#elements.setAttribute(element, this.#node, link.item, link.value);
    }
  }

  protected numberOf(name: string): number {
    return this.#elements.numberOf(name);
  }

  protected set(name: number, value: string): void {
    for (let link = this.#selected; link; link = link.next) {
      this.#elements.setAttribute(link.item, this.#node, name, value);
    }
    const added = { item: name, next: undefined, value };
    if (this.#lastAttribute) this.#lastAttribute.next = added;
    else this.#firstAttribute = added;
    this.#lastAttribute = added;
  }
}
