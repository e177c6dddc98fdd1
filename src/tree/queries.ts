import { XmlError } from "../error.ts";
import type { XmlElement, XmlNode } from "./nodes.ts";

/**
 * All the text in a node and its descendants, in order. It is `""` for `undefined`, so it can follow {@link findChild}.
 *
 * ```ts
 * import { parse, textOf } from "@rowtree/xml";
 * textOf(parse("<p>Dear <b>Ada</b></p>").root); // "Dear Ada"
 * ```
 */
export function textOf(node: XmlNode | undefined): string {
  let text = "";
  for (const pending = [node ?? ""]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === "string") text += next;
    else if (next.kind === "cdata") text += next.text;
    else if (next.kind === "reference") throw new XmlError("entity", `The text of &${next.name}; is unknown.`);
    else if (next.kind === "element") {
      for (let at = next.children.length; at-- > 0;) pending.push(next.children[at]);
    }
  }
  return text;
}

/**
 * The child elements, or those of one name. The name is compared as written; `"*:id"` takes any prefix or none.
 *
 * ```ts
 * import { findChildren, parse } from "@rowtree/xml";
 * findChildren(parse("<a><b/><c/><b/></a>").root, "b").length; // 2
 * ```
 */
export function findChildren(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return parent?.children.filter((child) => isNamed(child, name)) ?? [];
}

/** The first of {@link findChildren}, or undefined. */
export function findChild(parent: XmlElement | undefined, name?: string): XmlElement | undefined {
  return parent?.children.find((child) => isNamed(child, name));
}

function isNamed(node: XmlNode, name: string | undefined): node is XmlElement {
  if (typeof node === "string" || node.kind !== "element") return false;
  if (name?.startsWith("*:")) return node.name.slice(node.name.indexOf(":") + 1) === name.slice(2);
  return name === undefined || node.name === name;
}
