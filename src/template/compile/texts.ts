import { parseHoles } from "../../expression/holes.ts";
import type { Vocabulary } from "../../expression/parser.ts";
import type { Step } from "../../reader/step.ts";
import type { TemplateText } from "./compiled.ts";
import { placeIn } from "./source_tree.ts";

/** The part of a step's characters that is not layout. */
interface Piece {
  readonly step: Step;
  start: number;
  end: number;
}

function leadingSpace(text: string, most: number): string {
  return /^[ \t\n]*/.exec(text.slice(0, most))![0];
}

function trailingSpace(text: string, most: number): string {
  let length = 0;
  while (length < most && " \t\n".includes(text[text.length - length - 1])) length++;
  return text.slice(text.length - length);
}

/** White space that is written as such. A character reference or a CDATA section is always meant as content. */
export function isLayout(step: Step): boolean {
  if (step.event.kind !== "text" || /[^ \t\n]/.test(step.event.text)) return false;
  return !step.written.slice(0, step.event.text.length + 1).includes("&#");
}

/** Compiles the text and CDATA steps that stand side by side. `trims` drops the layout around them. */
export function compileText(steps: Step[], vocabulary: Vocabulary, trims: boolean): TemplateText {
  const pieces = steps.map((step) => ({ step, start: 0, end: step.characters.length }));
  if (trims) {
    trim(pieces, leadingSpace, (piece, length) => piece.start += length);
    trim(pieces.toReversed(), trailingSpace, (piece, length) => piece.end -= length);
  }
  const kept = pieces.filter(({ step, start, end }) => start < end || step.event.kind === "cdata");
  const sections = kept.map(({ step, start, end }) => {
    const placeAt = (offset: number) => placeIn(step, undefined, start + offset);
    const parts = parseHoles({ text: step.characters.slice(start, end), placeAt }, vocabulary);
    return { isCData: step.event.kind === "cdata", parts };
  });
  return { kind: "text", sections };
}

/** Cuts the white space at one end, which comments may have split over several pieces, if it holds a line break. */
function trim(pieces: Piece[], spaceOf: typeof leadingSpace, cut: (piece: Piece, length: number) => void): void {
  const spaces: string[] = [];
  for (const { step } of pieces) {
    if (step.event.kind !== "text") break;
    spaces.push(spaceOf(step.written, spaceOf(step.event.text, step.event.text.length).length));
    if (spaces[spaces.length - 1].length < step.event.text.length) break;
  }
  if (spaces.some((space) => space.includes("\n"))) spaces.forEach((space, index) => cut(pieces[index], space.length));
}
