import { XmlError } from "../../error.ts";
import type { XmlName } from "../../reader/events.ts";
import type { ReadOptions } from "../../reader/parser.ts";
import { cdata, el, type XmlElement } from "../../tree/nodes.ts";
import { isUtf8 } from "../../writer/charset.ts";
import { template } from "../template.ts";
import {
  firstDifference,
  isVacant,
  type Kind,
  kindOf,
  pathOfKind,
  readSample,
  type SampleDocument,
  type SampleElement,
} from "./sample.ts";
import { hasSteadyChildren, isFixed, nameColumns, type Slot, slotsOf } from "./slots.ts";
import { type Draft, holeFor, literal, referenceTo, writeDraft } from "./spelling.ts";

/** Drafts a template that reads the sample's data out as rows, and writes it back. It is tried before it is given. */
export async function draftFromDocument(xml: string | Uint8Array, options: ReadOptions): Promise<Draft> {
  const trial = { xml, sample: readSample(xml, options), options };
  const plain = await tryDraft(trial, false);
  // Kept elements make their parents appear for rows of other lists, so they are used only where that proves right.
  const keeping = plain.isExact ? plain : await tryDraft(trial, true);
  const { template, notes } = keeping.isExact ? keeping : plain;
  return { template, notes };
}

interface Trial {
  readonly xml: string | Uint8Array;
  readonly sample: SampleDocument;
  readonly options: ReadOptions;
}

async function tryDraft(trial: Trial, keepsEmpty: boolean): Promise<Draft & { isExact: boolean }> {
  const { sample } = trial;
  const { notes, root } = new Drafter(kindOf([sample.root!]), keepsEmpty);
  // The draft is saved as UTF-8, and its declaration must say what its own bytes are.
  const declaration = sample.declaration && { ...sample.declaration, version: "1.0", encoding: "UTF-8" };
  if (!isUtf8(sample.declaration?.encoding)) {
    notes.push(`The sample is ${sample.declaration!.encoding}; the template writes UTF-8.`);
  }
  if (sample.hasRemarks) notes.push("The sample's comments, and instructions past its prolog, are left out.");
  const prolog = sample.prolog.map((node) =>
    node.kind === "doctype"
      ? { ...node, subset: node.subset && literal(node.subset) }
      : { ...node, data: literal(node.data) }
  );
  const source = writeDraft({ kind: "document", declaration, prolog, root, epilog: [] });
  const fault = await tryRoundTrip(source, trial);
  return { template: source, notes: fault ? [...notes, fault] : notes, isExact: !fault };
}

async function tryRoundTrip(
  source: string,
  { xml, sample, options }: Trial,
): Promise<string | undefined> {
  try {
    const drafted = template(source, options);
    const rows = [];
    for await (const row of drafted.rows(xml)) rows.push(row);
    const path = firstDifference(sample.root!, readSample(drafted.render(rows), options).root);
    return path && `Read as rows and built again, the sample first differs at ${path}. ` +
        "A draft cannot express parents that no value tells apart, every empty value, or unlike siblings in a changing order.";
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return `The sample does not come back through this template. ${error.message}`;
  }
}

class Drafter {
  readonly notes: string[] = [];
  readonly root: XmlElement;
  readonly #slots = new Map<Kind, Slot[]>();
  readonly #keepsEmpty: boolean;

