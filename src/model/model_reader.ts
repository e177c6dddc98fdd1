import { quote, XmlError } from "../error.ts";
import { setOwn } from "../own_property.ts";
import type { ElementReader, ElementReading } from "../reader/element_reader.ts";
import type { XmlAttribute, XmlName } from "../reader/events.ts";
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from "../reader/namespaces.ts";
import { isNil, type StartStep, type Step } from "../reader/step.ts";
import { isAllSpace } from "../syntax/characters.ts";
import { appendText } from "../tree/nodes.ts";
import { absentValue, describeMember, describeName, MISSING } from "./members.ts";
import type { ModelName } from "./names.ts";
import { RawReader } from "./raw.ts";
import { failureOf } from "./scalars.ts";
import type { Content, Member, Route, Schema, Variant } from "./schema.ts";
import type { ModelReadOptions } from "./types.ts";

interface Frame {
  readonly start: StartStep;
  /** Undefined for the outermost element. */
  readonly route: Route | undefined;
  /** Undefined for a nil element, whose content is passed over. */
  readonly content: Content | undefined;
  /** By the members' indexes. */
  readonly values: unknown[];
  text: string;
  /** An unknown child came after some text. */
  isInterrupted: boolean;
}

export function readingOf(schema: Schema, options: ModelReadOptions = {}): ElementReading<unknown> {
  const name = schema.root.name!;
  const matches = (start: XmlName) => isNamed(start, name, options);
  return {
    matches,
    open(start) {
      if (matches(start.event)) return new ModelReader(start, schema, options);
      throw start.error("unexpected", `Expected ${describeName(name)}, but found ${describeName(start.event)}.`);
    },
  };
}

function isNamed(found: XmlName, { localName, namespace }: ModelName, { ignoreCase }: ModelReadOptions): boolean {
  return found.namespace === namespace &&
    (found.localName === localName ||
      (ignoreCase === true && found.localName.toLowerCase() === localName.toLowerCase()));
}

/** Makes a value straight from the steps of one element, with no tree between and no recursion. */
class ModelReader implements ElementReader<unknown> {
  value: unknown;
  readonly #schema: Schema;
  readonly #options: ModelReadOptions;
  readonly #frames: Frame[] = [];
  #passedDepth = 0;
  #raw: RawReader | undefined;

  constructor(start: StartStep, schema: Schema, options: ModelReadOptions) {
    this.#schema = schema;
    this.#options = options;
    this.#enter(start, schema.root, undefined);
  }

