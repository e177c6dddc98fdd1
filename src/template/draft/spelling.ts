// How names and holes are written in a drafted template.
import type { XmlDocument } from "../../tree/nodes.ts";
import { isNoColonName } from "../../syntax/names.ts";
import { decodeUtf8 } from "../../syntax/utf8.ts";
import { writeElement } from "../../tree/element_writer.ts";
import { writeDocument } from "../../tree/stringify.ts";
import { DIRECTIVE_PREFIX } from "../compile/source_tree.ts";

/** A template, and what it could not express. */
export interface Draft {
  readonly template: string;
  readonly notes: string[];
}

const WORD = /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u;
const WORDS = /^[\p{L}_][\p{L}\p{N}\p{M}_]*(?: [\p{L}\p{N}\p{M}_]+)*$/u;
const KEYWORDS = ["and", "or", "not", "per", "true", "false"];

export function referenceTo(path: readonly string[]): string {
  return path.map((name) => WORD.test(name) && !KEYWORDS.includes(name) ? name : `[${name.replaceAll("]", "]]")}]`)
    .join(".");
}

export function holeFor(path: readonly string[]): string {
  return `{${path.length === 1 && WORDS.test(path[0]) ? path[0] : referenceTo(path)}}`;
}

export function literal(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

export function legalNameFor(text: string): string {
  const legal = [...text.normalize("NFC").trim()].map((it) => isNoColonName(`a${it}`) ? it : " ").join("").trim();
  const name = legal.replace(/ +/g, "_") || "column";
  return isNoColonName(name) && name !== "xmlns" ? name : `_${name}`;
}

/** Hands out names, each once. */
export class NamePool {
  readonly #nextNumbers = new Map<string, number>();
  readonly #fold: (name: string) => string;

  constructor(fold: (name: string) => string = (name) => name) {
    this.#fold = fold;
  }

  /** The name, or if it is taken, the name with a number. */
  take(wanted: string): string {
    let [name, number] = [wanted, this.#nextNumbers.get(this.#fold(wanted)) ?? 2];
    while (this.#nextNumbers.has(this.#fold(name))) name = `${wanted}_${number++}`;
    this.#nextNumbers.set(this.#fold(name), 2).set(this.#fold(wanted), number);
    return name;
  }
}

export function writeDraft(document: XmlDocument): string {
  const output = writeDocument(document, { indent: 2 }, (writer) => {
    writer.assumeNamespace(DIRECTIVE_PREFIX, "urn:rowtree");
    writeElement(writer, document.root, { laysOut: true });
  });
  return decodeUtf8(output.takeUtf8());
}
