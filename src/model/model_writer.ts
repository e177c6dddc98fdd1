import { located, XmlError } from "../error.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import type { Dtd } from "../reader/dtd.ts";
import { writeElement } from "../tree/element_writer.ts";
import type { XmlElement } from "../tree/nodes.ts";
import { legalName } from "../writer/markup.ts";
import { type Tag, tagOf } from "../writer/tag.ts";
import type { XmlWriter } from "../writer/xml_writer.ts";
import { describeValue, isSameValue } from "./members.ts";
import { failureOf } from "./scalars.ts";
import type { Content, Member, Schema, Variant } from "./schema.ts";

/** What sets one element apart from the others of its variant. */
interface Entry {
  /** From 1, in its list. */
  readonly ordinal: number;
  readonly tag?: Tag;
  readonly key?: [Tag, string];
}

const ONLY: Entry = { ordinal: 1 };

/** Writes a value as its model says, and refuses what does not fit. */
export class ModelWriter {
  readonly #writer: XmlWriter;
  readonly #schema: Schema;
  readonly #dtd: Dtd | undefined;
  /** The open elements, from which a path is made only on failure. */
  readonly #tags: (Tag | undefined)[] = [];
  readonly #ordinals: number[] = [];
  #attribute: Tag | undefined;

  constructor(writer: XmlWriter, schema: Schema, dtd: Dtd | undefined) {
    this.#writer = writer;
    this.#schema = schema;
    this.#dtd = dtd;
  }

