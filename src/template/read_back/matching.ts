import type { XmlAttribute, XmlName, XmlStart } from "../../reader/events.ts";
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

export interface Progress {
  /** By their indexes, the template's children that have been met. */
  readonly isMet: boolean[];
  lastIndex: number;
}

/** Of same-named siblings: those whose fixed attributes fit best, and then the next in order that is still free. */
export function chooseSibling(
  start: XmlStart,
  siblings: ShapeElement[],
  { isMet, lastIndex }: Progress,
): ShapeElement | undefined {
  const fitting = siblings.filter((sibling) => hasFixedAttributes(start, sibling));
  const most = fitting.reduce((count, { fixedAttributes }) => Math.max(count, fixedAttributes.length), 0);
  const isFree = ({ mayRepeat, index }: ShapeElement) => mayRepeat || !isMet[index];
  const best = fitting.filter((sibling) => sibling.fixedAttributes.length === most && isFree(sibling));
  return best.find(({ index }) => index >= lastIndex) ?? best[0] ?? fitting.find(isFree) ?? fitting[0];
}
