import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import process from "node:process";
import { MEBIBYTE } from "../limits.ts";
import { concatBytes, copyOf } from "../syntax/chunks.ts";
import { inFile, withFile } from "./messages.ts";
import { STDIN } from "./standard_streams.ts";

const CHUNK_LENGTH = 1 << 18;
/** So much of a pipe's start is kept, to show the line of an error. */
const REMEMBERED_LENGTH = MEBIBYTE;

/** A file, or standard input. */
export class Input {
  readonly name: string;
  readonly #path: string | undefined;
  readonly #isFile: boolean;
  readonly #size: number;
  readonly #remembered: Uint8Array[] = [];
  #rememberedLength = 0;

  constructor(path: string = "-") {
    this.#path = path === "-" ? undefined : path;
    this.name = this.#path ?? "standard input";
    const stats = withFile(this.name, () => this.#path === undefined ? fstatSync(STDIN) : statSync(path));
    if (stats.isDirectory()) throw inFile(this.name, { code: "EISDIR" });
    this.#isFile = this.#path !== undefined && stats.isFile();
    this.#size = stats.size;
  }

  /** A file's chunks share one buffer, and have a `size` as a `Blob` does. A pipe is read without blocking, for Ctrl-C. */
  chunks(): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
    return this.#isFile ? Object.assign(this.#readFile(), { size: this.#size }) : this.#readPipe();
  }

  /** The input from its start again, as far as that can be had. */
  reread(): Iterable<Uint8Array> {
    return this.#isFile ? this.#readFile() : this.#remembered;
  }

  /** The whole input; or, where it is longer than `most`, enough to show that. */
  async bytes(most = Infinity): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of this.chunks()) {
      chunks.push(copyOf(chunk));
      if ((length += chunk.length) > most) break;
    }
    return concatBytes(chunks);
  }

  *#readFile(): Generator<Uint8Array> {
    const descriptor = withFile(this.name, () => openSync(this.#path!, "r"));
    const buffer = new Uint8Array(CHUNK_LENGTH);
    try {
      for (
        let length;
        (length = withFile(this.name, () => readSync(descriptor, buffer, 0, buffer.length, null))) > 0;
      ) {
        yield buffer.subarray(0, length);
      }
    } finally {
      closeSync(descriptor);
    }
  }

  async *#readPipe(): AsyncGenerator<Uint8Array> {
    for await (const chunk of this.#path === undefined ? process.stdin : createReadStream(this.#path)) {
      if (this.#rememberedLength < REMEMBERED_LENGTH) this.#remembered.push(copyOf(chunk));
      this.#rememberedLength += chunk.length;
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  }
}
