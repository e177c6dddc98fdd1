import { excerptAt, type XmlError } from "../error.ts";
import { MEBIBYTE } from "../limits.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";
import { TableDecoder } from "../table/table_decoder.ts";
import type { Input } from "./input.ts";

/** A table's line, with a caret at the offending value. The core keeps only the cells that it needs, so this reads again. */
export function tableExcerpt(error: XmlError, data: Input, encoding: string | undefined): string | undefined {
  const line = error.excerpt || error.line === undefined ? undefined : findLine(data, error.line, encoding);
  if (!line?.trim()) return undefined;
  if (error.code === "encoding") return excerptAt(line, line.length);
  const value = error.value?.split(/["\r\n]/)[0];
  const offsets = value ? wholeOccurrences(line, value) : [];
  return excerptAt(line, offsets.length === 1 ? offsets[0] : 0);
}

function wholeOccurrences(line: string, value: string): number[] {
  const offsets = [];
  for (let at = line.indexOf(value); at >= 0; at = line.indexOf(value, at + value.length)) {
    if (!/[\p{L}\p{N}.]/u.test((line[at - 1] ?? "") + (line[at + value.length] ?? ""))) offsets.push(at);
  }
  return offsets;
}

function findLine(data: Input, wanted: number, encoding: string | undefined): string | undefined {
  const decoder = new TableDecoder({ encoding });
  let [line, rest] = [1, ""];
  const take = (chunk: Uint8Array, isLast: boolean): string | undefined => {
    const lines = (rest + decodeUtf8(decoder.decode(chunk, isLast))).split(/\r\n|\r(?!$)|\n/);
    const found = lines[wanted - line]?.replace(/^\ufeff/, "");
    const isWhole = wanted - line < lines.length - 1 || isLast || decoder.fault || (found?.length ?? 0) > MEBIBYTE;
    line += lines.length - 1;
    rest = line === wanted ? lines[lines.length - 1] : lines[lines.length - 1].slice(-1);
    return isWhole ? found ?? "" : undefined;
  };
  for (const chunk of data.reread()) {
    const found = take(chunk, false);
    if (found !== undefined) return found;
  }
  return take(NO_BYTES, true);
}