  constructor(root: Kind, keepsEmpty: boolean) {
    this.#keepsEmpty = keepsEmpty;
    this.#findSlots(root);
    nameColumns([...this.#slots.values()].flat().filter((slot) => !isFixed(slot)));
    this.root = this.#draft(root, new Map([["", ""]]))!;
  }

  #findSlots(kind: Kind): void {
    this.#slots.set(kind, slotsOf(kind));
    for (const child of kind.children) this.#findSlots(child);
  }

  /** The columns in an element, or with `isOwn`, just those that it has once. */
  #columnsIn(kind: Kind, isOwn: boolean): Slot[] {
    const inner = kind.children.filter((child) => !(isOwn && child.repeats)).flatMap((child) =>
      this.#columnsIn(child, isOwn)
    );
    return [...this.#slots.get(kind)!.filter(({ column }) => column !== undefined), ...inner];
  }

  #draft(kind: Kind, outerScope: ReadonlyMap<string, string>): XmlElement | undefined {
    const { start } = kind.elements[0];
    const slots = this.#slots.get(kind)!;
    const isSometimes = kind.repeats || kind.elements.length < (kind.parent?.elements.length ?? 1);
    if (isSometimes && this.#columnsIn(kind, false).length === 0) {
      this.notes.push(`${pathOfKind(kind)} is left out: it holds no value, so no column can say where it stands.`);
      return undefined;
    }
    const scope = new Map(outerScope);
    const declared = start.attributes.filter(({ name, prefix }) => name === "xmlns" || prefix === "xmlns");
    const bindings = declared.map(({ prefix, localName, value }) => ({
      prefix: prefix && localName,
      namespace: value,
    }));
    const prefixed = slots.flatMap(({ attribute }) => attribute?.prefix ? [attribute] : []);
    const attributes = [
      ...kind.repeats ? [this.#directiveFor(kind)] : [],
      ...this.#keepsEmpty && !isSometimes && kind.elements.some(isVacant) ? [["rt:empty", "keep"]] : [],
      ...[...bindings, start, ...prefixed].flatMap((name) => declare(name, scope)),
      ...slots.flatMap(({ attribute, column }) =>
        attribute ? [[attribute.name, column ? holeFor([column]) : literal(attribute.value)]] : []
      ),
    ];
    const texts = slots.filter(({ attribute }) => !attribute);
    if (texts.length > 0 && !hasSteadyChildren(kind)) {
      this.notes.push(`${pathOfKind(kind)} mixes text with changing elements. Its text is gathered before them.`);
    }
    const textBefore = (gap: number) => {
      const hole = texts.filter((slot) => (slot.gap ?? 0) === gap).map(({ column }) => holeFor([column!]));
      return kind.elements.some(({ hasCData }) => hasCData) ? hole.map(cdata) : hole;
    };
    const content = kind.children.map((child, index) => [this.#draft(child, scope), textBefore(index + 1)]);
    return el(start.name, Object.fromEntries(attributes), textBefore(0), content);
  }

  /** An element with repeats inside spans several rows, so it needs values of its own that tell it from its siblings. */
  #directiveFor(kind: Kind): [name: string, value: string] {
    const own = this.#columnsIn(kind, true);
    if (own.length === this.#columnsIn(kind, false).length) return ["rt:each", "row"];
    const values = new Map(own.map((slot) => [slot, valuesOf(slot, kind)]));
    const tellsApart = (slots: Slot[]) => {
      const parents = new Map(kind.parent!.elements.map((parent, index) => [parent, index]));
      const keys = kind.elements.map((it) =>
        JSON.stringify([parents.get(it.parent!), slots.map((slot) => values.get(slot)!.get(it))])
      );
      return new Set(keys).size === keys.length;
    };
    const single = own.find((slot) => values.get(slot)!.size === kind.elements.length && tellsApart([slot]));
    if (!single && !tellsApart(own)) {
      const result = own.length > 0 ? "those that are alike will merge" : "each will hold one row";
      this.notes.push(
        `${pathOfKind(kind)} holds repeats, but has no values that tell it from its siblings, so ${result}.`,
      );
    }
    const keys = (single ? [single] : own).map(({ column }) => referenceTo([column!]));
    return keys.length > 0 ? ["rt:key", keys.join(", ")] : ["rt:each", "row"];
  }
}

/** The slot's value within each element of an outer kind that has it. */
function valuesOf(slot: Slot, outer: Kind): Map<SampleElement, string> {
  const values = new Map<SampleElement, string>();
  for (const element of slot.kind.elements) {
    let owner = element;
    for (let kind = slot.kind; kind !== outer; kind = kind.parent!) owner = owner.parent!;
    const value = slot.valueIn(element);
    if (value?.trim()) values.set(owner, value);
  }
  return values;
}

/** The declaration that a name needs, if it is not in scope yet. */
function declare({ prefix, namespace }: Pick<XmlName, "prefix" | "namespace">, scope: Map<string, string>): string[][] {
  if (prefix === "xml" || scope.get(prefix) === namespace) return [];
  scope.set(prefix, namespace);
  return [[prefix ? `xmlns:${prefix}` : "xmlns", literal(namespace)]];
}
