import { located, XmlError } from "../error.ts";
import { type Limits, overLimit, type ResolvedLimits, resolveLimits } from "../limits.ts";
import { isChunk } from "../syntax/chunks.ts";
import { Fault } from "../syntax/fault.ts";
import { placeAt } from "../syntax/position.ts";
import type { Tokenizer, TokenKind } from "../syntax/tokenizer.ts";
import { Attributes } from "./attributes.ts";
import { checkTarget, readDeclaration } from "./declaration.ts";
import { DoctypeReader } from "./doctype_reader.ts";
import { Dtd } from "./dtd.ts";
import type { XmlDeclaration, XmlDoctype, XmlEvent } from "./events.ts";
import { Expansion } from "./expansion.ts";
import { Input } from "./input.ts";
import { Namespaces } from "./namespaces.ts";
import { OpenElement, pathOf } from "./open_element.ts";

/** Options of everything that reads XML. */
export interface ReadOptions {
  /** Raises or lowers the bounds on the input. */
  limits?: Limits;
  /** The encoding of bytes that have no byte-order mark, over what they declare, as an HTTP header may give it. */
  encoding?: string;
}

/** The kinds of event, and "space" for white space outside the root. */
export type ParsedKind = XmlEvent["kind"] | "space";

/** By length. Shared, because in a laid-out document most texts are among them. */
const INDENTS = Array.from({ length: 64 }, (_, length) => "\n".padEnd(length));

/**
 * The one well-formedness checker, under every way of reading. It makes no event objects: after `next`, its fields
 * describe what was found.
 */
export class Parser {
  readonly limits: ResolvedLimits;
  readonly input: Input;
  readonly namespaces: Namespaces = new Namespaces();
  readonly dtd: Dtd;
  readonly attributes: Attributes;
  /** The element that just started or ended, or else the one that holds the event. */
  element: OpenElement | undefined;
  declaration: XmlDeclaration | undefined;
  doctype: XmlDoctype | undefined;
  /** An instruction's target. */
  target = "";
  #open: OpenElement | undefined;
  #hasRoot = false;
  #closesItself = false;
  #expansion: Expansion | undefined;
  /** Undefined while the text is the document's token as it stands, so that checking alone copies nothing. */
  #text: string | undefined;

  constructor(options: ReadOptions = {}) {
    this.limits = resolveLimits(options.limits);
    this.input = new Input(options.encoding);
    this.dtd = new Dtd(this.limits);
    this.attributes = new Attributes(this.dtd, this.namespaces);
    this.input.tokenizer.mostAttributes = this.limits.attributes;
  }

  /** A parser that has all of its input. */
  static over(xml: string | Uint8Array | ArrayBuffer, options?: ReadOptions): Parser {
    if (xml instanceof ArrayBuffer) xml = new Uint8Array(xml);
    if (!isChunk(xml)) throw new XmlError("option", "The XML must be a string or bytes.");
    const parser = new Parser(options);
    parser.input.push(xml, true);
    return parser;
  }

  /** The characters of a text, CDATA section, comment or instruction; the name of a reference. */
  get text(): string {
    const { text, start, end, isIndent } = this.input.tokenizer;
    return this.#text ?? (isIndent && end - start < INDENTS.length ? INDENTS[end - start] : text.slice(start, end));
  }

  /** The next event's kind. Undefined when more input is needed, or, once the input has ended, at the end. */
  next(): ParsedKind | undefined {
    try {
      this.element = this.#open;
      if (this.#closesItself) return this.#close();
      return this.#expansion ? this.#nextInExpansion(this.#expansion) : this.#nextInDocument();
    } catch (error) {
      throw this.#locate(error);
    }
  }

  #nextInDocument(): ParsedKind | undefined {
    const { tokenizer } = this.input;
    let kind: TokenKind | undefined;
    while ((kind = tokenizer.next()) === undefined) {
      if (this.input.restLength > this.limits.token) throw overLimit("This token is too long", "token", this);
      if (!this.input.refill()) return tokenizer.isFinal ? this.#checkEnd(tokenizer) : undefined;
    }
    if (tokenizer.end - tokenizer.start > this.limits.token) throw overLimit("This token is too long", "token", this);
    return kind === "text" ? this.#readText(tokenizer) : this.#readMarkup(kind, tokenizer);
  }

