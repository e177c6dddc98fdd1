import type { XmlAttribute, XmlName, XmlStart } from "../../reader/events.ts";
import type { Step } from "../../reader/step.ts";
import type { ShapeElement } from "./shape.ts";

export function isSameName(a: XmlName, b: XmlName): boolean {
  return a.localName === b.localName && a.namespace === b.namespace;
}

export function findAttribute({ attributes }: XmlStart, name: XmlName): XmlAttribute | undefined {
  return attributes.find((attribute) => isSameName(attribute, name));
}

export function hasFixedAttributes(start: XmlStart, { fixedAttributes }: ShapeElement): boolean {
  return fixedAttributes.every((fixed) => findAttribute(start, fixed)?.value === fixed.value);
}

/** `<phone type="work">` is not the template's `<phone type="home">`. */
export function contradicts(start: XmlStart, { fixedAttributes }: ShapeElement): boolean {
  return fixedAttributes.some((fixed) => (findAttribute(start, fixed) ?? fixed).value !== fixed.value);
}

/** Of same-named siblings, those that an element could be: their fixed attributes fit best, and they are still free. */
export function likelySiblings(start: XmlStart, siblings: ShapeElement[], isMet: readonly boolean[]): ShapeElement[] {
  const fitting = siblings.filter((sibling) => hasFixedAttributes(start, sibling));
  const free = fitting.filter(({ mayRepeat, index }) => mayRepeat || !isMet[index]);
  const most = free.reduce((count, { fixedAttributes }) => Math.max(count, fixedAttributes.length), 0);
  return free.length > 0 ? free.filter(({ fixedAttributes }) => fixedAttributes.length === most) : fitting.slice(0, 1);
}

/** An element whose place in the template is known only at its parent's end. */
export interface Undecided {
  readonly candidates: ShapeElement[];
  /** The first candidate that does not stand before the sibling that came last. */
  readonly likeliest: number;
  /** It lacks one of the template's fixed attributes, so it is read only if no better one comes. */
  readonly isStandIn: boolean;
  readonly steps: Step[];
}

/** Like elements take their candidates in order: from the likeliest if they all fit there, or else from further up. */
export function decide(undecided: Undecided[], isMet: readonly boolean[]): [ShapeElement, Step[]][] {
  const groups = new Map<ShapeElement, Undecided[]>(undecided.map(({ candidates }) => [candidates[0], []]));
  for (const it of undecided) {
    if (!(it.isStandIn && isMet[it.candidates[0].index])) groups.get(it.candidates[0])!.push(it);
  }
  return [...groups.values()].flatMap((group) =>
    group.map(({ candidates, steps }, place): [ShapeElement, Step[]] => {
      const first = Math.max(0, Math.min(group[0].likeliest, candidates.length - group.length));
      return [candidates[Math.min(first + place, candidates.length - 1)], steps];
    })
  );
}
