import { quote, XmlError } from "../error.ts";
import { requireCharset } from "../writer/charset.ts";
import { declarationMarkup, DEFAULT_DECLARATION } from "../writer/markup.ts";
import { Layout, stripsInvalid, type WriteOptions } from "../writer/options.ts";
import { Output } from "../writer/output.ts";
import { type Run, streamOfRun, textOfRun } from "../writer/results.ts";
import { textForm, type TextValue } from "../writer/text_form.ts";
import { XmlWriter } from "../writer/xml_writer.ts";
import { Cursor } from "./cursor.ts";
import { Elements } from "./elements.ts";
import { AddedElement, type ElementHandle, Key, type KeyHandle } from "./handles.ts";
import { Headers } from "./headers.ts";
import { Skeleton, type SkeletonNode } from "./skeleton.ts";
import type { SkeletonName } from "./skeleton_names.ts";
import { Snapshot } from "./snapshot.ts";

/**
 * Builds a document call by call. Keys say which repeat of each element is meant; parents come into being with the
 * first element that is added under them.
 *
 * ```ts
 * import { XmlBuilder } from "@rowtree/xml";
 * const xb = new XmlBuilder("<staff><employee><name/></employee></staff>");
 * xb.setKey("employee", 7).attribute("id", 7);
 * xb.addElement("name", "Ada");
 * xb.toString(); // …<staff><employee id="7"><name>Ada</name></employee></staff>
 * ```
 */
export class XmlBuilder<const Source extends string = string> {
  readonly #skeleton: Skeleton;
  readonly #options: WriteOptions;
  readonly #elements = new Elements();
  readonly #cursor: Cursor;
  readonly #headers = new Headers();
  #isRootAdded = false;

  /** Takes the elements, nested and in order, with no values. `options` are the defaults for writing. */
  constructor(skeleton: Source, options: WriteOptions = {}) {
    this.#skeleton = new Skeleton(skeleton);
    this.#options = options;
    this.#cursor = new Cursor(this.#elements, this.#skeleton.nodes);
    for (const line of this.#skeleton.prolog) this.#headers.add(line);
  }

  /** Selects a repeat of an element until its key is set again or cleared. Keys compare as text; `null` is no key. */
  setKey(name: SkeletonName<Source>, key: TextValue | null | undefined): KeyHandle {
    const node = this.#skeleton.find(name);
    const handle = new Key(this.#elements, node, key === null || key === undefined ? undefined : textForm(key));
    this.#cursor.setKey(node, handle);
    return handle;
  }

  /** Clears all keys. */
  clearKeys(): void {
    this.#cursor.clearKeys();
  }

  /** Adds one leaf under the keys that are set: an empty one with no value, and none for `null` or `undefined`. */
  addElement(name: SkeletonName<Source>, value?: TextValue | null): ElementHandle {
    const node = this.#skeleton.find(name);
    const isNothing = value === null || (value === undefined && arguments.length > 1);
    const element = isNothing ? 0 : this.#add(node, value === undefined ? "" : textForm(value));
    return new AddedElement(this.#elements, node, element);
  }

  #add(node: SkeletonNode, text: string): number {
    if (node.children.length > 0) {
      if (text === "") return this.#cursor.branch(node, true);
      throw new XmlError("value", `${quote(node.label)} holds elements, so it takes no value. Add one of its leaves.`);
    }
    const element = node.parent ? this.#cursor.addLeaf(node) : this.#addRoot();
    if (text !== "") this.#elements.setText(element, text);
    return element;
  }

  #addRoot(): number {
    if (this.#isRootAdded) throw new XmlError("conflict", "A document has one root. Wrap it in another element.");
    this.#isRootAdded = true;
    return this.#cursor.root;
  }

  /** Adds a checked line before the root. `<` and `>` are supplied if absent; a declaration replaces the default. */
  setHeader(line: string): void {
    this.#headers.add(line);
  }

  /** Drops all lines before the root, and the declaration too. */
  clearHeaders(): void {
    this.#headers.clear();
  }

  /** The document so far. More can be added afterwards. */
  toString(options?: WriteOptions): string {
    return textOfRun(this.#startRun(options).run, "toStream()");
  }

  /** The document so far, as bytes in its declared encoding. More can be added while it is read. */
  toStream(options?: WriteOptions): ReadableStream<Uint8Array> {
    const { run, output } = this.#startRun(options);
    return streamOfRun(run, output);
  }

  #startRun(overrides: WriteOptions | undefined): { run: Run; output: Output } {
    const options = { ...this.#options, ...overrides };
    const given = this.#headers.declaration ?? (options.declaration ? DEFAULT_DECLARATION : undefined);
    const declaration = options.declaration === false ? undefined : given;
    const output = new Output({
      charset: requireCharset(declaration),
      stripsInvalid: stripsInvalid(options),
    });
    const writer = new XmlWriter(output, new Layout(options));
    writer.dtd = this.#headers.dtd;
    if (declaration) writer.line(declarationMarkup(declaration));
    for (const line of this.#headers.lines) writer.line(line);
    this.#cursor.settleKeys();
    return { run: new Snapshot(this.#elements, writer).run(this.#skeleton.nodes[0], this.#cursor.root), output };
  }
}
