import { located, XmlError } from "../error.ts";
import type { Dtd } from "../reader/dtd.ts";
import { checkUnique, type NamedAttribute, Namespaces } from "../reader/namespaces.ts";
import { GREATER_THAN, QUOTE } from "../syntax/characters.ts";
import { isNoColonName, type Name } from "../syntax/names.ts";
import { checkSpellable } from "./charset.ts";
import { IN_ATTRIBUTE, IN_CDATA, IN_TEXT } from "./escaping.ts";
import { asXmlError, checking, legalCharacters, legalName } from "./markup.ts";
import type { Layout } from "./options.ts";
import { Fragment, type Output } from "./output.ts";
import type { Tag } from "./tag.ts";

export const SELF_CLOSE: Fragment = new Fragment("/>");
const CDATA_START: Fragment = new Fragment("<![CDATA[");
const CDATA_END: Fragment = new Fragment("]]>");

type MutableAttribute = { -readonly [Key in keyof NamedAttribute]: NamedAttribute[Key] };

/** Writes elements call by call, and checks names and namespaces as a reader would. */
export class XmlWriter {
  readonly output: Output;
  /** What the DOCTYPE that was written declares. A reader will apply its defaults, so they are checked too. */
  dtd: Dtd | undefined;
  readonly #layout: Layout;
  readonly #lineBreaks: Fragment[] = [];
  readonly #namespaces = new Namespaces();
  readonly #open: Tag[] = [];
  readonly #marks: number[] = [];
  #depth = 0;
  /** Content is not laid out from this depth on. */
  #inlineFrom = Infinity;
  #isInTag = false;
  readonly #attributes: MutableAttribute[] = [];
  #attributeCount = 0;
  /** Namespaces that the root declares if they come to be used, which is known only at its end. */
  readonly #unused = new Set<string>();
  #offered: [string, string][] = [];
  #rootNameEnd = 0;

  constructor(output: Output, layout: Layout) {
    this.output = output;
    this.#layout = layout;
  }

  /** Call this before the root, and take no output until its end. */
  offerNamespaces(namespaces: Iterable<[prefix: string, uri: string]>): void {
    this.#offered = [...namespaces];
    for (const [prefix, uri] of this.#offered) {
      if (prefix !== "") legalName(`xmlns:${prefix}`);
      this.assumeNamespace(prefix, uri);
      this.#unused.add(prefix);
    }
  }

  /** Where the writer stands, such as `/order/line`. */
  get path(): string {
    return this.#open.slice(0, this.#depth).map(({ name }) => `/${name.text}`).join("");
  }

