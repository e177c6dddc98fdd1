// Reads a request that brings its own template: a multipart form, or a JSON object.
import {
  getMultipartBoundary,
  MultipartParseError,
  MultipartParser,
  type MultipartPart,
} from "@remix-run/multipart-parser";
import { quote, XmlError } from "../error.ts";
import type { ResolvedLimits } from "../limits.ts";
import { type ChunkedInput, piecesOf } from "../syntax/chunks.ts";
import { isRecord, JsonNumber } from "../table/fields.ts";
import { loadingOfAll } from "../table/loader.ts";
import { scalarText } from "../table/object_loader.ts";
import { formatOfPath, type TableFormat } from "../table/options.ts";
import { TextLoader } from "../table/text_loader.ts";
import type { RenderOptions } from "../template/render/options.ts";
import { refusal } from "./problems.ts";
import { allChunks, mediaTypeOf, wrongType } from "./request.ts";

export interface Envelope {
  readonly template: string | Uint8Array;
  readonly data: ChunkedInput;
  readonly format?: TableFormat;
  readonly params?: RenderOptions["params"];
}

export function readEnvelope(
  request: Request,
  body: AsyncIterable<Uint8Array>,
  limits: ResolvedLimits,
): Promise<Envelope> {
  const media = mediaTypeOf(request);
  if (media.type === "multipart/form-data") return readForm(request, body);
  if (media.type === "application/json") return readJson(body, limits);
  throw wrongType(media, "multipart/form-data or application/json");
}

/** The platform's `formData()` takes seven times the body's size in memory. This parser keeps the chunks as they came. */
async function readForm({ headers }: Request, body: AsyncIterable<Uint8Array>): Promise<Envelope> {
  const boundary = getMultipartBoundary(headers.get("Content-Type")!) ?? "";
  const parts: MultipartPart[] = [];
  try {
    const parser = new MultipartParser(boundary, { maxParts: 8, maxFileSize: Infinity, maxTotalSize: Infinity });
    for await (const chunk of body) if (chunk.length > 0) parts.push(...parser.write(chunk));
    parser.finish();
  } catch (error) {
    throw error instanceof MultipartParseError
      ? refusal(400, `The multipart body is malformed: ${error.message}.`)
      : error;
  }
  const [template, data] = ["template", "data"].map((name) => parts.find((part) => part.name === name));
  if (!template || !data || parts.length !== 2) {
    throw refusal(400, 'The form needs the fields "template" and "data", once each. Options go in the query.');
  }
  return {
    template: template.isFile ? template.bytes : template.text,
    data: drained(data.content),
    format: formatOfPath(data.filename),
  };
}

/** The template may follow the rows, so the body is read twice. Neither pass holds the rows as objects. */
async function readJson(body: AsyncIterable<Uint8Array>, limits: ResolvedLimits): Promise<Envelope> {
  const members = new Map<string, unknown>();
  const takeMember = (key: string, value: unknown): void => {
    if (!["template", "rows", "data", "params"].includes(key) || members.has(key)) {
      throw refusal(
        400,
        `The body's keys are "template", "rows" or "data", and "params", once each; not ${quote(key)}.`,
      );
    }
    members.set(key, value);
  };
  const loading = { ...loadingOfAll({ format: "json" }, limits), takesAllColumns: false };
  const loader = new TextLoader(loading, { takeMember, add() {}, fits: () => false, finish() {} });
  const chunks = await allChunks(body);
  try {
    for (const chunk of chunks) for (const piece of piecesOf(chunk)) loader.push(piece);
    loader.end();
  } catch (error) {
    throw error instanceof XmlError && error.code !== "limit" ? new XmlError("option", error.reason, error) : error;
  }
  const { template, data, rows, params = {} } = Object.fromEntries(members);
  const hasRows = members.has("rows") && rows === undefined && data === undefined;
  if (
    typeof template !== "string" || !isRecord(params) ||
    !(hasRows || (typeof data === "string" && !members.has("rows")))
  ) {
    throw refusal(
      400,
      'The body needs "template" as a string, and either "rows" as an array or "data" as a string. "params" is an object.',
    );
  }
  return {
    template,
    data: hasRows ? drained(chunks) : data as string,
    format: hasRows ? "json" : undefined,
    params: Object.fromEntries(Object.entries(params).map(([name, value]) => [name, parameterOf(value, limits)])),
  };
}

/** Lets go of each chunk as it is read. */
function* drained(chunks: (Uint8Array | undefined)[]): Generator<Uint8Array> {
  for (let index = 0; index < chunks.length; chunks[index++] = undefined) yield chunks[index]!;
}

/** A number stays one where a double holds it exactly as written; otherwise its digits go as text. */
function parameterOf(value: unknown, limits: ResolvedLimits): string | number | boolean | null {
  if (value instanceof JsonNumber) {
    return String(Number(value.text)) === value.text ? Number(value.text) : scalarText(value, { limits });
  }
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  throw refusal(400, "A parameter must be a string, a number, a boolean or null.");
}
