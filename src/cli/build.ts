import process from "node:process";
import { quote, XmlError } from "../error.ts";
import { formatOfPath, table } from "../table/options.ts";
import { BUILD_FLAGS, renderOptions, wholeNumber } from "../template/flags.ts";
import { Job } from "../template/render/job.ts";
import type { DocumentMark } from "../template/render/splitter.ts";
import type { Run } from "../writer/results.ts";
import type { Command, Invocation } from "./command.ts";
import { type Destination, outputPath, writeFiles, writeTo } from "./destination.ts";
import { inFile, note } from "./messages.ts";
import { Progress } from "./progress.ts";
import type { StagedFiles } from "./staged_files.ts";
import { tableExcerpt } from "./table_excerpt.ts";
import { openTemplateAndData } from "./template_file.ts";

export const command: Command = {
  usage: "TEMPLATE [DATA]",
  fileCount: [1, 2],
  flags: {
    output: { value: "PATH", help: "write here; holes give a file for each group: 'out/{invoice}.xml'" },
    ...BUILD_FLAGS,
    "rows-per-file": { value: "N", help: "split into files, numbered by {$part} in the path" },
  },
  run: build,
};

async function build(invocation: Invocation): Promise<void> {
  const { values, files } = invocation;
  const options = renderOptions(values);
  const rowsPerFile = wholeNumber(values, "rows-per-file");
  const path = outputPath(invocation);
  const hasHoles = /[{}]/.test(path ?? "");
  const { template, source, data } = await openTemplateAndData(invocation);
  const progress = new Progress(path === undefined);
  try {
    const rows = table(data.chunks(), { format: formatOfPath(files[1]), onNote: note });
    const job = new Job(template, rows, { ...options, rowsPerFile, path: hasHoles ? path : undefined });
    if (!hasHoles) {
      await writeTo({ path, inputs: files }, (destination) => pump(job, job.run(), { destination, progress }));
    } else {await writeFiles(files, (destination, staged) =>
        pump(job, job.runDocuments(), { destination, progress, files: staged }));}
  } catch (error) {
    const isInTemplate = error instanceof XmlError && error.source === "template";
    const excerpt = error instanceof XmlError && !isInTemplate
      ? tableExcerpt(error, data, options.encoding)
      : undefined;
    throw inFile(isInTemplate ? source.name : data.name, error, excerpt);
  } finally {
    progress.clear();
  }
  progress.finish();
}

async function pump(
  { feed: { cells }, output }: Job,
  run: Run<DocumentMark>,
  { destination, progress, files }: { destination: Destination; progress: Progress; files?: StagedFiles },
): Promise<void> {
  let hasDocument = false;
  for (const item of run) {
    const bytes = item instanceof Uint8Array && item.length > 0 ? output.encode(item) : undefined;
    if (bytes) await destination.write(bytes);
    else if ("path" in item && item.isEnd) await files!.finishFile();
    else if ("path" in item) {
      files!.open(checkedPath(item.path), { makesFolders: true });
      hasDocument = true;
    }
    progress.update(cells.dropped + cells.rowCount, bytes?.length ?? 0);
    await (item instanceof Promise ? item : destination.pause());
  }
  if (files && !hasDocument) note("There are no rows, so no file is written.");
}

/** On Windows a colon names a hidden stream of a file, and some names are devices. */
function checkedPath(path: string): string {
  const isSpecial = /[:*?"<>|]|(^|[\\/])(con|prn|aux|nul|com\d|lpt\d)([.\\/]|$)/i.test(path.replace(/^[a-z]:/i, ""));
  if (process.platform !== "win32" || !isSpecial) return path;
  throw new XmlError("path", `Windows cannot have a file named ${quote(path)}. Use replace() in the path.`);
}
