import { codePointName, quote, XmlError } from "../error.ts";
import { isBlankText } from "../table/blanks.ts";
import type { Conversions } from "./conversions.ts";
import type { FunctionDefinition, FunctionTable } from "./function_definition.ts";
import { Cell, textOf, type Value } from "./values.ts";

/** Letters and signs that do not come apart into an ASCII character and an accent. */
const SPELLINGS = new Map(
  ("ß=ss ẞ=SS æ=ae Æ=AE œ=oe Œ=OE ø=o Ø=O ł=l Ł=L đ=d Đ=D ð=d Ð=D þ=th Þ=Th ı=i ħ=h Ħ=H " +
    `‘=' ’=' ‚=' “=" ”=" „=" «=" »=" –=- —=- ‐=- −=- ⁄=/`).split(" ").map((pair) =>
      pair.split("=") as [string, string]
    ),
);

function ascii(text: string): string {
  return text.normalize("NFC").replace(/\P{ASCII}/gu, (character) => {
    // Raised digits and fractions would turn into other numbers: 10² into 102.
    const parts = /\p{No}/u.test(character) ? character : character.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
    const spelled = [...parts].map((part) => SPELLINGS.get(part) ?? part).join("");
    if (/^\p{ASCII}*$/u.test(spelled)) return spelled;
    const what = `${quote(character)} (${codePointName(character.codePointAt(0)!)}) in ${quote(text)}`;
    throw new XmlError("value", `ASCII cannot spell ${what}. Change the cell, or replace() that character first.`);
  });
}

/** The offset after the first `count` code points. */
function offsetAfter(text: string, count: number): number {
  let at = 0;
  for (; count > 0 && at < text.length; count--) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return at;
}

function lengthOf(text: string): number {
  let length = 0;
  for (let at = 0; at < text.length; length++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return length;
}

function countOf(text: string, sought: string): number {
  let count = 0;
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + sought.length)) count++;
  return count;
}

function needed(text: string, what: string): string {
  if (text === "") throw new XmlError("value", `${what} cannot be empty.`);
  return text;
}

function replace([value, from, by]: Value[], to: Conversions): Value {
  const [text, sought, replacement] = [textOf(value), needed(textOf(from), "The text to replace"), textOf(by)];
  const count = countOf(text, sought);
  to.budget.spend(count);
  to.checkLength(text.length + count * (replacement.length - sought.length));
  return within(value, text.replaceAll(sought, () => replacement));
}

function pad([value, width, filler = "0"]: Value[], to: Conversions): string {
  const [text, fill] = [textOf(value), textOf(filler)];
  if (lengthOf(fill) !== 1) throw new XmlError("value", `pad() fills with one character, not with ${quote(fill)}.`);
  const missing = Math.max(0, to.whole(width, 0) - lengthOf(text));
  to.checkLength(text.length + missing * fill.length);
  return fill.repeat(missing) + text;
}

function limit([value, most]: Value[], to: Conversions): Value {
  const [text, count] = [textOf(value), to.whole(most, 0)];
  if (offsetAfter(text, count) === text.length) return value;
  const reason = `${quote(text)} has ${
    lengthOf(text)
  } characters, and the limit is ${count}. Shorten it, or cut it with left().`;
  throw new XmlError("value", reason);
}

/** About what an engine needs for one piece. */
const BYTES_PER_PIECE = 96;

function split([value, by]: Value[], to: Conversions): Value[] {
  const [text, separator] = [textOf(value), needed(textOf(by), "The separator")];
  const count = countOf(text, separator) + 1;
  to.budget.spend(count);
  to.budget.hold(count * BYTES_PER_PIECE);
  to.budget.hold(-count * BYTES_PER_PIECE);
  const pieces = text.split(separator).filter((piece) => !isBlankText(piece)).map((piece) => piece.trim());
  // Where points or commas part the items, those in the column prove no decimal mark.
  return value instanceof Cell && !/[.,]/.test(separator) ? pieces.map((piece) => value.part(piece)) : pieces;
}

function within(value: Value, text: string): Value {
  return value instanceof Cell ? value.derive(text) : text;
}

function concat(values: Value[], to: Conversions): string {
  const texts = values.map(textOf);
  to.checkLength(texts.reduce((length, text) => length + text.length, 0));
  return texts.join("");
}

/** `stepsPerCharacter` is for work that goes slower than copying. */
function recasing(change: (text: string) => string, stepsPerCharacter = 0): FunctionDefinition {
  return {
    arity: [1, 1],
    isFormatting: true,
    apply([value], to) {
      const text = textOf(value);
      to.budget.spend(text.length * stepsPerCharacter);
      const changed = change(text);
      to.checkLength(changed.length);
      return changed;
    },
  };
}

export const TEXT_FUNCTIONS: FunctionTable = {
  trim: { arity: [1, 1], isFormatting: true, apply: ([value]) => within(value, textOf(value).trim()) },
  upper: recasing((text) => text.toUpperCase()),
  lower: recasing((text) => text.toLowerCase()),
  ascii: recasing(ascii, 1),
  replace: { arity: [3, 3], isFormatting: true, apply: replace },
  concat: { arity: [1, Infinity], apply: concat },
  left: {
    arity: [2, 2],
    isFormatting: true,
    apply: ([value, count], to) =>
      within(value, textOf(value).slice(0, offsetAfter(textOf(value), to.whole(count, 0)))),
  },
  pad: { arity: [2, 3], isFormatting: true, apply: pad },
  limit: { arity: [2, 2], isFormatting: true, apply: limit },
  split: { arity: [2, 2], apply: split },
};
