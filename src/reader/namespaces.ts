import { quote } from "../error.ts";
import { Fault } from "../syntax/fault.ts";
import type { Name } from "../syntax/names.ts";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";

/** The prefixes in scope, and the rules of Namespaces in XML 1.0 for them. Reading and writing both go by these. */
export class Namespaces {
  readonly #uris = new Map([["xml", XML_NAMESPACE]]);
  #default = "";
  /** What each declaration hid, to bring back at its element's end. */
  readonly #hidden: [prefix: string, uri: string | undefined][] = [];

  /** Take this before an element's declarations, and give it to `restore` at its end. */
  get mark(): number {
    return this.#hidden.length;
  }

  lookUp(prefix: string): string | undefined {
    return prefix === "" ? this.#default : this.#uris.get(prefix);
  }

  declare(prefix: string, uri: string, offset = 0): void {
    if (prefix === "xmlns" || uri === XMLNS_NAMESPACE || (prefix === "xml") !== (uri === XML_NAMESPACE)) {
      const reason = "The prefixes xml and xmlns and their namespaces are reserved. Remove this declaration.";
      throw new Fault(reason, offset, "namespace");
    }
    if (prefix !== "" && uri === "") throw new Fault(`The prefix "${prefix}" needs a URI.`, offset, "namespace");
    this.#hidden.push([prefix, this.lookUp(prefix)]);
    this.#bind(prefix, uri);
  }

  /** What was declared after a mark, and is still in scope. */
  since(mark: number): Map<string, string> {
    return new Map(this.#hidden.slice(mark).map(([prefix]) => [prefix, this.lookUp(prefix)!]));
  }

  restore(mark: number): void {
    while (this.#hidden.length > mark) this.#bind(...this.#hidden.pop()!);
  }

  #bind(prefix: string, uri: string | undefined): void {
    if (prefix === "") this.#default = uri!;
    else if (uri === undefined) this.#uris.delete(prefix);
    else this.#uris.set(prefix, uri);
  }

  ofElement(name: Name, offset = 0): string {
    if (!name.isQualified) throw illegalName(name.text, offset);
    return this.lookUp(name.prefix) ?? undeclared(name, offset);
  }

  ofAttribute(name: Name, offset = 0): string {
    if (!name.isQualified) throw illegalName(name.text, offset);
    if (name.declares !== undefined) return XMLNS_NAMESPACE;
    return name.prefix === "" ? "" : this.#uris.get(name.prefix) ?? undeclared(name, offset);
  }
}

function undeclared({ text, prefix }: Name, offset: number): never {
  const reason = `The prefix of "${text}" is not declared. Add xmlns:${prefix}="…" here or on an ancestor.`;
  throw new Fault(reason, offset, "namespace");
}

export function illegalName(name: string, offset: number): Fault {
  const rule = 'Start with a letter or "_", go on with those, digits, "-" and ".", and use one colon at most.';
  return new Fault(`${quote(name)} is not an XML name. ${rule}`, offset, "name");
}

export interface NamedAttribute {
  readonly name: Name;
  readonly namespace: string;
  readonly start: number;
}

/** Above this many attributes a set is quicker than comparing each pair. */
const FEW_ATTRIBUTES = 12;

/** Unique Att Spec, by expanded name. */
export function checkUnique(attributes: readonly NamedAttribute[], count: number): void {
  const seen = count > FEW_ATTRIBUTES ? new Set<string>() : undefined;
  for (let index = 0; index < count; index++) {
    const { name, namespace, start } = attributes[index];
    const isRepeated = seen ? seen.size === seen.add(`${name.local} ${namespace}`).size : hasTwin(attributes, index);
    if (isRepeated) throw new Fault(`The attribute "${name.text}" stands twice on one element. Keep one.`, start);
  }
}

function hasTwin(attributes: readonly NamedAttribute[], index: number): boolean {
  const { name, namespace } = attributes[index];
  while (index-- > 0) {
    if (attributes[index].name.local === name.local && attributes[index].namespace === namespace) return true;
  }
  return false;
}
