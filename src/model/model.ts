import { XmlError } from "../error.ts";
import { type ElementReader, type ElementReading, readings } from "../reader/element_reader.ts";
import { Parser } from "../reader/parser.ts";
import { feed, nextStep, type StartStep } from "../reader/step.ts";
import { type ChunkedInput, isChunk } from "../syntax/chunks.ts";
import { writeDocument } from "../tree/stringify.ts";
import { DEFAULT_DECLARATION } from "../writer/markup.ts";
import { appendText } from "../writer/results.ts";
import { readingOf } from "./model_reader.ts";
import { ModelWriter } from "./model_writer.ts";
import { Schema } from "./schema.ts";
import { describe, type Spec } from "./specs.ts";
import type { Model, ModelReadOptions, ModelWriteOptions } from "./types.ts";

export function modelOf<T>(spec: Spec): Model<T> {
  // Made at first use, when every model that a lazy field points to exists.
  let made: Schema | undefined;
  const schema = () => made ??= new Schema(spec);
  const reading = (options?: ModelReadOptions) => readingOf(schema(), options) as ElementReading<T>;
  const model: Model<T> = {
    kind: "element",
    parse: (xml, options) => readRoot(Parser.over(xml, options), reading(options)),
    stringify: (value, options = {}) => write(value, schema(), options),
    records: (xml, options) => readRecords(xml, reading(options), options),
    "~standard": { version: 1, vendor: "rowtree", validate: (value) => validate(value, model) },
  };
  readings.set(model, reading);
  return describe(model, spec);
}

function readRoot<T>(parser: Parser, reading: ElementReading<T>): T {
  let step = nextStep(parser)!;
  while (step.event.kind !== "start") step = nextStep(parser)!;
  const reader = reading.open(step as StartStep);
  while (!reader.take(nextStep(parser)!));
  while (parser.next());
  return reader.value;
}

async function* readRecords<T>(
  xml: ChunkedInput,
  reading: ElementReading<T>,
  options?: ModelReadOptions,
): AsyncGenerator<T, void, undefined> {
  let reader: ElementReader<T> | undefined;
  for await (const parser of feed(xml, options)) {
    for (let step; (step = nextStep(parser));) {
      if (reader?.take(step)) {
        yield reader.value;
        reader = undefined;
      } else if (!reader && step.event.kind === "start" && reading.matches(step.event)) {
        reader = reading.open(step as StartStep);
      }
    }
  }
}

function write(
  value: unknown,
  schema: Schema,
  { declaration = true, prolog = [], indent = 2, ...options }: ModelWriteOptions,
): string {
  const surroundings = {
    declaration: declaration === true ? DEFAULT_DECLARATION : declaration || undefined,
    prolog: [...prolog],
    epilog: [],
  };
  const output = writeDocument(
    surroundings,
    { ...options, indent },
    (writer) => new ModelWriter(writer, schema).write(value),
  );
  return appendText("", output.takeUtf8(), "a template's stream()");
}

function validate<T>(value: unknown, model: Model<T>): ReturnType<Model<T>["~standard"]["validate"]> {
  try {
    return {
      value: model.parse(
        isChunk(value) || value instanceof ArrayBuffer ? value : model.stringify(value as T, { indent: 0 }),
      ),
    };
  } catch (error) {
    if (!(error instanceof XmlError) || error.code === "option") throw error;
    return { issues: [{ message: error.message, path: error.path?.split("/").slice(1) }] };
  }
}
