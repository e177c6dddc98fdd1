import { codeTable } from "./characters.ts";
import { matchEnd, NAME, type Name, NAME_NUMBERS, nameOf } from "./names.ts";
import * as wordwise from "./words.ts";

const { WORD } = wordwise;

export const NO_NAME: Name = nameOf("");

const ENDS_NAME = codeTable((code) => code < 0x80 && !/[\w:.-]/.test(String.fromCharCode(code)));

/** For each name, in a start tag and in an end tag: the last two names that came after it. */
const followers: Name[] = new Array(NAME_NUMBERS * 4).fill(NO_NAME);

/** Finds names in a text. Documents repeat themselves, so the next name is usually guessed, with no string made. */
export class NameScanner {
  #place = 0;

  /** The name at `start`: an empty one at the end of the text, and undefined when something else stands there. */
  at(text: string, codes: DataView, start: number, isInEndTag: boolean): Name | undefined {
    const guess = followers[this.#place];
    const name = standsAt(guess, codes, start) ? guess : this.#guessAgain(text, codes, start);
    if (name !== undefined) this.#place = name.number * 4 + (isInEndTag ? 2 : 0);
    return name;
  }

  #guessAgain(text: string, codes: DataView, start: number): Name | undefined {
    let name = followers[this.#place + 1];
    if (!standsAt(name, codes, start)) {
      const end = matchEnd(NAME, text, start);
      if (end === start) return start === text.length ? NO_NAME : undefined;
      name = nameOf(text.slice(start, end));
      if (name.lastMask === 0) return name;
    }
    followers[this.#place + 1] = followers[this.#place];
    return followers[this.#place] = name;
  }
}

function standsAt({ words, lastWord, lastMask, text }: Name, codes: DataView, start: number): boolean {
  let at = start;
  for (let index = 0; index < words.length; index++, at += WORD) {
    if (codes.getInt32(at, true) !== words[index]) return false;
  }
  return (codes.getInt32(at, true) & lastMask) === lastWord && ENDS_NAME[codes.getUint8(start + text.length)] === 1;
}
