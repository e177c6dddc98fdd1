import { parseArgs } from "node:util";
import { quote, XmlError } from "../error.ts";
import { DEFAULT_LIMITS, type Limits, resolveLimits } from "../limits.ts";
import { didYouMean } from "../nearest.ts";
import { type Flags, type FlagValues, splitPair } from "../template/flags.ts";

export interface Invocation {
  readonly files: string[];
  readonly values: FlagValues;
  readonly limits: Limits;
}

export interface Command {
  /** Its arguments, as help shows them. */
  readonly usage: string;
  readonly fileCount: readonly [least: number, most: number];
  readonly flags: Flags;
  /** Gives the exit status, or nothing for 0. */
  run(invocation: Invocation): Promise<number | void>;
}

export const OUTPUT_FLAG: Flags = { output: { value: "PATH", help: "write here, not to standard output" } };

const COMMON_FLAGS: Flags = {
  limit: { value: "NAME=N", help: `set a limit: ${Object.keys(DEFAULT_LIMITS).join(", ")}`, isRepeatable: true },
  help: { help: "show this help" },
};
const SHORT_FLAGS = new Map([["output", "o"], ["help", "h"]]);

/** Undefined when help is asked for. */
export function readInvocation(command: Command, args: string[]): Invocation | undefined {
  const flags = { ...command.flags, ...COMMON_FLAGS };
  const options = Object.fromEntries(
    Object.entries(flags).map((
      [name, { value }],
    ) => [name, {
      type: value ? "string" as const : "boolean" as const,
      ...SHORT_FLAGS.has(name) && { short: SHORT_FLAGS.get(name) },
    }]),
  );
  const { tokens, positionals: files } = parseArgs({ args, options, strict: false, tokens: true });
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(flags, name)) {
      throw badUsage(`There is no flag ${rawName}.${didYouMean(rawName, Object.keys(flags).map((it) => `--${it}`))}`);
    }
    const isMissing = value === undefined || (!inlineValue && /^--\w/.test(value));
    if (flags[name].value && isMissing) throw badUsage(`${rawName} needs a value: ${flags[name].value}.`);
    values.set(name, [...values.get(name) ?? [], value ?? ""]);
  }
  if (values.has("help")) return undefined;
  const [least, most] = command.fileCount;
  if (files.length < least) throw badUsage(`Expected ${command.usage}.`);
  if (files.length > most) throw badUsage(`Did not expect ${quote(files[most])}.`);
  const limits = Object.fromEntries(
    (values.get("limit") ?? []).map((pair) => splitPair("limit", pair)).map(([name, count]) => [name, Number(count)]),
  );
  resolveLimits(limits);
  return { files, values, limits };
}

export function describeFlags(command: Command): string {
  const rows = Object.entries({ ...command.flags, ...COMMON_FLAGS }).map(([name, { value, help, isRepeatable }]) => [
    `${SHORT_FLAGS.has(name) ? `-${SHORT_FLAGS.get(name)}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
    help + (isRepeatable ? " (repeatable)" : ""),
  ]);
  return columns(rows);
}

export function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

export function badUsage(reason: string): XmlError {
  return new XmlError("option", reason);
}
