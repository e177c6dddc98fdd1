import { quote, XmlError } from "../error.ts";
import { isAllSpace } from "../syntax/characters.ts";
import { readings } from "./element_reader.ts";
import type { XmlEnd, XmlEvent, XmlName, XmlStart } from "./events.ts";
import { pathOf } from "./open_element.ts";
import { Parser, type ReadOptions } from "./parser.ts";
import { nextStep, type StartStep, type Step } from "./step.ts";

/** A name to look for: a local name in any namespace, a name with its prefix, or a local name in one namespace. */
export type NameTest = string | { localName: string; namespace: string };

/** Steps are chained as they are read, so a peek or a clone is only another pointer into the chain. */
interface Link {
  readonly step?: Step;
  /** The last start tag up to here. */
  readonly start?: StartStep;
  next?: Link;
  failure?: unknown;
}

/**
 * A checked pull reader, with namespaces resolved.
 *
 * ```ts
 * import { XmlReader } from "@rowtree/xml";
 * const reader = new XmlReader('<order><line sku="A">2</line></order>');
 * reader.expectStart("order");
 * while (reader.seekStart("line")) console.log(reader.requireAttribute("sku"), reader.text());
 * ```
 */
export class XmlReader {
  #parser: Parser;
  #link: Link = {};

  /** Starts before the first event of a whole document, given as text or bytes. */
  constructor(xml: string | Uint8Array | ArrayBuffer, options?: ReadOptions) {
    this.#parser = Parser.over(xml, options);
  }

