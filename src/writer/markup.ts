// The markup that holds no escaped values. What cannot be written legally is an error.
import { codePointName, quote, XmlError } from "../error.ts";
import { checkTarget, readDeclaration } from "../reader/declaration.ts";
import type { Dtd } from "../reader/dtd.ts";
import type { XmlDeclaration, XmlDoctype, XmlInstruction } from "../reader/events.ts";
import { illegalName } from "../reader/namespaces.ts";
import { Parser } from "../reader/parser.ts";
import { findForbidden } from "../syntax/characters.ts";
import { Fault } from "../syntax/fault.ts";
import { isNoColonName, type Name, nameOf } from "../syntax/names.ts";

export const DEFAULT_DECLARATION: XmlDeclaration = { version: "1.0", encoding: "UTF-8" };

/** Runs one of the reader's checks, where there is no text to point into. */
export function checking<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw asXmlError(error);
  }
}

export function asXmlError(error: unknown): unknown {
  return error instanceof Fault ? new XmlError(error.code, error.reason) : error;
}

export function legalName(text: string): Name {
  const name = nameOf(typeof text === "string" ? text : "");
  if (!name.isQualified) throw asXmlError(illegalName(String(text), 0));
  return name;
}

export function declarationMarkup({ version, encoding, standalone }: XmlDeclaration): string {
  const values = { version, encoding, standalone: standalone === undefined ? undefined : standalone ? "yes" : "no" };
  const written = Object.entries(values).map(([name, value]) => value === undefined ? "" : ` ${name}="${value}"`);
  const markup = `<?xml${written.join("")}?>`;
  const read = checking(() => readDeclaration(markup));
  if (read.version === version && read.encoding === encoding) return markup;
  throw new XmlError("syntax", "The declaration's version and encoding cannot hold quotes.");
}

export function commentMarkup(text: string): string {
  if (text.includes("--") || text.endsWith("-")) {
    throw new XmlError("syntax", `A comment cannot hold "--" or end in "-": ${quote(text)}. Add a space.`);
  }
  return `<!--${legalCharacters(text)}-->`;
}

export function instructionMarkup({ target, data }: Omit<XmlInstruction, "kind">): string {
  if (!isNoColonName(target)) throw asXmlError(illegalName(target, 0));
  checking(() => checkTarget(target, 0));
  if (data.includes("?>")) throw new XmlError("syntax", `An instruction cannot hold "?>": ${quote(data)}.`);
  return `<?${target}${data && ` ${legalCharacters(data)}`}?>`;
}

/** The markup of a DOCTYPE, and what it declares. */
export function doctypeMarkup(
  { name, publicId, systemId, subset }: Omit<XmlDoctype, "kind">,
  declaration?: XmlDeclaration,
): { markup: string; dtd: Dtd } {
  const identifiers = [publicId, systemId].filter((identifier) => identifier !== undefined).map(literal);
  const external = identifiers.length > 0 ? [publicId === undefined ? "SYSTEM" : "PUBLIC", ...identifiers] : [];
  const internal = subset === undefined ? [] : [`[${subset}]`];
  const markup = `<!DOCTYPE ${[legalName(name).text, ...external, ...internal].join(" ")}>`;
  const parser = Parser.over(markup);
  parser.dtd.isStandalone = declaration?.standalone === true;
  parser.next();
  if (parser.input.restLength > 0) throw new XmlError("syntax", 'The DOCTYPE\'s subset cannot close with "]>" itself.');
  return { markup, dtd: parser.dtd };
}

function literal(text: string): string {
  if (!text.includes('"')) return `"${text}"`;
  if (!text.includes("'")) return `'${text}'`;
  throw new XmlError("syntax", `A DOCTYPE's identifier cannot hold both kinds of quote: ${quote(text)}.`);
}

/** For markup, from which no character is ever stripped. */
export function legalCharacters(text: string): string {
  const found = findForbidden(text);
  if (found < 0) return text;
  throw new XmlError(
    "character",
    `XML cannot hold the character ${codePointName(text.charCodeAt(found))}. Remove it from ${quote(text)}.`,
  );
}
