import { overLimit } from "../limits.ts";
import type { Name } from "../syntax/names.ts";
import type { Tokenizer } from "../syntax/tokenizer.ts";
import { type AttributeList, collapseSpaces, type Dtd } from "./dtd.ts";
import type { XmlReference } from "./events.ts";
import { checkUnique, type Namespaces } from "./namespaces.ts";

export interface Attribute {
  name: Name;
  namespace: string;
  value: string;
  parts: (string | XmlReference)[] | undefined;
  /** Where a fault in it is shown. */
  start: number;
}

/** Defaults of this length on one element are free; what is more counts as text that the DTD produces. */
const ORDINARY_DEFAULTS = 256;

/** The attributes of the last start tag: normalised, completed from the DTD, and with their namespaces resolved. */
export class Attributes {
  /** Reused from tag to tag. Only the first `count` are in use. */
  readonly items: Attribute[] = [];
  count = 0;
  /** The first so many were written in the tag; the rest are defaults. */
  writtenCount = 0;
  readonly #dtd: Dtd;
  readonly #namespaces: Namespaces;

  constructor(dtd: Dtd, namespaces: Namespaces) {
    this.#dtd = dtd;
    this.#namespaces = namespaces;
  }

  /** Reads the tokenizer's tag, and brings its namespace declarations into scope. */
  read(tag: Tokenizer): void {
    this.count = 0;
    this.writtenCount = tag.attributeCount;
    for (let index = 0; index < tag.attributeCount; index++) {
      const { name, start, valueStart, valueEnd, isPlain } = tag.attributes[index];
      const attribute = this.#add(name, tag.text.slice(valueStart, valueEnd), start);
      if (!isPlain) Object.assign(attribute, this.#dtd.attributeValue(attribute.value, valueStart));
    }
    const { attributeLists } = this.#dtd;
    const declared = attributeLists.size > 0 ? attributeLists.get(tag.name.text) : undefined;
    if (declared) this.#applyDeclarations(declared, tag.start);
    if (this.count > 0) this.#resolveNamespaces();
  }

  #add(name: Name, value: string, start: number): Attribute {
    const attribute = this.items[this.count++] ??= { name, namespace: "", value, parts: undefined, start };
    attribute.name = name;
    attribute.value = value;
    attribute.parts = undefined;
    attribute.start = start;
    return attribute;
  }

  #applyDeclarations({ isTokenized, defaults }: AttributeList, tagStart: number): void {
    const written = new Set<string>();
    for (const attribute of this.items.slice(0, this.count)) {
      written.add(attribute.name.text);
      if (isTokenized.get(attribute.name.text) && !attribute.parts) attribute.value = collapseSpaces(attribute.value);
    }
    let length = 0;
    for (const { name, value, parts } of defaults) {
      if (written.has(name.text)) continue;
      this.#add(name, value, tagStart).parts = parts && [...parts];
      length += name.text.length + value.length + ' =""'.length;
    }
    this.#dtd.produce(Math.max(0, length - ORDINARY_DEFAULTS));
    if (this.count > this.#dtd.limits.attributes) throw overLimit("Too many attributes", "attributes", this.#dtd);
  }

  #resolveNamespaces(): void {
    const { items, count } = this;
    for (let index = 0; index < count; index++) {
      const { name, value, start } = items[index];
      if (name.declares !== undefined) this.#namespaces.declare(name.declares, value, start);
    }
    if (this.#namespaces.mark > this.#dtd.limits.attributes) {
      throw overLimit("Too many namespace declarations are in scope", "attributes", this.#dtd);
    }
    for (let index = 0; index < count; index++) {
      items[index].namespace = this.#namespaces.ofAttribute(items[index].name, items[index].start);
    }
    if (count > 1) checkUnique(items, count);
  }
}
