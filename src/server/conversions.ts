// The two jobs that the server does, each from a template and data that a route has found.
import type { Context } from "hono";
import { accepts } from "hono/accepts";
import type { ResolvedLimits } from "../limits.ts";
import type { ChunkedInput } from "../syntax/chunks.ts";
import { table, type TableFormat } from "../table/options.ts";
import type { CompiledTemplate } from "../template/compile/compiled.ts";
import { BUILD_FLAGS, type Flags, type FlagValues, renderOptions, ROWS_FLAGS, rowsOptions } from "../template/flags.ts";
import { rowsText } from "../template/read_back/rows_text.ts";
import { Job } from "../template/render/job.ts";
import type { RenderOptions } from "../template/render/options.ts";
import { Pacer, streamOfRun } from "../writer/results.ts";
import { refusal } from "./problems.ts";
import { type MediaType, wrongType } from "./request.ts";
import type { Answer } from "./response.ts";

export interface Order extends Pick<RenderOptions, "format" | "encoding" | "params"> {
  readonly template: CompiledTemplate;
  readonly data: ChunkedInput;
  readonly values: FlagValues;
  readonly limits: ResolvedLimits;
}

export interface Conversion {
  readonly flags: Flags;
  /** What the type of a raw body says of it. It throws for a type that does not fit. */
  describeBody(media: MediaType): Pick<Order, "format" | "encoding">;
  answer(order: Order, context: Context): Answer;
}

export const FORMAT_TYPES: ReadonlyMap<string, TableFormat> = new Map([
  ["text/csv", "csv"],
  ["application/json", "json"],
  ["application/x-ndjson", "jsonl"],
  ["application/jsonl", "jsonl"],
  ["application/ndjson", "jsonl"],
]);

/** Below the finest step of a quality, so that a type which is named wins a tie with a wildcard. */
const LESS_THAN_NAMED = 0.0001;

const UNTOLD_TYPES = ["", "text/plain", "application/octet-stream"];
/** Windows sends the last for any file that ends in .csv. */
const OTHER_TABLE_TYPES = ["text/tab-separated-values", "application/csv", "application/vnd.ms-excel"];

export const BUILD: Conversion = {
  flags: BUILD_FLAGS,
  describeBody(media) {
    const format = FORMAT_TYPES.get(media.type);
    if (format || [...UNTOLD_TYPES, ...OTHER_TABLE_TYPES].includes(media.type)) {
      return { format, encoding: media.charset };
    }
    throw wrongType(media, "text/csv, application/json or application/x-ndjson");
  },
  answer({ template, data, values, limits, format, encoding, params }) {
    const notes: string[] = [];
    const options = renderOptions(values);
    const rows = table(data, { format, encoding, onNote: (note) => notes.push(note) });
    const job = new Job(template, rows, { ...options, params: { ...options.params, ...params }, limits });
    const type = `application/xml; charset=${job.output.charset?.label ?? "utf-8"}`;
    return { body: streamOfRun(job.run(), job.output, () => job.feed.close()), type, notes };
  },
};

export const ROWS: Conversion = {
  flags: ROWS_FLAGS,
  describeBody(media) {
    if (UNTOLD_TYPES.includes(media.type) || /[/+]xml$/.test(media.type)) return { encoding: media.charset };
    throw wrongType(media, "application/xml");
  },
  answer({ template, data, values, limits, encoding }, context) {
    const notes: string[] = [];
    const options = { ...rowsOptions(values), limits, encoding, onNote: (note: string) => notes.push(note) };
    const type = options.format
      ? [...FORMAT_TYPES].find(([, format]) => format === options.format)![0]
      : acceptedType(context);
    context.header("Vary", "Accept", { append: true });
    const chunks = rowsText(template, data, { ...options, format: FORMAT_TYPES.get(type) });
    return { body: streamOfChunks(chunks), type: `${type}; charset=utf-8`, notes };
  },
};

function acceptedType(context: Context): string {
  const supports = [...FORMAT_TYPES.keys()];
  const type = accepts(context, {
    header: "Accept",
    supports,
    default: supports[0],
    match: (wanted) => bestType(wanted, supports),
  });
  if (type === "") {
    throw refusal(406, "Rows come as text/csv, application/json or application/x-ndjson. Accept one of them.");
  }
  return type;
}

/** Each type takes its quality from the narrowest range that has it. */
function bestType(wanted: { type: string; q: number }[], supports: string[]): string {
  const qualityOf = (range: string) => wanted.find(({ type }) => type.toLowerCase() === range)?.q;
  const qualities = supports.map((type) => {
    const named = qualityOf(type);
    return named ?? (qualityOf(type.replace(/\/.*/, "/*")) ?? qualityOf("*/*") ?? 0) - LESS_THAN_NAMED;
  });
  return Math.max(...qualities) > 0 ? supports[qualities.indexOf(Math.max(...qualities))] : "";
}

function streamOfChunks(chunks: AsyncGenerator<Uint8Array>): ReadableStream<Uint8Array> {
  const pacer = new Pacer();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      for (;; await pacer.pause()) {
        const { done, value } = await chunks.next();
        if (done) return controller.close();
        if (value.length > 0) return controller.enqueue(value);
      }
    },
    cancel: () => void chunks.return(undefined).catch(() => {}),
  }, { highWaterMark: 0 });
}