  write(value: unknown): void {
    try {
      this.#writer.offerNamespaces(this.#schema.namespaces);
      this.#writeVariant(this.#schema.root, value, ONLY);
    } catch (error) {
      const steps = this.#tags.map((tag, depth) =>
        `/${tag?.name.text ?? "*"}${this.#ordinals[depth] > 1 ? `[${this.#ordinals[depth]}]` : ""}`
      );
      throw located(error, { path: steps.join("") + (this.#attribute ? `/@${this.#attribute.name.text}` : "") });
    }
  }

  #writeVariant(variant: Variant, value: unknown, { ordinal, tag = variant.name?.tag, key }: Entry): void {
    const writer = this.#writer;
    this.#ordinals[this.#tags.length] = ordinal;
    if (this.#tags.push(tag) > DEFAULT_LIMITS.depth) {
      throw new XmlError("limit", `The value nests more than ${DEFAULT_LIMITS.depth} deep. Does it hold itself?`);
    }
    const isNil = value === null && variant.nil !== undefined && tag !== undefined;
    if (variant.content === undefined && !isNil) this.#writeRaw(variant, value, key);
    else {
      writer.start(tag!);
      if (key) writer.attribute(...key);
      if (isNil) writer.attribute(variant.nil.tag, "true");
      else this.#writeContent(variant.content!, value);
      writer.end();
    }
    this.#tags.pop();
  }

  #writeContent({ members, attributes, text, sole }: Content, value: unknown): void {
    if (!sole && !isObject(value)) throw misfit("an object", value);
    for (const member of attributes) {
      const given = sole ? value : fieldOf(value, member.key!);
      if (isLeftOut(member, given)) continue;
      this.#attribute = member.attribute!.tag;
      this.#writer.attribute(this.#attribute, scalarText(member, given));
      this.#attribute = undefined;
    }
    if (text) this.#writer.keepInline();
    for (const member of members) {
      if (member.role === "attribute") continue;
      const given = sole ? value : fieldOf(value, member.key!);
      if (!isLeftOut(member, given)) this.#writeMember(member, given);
    }
  }

  #writeMember(member: Member, value: unknown): void {
    const { role } = member;
    if (role === "text") {
      if (member.spec.isCData) this.#writer.cdata(scalarText(member, value));
      else this.#writer.text(scalarText(member, value));
    } else if (role === "one") this.#writeItem(member, value, ONLY);
    else if (role === "map") this.#writeMap(member, value);
    else if (role === "flag") {
      if (typeof value !== "boolean") throw misfit(`true or false${forKey(member)}`, value);
      if (value) this.#writeVariant(member.variants[0], {}, ONLY);
    } else this.#writeList(member, value);
  }

  #writeList(member: Member, items: unknown): void {
    if (!Array.isArray(items)) throw misfit(`an array${forKey(member)}`, items);
    const counts = new Map<unknown, number>();
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (member.role === "mixed" && typeof item === "string") this.#writer.text(item);
      else if (member.variants[0]?.kind === undefined) this.#writeItem(member, item, { ordinal: index + 1 });
      else {this.#writeItem(member, item, {
          ordinal: counts.set(item?.kind, (counts.get(item?.kind) ?? 0) + 1).get(item?.kind)!,
        });}
    }
  }

  #writeItem({ variants }: Member, item: unknown, entry: Entry): void {
    if (variants.length > 0 && variants[0].kind === undefined) return this.#writeVariant(variants[0], item, entry);
    const { kind, value } = isObject(item) ? item : { kind: item, value: undefined };
    const variant = variants.find((it) => it.kind === kind);
    if (!variant || !isObject(item)) {
      throw misfit(`{ kind, value } with a kind of ${variants.map((it) => `"${it.kind}"`).join(" or ")}`, kind);
    }
    this.#writeVariant(variant, value, entry);
  }

  #writeMap(member: Member, entries: unknown): void {
    if (!isObject(entries) || entries instanceof Map) throw misfit(`a plain object${forKey(member)}`, entries);
    const { attribute, variants: [variant] } = member;
    const prefix = this.#tags[this.#tags.length - 1]!.name.prefix;
    Object.entries(entries).forEach(([key, value], index) => {
      if (attribute) return this.#writeVariant(variant, value, { ordinal: index + 1, key: [attribute.tag, key] });
      if (legalName(key).prefix !== "") throw misfit("a key with no colon", key);
      this.#writeVariant(variant, value, { ordinal: 1, tag: tagOf(prefix ? `${prefix}:${key}` : key) });
    });
  }

  #writeRaw({ name }: Variant, value: unknown, key: Entry["key"]): void {
    if (!isObject(value) || value.kind !== "element") throw misfit("an element, as el() or parse() makes one", value);
    const element = value as unknown as XmlElement;
    const { prefix, local } = legalName(element.name);
    const wanted = name?.localName ?? this.#tags[this.#tags.length - 1]?.name.local ?? local;
    if (local !== wanted) throw misfit(`an element named "${wanted}"`, element.name);
    const attributes = { ...element.attributes, ...key && { [key[0].name.text]: key[1] } };
    const declaration = prefix ? `xmlns:${prefix}` : "xmlns";
    if (attributes[declaration] === this.#schema.namespaces.get(prefix)) delete attributes[declaration];
    writeElement(this.#writer, { ...element, attributes }, { laysOut: false, dtd: this.#dtd });
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What every object inherits, such as `constructor`, is no field's value. */
function fieldOf(object: unknown, key: string): unknown {
  const value = (object as Record<string, unknown>)[key];
  return typeof value === "function" || (key === "__proto__" && !Object.hasOwn(object as object, key))
    ? undefined
    : value;
}

function isLeftOut({ spec: { isOptional, isReadOnly, fallback }, scalar }: Member, value: unknown): boolean {
  if (!isOptional) return false;
  if (isReadOnly || value === undefined) return true;
  if (fallback === undefined) return false;
  return isSameValue(value, fallback) ||
    (typeof value === "object" && scalar !== undefined && scalar.write(value) === scalar.write(fallback));
}

function scalarText({ scalar }: Member, value: unknown): string {
  let text: unknown;
  try {
    text = value === undefined ? undefined : scalar!.write(value);
  } catch (cause) {
    throw new XmlError("value", `Cannot write ${describeValue(value)}: ${failureOf(cause)}`, { cause });
  }
  if (typeof text === "string") return text;
  throw misfit(scalar!.expected, value);
}

function forKey({ key }: Member): string {
  return key === undefined ? "" : ` for "${key}"`;
}

function misfit(expected: string, value: unknown): XmlError {
  return new XmlError(
    value === undefined ? "required" : "value",
    `Expected ${expected}, but found ${describeValue(value)}.`,
  );
}
