// Decides where a sample's values stand, and names a column for each such place.
import type { XmlAttribute } from "../../reader/events.ts";
import { XSI_NAMESPACE } from "../../reader/namespaces.ts";
import { foldName } from "../../table/columns.ts";
import { dataAttributes, expandedName, hasText, type Kind, type SampleElement } from "./sample.ts";
import { NamePool } from "./spelling.ts";

/** An attribute, or a text, of one kind of element. */
export interface Slot {
  readonly kind: Kind;
  readonly attribute?: XmlAttribute;
  /** Before which child the text stands; undefined where all of an element's text is gathered. */
  readonly gap?: number;
  readonly valueIn: (element: SampleElement) => string | undefined;
  /** Undefined for an attribute that is written as it stands. */
  column?: string;
}

export function slotsOf(kind: Kind): Slot[] {
  const attributes = new Map(kind.elements.flatMap(dataAttributes).map((it) => [expandedName(it), it]));
  const attributeSlots = [...attributes].map(([name, attribute]): Slot => ({
    kind,
    attribute,
    valueIn: (element) => dataAttributes(element).find((it) => expandedName(it) === name)?.value,
  }));
  if (!kind.elements.some(hasText)) return attributeSlots;
  if (!hasSteadyChildren(kind)) return [...attributeSlots, { kind, valueIn: ({ texts }) => texts.join("") }];
  const gaps = kind.elements[0].texts.map((_, gap): Slot => ({ kind, gap, valueIn: ({ texts }) => texts[gap] }));
  return [...attributeSlots, ...gaps.filter(({ valueIn }) => kind.elements.some(valueIn))];
}

/** Each element of the kind has the same children in the same order, so the texts between them can be told apart. */
export function hasSteadyChildren({ elements, children }: Kind): boolean {
  const names = children.map((child) => expandedName(child.elements[0].start)).join();
  return elements.every((element) => element.children.map(({ start }) => expandedName(start)).join() === names);
}

/** Attributes that speak of the document, not of its data. */
export function isFixed({ attribute, kind, valueIn }: Slot): boolean {
  if (!attribute || kind.elements.some((element) => valueIn(element) !== attribute.value)) return false;
  return attribute.name === "xml:space" ||
    (attribute.namespace === XSI_NAMESPACE && /schemaLocation$/i.test(attribute.localName)) ||
    attribute.value.trim() === "";
}

/** Each column is named by as few of the names above it as tell it from the others. */
export function nameColumns(slots: Slot[]): void {
  const paths = new Map(slots.map((slot) => [slot, namesOf(slot)]));
  const lengths = new Map(slots.map((slot) => [slot, 1]));
  const nameOf = (slot: Slot) => paths.get(slot)!.slice(-lengths.get(slot)!).join("_");
  for (let round = 0; round < MOST_QUALIFIERS; round++) {
    const counts = new Map<string, number>();
    const folded = slots.map((slot) => foldName(nameOf(slot)));
    for (const name of folded) counts.set(name, (counts.get(name) ?? 0) + 1);
    slots.forEach((slot, index) => {
      const isOwnText = slot.gap !== undefined && slot.kind.children.length > 0;
      if (counts.get(folded[index])! > 1 && !isOwnText) lengths.set(slot, lengths.get(slot)! + 1);
    });
  }
  const pool = new NamePool(foldName);
  for (const slot of slots) slot.column = pool.take(nameOf(slot));
}

const MOST_QUALIFIERS = 4;

function namesOf({ kind, attribute }: Slot): string[] {
  const names = attribute ? [attribute.localName] : [];
  for (let outer: Kind | undefined = kind; outer && names.length <= MOST_QUALIFIERS; outer = outer.parent) {
    if (outer.parent || names.length < 2) names.unshift(outer.elements[0].start.localName);
  }
  return names.map((name) => name.replace(/[-.]/g, "_"));
}
