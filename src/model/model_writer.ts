import { located, XmlError } from "../error.ts";
import { writeElement } from "../tree/element_writer.ts";
import type { XmlElement } from "../tree/nodes.ts";
import { legalName } from "../writer/markup.ts";
import type { Tag } from "../writer/tag.ts";
import type { XmlWriter } from "../writer/xml_writer.ts";
import { Child, isObject, LEFT_OUT, misfit, type Piece, piecesOf, scalarText, valueOfMember } from "./pieces.ts";
import type { Content, Member, Schema } from "./schema.ts";

interface Frame {
  readonly child: Child;
  pieces: readonly Piece[];
  next: number;
}

const NO_PIECES: readonly Piece[] = [];
/** A cycle is looked for only at this depth and its multiples, so that ordinary values pay nothing. */
const CYCLE_CHECK_DEPTH = 1024;

/** Writes a value as its model says, with no recursion. */
export class ModelWriter {
  readonly #writer: XmlWriter;
  readonly #schema: Schema;
  /** The open elements, and the attribute being written, from which a path is made only on failure. */
  readonly #frames: Frame[] = [];
  #attribute: Tag | undefined;

  constructor(writer: XmlWriter, schema: Schema) {
    this.#writer = writer;
    this.#schema = schema;
  }

  write(value: unknown): void {
    try {
      this.#writer.offerNamespaces(this.#schema.namespaces);
      this.#enter(new Child(this.#schema.root, value));
      while (this.#frames.length > 0) this.#step(this.#frames[this.#frames.length - 1]);
    } catch (error) {
      const steps = this.#frames.map(({ child: { tag, ordinal } }) =>
        `/${tag?.name.text ?? "*"}${ordinal > 1 ? `[${ordinal}]` : ""}`
      );
      throw located(error, { path: steps.join("") + (this.#attribute ? `/@${this.#attribute.name.text}` : "") });
    }
  }

  #step(frame: Frame): void {
    if (frame.next === frame.pieces.length) {
      this.#writer.end();
      this.#frames.pop();
      return;
    }
    const piece = frame.pieces[frame.next++];
    if (typeof piece !== "string") this.#enter(piece);
    else this.#writeText(frame.child.variant.content!.text!, piece);
  }

  #writeText({ spec }: Member, text: string): void {
    if (spec.isCData) this.#writer.cdata(text);
    else this.#writer.text(text);
  }

  #enter(child: Child): void {
    const { variant: { content, nil }, value, tag, key } = child;
    const frame = { child, pieces: NO_PIECES, next: 0 };
    if (this.#frames.push(frame) % CYCLE_CHECK_DEPTH === 0) this.#checkForCycle();
    const isNil = value === null && nil !== undefined && tag !== undefined;
    if (content === undefined && !isNil) return this.#writeRaw(child);
    this.#writer.start(tag!);
    if (key) this.#writer.attribute(...key);
    if (isNil) return this.#writer.attribute(nil.tag, "true");
    const { sole } = content!;
    if (sole?.role === "text" && !sole.spec.isOptional) return this.#writeText(sole, scalarText(sole, value));
    this.#writeAttributes(content!, value);
    if (content!.text) this.#writer.keepInline();
    frame.pieces = piecesOf(child, content!);
  }

  #writeAttributes(content: Content, value: unknown): void {
    if (!content.sole && !isObject(value)) throw misfit("an object", value);
    for (const member of content.attributes) {
      const given = valueOfMember(member, value);
      if (given === LEFT_OUT) continue;
      this.#attribute = member.attribute!.tag;
      this.#writer.attribute(this.#attribute, scalarText(member, given));
      this.#attribute = undefined;
    }
  }

  #writeRaw({ value, tag, key }: Child): void {
    if (!isObject(value) || value.kind !== "element") throw misfit("an element, as el() or parse() makes one", value);
    const element = value as unknown as XmlElement;
    const { prefix, local } = legalName(element.name);
    if (tag && local !== tag.name.local) throw misfit(`an element named "${tag.name.local}"`, element.name);
    const attributes = { ...element.attributes, ...key && { [key[0].name.text]: key[1] } };
    const declaration = prefix ? `xmlns:${prefix}` : "xmlns";
    if (attributes[declaration] === this.#schema.namespaces.get(prefix)) delete attributes[declaration];
    writeElement(this.#writer, { ...element, attributes }, { laysOut: false });
    this.#frames.pop();
  }

  #checkForCycle(): void {
    const { variant, value } = this.#frames[this.#frames.length - 1].child;
    if (this.#frames.slice(0, -1).some(({ child }) => child.value === value && child.variant === variant)) {
      throw new XmlError("value", "The value holds itself, so it never ends.");
    }
  }
}