  take(step: Step): boolean {
    const { kind } = step.event;
    const frame = this.#frames[this.#frames.length - 1];
    if (this.#raw) {
      if (this.#raw.take(step)) this.#leave(this.#raw.value);
    } else if (this.#passedDepth > 0) this.#passedDepth += kind === "start" ? 1 : kind === "end" ? -1 : 0;
    else if (kind === "start") this.#start(step as StartStep, frame);
    else if (kind === "end") this.#leave(frame.content ? this.#valueOf(frame, frame.content) : null);
    else if (kind !== "comment" && kind !== "instruction") this.#addText(step, frame);
    return this.#frames.length === 0;
  }

  #start(start: StartStep, frame: Frame): void {
    const { content } = frame;
    const route = content && this.#routeOf(start.event, content);
    if (route) return this.#enter(start, route.variant, route);
    if (this.#options.strict || !content) {
      throw start.error("unexpected", `${describeName(start.event)} is not expected here.`);
    }
    frame.isInterrupted ||= !isAllSpace(frame.text);
    this.#passedDepth = 1;
  }

  #routeOf(found: XmlName, { routes, otherwise }: Content): Route | undefined {
    let loose: Route | undefined;
    for (const route of routes.get(found.localName) ?? routes.get(found.localName.toLowerCase()) ?? []) {
      if (!isNamed(found, route.variant.name!, this.#options)) continue;
      if (route.variant.name!.localName === found.localName) return route;
      loose ??= route;
    }
    return loose ?? otherwise;
  }

  #enter(start: StartStep, variant: Variant, route: Route | undefined): void {
    const { attributes } = start.event;
    const isNull = attributes.length > 0 && isNil(start.event) && (variant.content || variant.nil);
    if (isNull && !variant.nil) {
      throw start.error("value", "Expected a value, but the element is nil. Allow that with x.nullable().");
    }
    const frame: Frame = {
      start,
      route,
      content: isNull ? undefined : variant.content,
      values: [],
      text: "",
      isInterrupted: false,
    };
    this.#frames.push(frame);
    if (frame.content) { for (const attribute of attributes) this.#readAttribute(attribute, frame); }
    else if (!isNull) this.#raw = new RawReader(start, this.#schema.namespaces.has(""));
  }

  #readAttribute(attribute: XmlAttribute, { start, content, values, route }: Frame): void {
    const fitting = (options: ModelReadOptions) =>
      content!.attributes.find((it) => isNamed(attribute, it.attribute!, options));
    const member = fitting(EXACTLY) ?? (this.#options.ignoreCase ? fitting(this.#options) : undefined);
    if (member) {
      if (values[member.index] !== undefined) {
        throw start.error("conflict", "This attribute stands twice.", attribute.name);
      }
      values[member.index] = readScalar(member, start.valueOf(attribute), start, attribute.name);
    } else if (
      this.#options.strict && attribute.namespace !== XMLNS_NAMESPACE && attribute.namespace !== XSI_NAMESPACE
    ) {
      if (route?.member.attribute && isNamed(attribute, route.member.attribute, this.#options)) return;
      throw start.error("unexpected", `The attribute "${attribute.name}" is not expected here.`, attribute.name);
    }
  }

  #addText(step: Step, frame: Frame): void {
    const member = frame.content?.text;
    if (frame.isInterrupted && !isAllSpace(step.characters)) throw step.interruptedText();
    if (member?.role === "text") frame.text += step.characters;
    else if (member) appendText((frame.values[member.index] ??= []) as unknown[], step.characters);
    else if (
      (this.#options.strict || !frame.content || frame.route?.member.role === "flag") && !isAllSpace(step.characters)
    ) {
      throw step.error("unexpected", `Expected no text here, but found ${quote(step.characters.trim())}.`);
    }
  }

  #valueOf(frame: Frame, content: Content): unknown {
    const { sole, members } = content;
    if (sole) return memberValue(sole, frame);
    const object = {};
    for (const member of members) {
      const value = memberValue(member, frame);
      if (value !== undefined) setOwn(object, member.key!, value);
    }
    return object;
  }

  #leave(value: unknown): void {
    const { start, route } = this.#frames.pop()!;
    this.#raw = undefined;
    if (route === undefined) return void (this.value = value);
    const { member, variant: { kind } } = route;
    const { values } = this.#frames[this.#frames.length - 1];
    const item = kind === undefined ? value : { kind, value };
    if (member.role === "list" || member.role === "mixed") ((values[member.index] ??= []) as unknown[]).push(item);
    else if (member.role === "map") {
      this.#addEntry((values[member.index] ??= {}) as Record<string, unknown>, { start, member, item });
    } else if (values[member.index] === undefined) values[member.index] = member.role === "flag" ? true : item;
    else {
      throw start.error(
        "unexpected",
        `Expected ${describeMember(member)} once, but here is another. For several, use x.list().`,
      );
    }
  }

  #addEntry(
    entries: Record<string, unknown>,
    { start, member, item }: { start: StartStep; member: Member; item: unknown },
  ): void {
    const wanted = member.attribute;
    const attribute = wanted && start.event.attributes.find((it) => isNamed(it, wanted, this.#options));
    if (wanted && !attribute) {
      throw start.error("required", `Expected the attribute "${wanted.localName}".`, wanted.localName);
    }
    const key = attribute ? start.valueOf(attribute) : start.event.localName;
    if (Object.hasOwn(entries, key)) throw start.error("conflict", `The key ${quote(key)} stands twice in this map.`);
    setOwn(entries, key, item);
  }
}

const EXACTLY: ModelReadOptions = {};

function memberValue(member: Member, { start, values, text }: Frame): unknown {
  if (member.role === "text" && (text !== "" || !member.spec.isOptional)) return readScalar(member, text, start);
  const value = values[member.index] === undefined ? absentValue(member) : values[member.index];
  if (value !== MISSING) return value;
  const attribute = member.role === "attribute" ? member.attribute!.localName : undefined;
  throw start.error(
    "required",
    `Expected ${describeMember(member)} in <${start.event.name}>, but it is missing.`,
    attribute,
  );
}

function readScalar({ scalar }: Member, text: string, start: StartStep, attribute?: string): unknown {
  let value: unknown;
  try {
    value = scalar!.read(text);
  } catch (cause) {
    throw new XmlError("value", `Cannot read ${quote(text)}: ${failureOf(cause)}`, {
      ...start.place(attribute),
      cause,
    });
  }
  if (value !== undefined) return value;
  throw start.error("value", `Expected ${scalar!.expected}, but found ${quote(text)}.`, attribute);
}