  start(tag: Tag): void {
    this.#beginChild();
    this.#open[this.#depth] = tag;
    this.#marks[this.#depth++] = this.#namespaces.mark;
    this.#isInTag = true;
    this.#attributeCount = 0;
    if (this.output.charset) checkSpellable(tag.name.text, this.output.charset);
    this.output.write(tag.open);
    if (this.#depth === 1) this.#rootNameEnd = this.output.length;
  }

  /** The open element's content is written with no white space added. */
  keepInline(): void {
    if (this.#depth < this.#inlineFrom) this.#inlineFrom = this.#depth;
  }

  attribute(tag: Tag, value: string): void {
    this.startAttribute(tag, value);
    IN_ATTRIBUTE.write(this.output, value);
    this.endAttribute();
  }

  /** Brings a namespace into scope without writing its declaration. */
  assumeNamespace(prefix: string, uri: string): void {
    legalCharacters(uri);
    checking(() => this.#namespaces.declare(prefix, uri));
  }

  /** For a value that the caller writes to the output itself. Its text matters only where the tag `steers`. */
  startAttribute({ name, assign, steers }: Tag, value: string): void {
    if (steers && name.declares !== undefined) this.assumeNamespace(name.declares, value);
    else if (steers && value === "preserve") this.keepInline();
    this.#noteAttribute(name);
    if (this.output.charset) checkSpellable(name.text, this.output.charset);
    this.output.write(assign);
  }

  endAttribute(): void {
    this.output.writeByte(QUOTE);
  }

  /** For text that the caller writes to the output itself. */
  startText(): void {
    if (this.#isInTag) this.#endStartTag();
    this.keepInline();
  }

  text(text: string): void {
    if (text === "") return;
    this.startText();
    IN_TEXT.write(this.output, text);
  }

  cdata(text: string): void {
    this.startText();
    this.output.write(CDATA_START);
    IN_CDATA.write(this.output, text);
    this.output.write(CDATA_END);
  }

  /** Writes `&name;` where the output stands. */
  reference(name: string): void {
    if (!isNoColonName(name)) throw new XmlError("name", `"${name}" cannot be an entity's name.`);
    this.output.writeMarkup(checkSpellable(`&${name};`, this.output.charset));
  }

  /** Writes a checked comment, instruction or declaration. */
  markup(markup: string): void {
    this.#beginChild();
    this.output.writeMarkup(checkSpellable(markup, this.output.charset));
  }

  /** Writes a line of the prolog. */
  line(markup: string): void {
    this.markup(markup + this.#layout.newline);
  }

  end(): void {
    const depth = this.#depth - 1;
    if (this.#isInTag) {
      this.#checkNames();
      this.output.write(SELF_CLOSE);
    } else {
      if (this.#depth < this.#inlineFrom) this.#breakLine(depth);
      this.output.write(this.#open[depth].close);
    }
    if (this.#inlineFrom === this.#depth) this.#inlineFrom = Infinity;
    this.#namespaces.restore(this.#marks[depth]);
    this.#depth = depth;
    if (depth === 0 && this.#offered.length > 0) this.#declareUsed();
  }

  /** The error, with the path of the open element. */
  locate(error: unknown): unknown {
    return located(error, { path: this.path || undefined });
  }

  #beginChild(): void {
    if (this.#isInTag) this.#endStartTag();
    if (this.#depth > 0 && this.#depth < this.#inlineFrom) this.#breakLine(this.#depth);
  }

  #breakLine(depth: number): void {
    this.output.write(this.#lineBreaks[depth] ??= new Fragment(this.#layout.lineBreak(depth)));
  }

  #endStartTag(): void {
    this.#checkNames();
    this.output.writeByte(GREATER_THAN);
  }

  #noteAttribute(name: Name): void {
    (this.#attributes[this.#attributeCount++] ??= { name, namespace: "", start: 0 }).name = name;
  }

  #assumeDefaults(element: Name, { attributeLists }: Dtd): void {
    const written = this.#attributes.slice(0, this.#attributeCount).map(({ name }) => name.text);
    for (const { name, value } of attributeLists.get(element.text)?.defaults ?? []) {
      if (written.includes(name.text)) continue;
      if (name.declares !== undefined) this.assumeNamespace(name.declares, value);
      this.#noteAttribute(name);
    }
  }

  #checkNames(): void {
    this.#isInTag = false;
    const { name } = this.#open[this.#depth - 1];
    if (this.dtd) this.#assumeDefaults(name, this.dtd);
    try {
      if (name.prefix !== "") this.#namespaces.ofElement(name);
      if (this.#unused.size > 0) this.#use(name.prefix);
      for (let index = 0; index < this.#attributeCount; index++) {
        const attribute = this.#attributes[index];
        attribute.namespace = this.#namespaces.ofAttribute(attribute.name);
        if (attribute.name.prefix !== "") this.#use(attribute.name.prefix);
      }
      if (this.#attributeCount > 1) checkUnique(this.#attributes, this.#attributeCount);
    } catch (error) {
      throw asXmlError(error);
    }
  }

  #use(prefix: string): void {
    if (this.#unused.has(prefix) && !this.#namespaces.since(this.#marks[0]).has(prefix)) this.#unused.delete(prefix);
  }

  #declareUsed(): void {
    const used = this.#offered.filter(([prefix, uri]) => uri !== "" && !this.#unused.has(prefix));
    const markup = used.map(([prefix, uri]) => {
      const name = checkSpellable(prefix ? `xmlns:${prefix}` : "xmlns", this.output.charset);
      return ` ${name}="${IN_ATTRIBUTE.apply(uri, this.output)}"`;
    });
    this.output.insertMarkup(markup.join(""), this.#rootNameEnd);
  }
}
