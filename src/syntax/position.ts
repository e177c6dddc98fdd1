import { excerptAt, type XmlErrorPlace } from "../error.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

export const FIRST_POSITION: Position = { line: 1, column: 1 };

/** The position of `offset` in a text that has LF line ends and starts at `from`. */
export function positionAt(text: string, offset: number, from: Position = FIRST_POSITION): Position {
  let line = from.line;
  let lineStart = 0;
  for (let found = text.indexOf("\n"); found >= 0 && found < offset; found = text.indexOf("\n", lineStart)) {
    line++;
    lineStart = found + 1;
  }
  const before = text.slice(lineStart, offset).replace(/[\udc00-\udfff]/g, "").length;
  return { line, column: before + (line === from.line ? from.column : 1) };
}

export function placeAt(text: string, offset: number, from?: Position): XmlErrorPlace {
  return { ...positionAt(text, offset, from), excerpt: excerptAt(text, offset) };
}
