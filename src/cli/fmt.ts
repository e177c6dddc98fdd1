import type { Limits } from "../limits.ts";
import { Parser } from "../reader/parser.ts";
import { LAYOUT_FLAGS, renderOptions } from "../template/flags.ts";
import { readDocument } from "../tree/parse.ts";
import { writeTree } from "../tree/stringify.ts";
import { findCharset, isUtf8 } from "../writer/charset.ts";
import { type Command, type Invocation, OUTPUT_FLAG } from "./command.ts";
import { outputPath, writeTo } from "./destination.ts";
import { Input } from "./input.ts";
import { note, withFile } from "./messages.ts";

export const command: Command = {
  usage: "[XML]",
  fileCount: [0, 1],
  flags: { ...OUTPUT_FLAG, ...LAYOUT_FLAGS },
  run: fmt,
};

async function fmt(invocation: Invocation): Promise<void> {
  const { indent = 2 } = renderOptions(invocation.values);
  const input = new Input(invocation.files[0]);
  const bytes = await input.bytes();
  const formatted = withFile(input.name, () => format(bytes, { indent, limits: invocation.limits }));
  await writeTo({ path: outputPath(invocation), inputs: [] }, (destination) => destination.write(formatted));
}

/** Entities stay references and defaults stay unwritten, so the document is checked whole first and then read as written. */
function format(xml: Uint8Array, { indent, limits }: { indent: number | string; limits: Limits }): Uint8Array {
  for (const checker = Parser.over(xml, { limits }); checker.next(););
  const parser = Parser.over(xml, { limits });
  parser.dtd.keepsReferences = true;
  const document = readDocument(parser);
  const encoding = document.declaration?.encoding;
  if (!isUtf8(encoding) && !findCharset(encoding)) {
    note(`${encoding} cannot be written, so the output is UTF-8 and says so.`);
    document.declaration!.encoding = "UTF-8";
  }
  const output = writeTree(document, { indent }, true);
  return output.encode(output.takeUtf8());
}
