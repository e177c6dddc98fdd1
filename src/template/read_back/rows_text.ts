import { overLimit, resolveLimits } from "../../limits.ts";
import type { ReadOptions } from "../../reader/parser.ts";
import type { ChunkedInput } from "../../syntax/chunks.ts";
import { rowFormat, type RowFormatOptions } from "../../table/row_formats.ts";
import type { CompiledTemplate } from "../compile/compiled.ts";
import { readRows } from "./row_reader.ts";
import { shapeOf } from "./shape.ts";

const CHUNK_LENGTH = 1 << 16;

export interface RowsTextOptions extends RowFormatOptions, ReadOptions {
  onNote?: (note: string) => void;
}

/** Reads a document back, and gives its rows as chunks of CSV, JSON or JSON Lines. A chunk may be empty. */
export async function* rowsText(
  template: CompiledTemplate,
  xml: ChunkedInput,
  options: RowsTextOptions,
): AsyncGenerator<Uint8Array, void, undefined> {
  const shape = shapeOf(template);
  const limits = resolveLimits(options.limits, shape.limits);
  const format = rowFormat(shape.columns, options);
  const encoder = new TextEncoder();
  let [text, written, hasRows] = [format.start(), 0, false];
  const flush = (): Uint8Array => {
    const bytes = encoder.encode(text);
    text = "";
    if ((written += bytes.length) > limits.output) throw overLimit("The output is too large", "output", { limits });
    return bytes;
  };
  for await (const rows of readRows(shape, xml, options)) {
    for (const row of rows) {
      hasRows = true;
      if ((text += format.row(row)).length >= CHUNK_LENGTH) yield flush();
    }
    // The header waits for a first row, so that the wrong kind of document gives no output.
    yield hasRows ? flush() : new Uint8Array(0);
  }
  text += format.end();
  yield flush();
  if (!hasRows) options.onNote?.("No rows were found. Do the names and namespaces match the template's?");
  const count = format.guardedCount;
  if (count > 0) {
    options.onNote?.(
      `Put ' before ${count} cell${
        count === 1 ? "" : "s"
      } that a spreadsheet would run as a formula. --raw-cells leaves them as they are.`,
    );
  }
}
