import { XmlError, type XmlErrorCode, type XmlErrorPlace } from "../error.ts";
import { type ChunkedInput, chunksOf } from "../syntax/chunks.ts";
import { placeAt } from "../syntax/position.ts";
import { type AttributeSpan, Tokenizer } from "../syntax/tokenizer.ts";
import type { XmlAttribute, XmlEvent, XmlStart } from "./events.ts";
import type { TextWindow } from "./input.ts";
import { XSI_NAMESPACE } from "./namespaces.ts";
import { type OpenElement, pathOf } from "./open_element.ts";
import { Parser, type ReadOptions } from "./parser.ts";

/** An event with enough of its surroundings to raise an error at it later. */
export class Step<Event extends XmlEvent = XmlEvent> {
  readonly event: Event;
  /** The element that starts or ends here, or else the one that holds the event. */
  readonly element: OpenElement | undefined;
  readonly #window: TextWindow;
  readonly #offset: number;
  readonly #end: number;

  constructor(event: Event, parser: Parser) {
    this.event = event;
    this.element = parser.element;
    this.#window = parser.input.window;
    this.#offset = parser.input.tokenizer.start;
    this.#end = parser.input.tokenizer.end;
  }

  /** Where the event stands, or an attribute of it; with `index`, where that character of the text or value does. */
  place(attribute?: string, index?: number): XmlErrorPlace {
    const { text, origin } = this.#window;
    const span = attribute === undefined ? undefined : this.#spanOf(attribute);
    let offset = this.#offset + (span?.start ?? 0);
    if (index !== undefined) {
      offset = this.event.kind === "cdata"
        ? offset + "<![CDATA[".length + index
        : skipCharacters(text, this.#offset + (span?.valueStart ?? 0), index);
    }
    return { ...placeAt(text, offset, origin), path: pathOf(this.element, attribute) || undefined };
  }

  error(code: XmlErrorCode, reason: string, attribute?: string): XmlError {
    return new XmlError(code, reason, this.place(attribute));
  }

  /** The value of one of the event's attributes, for a use that needs all of its text. */
  valueOf(attribute: XmlAttribute): string {
    const unknown = attribute.parts?.find((part) => typeof part !== "string");
    if (unknown) throw this.unknownEntity(unknown.name, attribute.name);
    return attribute.value;
  }

  /** The characters that the event adds to an element's text; none for markup. */
  get characters(): string {
    const event: XmlEvent = this.event;
    if (event.kind === "reference") throw this.unknownEntity(event.name);
    return event.kind === "text" || event.kind === "cdata" ? event.text : "";
  }

  /** For text that follows an unknown child, where text came before it too: joined, they would be a value that is not there. */
  interruptedText(): XmlError {
    return this.error("unexpected", "An element that is not expected stands in the middle of this text.");
  }

  unknownEntity(name: string, attribute?: string): XmlError {
    const reason = `The text of &${name}; is unknown, as nothing external is read. Declare it in the DOCTYPE itself.`;
    return this.error("entity", reason, attribute);
  }

  /** The document's token that the event came from, as it is written. */
  get written(): string {
    return this.#window.text.slice(this.#offset, this.#end);
  }

  #spanOf(attribute: string): AttributeSpan | undefined {
    const tokenizer = new Tokenizer(this.written, true);
    tokenizer.next();
    return tokenizer.attributes.find(({ name }) => name.text === attribute);
  }
}

export type StartStep = Step<XmlStart>;

/** Whether a start tag has `xsi:nil="true"`. */
export function isNil({ attributes }: XmlStart): boolean {
  return attributes.some((it) =>
    it.namespace === XSI_NAMESPACE && it.localName === "nil" && /^\s*(true|1)\s*$/.test(it.value)
  );
}

/** The offset `count` characters on, where a reference counts as the one character that it usually stands for. */
function skipCharacters(text: string, offset: number, count: number): number {
  for (; count > 0 && offset < text.length; count--) {
    offset = text[offset] === "&" ? Math.max(offset, text.indexOf(";", offset)) + 1 : offset + 1;
  }
  return offset;
}

/** The parser's next step; undefined when it needs more input, or is at the end. */
export function nextStep(parser: Parser): Step | undefined {
  let kind = parser.next();
  while (kind === "space") kind = parser.next();
  return kind && new Step(eventOf(kind, parser), parser);
}

function eventOf(kind: XmlEvent["kind"], parser: Parser): XmlEvent {
  if (kind === "start" || kind === "end") {
    const { name: { text: name, prefix, local: localName }, namespace } = parser.element!;
    if (kind === "end") return { kind, name, prefix, localName, namespace };
    return { kind, name, prefix, localName, namespace, attributes: attributesOf(parser) };
  }
  if (kind === "instruction") return { kind, target: parser.target, data: parser.text };
  if (kind === "reference") return { kind, name: parser.text };
  if (kind === "declaration") return { kind, ...parser.declaration! };
  return kind === "doctype" ? parser.doctype! : { kind, text: parser.text };
}

function attributesOf({ attributes: { items, count } }: Parser): XmlAttribute[] {
  const attributes: XmlAttribute[] = [];
  for (let index = 0; index < count; index++) {
    const { name, namespace, value, parts } = items[index];
    attributes.push({ name: name.text, prefix: name.prefix, localName: name.local, namespace, value });
    if (parts) attributes[index].parts = parts;
  }
  return attributes;
}

/** Gives the parser each time that it has more to read: the caller takes all that it can, with no `await` between. */
export async function* feed(xml: ChunkedInput, options?: ReadOptions): AsyncGenerator<Parser, void, undefined> {
  const parser = new Parser(options);
  for await (const chunk of chunksOf(xml)) {
    parser.input.push(chunk);
    yield parser;
  }
  parser.input.end();
  yield parser;
}

/**
 * Reads a document of any size as events, in constant memory. How the input is cut into chunks changes nothing.
 *
 * ```ts
 * import { readEvents } from "@rowtree/xml";
 * for await (const event of readEvents(new Blob(["<a><b/></a>"]).stream())) {
 *   if (event.kind === "start") console.log(event.name);
 * }
 * ```
 */
export async function* readEvents(xml: ChunkedInput, options?: ReadOptions): AsyncGenerator<XmlEvent, void, undefined> {
  for await (const parser of feed(xml, options)) {
    for (let step; (step = nextStep(parser));) yield step.event;
  }
}
