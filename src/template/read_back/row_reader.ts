import { Budget } from "../../budget.ts";
import { located, quote, XmlError } from "../../error.ts";
import { resolveLimits } from "../../limits.ts";
import type { XmlName } from "../../reader/events.ts";
import type { ReadOptions } from "../../reader/parser.ts";
import { feed, isNil, nextStep, type StartStep, type Step } from "../../reader/step.ts";
import { isAllSpace } from "../../syntax/characters.ts";
import type { ChunkedInput } from "../../syntax/chunks.ts";
import type { Values } from "../../table/row_formats.ts";
import {
  contradicts,
  decide,
  findAttribute,
  hasFixedAttributes,
  isSameName,
  likelySiblings,
  type Undecided,
} from "./matching.ts";
import { RowQueue, RowRecord } from "./records.ts";
import type { Shape, ShapeElement } from "./shape.ts";
import { CHILD_MARK, type TextPattern } from "./text_pattern.ts";

interface Frame {
  readonly shape: ShapeElement;
  readonly start: StartStep;
  readonly record: RowRecord;
  text: string;
  hasText: boolean;
  /** An unknown child came after some text. */
  isInterrupted: boolean;
  /** By their indexes, the template's children that have been met; and which came last. */
  readonly isMet: boolean[];
  lastIndex: number;
  undecided: Undecided[] | undefined;
}

/** About what an engine needs for one step that is kept, and for one piece of a text. */
const BYTES_PER_STEP = 400;
const BYTES_PER_PIECE = 96;

/** Follows a document's steps through a template's shape, and gives the rows. */
class RowReader {
  readonly #shape: Shape;
  readonly #budget: Budget;
  readonly #queue: RowQueue;
  readonly #frames: Frame[] = [];
  /** How deep the reader is in an element that it passes over, and where that element's steps are kept, if they are. */
  #passedDepth = 0;
  #keptSteps: Step[] | undefined;

  constructor(shape: Shape, budget: Budget) {
    this.#shape = shape;
    this.#budget = budget;
    this.#queue = new RowQueue(shape.columns, budget);
  }

  /** The rows that this step completes. */
  *rowsAfter(step: Step): Generator<Values, void, undefined> {
    try {
      for (let row; (row = this.#queue.take());) yield row;
    } catch (error) {
      throw located(error, step.place());
    }
  }

  /** True when rows may have become whole. */
  take(step: Step): boolean {
    const { kind } = step.event;
    const frame: Frame | undefined = this.#frames[this.#frames.length - 1];
    if (this.#passedDepth > 0) this.#pass(step);
    else if (kind === "start") this.#start(step as StartStep, frame);
    else if (kind === "end") this.#end(frame!);
    else if (frame && frame.shape.patterns.length > 0) this.#takeText(frame, step);
    return kind === "end" && this.#queue.isWaiting;
  }

  #takeText(frame: Frame, step: Step): void {
    const isSpace = isAllSpace(step.characters);
    if (frame.isInterrupted && !isSpace) throw step.interruptedText();
    frame.hasText ||= !isSpace;
    this.#addText(frame, step.characters);
  }

  #addText(frame: Frame, text: string): void {
    this.#hold(frame.record, text);
    frame.text += text;
  }

  /** A text that is put together from many pieces costs far more than its length, until its record ends. */
  #hold(record: RowRecord, piece: string): void {
    record.held += BYTES_PER_PIECE + piece.length;
    this.#budget.hold(BYTES_PER_PIECE + piece.length);
  }

  #pass(step: Step): void {
    this.#passedDepth += step.event.kind === "start" ? 1 : step.event.kind === "end" ? -1 : 0;
    if (this.#keptSteps?.push(step)) this.#budget.hold(BYTES_PER_STEP);
    if (this.#passedDepth === 0) this.#keptSteps = undefined;
  }

  #start(start: StartStep, parent: Frame | undefined): void {
    const { event } = start;
    if (parent === undefined) return this.#enterRoot(start);
    const named =
      parent.shape.children.get(event.localName)?.filter(({ namespace }) => namespace === event.namespace) ?? [];
    this.#budget.spend(1 + named.length);
    const candidates = named.length > 1
      ? likelySiblings(event, named, parent.isMet)
      : named.filter((it) => (it.holdsRecords && !it.mayRepeat) || !contradicts(event, it));
    parent.isInterrupted = candidates.length === 0 && parent.hasText;
    if (candidates.length === 0) return this.#pass(start);
    const likeliest = Math.max(0, candidates.findIndex(({ index }) => index >= parent.lastIndex));
    const isStandIn = !hasFixedAttributes(event, candidates[0]);
    const mayWait = candidates.every(({ mayRepeat, holdsRecords }) => !mayRepeat && !holdsRecords);
    if (!mayWait || parent.shape.patterns.length > 1 || (likeliest === 0 && !isStandIn)) {
      return this.#enterChild(start, candidates[likeliest], parent);
    }
    (parent.undecided ??= []).push({ candidates, likeliest, isStandIn, steps: this.#keptSteps = [] });
    this.#pass(start);
  }

  #enterRoot(start: StartStep): void {
    const { root } = this.#shape;
    if (!isSameName(start.event, root)) {
      const reason = `The template's root is ${describe(root)}, but this document's is ${describe(start.event)}.`;
      throw start.error("unexpected", `${reason} Is it the right file?`);
    }
    this.#enter(start, root, new RowRecord(undefined, root.valueCount));
  }

  #enterChild(start: StartStep, shape: ShapeElement, parent: Frame): void {
    if (parent.isMet[shape.index] && !shape.mayRepeat) {
      const reason = `<${start.event.name}> repeats here, but not in the template. Add rt:each="row" to it there.`;
      throw start.error("unexpected", reason);
    }
    parent.isMet[parent.lastIndex = shape.index] = true;
    if (parent.shape.patterns.length > 1) this.#addText(parent, CHILD_MARK);
    this.#enter(start, shape, shape.isRecord ? new RowRecord(parent.record, shape.valueCount) : parent.record);
  }

