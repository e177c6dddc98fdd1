// The parts of a request that every route checks: its query, its type and the size of its body.
import { quote } from "../error.ts";
import { didYouMean } from "../nearest.ts";
import { iteratorOf, NO_BYTES } from "../syntax/chunks.ts";
import type { Flags, FlagValues } from "../template/flags.ts";
import { refusal } from "./problems.ts";

export function queryValues(request: Request, flags: Flags): FlagValues {
  const values = new Map<string, string[]>();
  const { search, searchParams } = new URL(request.url);
  if (!isUtf8Query(search)) throw refusal(400, "The query is not percent-encoded UTF-8.");
  for (const [name, value] of searchParams) {
    if (!Object.hasOwn(flags, name)) {
      throw refusal(400, `There is no option ${quote(name)}.${didYouMean(name, Object.keys(flags))}`);
    }
    (values.get(name) ?? values.set(name, []).get(name)!).push(value);
  }
  return values;
}

/** `searchParams` would turn other bytes into U+FFFD without a word. */
function isUtf8Query(search: string): boolean {
  try {
    decodeURIComponent(search.replace(/%(?![0-9a-f]{2})/gi, ""));
    return true;
  } catch {
    return false;
  }
}

export interface MediaType {
  /** In lower case, and `""` when there is none. */
  readonly type: string;
  readonly charset: string | undefined;
}

export function mediaTypeOf({ headers }: Request): MediaType {
  if ((headers.get("Content-Encoding") ?? "identity") !== "identity") throw refusal(415, "Send the body uncompressed.");
  const header = headers.get("Content-Type") ?? "";
  return { type: header.split(";")[0].trim().toLowerCase(), charset: /;\s*charset="?([\w.:-]+)/i.exec(header)?.[1] };
}

export function wrongType({ type }: MediaType, wanted: string): Error {
  return refusal(415, `This route takes ${wanted}, not ${quote(type)}. Set the header Content-Type.`);
}

/** The body as it comes, counted as it comes. */
export function countedBody(request: Request, limit: number): AsyncIterable<Uint8Array> {
  const tooLarge = () => refusal(413, `The body is larger than ${limit} bytes. Send less at a time.`);
  if (Number(request.headers.get("Content-Length")) > limit) throw tooLarge();
  const chunks = iteratorOf(request.body ?? NO_BYTES) as AsyncIterator<Uint8Array>;
  let length = 0;
  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    const result = await Promise.resolve(chunks.next()).catch(() => {
      throw refusal(400, "The body broke off before its end.");
    });
    if (!result.done && (length += result.value.length) > limit) throw tooLarge();
    return result;
  };
  return { [Symbol.asyncIterator]: () => ({ next, return: () => Promise.resolve(chunks.return!()) }) };
}

export async function allChunks(body: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const chunks = [];
  for await (const chunk of body) chunks.push(chunk);
  return chunks;
}
