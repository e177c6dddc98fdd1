import { Budget } from "../budget.ts";
import { DEFAULT_LIMITS, overLimit } from "../limits.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { BYTES_PER_UNIT, encodeInto, encodeUtf8 } from "../syntax/utf8.ts";
import type { Charset } from "./charset.ts";

const WORD = 8;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
/** A chunk is handed on once it is this long. */
const CHUNK_LENGTH = 1 << 16;

/**
 * Fixed markup, encoded once and copied eight bytes at a time. The words are doubles, which is safe because no eight
 * bytes of UTF-8 spell a NaN, the one kind of value that an engine may rewrite.
 */
export class Fragment {
  readonly text: string;
  readonly length: number;
  readonly words: Float64Array;

  constructor(text: string) {
    const bytes = encodeUtf8(text);
    this.text = text;
    this.length = bytes.length;
    this.words = new Float64Array(Math.ceil(bytes.length / WORD));
    new Uint8Array(this.words.buffer).set(bytes);
  }

  /** Gives the offset after it. The target needs a word of room past that. */
  copyTo(target: DataView, at: number): number {
    const { words } = this;
    const end = at + this.length;
    for (let index = 0; at < end; at += WORD) target.setFloat64(at, words[index++], IS_LITTLE_ENDIAN);
    return end;
  }
}

export interface OutputSettings {
  charset?: Charset;
  stripsInvalid?: boolean;
  budget?: Budget;
}

/** The reused buffer that all XML is written into, as UTF-8. */
export class Output {
  readonly charset: Charset | undefined;
  readonly stripsInvalid: boolean;
  readonly budget: Budget;
  bytes: Uint8Array = NO_BYTES;
  /** How much is written and not yet taken. Set it back to take back what was written. */
  length = 0;
  /** How much was taken so far. */
  taken = 0;
  view: DataView = new DataView(NO_BYTES.buffer);
  /** Kept as a number, since the length of a typed array is slower to read. */
  #capacity = 0;
  #isAtStart = true;

  constructor({ charset, stripsInvalid = false, budget = new Budget(DEFAULT_LIMITS) }: OutputSettings = {}) {
    this.charset = charset;
    this.stripsInvalid = stripsInvalid;
    this.budget = budget;
  }

  get isFull(): boolean {
    return this.length >= CHUNK_LENGTH;
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count > this.#capacity) this.#grow(count);
  }

  #grow(count: number): void {
    this.#checkLimit();
    this.bytes = this.budget.grow(this.bytes, Math.max(this.length + count + WORD, 1024), this.length);
    this.view = new DataView(this.bytes.buffer);
    this.#capacity = this.bytes.length - WORD;
  }

  write(fragment: Fragment): void {
    this.reserve(fragment.length);
    this.length = fragment.copyTo(this.view, this.length);
  }

  writeByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Writes text that is already known to be good markup. */
  writeMarkup(text: string): void {
    this.reserve(text.length * BYTES_PER_UNIT);
    this.length = encodeInto(text, this.bytes, this.length);
  }

  insertMarkup(text: string, at: number): void {
    const inserted = encodeUtf8(text);
    this.reserve(inserted.length);
    this.bytes.copyWithin(at + inserted.length, at, this.length).set(inserted, at);
    this.length += inserted.length;
  }

  /** Empties the buffer. The chunk is valid until the next write. */
  takeUtf8(): Uint8Array {
    this.#checkLimit();
    const chunk = this.bytes.subarray(0, this.length);
    this.taken += this.length;
    this.length = 0;
    return chunk;
  }

  /** Turns a chunk that was taken into the declared encoding. */
  encode(chunk: Uint8Array): Uint8Array {
    if (this.charset === undefined || chunk.length === 0) return chunk;
    const encoded = this.charset.encode(chunk, this.#isAtStart);
    this.#isAtStart = false;
    return encoded;
  }

  /** The next chunk starts another document. */
  restart(): void {
    this.#isAtStart = true;
  }

  #checkLimit(): void {
    if (this.taken + this.length > this.budget.limits.output) {
      throw overLimit("The output is too large", "output", this.budget);
    }
  }
}
