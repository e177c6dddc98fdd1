import { IN_ATTRIBUTE, IN_TEXT } from "../writer/escaping.ts";
import type { Run } from "../writer/results.ts";
import { tagOf } from "../writer/tag.ts";
import type { XmlWriter } from "../writer/xml_writer.ts";
import type { Elements } from "./elements.ts";
import type { SkeletonNode } from "./skeleton.ts";

/** An open element, and how far its children are written. */
interface Frame {
  node: SkeletonNode;
  element: number;
  /** Counts through the element's lists: unkeyed and keyed, for each child in the skeleton. */
  listIndex: number;
  /** The record that was written last from that list, or 0. */
  last: number;
  /** It holds the leaves of one key, and has no tags of its own. */
  isGroup: boolean;
}

/** Writes what a builder holds now. What is added later, while a stream is still being read, is passed over. */
export class Snapshot {
  readonly #elements: Elements;
  readonly #writer: XmlWriter;
  readonly #size: number;
  readonly #frames: Frame[] = [];

  constructor(elements: Elements, writer: XmlWriter) {
    this.#elements = elements;
    this.#writer = writer;
    this.#size = elements.size;
  }

  *run(root: SkeletonNode, element: number): Run {
    const writer = this.#writer;
    try {
      this.#write(root, element);
      while (this.#fillOutput()) yield writer.output.takeUtf8();
      writer.line("");
      yield writer.output.takeUtf8();
    } catch (error) {
      throw writer.locate(error);
    }
  }

  /** False at the end of the document. */
  #fillOutput(): boolean {
    const frames = this.#frames;
    while (frames.length > 0 && !this.#writer.output.isFull) this.#step(frames[frames.length - 1]);
    return frames.length > 0;
  }

  #step(frame: Frame): void {
    const elements = this.#elements;
    const { node, element, isGroup } = frame;
    for (const listCount = isGroup ? 1 : node.children.length * 2; frame.listIndex < listCount; frame.listIndex++) {
      const isKeyed = (frame.listIndex & 1) === 1;
      const list = elements.childList(element, frame.listIndex >> 1, isKeyed);
      const next = frame.last === 0 ? elements.first(list) : elements.after(frame.last, list);
      frame.last = next < this.#size ? next : 0;
      if (frame.last === 0) continue;
      const child = isGroup ? node : node.children[frame.listIndex >> 1];
      return isKeyed && child.children.length === 0 ? this.#open(child, next, true) : this.#write(child, next);
    }
    if (!isGroup) this.#writer.end();
    this.#frames.pop();
  }

  #open(node: SkeletonNode, element: number, isGroup: boolean): void {
    this.#frames.push({ node, element, listIndex: 0, last: 0, isGroup });
  }

  #write(node: SkeletonNode, element: number): void {
    const elements = this.#elements;
    const writer = this.#writer;
    writer.start(node.tag);
    if (node.attributes.size > 0) { for (const [name, value] of node.attributes) writer.attribute(tagOf(name), value); }
    const list = elements.attributeList(element);
    for (let at = elements.first(list); at !== 0 && at < this.#size; at = elements.after(at, list)) {
      const tag = elements.tagOf(at);
      writer.startAttribute(tag, tag.steers ? elements.textOf(at) : "");
      elements.writeText(at, IN_ATTRIBUTE, writer.output);
      writer.endAttribute();
    }
    if (node.children.length > 0) return this.#open(node, element, false);
    if (elements.isCData(element)) writer.cdata(elements.textOf(element));
    else if (elements.hasText(element)) {
      writer.startText();
      elements.writeText(element, IN_TEXT, writer.output);
    }
    writer.end();
  }
}