  #enter(start: StartStep, shape: ShapeElement, record: RowRecord): void {
    const frame: Frame = {
      shape,
      start,
      record,
      text: "",
      hasText: false,
      isInterrupted: false,
      isMet: [],
      lastIndex: 0,
      undecided: undefined,
    };
    this.#frames.push(frame);
    this.#budget.spend((shape.attributes.length + shape.fixedAttributes.length) * (1 + start.event.attributes.length));
    for (const wanted of shape.attributes) {
      const attribute = findAttribute(start.event, wanted);
      if (attribute) {
        this.#read(frame, start.valueOf(attribute), { patterns: [wanted.pattern], attribute: attribute.name });
      }
    }
    record.awaitedCount -= shape.attributes.length;
  }

  #end(frame: Frame): void {
    const { shape, record, start } = frame;
    if (frame.undecided) this.#readUndecided(frame, frame.undecided);
    if (shape.patterns.length > 0) {
      if (!isNil(start.event)) this.#read(frame, frame.text, shape);
      record.awaitedCount--;
    }
    this.#frames.pop();
    const isRoot = this.#frames.length === 0;
    if (!shape.isRecord && !isRoot) return;
    record.awaitedCount = 0;
    this.#budget.hold(-record.held);
    if (!record.hasChildren && (!isRoot || record.found.size > 0)) this.#queue.add(record);
  }

  #readUndecided(frame: Frame, undecided: Undecided[]): void {
    this.#budget.hold(-undecided.reduce((count, { steps }) => count + steps.length, 0) * BYTES_PER_STEP);
    for (const [shape, [start, ...steps]] of decide(undecided, frame.isMet)) {
      this.#enterChild(start as StartStep, shape, frame);
      for (const step of steps) this.take(step);
    }
  }

  #read(
    { record, start }: Frame,
    text: string,
    { patterns, attribute }: { patterns: TextPattern[]; attribute?: string },
  ): void {
    try {
      for (const [index, pattern] of patterns.entries()) {
        const plain = index > 0 ? text.replaceAll(CHILD_MARK, "") : text;
        const texts = pattern.match(plain) ?? pattern.match(plain.trim());
        if (!texts || (patterns.length > 1 && texts.some((it) => it.includes(CHILD_MARK)))) continue;
        this.#budget.spend(texts.length);
        this.#hold(record, "");
        return texts.forEach((it, hole) => pattern.targets[hole] && record.add(pattern.targets[hole], it));
      }
      if (text.trim() === "") return;
      throw new XmlError(
        "value",
        `Expected text such as ${patterns[0]}, but found ${quote(text.replaceAll(CHILD_MARK, ""))}.`,
      );
    } catch (error) {
      throw located(error, start.place(attribute));
    }
  }
}

function describe({ localName, namespace }: XmlName): string {
  return `<${localName}>${namespace ? ` of the namespace ${quote(namespace)}` : ""}`;
}

/** Gives the rows of each chunk of the document, lazily: take them all before asking for more. */
export async function* readRows(
  shape: Shape,
  xml: ChunkedInput,
  options: ReadOptions = {},
): AsyncGenerator<Iterable<Values>, void, undefined> {
  const limits = resolveLimits(options.limits, shape.limits);
  const reader = new RowReader(shape, new Budget(limits));
  for await (const parser of feed(xml, { limits, encoding: options.encoding })) {
    yield (function* () {
      for (let step; (step = nextStep(parser));) if (reader.take(step)) yield* reader.rowsAfter(step);
    })();
  }
}
