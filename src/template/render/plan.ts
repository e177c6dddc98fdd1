// A template made ready for one run: fixed markup encoded, columns turned into slots, expressions into closures.
import type { Escaping } from "../../writer/escaping.ts";
import type { Fragment } from "../../writer/output.ts";
import type { EmptyRule, TemplateElement } from "../compile/compiled.ts";
import type { Line } from "./line.ts";
import type { Scope } from "./scope.ts";
import type { Selection } from "./selection.ts";

export interface Hole {
  readonly escaping: Escaping;
  /** Writes the value by the general rules, and says whether there was one. */
  readonly write: (scope: Scope) => boolean;
  /** For a bare column, whose bytes can be copied; otherwise -1. */
  readonly column: number;
  /** The column is a key of this element or one around it, so all its rows agree. */
  readonly isSettled: boolean;
}

/** An attribute, a text or an instruction: `fragments[0]`, `holes[0]`, `fragments[1]` and so on. */
export interface PlanText {
  readonly kind: "text";
  readonly fragments: Fragment[];
  readonly holes: Hole[];
  /** It is left out when all its holes are blank. */
  readonly isOptional: boolean;
}

export interface PlanElement {
  readonly kind: "element";
  readonly source: TemplateElement;
  /** The line break and `<name`; and the line break and `</name>`. */
  readonly open: Fragment;
  readonly close: Fragment;
  readonly attributes: PlanText[];
  readonly children: (PlanElement | PlanText)[];
  readonly selection: Selection | undefined;
  /** It holds holes or directives, and so can be empty. */
  readonly isVariable: boolean;
  readonly hasDirective: boolean;
  readonly whenEmpty: EmptyRule;
  /** Something in it repeats, so writing it may have to pause. */
  readonly holdsRepeats: boolean;
  line: Line | undefined;
}

/** The fixed texts, joined, and the holes that stand between them. */
export function alternate(pieces: readonly (string | Hole)[]): [texts: string[], holes: Hole[]] {
  const texts = [""];
  const holes: Hole[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string") texts[holes.length] += piece;
    else texts[holes.push(piece)] = "";
  }
  return [texts, holes];
}
