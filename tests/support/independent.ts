import * as fc from "fast-check";
import { SaxesParser } from "saxes";

/** A document as an independent parser reads it: `{ name, attributes, text, children }`. */
export function readIndependently(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ text: "", children: [] }];
  parser.on("opentag", ({ name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value]));
    const element = { name, attributes: values, text: "", children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  for (const kind of ["text", "cdata"]) parser.on(kind, (text) => open.at(-1).text += text);
  parser.write(xml).close();
  return open[0].children[0];
}

/** All the elements of one name, at any depth. */
export function named(element, name) {
  return element.children.flatMap((child) => child.name === name ? [child] : named(child, name));
}

export function texts(element, name) {
  return named(element, name).map(({ text }) => text);
}

const AWKWARD = [..."<>&\"' \t\n\r,;|{}=-?a0é€\u00a0\u0085\u2028\ufeff\ufffd\ud7ff", "]]>", "]", "\r\n", "😀", "&amp;"];

/** Any text that XML can hold, with the awkward characters made likely. */
export const anyText = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
    fc.oneof(fc.integer({ min: 0x20, max: 0xd7ff }), fc.integer({ min: 0x10000, max: 0x10ffff })).map((code) =>
      String.fromCodePoint(code)
    ),
  ),
  { maxLength: 8 },
).map((pieces) => pieces.join(""));

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 1, maxLength: 5 });

export function holds(property, numRuns = 200) {
  return fc.assert(property, { seed: 20261220, numRuns });
}

export function csvOf(rows, delimiter = ",", lineEnd = "\n") {
  const cell = (text) => /^ |["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((cells) => cells.map(cell).join(delimiter) + lineEnd).join("");
}
