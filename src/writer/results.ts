// Hands on what a run writes, as a string or as a stream.
import { XmlError } from "../error.ts";
import { copyOf } from "../syntax/chunks.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";
import type { Output } from "./output.ts";

/**
 * A job that writes. It yields each chunk of UTF-8, which is valid until it is resumed and may be empty; or a promise,
 * when it must wait for input. So one generator serves callers that can wait and callers that cannot.
 */
export type Run<Extra = never> = Generator<Uint8Array | Promise<void> | Extra, void, undefined>;

/** `streamingCall` is what to use when the result is too large for a string. */
export function textOfRun(run: Run, streamingCall: string): string {
  let text = "";
  for (const chunk of run) text = appendText(text, chunk as Uint8Array, streamingCall);
  return text;
}

export function appendText(text: string, chunk: Uint8Array, streamingCall: string): string {
  try {
    return text + decodeUtf8(chunk);
  } catch (cause) {
    throw new XmlError("limit", `The XML is too large for a string. Use ${streamingCall} instead.`, { cause });
  }
}

/** The run advances only as the stream is read. `release` lets go of its input, however the stream ends. */
export function streamOfRun(run: Run, output: Output, release?: () => unknown): ReadableStream<Uint8Array> {
  let isCancelled = false;
  const pacer = new Pacer();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      try {
        for (await pacer.pause(); !isCancelled; await pacer.pause()) {
          const { done, value } = run.next();
          if (done) return controller.close();
          if (value instanceof Promise) await value;
          else if (value.length > 0) return controller.enqueue(copyOf(output.encode(value)));
        }
      } catch (error) {
        await release?.();
        throw error;
      }
    },
    async cancel(): Promise<void> {
      isCancelled = true;
      await release?.();
    },
  }, { highWaterMark: 0 });
}

const LONGEST_TURN = 100;

/** Lets timers, signals and I/O run now and then, so that a long job can be cancelled. */
export class Pacer {
  #turnStart = Date.now();

  pause(): Promise<void> | undefined {
    if (Date.now() - this.#turnStart < LONGEST_TURN) return undefined;
    return new Promise<void>((resolve) => setTimeout(resolve)).then(() => void (this.#turnStart = Date.now()));
  }
}
