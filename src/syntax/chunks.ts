import { XmlError } from "../error.ts";

/** Text or bytes: whole, or in chunks from a stream, a `Blob` or any iterable. */
export type ChunkedInput =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Large inputs are taken in pieces, so that the work between two pauses stays small. */
const PIECE_LENGTH = 1 << 16;

export function isChunk(value: unknown): value is string | Uint8Array {
  return typeof value === "string" || value instanceof Uint8Array;
}

export function* piecesOf(chunk: unknown): Generator<string | Uint8Array, void, undefined> {
  if (!isChunk(chunk)) throw new XmlError("option", "Each chunk of the input must be a string or a Uint8Array.");
  for (let at = 0; at < chunk.length; at += PIECE_LENGTH) {
    yield typeof chunk === "string" ? chunk.slice(at, at + PIECE_LENGTH) : chunk.subarray(at, at + PIECE_LENGTH);
  }
}

/** An iterator over whatever `input` holds. It is synchronous when the input is, and `return` cancels a stream. */
export function iteratorOf(input: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (input instanceof ArrayBuffer) return piecesOf(new Uint8Array(input));
  if (isChunk(input)) return piecesOf(input);
  if (input instanceof Blob) return iteratorOf(input.stream());
  const source = Object(input);
  if (typeof source.getReader === "function") {
    if (source.locked) throw new XmlError("option", "This stream was read before. Each run needs one of its own.");
    const reader: ReadableStreamDefaultReader = source.getReader();
    const cancel = () => reader.cancel().then(() => ({ done: true as const, value: undefined }));
    return { next: () => reader.read() as Promise<IteratorResult<unknown>>, return: cancel };
  }
  if (Symbol.iterator in source) return source[Symbol.iterator]();
  if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();
  throw new XmlError("option", "The input must be text, bytes, a stream or an iterable.");
}

export async function* chunksOf(input: ChunkedInput): AsyncGenerator<string | Uint8Array, void, undefined> {
  const iterator = iteratorOf(input) as AsyncIterator<unknown>;
  for await (const chunk of { [Symbol.asyncIterator]: () => iterator }) yield* piecesOf(chunk);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** A copy that outlives the chunk. On Node's `Buffer`, `slice` gives only a view. */
export function copyOf(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return new Uint8Array(bytes);
}

export function startsWithBytes(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}
