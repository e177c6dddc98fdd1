import type { Limits } from "../limits.ts";
import type { Parser } from "../reader/parser.ts";
import { feed } from "../reader/step.ts";
import type { Command } from "./command.ts";
import { Input } from "./input.ts";
import { inFile, note, report } from "./messages.ts";

export const command: Command = {
  usage: "[XML...]",
  fileCount: [0, Infinity],
  flags: {},
  async run({ files, limits }) {
    let status = 0;
    for (const path of files.length > 0 ? files : ["-"]) {
      await check(path, limits).catch((error) => {
        report(error);
        status = 1;
      });
    }
    return status;
  },
};

const MOST_NOTED_ENTITIES = 10;

async function check(path: string, limits: Limits): Promise<void> {
  const input = new Input(path);
  const unknown = new Set<string>();
  try {
    for await (const parser of feed(input.chunks(), { limits })) drain(parser, unknown);
  } catch (error) {
    throw inFile(input.name, error);
  }
  const names = [...unknown].slice(0, MOST_NOTED_ENTITIES).map((name) => `&${name};`).join(" ");
  if (names) note(`${input.name}: Nothing external is read, so the text of ${names} is unknown and was not checked.`);
}

function drain(parser: Parser, unknown: Set<string>): void {
  const { attributes } = parser;
  for (let kind; (kind = parser.next());) {
    if (!parser.doctype || unknown.size >= MOST_NOTED_ENTITIES) continue;
    if (kind === "reference") unknown.add(parser.text);
    for (let index = 0; kind === "start" && index < attributes.count; index++) {
      for (const part of attributes.items[index].parts ?? []) if (typeof part !== "string") unknown.add(part.name);
    }
  }
}
