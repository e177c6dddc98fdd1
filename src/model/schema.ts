// Turns a model's specs into the tables that reading and writing follow.
import { type ModelName, NameTable, spell } from "./names.ts";
import { badModel, type Form, resolved, type Scalar, type Spec } from "./specs.ts";
import type { ElementOptions } from "./types.ts";

/** One element that a member can be. */
export interface Variant {
  /** Its key in a choice. */
  readonly kind: string | undefined;
  /** Undefined takes any element that no other member names. */
  readonly name: ModelName | undefined;
  /** Undefined for a raw subtree. */
  readonly content: Content | undefined;
  /** The `xsi:nil` attribute, where the value can be null. */
  readonly nil: ModelName | undefined;
}

export interface Member {
  readonly role: "attribute" | "text" | "one" | "flag" | "list" | "map" | "mixed";
  readonly key: string | undefined;
  readonly index: number;
  readonly spec: Spec;
  readonly scalar: Scalar | undefined;
  /** Of the attribute; for a map, of the one that holds an entry's key. */
  readonly attribute: ModelName | undefined;
  readonly variants: Variant[];
}

export interface Route {
  readonly member: Member;
  readonly variant: Variant;
}

/** What an element holds. */
export class Content {
  readonly members: Member[] = [];
  readonly attributes: Member[] = [];
  /** Its text, or its mixed content. */
  text: Member | undefined = undefined;
  /** By local name in lower case. */
  readonly routes: Map<string, Route[]> = new Map();
  otherwise: Route | undefined = undefined;
  /** Its one member, where the element's value is that member's and not an object. */
  sole: Member | undefined = undefined;

  add(member: Member): void {
    this.members.push(member);
    if (member.key === undefined) this.sole = member;
    if (member.role === "attribute") {
      if (this.attributes.some(({ attribute }) => isSame(attribute!, member.attribute!))) sameName(member.attribute!);
      this.attributes.push(member);
    } else if (member.role === "text" || member.role === "mixed") {
      if (this.text) badModel("An element can have one text, or one mixed content.");
      this.text = member;
    }
    for (const variant of member.variants) this.#addRoute({ member, variant });
  }

  #addRoute(route: Route): void {
    const { name } = route.variant;
    if (name === undefined) {
      if (this.otherwise) badModel("Only one field of an element can take children of any name.");
      this.otherwise = route;
      return;
    }
    const routes = this.routes.get(name.localName.toLowerCase()) ?? [];
    if (routes.some(({ variant }) => isSame(variant.name!, name))) sameName(name);
    this.routes.set(name.localName.toLowerCase(), [...routes, route]);
  }
}

function isSame(a: ModelName, b: ModelName): boolean {
  return a.localName === b.localName && a.namespace === b.namespace;
}

function sameName({ localName }: ModelName): never {
  badModel(`Two fields of one element are named "${localName}". Rename one with x.named(), or use x.list().`);
}

/** What a field takes from the element that holds it. */
interface Holder {
  readonly key: string | undefined;
  readonly convention: ElementOptions;
  readonly namespace: string;
}

const NO_CONTENT: Form = { is: "element", fields: [], options: {} };

export class Schema {
  readonly root: Variant;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly #names = new NameTable();
  /** By form and namespace. A content is entered here before it is filled, which is what ends a recursive model. */
  readonly #contents = new Map<Form, Map<string, Content>>();

  constructor(spec: Spec) {
    this.root = this.#variant(spec, { key: undefined, convention: {}, namespace: "" });
    this.#names.assignPrefixes();
    this.namespaces = this.#names.namespaces;
  }

  #variant(
    given: Spec,
    holder: Holder,
    { kind, mayBeNameless }: { kind?: string; mayBeNameless?: boolean } = {},
  ): Variant {
    const spec = resolved(given);
    const { form, naming } = spec;
    if (spec.place || !["scalar", "element", "raw", "flag"].includes(form.is)) {
      badModel(`A ${spec.place ?? form.is} cannot stand where one element is needed. Wrap it in x.element().`);
    }
    const text = spell(holder.key, naming, holder.convention);
    if (text === undefined && !mayBeNameless && form.is !== "raw") {
      badModel("This element has no name. Give it one with x.named().");
    }
    const name = text === undefined
      ? undefined
      : this.#names.add(text, { namespace: naming?.namespace, inherited: holder.namespace, isAttribute: false });
    const nil = spec.isNullable ? this.#attributeName("xsi:nil") : undefined;
    return { kind, name, nil, content: this.#content(spec, name?.namespace ?? holder.namespace) };
  }

  #content({ form, isCData }: Spec, namespace: string): Content | undefined {
    if (form.is === "raw") return undefined;
    const element = form.is === "scalar"
      ? soleContent({ form, isCData, place: "text" })
      : form.is === "flag"
      ? NO_CONTENT
      : form;
    const known = this.#contents.get(element) ?? new Map<string, Content>();
    if (known.has(namespace) || element.is !== "element") return known.get(namespace);
    const content = new Content();
    this.#contents.set(element, known.set(namespace, content));
    element.fields.forEach(([key, spec], index) =>
      content.add(this.#member(resolved(spec), { key, convention: element.options, namespace }, index))
    );
    return content;
  }

  #member(spec: Spec, holder: Holder, index: number): Member {
    const { form, naming } = spec;
    const { key } = holder;
    const member = (role: Member["role"], parts: Partial<Member>): Member => ({
      role,
      key,
      index,
      spec,
      scalar: parts.scalar,
      attribute: parts.attribute,
      variants: parts.variants ?? [],
    });
    if (form.is === "scalar" && (spec.place || (key === undefined && naming?.name === undefined))) {
      if (spec.isNullable) badModel("Only an element can be nil. Put x.nullable() around the element.");
      if (spec.place !== "attribute") return member("text", form);
      const name = spell(key, naming, holder.convention) ??
        badModel("This attribute has no name. Give it one with x.named().");
      return member("attribute", { ...form, attribute: this.#attributeName(name, naming?.namespace) });
    }
    if (spec.isNullable && !["scalar", "element", "raw"].includes(form.is)) {
      badModel(`A ${form.is} cannot be nil; its elements can.`);
    }
    if (form.is === "list") return member("list", { variants: this.#variants(withNaming(form.item, spec), holder) });
    if (form.is !== "map") {
      return member(form.is === "flag" || form.is === "mixed" ? form.is : "one", {
        variants: this.#variants(spec, holder),
      });
    }
    const { item, keyAttribute } = form;
    if (keyAttribute === undefined) {
      const nameless = { ...resolved(item), naming: undefined };
      return member("map", {
        variants: [this.#variant(nameless, { ...holder, key: undefined }, { mayBeNameless: true })],
      });
    }
    return member("map", {
      variants: [this.#variant(withNaming(item, spec), holder)],
      attribute: this.#attributeName(keyAttribute),
    });
  }

  #variants(spec: Spec, holder: Holder): Variant[] {
    const { form } = spec;
    if (form.is !== "choice" && form.is !== "mixed") return [this.#variant(spec, holder)];
    return form.options.map(([kind, option]) => this.#variant(option, { ...holder, key: kind }, { kind }));
  }

  #attributeName(text: string, namespace?: string): ModelName {
    return this.#names.add(text, { namespace, inherited: "", isAttribute: true });
  }
}

function soleContent(spec: Spec): Form {
  return { is: "element", fields: [[undefined, spec]], options: {} };
}

/** A name that is given to a list or a map is its items'. */
function withNaming(item: Spec, { naming }: Spec): Spec {
  const spec = resolved(item);
  return { ...spec, naming: { ...spec.naming, ...naming } };
}
