import { XmlError } from "../error.ts";
import { formatOfPath } from "../table/options.ts";
import { draft } from "../template/draft/draft.ts";
import { nameList, renderOptions, TABLE_FLAGS } from "../template/flags.ts";
import { type Command, type Invocation, OUTPUT_FLAG } from "./command.ts";
import { outputPath, writeTo } from "./destination.ts";
import { Input } from "./input.ts";
import { inFile, note } from "./messages.ts";
import { tableExcerpt } from "./table_excerpt.ts";

export const command: Command = {
  usage: "[FILE]",
  fileCount: [0, 1],
  flags: {
    ...OUTPUT_FLAG,
    group: { value: "A,B", help: "group a table by these columns, outermost first" },
    ...TABLE_FLAGS,
  },
  run: init,
};

async function init(invocation: Invocation): Promise<void> {
  const { files: [path], values, limits } = invocation;
  const options = { ...renderOptions(values), group: nameList(values, "group"), limits, onNote: note };
  options.format ??= formatOfPath(path);
  const input = new Input(path);
  const { template, notes } = await draft(await input.bytes(), options).catch((error) => {
    throw inFile(
      input.name,
      error,
      error instanceof XmlError ? tableExcerpt(error, input, options.encoding) : undefined,
    );
  });
  await writeTo(
    { path: outputPath(invocation), inputs: invocation.files },
    (destination) => destination.write(new TextEncoder().encode(template)),
  );
  notes.forEach(note);
}
