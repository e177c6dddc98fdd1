import type { Cells } from "../../table/cells.ts";
import { copyIfPlain } from "../../writer/plain_copy.ts";
import type { Fragment, Output } from "../../writer/output.ts";
import type { Context } from "./context.ts";
import { alternate, type Hole, type PlanElement, type PlanText } from "./plan.ts";
import type { Scope } from "./scope.ts";

/** An element has a line only up to this size, since each of its ancestors may hold a copy. */
const LONGEST_LINE = 4096;
const HOLE_SIZE = 16;
const RUNS_BEFORE_RETRY = 8;

/**
 * The fast path. Where an element has only bare columns in it, one row and no blank, all that it writes is known ahead:
 * fixed markup, a cell, fixed markup, a cell. That is copied straight through, with no decisions between.
 */
export class Line {
  readonly #pieces: (string | Hole)[];
  readonly #holes: Hole[];
  readonly #fragments: Fragment[];
  readonly #slots: Int32Array;
  readonly #cells: Cells;
  readonly #steps: number;
  readonly #fixedLength: number;
  /** Where one row needed escaping the next ones likely do, so for this many the plain copy is not tried. */
  #escapedRuns = 0;

  private constructor(pieces: (string | Hole)[], { cells }: Context, encode: (text: string) => Fragment) {
    const [texts, holes] = alternate(pieces);
    this.#pieces = interleave(texts, holes);
    this.#holes = holes;
    this.#fragments = texts.map(encode);
    this.#slots = Int32Array.from(holes, ({ column }) => cells.slots[column]);
    this.#fixedLength = this.#fragments.reduce((sum, { length }) => sum + length, 0);
    this.#cells = cells;
    this.#steps = texts.join("").match(/<[^/!?]/g)!.length;
  }

  static of(element: PlanElement, context: Context, encode: (text: string) => Fragment): Line | undefined {
    const piecesOf = ({ fragments, holes }: PlanText) => interleave(fragments.map(({ text }) => text), holes);
    const content = element.children.map((child) =>
      child.kind === "text" ? piecesOf(child) : child.selection || !child.line ? undefined : child.line.#pieces
    );
    if (content.includes(undefined)) return undefined;
    const ending = content.length > 0 ? [">", ...content.flatMap((it) => it!), element.close.text] : ["/>"];
    const pieces = [element.open.text, ...element.attributes.flatMap(piecesOf), ...ending];
    const size = pieces.reduce(
      (sum, piece) => sum + (typeof piece === "string" ? piece.length : piece.column < 0 ? Infinity : HOLE_SIZE),
      0,
    );
    return size <= LONGEST_LINE ? new Line(pieces, context, encode) : undefined;
  }

  /** False, with nothing written, where the general rules are needed. */
  write(output: Output, { rows, start, end }: Scope): boolean {
    const slots = this.#slots;
    const cells = this.#cells;
    if (slots.length > 0 && end - start !== 1) return false;
    const first = slots.length > 0 ? rows[start] * cells.width : 0;
    let length = this.#fixedLength;
    for (let index = 0; index < slots.length; index++) {
      if (!cells.hasText(first + slots[index])) return false;
      length += cells.lengthOf(first + slots[index]);
    }
    cells.budget.spend(this.#steps);
    output.reserve(length);
    return this.#copyPlain(output, first) || this.#copyEscaped(output, first);
  }

  /** False, with nothing written, at the first cell that needs a second look. There must be room for it all. */
  #copyPlain(output: Output, first: number): boolean {
    if (this.#escapedRuns > 0) return false;
    const { ends, view: source } = this.#cells;
    const { view } = output;
    const slots = this.#slots;
    const fragments = this.#fragments;
    let at = fragments[0].copyTo(view, output.length);
    for (let index = 0; index < slots.length; index++) {
      const cell = first + slots[index];
      at = copyIfPlain(source, ends[cell], ends[cell + 1], view, at);
      if (at < 0) {
        this.#escapedRuns = RUNS_BEFORE_RETRY;
        return false;
      }
      at = fragments[index + 1].copyTo(view, at);
    }
    output.length = at;
    return true;
  }

  #copyEscaped(output: Output, first: number): boolean {
    const { bytes, ends } = this.#cells;
    const slots = this.#slots;
    const start = output.length;
    this.#escapedRuns--;
    try {
      for (let index = 0; index < slots.length; index++) {
        const cell = first + slots[index];
        output.write(this.#fragments[index]);
        this.#holes[index].escaping.writeBytes(output, bytes, ends[cell], ends[cell + 1]);
      }
    } catch {
      // The general path meets the same fault, and knows its place.
      output.length = start;
      return false;
    }
    output.write(this.#fragments[slots.length]);
    return true;
  }
}

function interleave(texts: string[], holes: Hole[]): (string | Hole)[] {
  return texts.flatMap((text, index) => index < holes.length ? [text, holes[index]] : [text]);
}
