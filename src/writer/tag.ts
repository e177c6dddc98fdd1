import type { Name } from "../syntax/names.ts";
import { legalName } from "./markup.ts";
import { Fragment } from "./output.ts";

/** A checked name, with its markup encoded once. */
export class Tag {
  readonly name: Name;
  readonly open: Fragment;
  readonly close: Fragment;
  readonly assign: Fragment;
  /** As an attribute, its value bears on how the rest is written. */
  readonly steers: boolean;

  constructor(text: string) {
    this.name = legalName(text);
    this.open = new Fragment(`<${text}`);
    this.close = new Fragment(`</${text}>`);
    this.assign = new Fragment(` ${text}="`);
    this.steers = this.name.declares !== undefined || text === "xml:space";
  }
}

const MOST_KNOWN_TAGS = 2048;
const knownTags = new Map<string, Tag>();

export function tagOf(name: string): Tag {
  let tag = knownTags.get(name);
  if (tag !== undefined) return tag;
  if (knownTags.size === MOST_KNOWN_TAGS) knownTags.clear();
  knownTags.set(name, tag = new Tag(name));
  return tag;
}
