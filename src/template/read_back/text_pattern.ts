import { quote, XmlError } from "../../error.ts";

/** Where a hole's text goes. */
export interface Target {
  readonly column: number;
  /** No function stands around the column, so the text is the value itself. */
  readonly isBare: boolean;
  /** For the items of a split cell: what joins them again. */
  readonly separator?: string;
}

/** Stands for a child element within mixed text. No document can hold it. */
export const CHILD_MARK = "\0";

/** Takes the holes' texts out of a text that has fixed parts. */
export class TextPattern {
  readonly targets: (Target | undefined)[] = [];
  readonly #fixed = [""];

  /** An undefined part is a hole that is passed over. */
  constructor(parts: readonly (string | Target | undefined)[]) {
    for (const part of parts) {
      const last = this.targets.length;
      if (typeof part === "string") this.#fixed[last] += part;
      else if (last > 0 && this.#fixed[last] === "") this.targets[last - 1] = undefined;
      else this.#fixed[this.targets.push(part)] = "";
    }
  }

  /** The text of each hole; undefined when the fixed parts are not there. */
  match(text: string): string[] | undefined {
    const fixed = this.#fixed;
    const [start, end] = [fixed[0].length, text.length - fixed[fixed.length - 1].length];
    if (end < start || !text.startsWith(fixed[0]) || !text.endsWith(fixed[fixed.length - 1])) return undefined;
    const inner = text.slice(start, end);
    if (fixed.length === 2) return [inner];
    const separators = fixed.slice(1, -1);
    const texts = splitEarly(inner, separators);
    const others = texts && splitLate(inner, separators);
    if (texts?.some((it, index) => this.targets[index] && it !== others![index])) {
      const reason = `${quote(text)} fits ${this} in more than one way. Give each value its own element or attribute.`;
      throw new XmlError("ambiguous", reason);
    }
    return texts;
  }

  toString(): string {
    return quote(this.#fixed.join("{…}").replaceAll(CHILD_MARK, ""));
  }
}

function splitEarly(text: string, separators: string[]): string[] | undefined {
  const texts = [];
  let at = 0;
  for (const separator of separators) {
    const found = text.indexOf(separator, at);
    if (found < 0) return undefined;
    texts.push(text.slice(at, found));
    at = found + separator.length;
  }
  return [...texts, text.slice(at)];
}

function splitLate(text: string, separators: string[]): string[] {
  const texts = [];
  let end = text.length;
  for (const separator of separators.toReversed()) {
    const found = text.lastIndexOf(separator, end - separator.length);
    texts.push(text.slice(found + separator.length, end));
    end = found;
  }
  return [...texts, text.slice(0, end)].reverse();
}
