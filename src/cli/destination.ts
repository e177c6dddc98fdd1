import { Pacer } from "../writer/results.ts";
import type { Invocation } from "./command.ts";
import { withFile } from "./messages.ts";
import { StagedFiles } from "./staged_files.ts";
import { STDOUT, writeStandard } from "./standard_streams.ts";

export interface Destination {
  /** Wait for the promise, if there is one, before the next call. */
  write(bytes: Uint8Array): Promise<void> | void;
  /** Lets Ctrl-C be heard. Wait for it now and then. */
  pause(): Promise<void> | undefined;
}

export function outputPath({ values }: Invocation): string | undefined {
  const path = values.get("output")?.at(-1);
  return path === "-" ? undefined : path;
}

/** Has `produce` write to a file, which changes only if all goes well, or else to standard output. */
export function writeTo(
  { path, inputs }: { path: string | undefined; inputs: readonly string[] },
  produce: (destination: Destination) => Promise<void> | void,
): Promise<void> | void {
  if (path === undefined) {
    return produce({
      write: (bytes) => withFile("standard output", () => writeStandard(STDOUT, bytes)),
      pause: () => undefined,
    });
  }
  return writeFiles(inputs, (destination, files) => {
    files.open(path, { makesFolders: false });
    return produce(destination);
  });
}

/** Has `produce` open and write any number of files. None is left, and no old one harmed, unless all goes well. */
export async function writeFiles(
  inputs: readonly string[],
  produce: (destination: Destination, files: StagedFiles) => Promise<void> | void,
): Promise<void> {
  const files = new StagedFiles(inputs);
  const pacer = new Pacer();
  try {
    await produce({ write: (bytes) => files.write(bytes), pause: () => pacer.pause() }, files);
    await files.commit();
  } finally {
    files.discard();
  }
}
