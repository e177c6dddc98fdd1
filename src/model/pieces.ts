// Takes a value apart into what its element holds, and refuses what does not fit the model.
import { XmlError } from "../error.ts";
import { legalName } from "../writer/markup.ts";
import { type Tag, tagOf } from "../writer/tag.ts";
import { describeValue, isSameValue } from "./members.ts";
import { failureOf } from "./scalars.ts";
import type { Content, Member, Variant } from "./schema.ts";

/** One element that is to be written. */
export class Child {
  readonly variant: Variant;
  readonly value: unknown;
  /** From 1, among the siblings of its name. */
  readonly ordinal: number;
  /** Undefined for a raw element of any name. */
  tag: Tag | undefined;
  /** The attribute that holds a map's key. */
  key: [Tag, string] | undefined = undefined;

  constructor(variant: Variant, value: unknown, ordinal = 1) {
    this.variant = variant;
    this.value = value;
    this.ordinal = ordinal;
    this.tag = variant.name?.tag;
  }
}

export type Piece = string | Child;

/** What a member has in an element's value, or `LEFT_OUT`. */
export function valueOfMember(member: Member, value: unknown): unknown {
  const given = member.key === undefined ? value : fieldOf(value, member.key);
  return isLeftOut(member, given) ? LEFT_OUT : given;
}

export const LEFT_OUT: unique symbol = Symbol();

/** The texts and child elements of `parent`, in order. */
export function piecesOf(parent: Child, content: Content): Piece[] {
  const pieces: Piece[] = [];
  for (const member of content.members) {
    const value = member.role === "attribute" ? LEFT_OUT : valueOfMember(member, parent.value);
    if (value === LEFT_OUT) continue;
    const count = pieces.length;
    if (member.role === "map") addEntries(pieces, value, { member, content, prefix: parent.tag!.name.prefix });
    else addPieces(pieces, member, value);
    if (member.spec.fallback !== undefined && !pieces[count]) {
      throw new XmlError(
        "value",
        `The value${forKey(member)} writes nothing, so it would be read back as its default.`,
      );
    }
  }
  return pieces;
}

function addPieces(pieces: Piece[], member: Member, value: unknown): void {
  if (member.role === "text") pieces.push(scalarText(member, value));
  else if (member.role === "one") pieces.push(childOf(member, value, 1));
  else if (member.role !== "flag") addItems(pieces, member, value);
  else if (typeof value !== "boolean") throw misfit(`true or false${forKey(member)}`, value);
  else if (value) pieces.push(new Child(member.variants[0], {}));
}

function addItems(pieces: Piece[], member: Member, items: unknown): void {
  if (!Array.isArray(items)) throw misfit(`an array${forKey(member)}`, items);
  const counts = isChoice(member) ? new Map<unknown, number>() : undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const ordinal = counts?.set(item?.kind, (counts.get(item?.kind) ?? 0) + 1).get(item?.kind) ?? index + 1;
    pieces.push(member.role === "mixed" && typeof item === "string" ? item : childOf(member, item, ordinal));
  }
}

function isChoice({ variants }: Member): boolean {
  return variants.length === 0 || variants[0].kind !== undefined;
}

function childOf(member: Member, item: unknown, ordinal: number): Child {
  const { variants } = member;
  if (!isChoice(member)) return new Child(variants[0], item, ordinal);
  const variant = isObject(item) ? variants.find(({ kind }) => kind === item.kind) : undefined;
  if (variant) return new Child(variant, (item as { value: unknown }).value, ordinal);
  const kinds = variants.map(({ kind }) => `"${kind}"`).join(" or ");
  throw misfit(`{ kind, value } with a kind of ${kinds}`, isObject(item) ? item.kind : item);
}

function addEntries(
  pieces: Piece[],
  entries: unknown,
  { member, content, prefix }: { member: Member; content: Content; prefix: string },
): void {
  if (!isObject(entries) || entries instanceof Map) throw misfit(`a plain object${forKey(member)}`, entries);
  const { attribute, variants: [variant] } = member;
  for (const [index, [key, value]] of Object.entries(entries).entries()) {
    const child = new Child(variant, value, attribute ? index + 1 : 1);
    const isTaken = () => content.routes.get(key.toLowerCase())?.some((it) => it.variant.name!.localName === key);
    if (attribute) child.key = [attribute.tag, key];
    else if (legalName(key).prefix !== "" || isTaken()) {
      throw misfit("a key that has no colon, and names no other field", key);
    } else child.tag = tagOf(prefix ? `${prefix}:${key}` : key);
    pieces.push(child);
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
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

export function scalarText({ scalar }: Member, value: unknown): string {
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

export function misfit(expected: string, value: unknown): XmlError {
  return new XmlError(
    value === undefined ? "required" : "value",
    `Expected ${expected}, but found ${describeValue(value)}.`,
  );
}
