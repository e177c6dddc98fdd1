import { promises } from "node:fs";
import { writeFully } from "./standard_streams.ts";

const BLOCK = 1 << 20;

/** A file that is written by appending. */
export interface OpenFile {
  readonly path: string;
  readonly descriptor: number;
}

/** As much of Deno's own file API as is used here. */
interface DenoFiles {
  openSync(path: string, options: { append: true }): { write(bytes: Uint8Array): Promise<number>; close(): void };
}

/** Writes a file in blocks. While the system takes one on another thread, the next is being made. */
export class FileWriter {
  #filling = new Uint8Array(BLOCK);
  #spare = new Uint8Array(BLOCK);
  #length = 0;
  /** Gives the failure of the block that is under way, if it has one. */
  #underWay: Promise<unknown> | undefined;

  /** Wait for the promise, if there is one, before the next call. */
  write(file: OpenFile, bytes: Uint8Array): Promise<void> | undefined {
    const room = BLOCK - this.#length;
    this.#filling.set(bytes.length > room ? bytes.subarray(0, room) : bytes, this.#length);
    if (bytes.length > room) return this.#send(file).then(() => this.write(file, bytes.subarray(room)));
    this.#length += bytes.length;
  }

  /** Writes the rest. Then another file can begin. */
  finish(file: OpenFile): Promise<void> | undefined {
    if (this.#underWay) return this.#settle().then(() => this.finish(file));
    writeFully(file.descriptor, this.#filling.subarray(0, this.#length));
    this.#length = 0;
  }

  async #send(file: OpenFile): Promise<void> {
    await this.#settle();
    [this.#filling, this.#spare, this.#length] = [this.#spare, this.#filling, 0];
    this.#underWay = appendLater(file.path, this.#spare).catch((failure) => failure);
  }

  async #settle(): Promise<void> {
    const failure = await this.#underWay;
    this.#underWay = undefined;
    if (failure) throw failure;
  }
}

/** Under Deno the asynchronous writes of `node:fs` hold up the main thread, and only its own do not. */
async function appendLater(path: string, bytes: Uint8Array): Promise<void> {
  const { Deno } = globalThis as unknown as { Deno?: DenoFiles };
  if (!Deno) return promises.appendFile(path, bytes);
  const file = Deno.openSync(path, { append: true });
  try {
    for (let at = 0; at < bytes.length;) at += await file.write(bytes.subarray(at));
  } finally {
    file.close();
  }
}