  /** The path of the last event, such as `/order/line[3]`. */
  get path(): string {
    return pathOf(this.#link.step?.element) || "/";
  }

  /** Takes the next event; undefined at the end of the document. */
  next(): XmlEvent | undefined {
    return (this.#link = this.#following()).step?.event;
  }

  /** The next event, which is not taken. */
  peek(): XmlEvent | undefined {
    return this.#following().step?.event;
  }

  /** A reader at the same place. The two move on independently. */
  clone(): XmlReader {
    const twin = new XmlReader("");
    twin.#parser = this.#parser;
    twin.#link = this.#link;
    return twin;
  }

  /** Takes a start tag, passing over white space, comments and instructions. Anything else is an error. */
  expectStart(name?: NameTest): XmlStart {
    return this.#expect("start", name) as XmlStart;
  }

  /** Takes an end tag, passing over white space, comments and instructions. Anything else is an error. */
  expectEnd(name?: NameTest): XmlEnd {
    return this.#expect("end", name) as XmlEnd;
  }

  /** Takes events up to and with the next matching start tag, at any depth; undefined when there is none. */
  seekStart(name?: NameTest): XmlStart | undefined {
    return this.#seek("start", name) as XmlStart | undefined;
  }

  /** Takes events up to and with the next matching end tag, at any depth; undefined when there is none. */
  seekEnd(name?: NameTest): XmlEnd | undefined {
    return this.#seek("end", name) as XmlEnd | undefined;
  }

  /** An attribute of the last start tag, by its name as written or by its namespace; undefined when it is absent. */
  attribute(name: NameTest): string | undefined {
    const { start } = this.#link;
    const found = start?.event.attributes.find((it) => typeof name === "string" ? it.name === name : matches(it, name));
    return found && start!.valueOf(found);
  }

  /** An attribute of the last start tag. Its absence is an error. */
  requireAttribute(name: NameTest): string {
    const value = this.attribute(name);
    if (value !== undefined) return value;
    const reason = `The attribute "${spell(name)}" is missing.`;
    throw this.#link.start?.error("required", reason, spell(name)) ?? new XmlError("required", reason, { path: "/" });
  }

  /** Gives a required attribute to `parse`. What that throws becomes an `XmlError` at the attribute. */
  parseAttribute<T>(name: NameTest, parse: (value: string) => T): T {
    const value = this.requireAttribute(name);
    return parseWithin(value, parse, this.#link.start!, spell(name));
  }

  /** Takes the rest of the open element, with its end tag, and gives its text. A child element is an error. */
  text(): string {
    let text = "";
    for (const step of this.#restOfElement()) {
      if (step.event.kind === "start") this.#failExpecting("text");
      text += step.characters;
    }
    return text;
  }

  /** Gives {@link XmlReader.text} to `parse`, which may read it as a document. What that throws keeps this path. */
  parseText<T>(parse: (text: string) => T): T {
    const text = this.text();
    return parseWithin(text, parse, this.#link.start!);
  }

  /** Takes the rest of the open element, with all that it holds and its end tag. */
  skip(): void {
    for (const _ of this.#restOfElement());
  }

  /** Reads an element as a model: the one whose start tag was just taken, if the model fits it, or else the next. */
  read<T>(model: { parse(xml: string): T }, options: { strict?: boolean; ignoreCase?: boolean } = {}): T {
    const reading = readings.get(model)?.(options);
    if (!reading) throw new XmlError("option", "read() takes a model made by x.element().");
    const { step, start } = this.#link;
    if (!start || step !== start || !reading.matches(start.event)) this.expectStart();
    const reader = reading.open(this.#link.start!);
    do this.next(); while (!reader.take(this.#link.step!));
    return reader.value as T;
  }

  /** Throws an `XmlError` with the line, column and path of the last event. */
  fail(reason: string): never {
    throw this.#link.step?.error("value", reason) ?? new XmlError("value", reason, { path: "/" });
  }

  #following(): Link {
    const link = this.#link;
    if (link.failure) throw link.failure;
    try {
      if (link.next) return link.next;
      const step = nextStep(this.#parser);
      return link.next = { step, start: step?.event.kind === "start" ? step as StartStep : link.start };
    } catch (error) {
      throw link.failure = error;
    }
  }

  *#restOfElement(): Generator<Step> {
    const { step } = this.#link;
    const open = step?.event.kind === "end" ? step.element!.parent : step?.element;
    if (!open) throw new XmlError("unexpected", "No element is open. Take a start tag first.", { path: this.path });
    while (this.next()!.kind !== "end" || this.#link.step!.element !== open) yield this.#link.step!;
  }

  #seek(kind: "start" | "end", name: NameTest | undefined): XmlEvent | undefined {
    for (let event; (event = this.next());) if (event.kind === kind && matches(event, name)) return event;
  }

  #expect(kind: "start" | "end", name: NameTest | undefined): XmlEvent {
    let event = this.next();
    while (event && isIgnorable(event)) event = this.next();
    if (event?.kind === kind && matches(event, name)) return event;
    const tag = kind === "start" ? "a start tag" : "an end tag";
    this.#failExpecting(name === undefined ? tag : `<${kind === "end" ? "/" : ""}${spell(name)}>`);
  }

  #failExpecting(wanted: string): never {
    const { step } = this.#link;
    const reason = `Expected ${wanted}, but found ${describe(step?.event)}.`;
    throw step?.error("unexpected", reason) ?? new XmlError("unexpected", reason, { path: "/" });
  }
}

function parseWithin<T>(text: string, parse: (text: string) => T, step: Step, attribute?: string): T {
  try {
    return parse(text);
  } catch (cause) {
    const inner = cause instanceof XmlError ? cause : undefined;
    const place = step.place(attribute);
    const reason = inner?.reason ?? `Cannot read ${quote(text)}: ${cause instanceof Error ? cause.message : cause}`;
    throw new XmlError(inner?.code ?? "value", reason, { ...place, path: place.path + (inner?.path ?? ""), cause });
  }
}

function matches(found: XmlName, name: NameTest | undefined): boolean {
  if (typeof name === "object") return found.localName === name.localName && found.namespace === name.namespace;
  return name === undefined || found.localName === name || found.name === name;
}

function spell(name: NameTest): string {
  return typeof name === "string" ? name : name.localName;
}

function isIgnorable(event: XmlEvent): boolean {
  if (event.kind === "text") return isAllSpace(event.text);
  return !["start", "end", "cdata", "reference"].includes(event.kind);
}

function describe(event: XmlEvent | undefined): string {
  if (event === undefined) return "the end of the document";
  if (event.kind !== "start" && event.kind !== "end") return "text" in event ? `the text ${quote(event.text)}` : "text";
  return `<${event.kind === "end" ? "/" : ""}${event.name}>${event.namespace && ` of ${event.namespace}`}`;
}
