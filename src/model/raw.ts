import { setOwn } from "../own_property.ts";
import type { XmlStart } from "../reader/events.ts";
import { namespaceAt } from "../reader/open_element.ts";
import type { StartStep, Step } from "../reader/step.ts";
import type { XmlElement } from "../tree/nodes.ts";

/** Reads a subtree as it stands. Its top declares the outer namespaces that it uses, so it means the same anywhere. */
export class RawReader {
  readonly value: XmlElement;
  readonly #start: StartStep;
  readonly #open: XmlElement[] = [];
  /** The prefixes that it uses. What looks like one in a value counts too, as in `xsi:type="tns:Order"`. */
  readonly #prefixes = new Set<string>();
  readonly #hasDefaultNamespace: boolean;

  /** With `hasDefaultNamespace`, it will be written where having no namespace must be said. */
  constructor(start: StartStep, hasDefaultNamespace: boolean) {
    this.#start = start;
    this.#hasDefaultNamespace = hasDefaultNamespace;
    this.value = this.#enter(start.event);
  }

  /** True when the step was the subtree's end. */
  take({ event }: Step): boolean {
    const { children } = this.#open[this.#open.length - 1];
    if (event.kind === "start") children.push(this.#enter(event));
    else if (event.kind === "end") this.#open.pop();
    else if (event.kind === "text") children.push(this.#notingPrefix(event.text));
    else if (event.kind !== "doctype" && event.kind !== "declaration") children.push({ ...event });
    if (this.#open.length === 0) this.#declareOuterNamespaces();
    return this.#open.length === 0;
  }

  #enter({ name, prefix, attributes }: XmlStart): XmlElement {
    const element: XmlElement = { kind: "element", name, attributes: {}, children: [] };
    this.#prefixes.add(prefix);
    for (const attribute of attributes) {
      setOwn(element.attributes, attribute.name, this.#notingPrefix(attribute.value));
      if (attribute.parts) setOwn(element.references ??= {}, attribute.name, attribute.parts);
      if (attribute.prefix !== "") this.#prefixes.add(attribute.prefix);
    }
    this.#open.push(element);
    return element;
  }

  #notingPrefix(text: string): string {
    const prefix = /^\s*([^\s:]+):[^\s:]+\s*$/.exec(text)?.[1];
    if (prefix) this.#prefixes.add(prefix);
    return text;
  }

  #declareOuterNamespaces(): void {
    for (const prefix of this.#prefixes) {
      const uri = namespaceAt(this.#start.element, prefix);
      if (uri || (prefix === "" && this.#hasDefaultNamespace)) {
        this.value.attributes[prefix ? `xmlns:${prefix}` : "xmlns"] ??= uri ?? "";
      }
    }
  }
}
