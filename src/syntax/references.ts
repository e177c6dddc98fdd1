import { quote, XmlError } from "../error.ts";
import { isXmlChar } from "./characters.ts";
import { Fault } from "./fault.ts";
import { matchEnd, NAME } from "./names.ts";
import { placeAt } from "./position.ts";

const PREDEFINED = new Map([["amp", "&"], ["lt", "<"], ["gt", ">"], ["quot", '"'], ["apos", "'"]]);
const CHARACTER_NUMBER = /#(?:x[0-9a-fA-F]+|[0-9]+)/y;

/** [67] Reference: what stands between the `&` at `offset` and its `;`. */
export function referenceAt(text: string, offset: number): string {
  const start = offset + 1;
  const end = matchEnd(text[start] === "#" ? CHARACTER_NUMBER : NAME, text, start);
  if (end === start || text[end] !== ";") {
    throw new Fault('This "&" starts no reference. Write it as &amp; or end the reference with ";".', offset);
  }
  return text.slice(start, end);
}

/** The character that a reference stands for; undefined when it names an entity that a DTD must declare. */
export function characterOf(reference: string, offset: number): string | undefined {
  if (reference[0] !== "#") return PREDEFINED.get(reference);
  const code = reference[1] === "x" ? parseInt(reference.slice(2), 16) : parseInt(reference.slice(1), 10);
  if (isXmlChar(code)) return String.fromCodePoint(code);
  throw new Fault(`${quote(`&${reference};`)} is a character that XML forbids. Remove it.`, offset, "character");
}

export function undeclaredEntity(name: string, offset: number): Fault {
  const remedy = "Use the character itself or its number, as in &#160;, or declare the entity in a DOCTYPE.";
  return new Fault(`The entity ${quote(name)} is not declared. ${remedy}`, offset, "entity");
}

export function requireString(text: unknown): void {
  if (typeof text !== "string") throw new XmlError("option", "This takes a string. Decode bytes first.");
}

/** Runs `read` over a whole text, and gives any fault its line and column. */
export function locatingFaults<T>(text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Fault ? new XmlError(error.code, error.reason, placeAt(text, error.offset)) : error;
  }
}

/**
 * Replaces character references and the five predefined entities. Any other `&` is an `XmlError`.
 *
 * ```ts
 * import { unescape } from "@rowtree/xml";
 * unescape("R&amp;D &#8364;"); // "R&D €"
 * ```
 */
export function unescape(text: string): string {
  requireString(text);
  return locatingFaults(text, () => {
    let result = "";
    let copied = 0;
    for (let found = text.indexOf("&"); found >= 0; found = text.indexOf("&", copied)) {
      const reference = referenceAt(text, found);
      const character = characterOf(reference, found);
      if (character === undefined) throw undeclaredEntity(reference, found);
      result += text.slice(copied, found) + character;
      copied = found + reference.length + 2;
    }
    return result + text.slice(copied);
  });
}
