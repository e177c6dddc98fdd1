import { XML_NAMESPACE, XSI_NAMESPACE } from "../reader/namespaces.ts";
import { legalName } from "../writer/markup.ts";
import { type Tag, tagOf } from "../writer/tag.ts";
import { badModel } from "./specs.ts";
import type { ElementOptions, Naming } from "./types.ts";

export interface ModelName {
  readonly localName: string;
  readonly namespace: string;
  readonly wantedPrefix: string;
  readonly isAttribute: boolean;
  /** Set once all of a model's names are known, and with them its prefixes. */
  tag: Tag;
}

const WORD = /\p{Lu}+\p{N}*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{N}]+/gu;
const capitalized = (word: string) => word[0].toUpperCase() + word.slice(1);

const CASES: Record<NonNullable<ElementOptions["case"]>, (words: string[]) => string> = {
  camel: ([first, ...rest]) => first + rest.map(capitalized).join(""),
  pascal: (words) => words.map(capitalized).join(""),
  snake: (words) => words.join("_"),
  kebab: (words) => words.join("-"),
  upper: (words) => words.join("").toUpperCase(),
  lower: (words) => words.join(""),
  "upper-snake": (words) => words.join("_").toUpperCase(),
  "upper-kebab": (words) => words.join("-").toUpperCase(),
};

/** A field's name in XML: its own if it has one, or else its key by the element's convention. */
export function spell(
  key: string | undefined,
  naming: Naming = {},
  convention: ElementOptions = {},
): string | undefined {
  if (naming.name !== undefined || key === undefined || key.includes(":")) return naming.name ?? key;
  const { case: style, prefix = "", suffix = "" } = convention;
  if (style !== undefined && !Object.hasOwn(CASES, style)) {
    badModel(`The case must be one of ${Object.keys(CASES).join(", ")}.`);
  }
  const words = key.match(WORD)?.map((word) => word.toLowerCase());
  const cased = style && words && naming.case !== false ? CASES[style](words) : key;
  return (naming.prefix === false ? "" : prefix) + cased + (naming.suffix === false ? "" : suffix);
}

/** Gathers the names of one model and all that it holds, and gives each namespace one prefix. */
export class NameTable {
  /** URIs by prefix. */
  readonly namespaces: Map<string, string> = new Map();
  readonly #names: ModelName[] = [];
  readonly #known = new Map([["xml", XML_NAMESPACE], ["xsi", XSI_NAMESPACE]]);

  /** With no namespace given, a prefixed name has the one that its prefix was first given, and any other `inherited`. */
  add(
    text: string,
    { namespace, inherited, isAttribute }: { namespace?: string; inherited: string; isAttribute: boolean },
  ): ModelName {
    const { prefix, local, declares } = legalName(text);
    if (declares !== undefined && isAttribute) {
      badModel("Namespaces are declared for you. Give the option namespace instead.");
    }
    namespace ??= prefix === ""
      ? inherited
      : this.#known.get(prefix) ?? badModel(`"${text}" needs the option namespace.`);
    if (prefix !== "" && !this.#known.has(prefix)) this.#known.set(prefix, namespace);
    const name = { localName: local, namespace, wantedPrefix: prefix, isAttribute, tag: tagOf(local) };
    this.#names.push(name);
    return name;
  }

  assignPrefixes(): void {
    const qualified = this.#names.filter(({ namespace }) => namespace !== "");
    const prefixes = new Map([[XML_NAMESPACE, "xml"]]);
    const bind = (prefix: string, namespace: string) => {
      if (prefixes.has(namespace) || this.namespaces.has(prefix) || prefix === "xml") return;
      prefixes.set(namespace, prefix);
      this.namespaces.set(prefix, namespace);
    };
    for (const { wantedPrefix, namespace } of qualified) if (wantedPrefix !== "") bind(wantedPrefix, namespace);
    // A default namespace would swallow the elements that have none, and does not reach attributes.
    const mayHaveDefault = this.#names.every(({ namespace, isAttribute }) => isAttribute || namespace !== "");
    const ofAttributes = new Set(qualified.filter(({ isAttribute }) => isAttribute).map(({ namespace }) => namespace));
    for (const name of qualified) {
      if (mayHaveDefault && !ofAttributes.has(name.namespace)) bind("", name.namespace);
      for (let number = 1; !prefixes.has(name.namespace); number++) bind(`ns${number}`, name.namespace);
      const prefix = prefixes.get(name.namespace);
      name.tag = tagOf(prefix ? `${prefix}:${name.localName}` : name.localName);
    }
  }
}
