import type { Context } from "hono";
import { INERT_HEADERS, refusal } from "./problems.ts";

/** So much output is made before the status is sent, so that a small job's fault is always a problem document. */
const HELD_LENGTH = 1 << 16;

export interface Answer {
  readonly body: ReadableStream<Uint8Array>;
  readonly type: string;
  /** What was assumed. Those known by the time the headers go are sent in one. */
  readonly notes: string[];
}

/** Streams an answer. A failure after the first byte errors the stream, so the runtime breaks the connection. */
export async function respond(context: Context, { body, type, notes }: Answer): Promise<Response> {
  const { signal } = context.req.raw;
  const reader = body.getReader();
  const cancel = () => reader.cancel().catch(() => {});
  const held: Uint8Array[] = [];
  signal.addEventListener("abort", cancel, { once: true });
  const read = async (): Promise<Uint8Array | undefined> => {
    const { value } = signal.aborted ? { value: await cancel() } : await reader.read();
    // A cancelled stream reads as ended, which must not pass for a whole document.
    if (signal.aborted) throw refusal(400, "The request was aborted.");
    return value ?? undefined;
  };
  for (let length = 0, chunk; length < HELD_LENGTH && (chunk = await read()); length += chunk.length) held.push(chunk);
  const rest = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const chunk = held.shift() ?? await read();
      if (chunk) controller.enqueue(chunk);
      else controller.close();
    },
    cancel,
  }, { highWaterMark: 0 });
  if (notes.length > 0) context.header("Rowtree-Note", notes.join(" "));
  return context.body(rest, 200, { ...INERT_HEADERS, "Content-Type": type });
}
