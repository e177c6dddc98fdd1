import { formatOfPath } from "../table/options.ts";
import { ROWS_FLAGS, rowsOptions } from "../template/flags.ts";
import { rowsText } from "../template/read_back/rows_text.ts";
import { type Command, type Invocation, OUTPUT_FLAG } from "./command.ts";
import { outputPath, writeTo } from "./destination.ts";
import { inFile, note } from "./messages.ts";
import { openTemplateAndData } from "./template_file.ts";

export const command: Command = {
  usage: "TEMPLATE [XML]",
  fileCount: [1, 2],
  flags: { ...OUTPUT_FLAG, ...ROWS_FLAGS },
  run: rows,
};

async function rows(invocation: Invocation): Promise<void> {
  const path = outputPath(invocation);
  const options = { ...rowsOptions(invocation.values), onNote: note };
  options.format ??= formatOfPath(path);
  options.delimiter ??= /\.tsv$/i.test(path ?? "") ? "\t" : undefined;
  const { template, data } = await openTemplateAndData(invocation);
  try {
    await writeTo({ path, inputs: invocation.files }, async (destination) => {
      for await (const bytes of rowsText(template, data.chunks(), options)) {
        await destination.write(bytes);
        await destination.pause();
      }
    });
  } catch (error) {
    throw inFile(data.name, error);
  }
}
