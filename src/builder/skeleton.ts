import { quote, XmlError } from "../error.ts";
import { didYouMean } from "../nearest.ts";
import { Parser } from "../reader/parser.ts";
import { isAllSpace } from "../syntax/characters.ts";
import { placeAt } from "../syntax/position.ts";
import { type Tag, tagOf } from "../writer/tag.ts";

export interface SkeletonNode {
  /** The name with its suffix, if it has one. */
  readonly label: string;
  readonly tag: Tag;
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent: SkeletonNode | undefined;
  readonly children: SkeletonNode[];
  /** Its place among its siblings. */
  readonly place: number;
  /** Its place in document order, and the place after its last descendant. */
  readonly index: number;
  end: number;
}

/** `!` is no name character, so while the skeleton is parsed one that is stands in for it. */
const STAND_IN = "\u203f";
const SUFFIXED_TAG = /(<\/?[^\s<>!/="']+)!(?=\w)/g;

/** The elements that a builder can write, and the names that pick them out. */
export class Skeleton {
  readonly nodes: SkeletonNode[] = [];
  /** The declaration, DOCTYPE and instructions before its root. */
  readonly prolog: string[] = [];
  readonly #found = new Map<string, SkeletonNode>();

  constructor(source: string) {
    const parser = Parser.over(typeof source === "string" ? source.replace(SUFFIXED_TAG, `$1${STAND_IN}`) : source);
    const { tokenizer } = parser.input;
    let open: SkeletonNode | undefined;
    for (let kind; (kind = parser.next());) {
      if (kind === "start") open = this.#add(parser, open);
      else if (kind === "end") [open!.end, open] = [this.nodes.length, open!.parent];
      else if (kind === "comment" || kind === "space" || (kind === "text" && isAllSpace(parser.text))) continue;
      else if (this.nodes.length === 0) this.prolog.push(tokenizer.text.slice(tokenizer.start, tokenizer.end));
      else {
        const reason = "A skeleton holds only elements. Add values with addElement(), or use a template.";
        throw new XmlError("template", reason, placeAt(tokenizer.text, tokenizer.start));
      }
    }
  }

  #add({ element, attributes: { items, count } }: Parser, parent: SkeletonNode | undefined): SkeletonNode {
    const label = element!.name.text.replace(new RegExp(`${STAND_IN}(?=\\w+$)`), "!");
    const attributes = new Map(items.slice(0, count).map(({ name, value }) => [name.text, value]));
    const [place, index] = [parent?.children.length ?? 0, this.nodes.length];
    const node = { label, tag: tagOf(label.split("!")[0]), attributes, parent, children: [], place, index, end: 0 };
    parent?.children.push(node);
    this.nodes.push(node);
    return node;
  }

  /** The one element that a name, or the end of a path, picks out. */
  find(name: string): SkeletonNode {
    return this.#found.get(name) ?? this.#search(name);
  }

  #search(name: string): SkeletonNode {
    const steps = String(name).split("/");
    const endingIn = (fits: (node: SkeletonNode, step: string) => boolean) =>
      this.nodes.filter((last) => {
        const path = pathTo(last).slice(-steps.length);
        const wanted = steps[0] === "" && path.length < steps.length ? steps.slice(1) : steps;
        return path.length === wanted.length && path.every((node, index) => fits(node, wanted[index]));
      });
    const exact = endingIn((node, step) => node.label === step);
    const matches = exact.length > 0
      ? exact
      : endingIn((node, step) => node.label === step || node.tag.name.text === step);
    if (matches.length === 1) return this.#found.set(name, matches[0]).get(name)!;
    const paths = matches.map((node) => pathTo(node).map(({ label }) => label).join("/"));
    const reason = matches.length === 0
      ? `The skeleton has no element ${quote(String(name))}.${
        didYouMean(String(name), this.nodes.map(({ label }) => label))
      }`
      : `${quote(name)} could be ${paths.join(" or ")}. Give a path, or a suffix in the skeleton, as in <${
        steps.at(-1)
      }!2>.`;
    throw new XmlError(matches.length === 0 ? "name" : "ambiguous", reason);
  }
}

export function pathTo(node: SkeletonNode): SkeletonNode[] {
  const path = [];
  for (let outer: SkeletonNode | undefined = node; outer; outer = outer.parent) path.push(outer);
  return path.reverse();
}