  #nextInExpansion(expansion: Expansion): ParsedKind | undefined {
    const found = expansion.next(this.#open!.depth);
    this.#text = expansion.text;
    if (found === undefined) {
      this.#expansion = undefined;
      return this.#nextInDocument();
    }
    if (found !== "markup") return found;
    const { tokenizer, depth } = expansion.current;
    const kind = tokenizer.next();
    if (kind === undefined) throw new Fault("Markup that starts in an entity must end in it.", 0);
    if (kind === "end" && this.#open!.depth === depth) throw new Fault("An entity cannot end an outer element.", 0);
    return this.#readMarkup(kind, tokenizer);
  }

  #readText(token: Tokenizer): ParsedKind | undefined {
    this.#text = undefined;
    if (this.#open === undefined) {
      const stray = this.text.search(/[^ \t\n]/);
      if (stray < 0) return "space";
      throw new Fault("Text cannot stand outside the root element. Is this XML?", token.start + stray);
    }
    return token.hasReference ? this.#nextInExpansion(this.#expansion = new Expansion(token, this.dtd)) : "text";
  }

  #readMarkup(kind: TokenKind, token: Tokenizer): ParsedKind {
    if (kind === "start" || kind === "empty") return this.#readStartTag(token, kind === "empty");
    if (kind === "end") return this.#readEndTag(token);
    if (kind === "doctype") return this.#readDoctype(token);
    this.#text = token.text.slice(token.contentStart, token.contentEnd);
    if (kind === "instruction") return this.#readInstruction(token);
    if (kind === "cdata" && !this.#open) throw new Fault("CDATA cannot stand outside the root element.", token.start);
    return kind;
  }

  /** [39] element */
  #readStartTag(tag: Tokenizer, closesItself: boolean): "start" {
    if (this.#open === undefined) {
      if (this.#hasRoot) throw new Fault(`<${tag.name.text}> is a second root. Wrap both in one element.`, tag.start);
      this.#hasRoot = true;
    }
    const element = this.element = this.#open = new OpenElement(tag.name, this.#open);
    if (element.depth > this.limits.depth) throw overLimit("Elements nest too deeply", "depth", this);
    element.namespacesMark = this.namespaces.mark;
    this.attributes.read(tag);
    if (this.namespaces.mark > element.namespacesMark) {
      element.declarations = this.namespaces.since(element.namespacesMark);
    }
    element.namespace = this.namespaces.ofElement(tag.name, tag.start + 1);
    this.#closesItself = closesItself;
    return "start";
  }

  /** WFC: Element Type Match */
  #readEndTag({ name, start }: Tokenizer): "end" {
    const open = this.#open?.name.text;
    if (open === name.text) return this.#close();
    throw new Fault(open ? `Expected </${open}>, but found </${name.text}>.` : `</${name.text}> ends nothing.`, start);
  }

  #close(): "end" {
    const element = this.#open!;
    element.close();
    this.namespaces.restore(element.namespacesMark);
    this.#open = element.parent;
    this.#closesItself = false;
    return "end";
  }

  #readInstruction(token: Tokenizer): "instruction" | "declaration" {
    this.target = token.name.text;
    const { line, column } = this.input.window.origin;
    const isFirst = token.start === 0 && !this.#open && line === 1 && column === 1;
    if (this.target !== "xml" || !isFirst) {
      checkTarget(this.target, token.start);
      return "instruction";
    }
    this.declaration = readDeclaration(token.text.slice(0, token.end));
    this.dtd.isStandalone = this.declaration.standalone === true;
    return "declaration";
  }

  #readDoctype({ text, start, end }: Tokenizer): "doctype" {
    if (this.#hasRoot || this.doctype) throw new Fault("A DOCTYPE stands once, before the root element.", start);
    this.doctype = new DoctypeReader(this.dtd, text.slice(0, end), start).read();
    return "doctype";
  }

  /** [1] document */
  #checkEnd({ text, end }: Tokenizer): undefined {
    if (end < text.length) throw new Fault("The document ends inside this markup. Close it, or its quotes.", end);
    const open = this.#open?.name.text;
    if (open) throw new Fault(`The document ends before <${open}> does. Is it cut off, or is </${open}> missing?`, end);
    if (!this.#hasRoot) throw new Fault("The document has no root element.", end);
  }

  #locate(error: unknown): unknown {
    const { window, tokenizer } = this.input;
    const fault = error instanceof Fault ? this.#expansion?.relocate(error) ?? error : undefined;
    const place = placeAt(window.text, fault?.offset ?? tokenizer.start, window.origin);
    if (fault?.code === "limit") error = overLimit(fault.reason, "attributes", this);
    else if (fault) error = new XmlError(fault.code, fault.reason);
    return located(error, { ...place, path: pathOf(this.#open) || undefined });
  }
}
