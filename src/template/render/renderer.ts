import { NO_BYTES } from "../../syntax/chunks.ts";
import type { Output } from "../../writer/output.ts";
import type { Context } from "./context.ts";
import { ElementWriter } from "./element_writer.ts";
import type { PlanElement } from "./plan.ts";
import type { Scope } from "./scope.ts";
import type { SortedGroups } from "./sorted_groups.ts";

/** A part of a `Run` that ends by saying whether what it wrote counts as something. */
type Writing = Generator<Uint8Array | Promise<void>, boolean, undefined>;

/** A run that writes nothing still pauses after this many steps. */
const STEPS_PER_TURN = 50_000;

/**
 * Walks the elements that repeat or hold repeats, and pauses between repeats to hand on the output. It flushes only
 * after a repeat that produced something: then no open element is empty, and nothing sent can need taking back.
 */
export class Renderer {
  readonly #output: Output;
  readonly #writer: ElementWriter;
  #nextTurn = STEPS_PER_TURN;
  /** The element whose rows come a group at a time, and from where. */
  streamed: { readonly element: PlanElement; readonly groups: SortedGroups } | undefined;

  constructor(context: Context, output: Output) {
    this.#output = output;
    this.#writer = new ElementWriter(context, output);
  }

  /** Writes one repeat of an element. */
  *writeElement(element: PlanElement, scope: Scope): Writing {
    const writer = this.#writer;
    const opened = writer.open(element, scope);
    const { children } = element;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const mayPause = child.kind === "element" && (child.holdsRepeats || child.selection?.repeats);
      if (mayPause ? yield* this.#writeChild(child, scope) : writer.writeChild(child, scope)) opened.hasProduced = true;
    }
    return writer.close(element, scope, opened);
  }

  #writeChild(element: PlanElement, scope: Scope): Writing {
    if (element === this.streamed?.element) return this.#writeStreamed(element, this.streamed.groups);
    if (element.selection === undefined) return this.writeElement(element, scope);
    element.selection.select(scope);
    return this.#writeRepeats(element);
  }

  *#writeRepeats(element: PlanElement): Writing {
    const selection = element.selection!;
    const output = this.#output;
    let hasProduced = false;
    for (let index = 0; index < selection.count; index++) {
      const scope = selection.enter(index);
      const didProduce = element.holdsRepeats
        ? yield* this.writeElement(element, scope)
        : this.#writer.writeElement(element, scope);
      hasProduced ||= didProduce;
      if (didProduce && output.isFull) yield output.takeUtf8();
      else if (output.budget.steps > this.#nextTurn) {
        this.#nextTurn = output.budget.steps + STEPS_PER_TURN;
        yield NO_BYTES;
      }
    }
    return hasProduced;
  }

  *#writeStreamed(element: PlanElement, groups: SortedGroups): Writing {
    const selection = element.selection!;
    let hasProduced = false;
    for (;;) {
      for (let group; (group = groups.next()); selection.countBefore += selection.count) {
        selection.select(group, true);
        if (yield* this.#writeRepeats(element)) hasProduced = true;
      }
      if (groups.isDone) return hasProduced;
      if (hasProduced) yield this.#output.takeUtf8();
      yield groups.load() ?? NO_BYTES;
    }
  }
}
