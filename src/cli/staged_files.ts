import {
  closeSync,
  fchmodSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { FileWriter, type OpenFile } from "./file_writer.ts";
import { inFile, withFile } from "./messages.ts";
import { writeFully } from "./standard_streams.ts";

interface Staged {
  readonly path: string;
  /** Where the file really is, past any link. */
  readonly target: string;
  readonly temporary: string;
  /** Where the old file waits while the others are put in place. */
  backup?: string;
  isPlaced?: boolean;
}

const SIGNAL_STATUS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Writes files beside their places, and moves them there only when all are whole. */
export class StagedFiles {
  readonly #inputs: string[];
  readonly #files: Staged[] = [];
  readonly #madeFolders: string[] = [];
  readonly #token = Math.random().toString(36).slice(2, 10);
  #open: { path: string; descriptor: number; temporary?: OpenFile } | undefined;
  readonly #writer = new FileWriter();

  /** `inputs` are the files that no output may replace. */
  constructor(inputs: readonly string[]) {
    this.#inputs = inputs.filter((path) => path !== "-" && statSync(path).isFile()).map((path) => realpathSync(path));
    for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
      process.on(signal, () => {
        this.discard();
        process.exit(status);
      });
    }
  }

  /** Starts the next file, once the last is finished. */
  open(path: string, { makesFolders }: { makesFolders: boolean }): void {
    withFile(path, () => {
      if (makesFolders) this.#makeFolder(dirname(path));
      const old = statSync(path, { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced, and has nothing to lose.
      if (old && !old.isFile()) return void (this.#open = { path, descriptor: openSync(path, "w") });
      // Renaming would replace even a file that may not be written.
      if (old) closeSync(openSync(path, "r+"));
      const target = old ? realpathSync(path) : path;
      if (old && this.#inputs.includes(target)) throw new Error("This is one of the input files. Write to another.");
      const temporary = join(dirname(target), `.rowtree-${this.#token}-${this.#files.length}.tmp`);
      const descriptor = openSync(temporary, "ax");
      this.#open = { path, descriptor, temporary: { path: temporary, descriptor } };
      this.#files.push({ path, target, temporary });
      if (old && process.platform !== "win32") fchmodSync(descriptor, old.mode & 0o777);
    });
  }

  /** Wait for the promise, if there is one, before the next call. */
  write(bytes: Uint8Array): Promise<void> | undefined {
    const { path, descriptor, temporary } = this.#open!;
    if (!temporary) return void withFile(path, () => writeFully(descriptor, bytes));
    return this.#writer.write(temporary, bytes)?.catch((error) => Promise.reject(inFile(path, error)));
  }

  /** Ends the open file, if there is one. */
  async finishFile(): Promise<void> {
    if (this.#open === undefined) return;
    const { path, temporary } = this.#open;
    try {
      if (temporary) await this.#writer.finish(temporary);
    } catch (error) {
      throw inFile(path, error);
    }
    this.#close();
  }

  async commit(): Promise<void> {
    await this.finishFile();
    const placed = new Set<string>();
    for (const file of this.#files) {
      withFile(
        file.path,
        () => this.#files.length > 1 ? this.#placeAmongOthers(file, placed) : renameSync(file.temporary, file.target),
      );
    }
    for (const { backup } of this.#files.splice(0)) if (backup) rmSync(backup);
    this.#madeFolders.length = 0;
  }

  /** Leaves all as it was. One step that fails does not stop the others. */
  discard(): void {
    quietly(() => this.#close());
    for (const { target, temporary, backup, isPlaced } of this.#files.splice(0).reverse()) {
      quietly(() => rmSync(isPlaced ? target : temporary));
      if (backup) quietly(() => renameSync(backup, target));
    }
    for (const folder of this.#madeFolders.splice(0).reverse()) quietly(() => rmdirSync(folder));
  }

  #placeAmongOthers(file: Staged, placed: Set<string>): void {
    const old = statSync(file.target, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw inFile(file.path, { code: "EISDIR" });
    if (old && placed.has(realpathSync.native(file.target))) {
      throw new Error("Two documents would be this one file. Do their names differ only in case?");
    }
    if (old) {
      renameSync(file.target, `${file.temporary}.old`);
      file.backup = `${file.temporary}.old`;
    }
    renameSync(file.temporary, file.target);
    file.isPlaced = true;
    placed.add(realpathSync.native(file.target));
  }

  #makeFolder(folder: string): void {
    if (statSync(folder, { throwIfNoEntry: false }) || dirname(folder) === folder) return;
    this.#makeFolder(dirname(folder));
    mkdirSync(folder);
    this.#madeFolders.push(folder);
  }

  #close(): void {
    const open = this.#open;
    this.#open = undefined;
    if (open) withFile(open.path, () => closeSync(open.descriptor));
  }
}

function quietly(act: () => void): void {
  try {
    act();
  } catch {
    // The error that led here is the one to report.
  }
}
