import { quote, XmlError } from "../error.ts";
import { textForm, type TextValue } from "../writer/text_form.ts";
import { AGGREGATES } from "./aggregates.ts";
import type { Conversions } from "./conversions.ts";
import { DatePattern, ISO_DATE, ISO_DATE_TIME } from "./date_pattern.ts";
import { Decimal } from "./decimal.ts";
import type { FunctionDefinition, FunctionTable } from "./function_definition.ts";
import { tooManyDigits } from "./number_text.ts";
import { compare, OPERATORS } from "./operators.ts";
import { TEXT_FUNCTIONS } from "./text_functions.ts";
import { TimeZone, toUtc } from "./time_zone.ts";
import { holds, isBlank, textOf, type Value } from "./values.ts";

/** A function of the user's own. It gets its arguments as text, and is not called when one of them is blank. */
export type TemplateFunction = (...args: string[]) => TextValue | readonly TextValue[] | null | undefined;

function round([value, decimals = new Decimal(0n)]: Value[], to: Conversions): Value {
  const { limits } = to.budget;
  const count = to.whole(decimals, -limits.digits);
  return count > limits.digits ? tooManyDigits(limits) : to.checked(to.number(value).round(count));
}

function date([value, from = "", pattern = ""]: Value[], to: Conversions): Value {
  const writer = textOf(pattern) ? to.pattern(textOf(pattern)) : ISO_DATE;
  const read = to.date(value, textOf(from));
  return writer.write(writer.isUtc && read.offset !== undefined ? toUtc(read) : read);
}

function datetime([value, from = "", zone = ""]: Value[], to: Conversions): Value {
  let time = to.date(value, textOf(from));
  if (time.offset !== undefined) time = toUtc(time);
  else if (textOf(zone)) time = to.zone(textOf(zone)).toUtc(time);
  const fraction = /[1-9]/.test(time.fraction) ? `.${time.fraction}` : "";
  return ISO_DATE_TIME.write(time) + fraction + (time.offset === undefined ? "" : "Z");
}

function map([value, ...pairs]: Value[], to: Conversions): Value {
  if (isBlank(value)) return null;
  for (let index = 0; index + 1 < pairs.length; index += 2) {
    if (!isBlank(pairs[index]) && compare(value, pairs[index], to) === 0) return pairs[index + 1];
  }
  if (pairs.length % 2 === 1) return pairs[pairs.length - 1];
  const known = pairs.filter((_, index) => index % 2 === 0).map((key) => quote(textOf(key))).join(", ");
  throw new XmlError(
    "value",
    `map() knows ${known}, but not ${quote(textOf(value))}. Add it, or a default at the end.`,
  );
}

const checkReading = (pattern: string) => new DatePattern(pattern).forReading();

/** A function whose arguments are evaluated only as it asks for them. */
export type LazyFunction = (count: number, argument: (index: number) => Value) => Value;

export const LAZY_FUNCTIONS: ReadonlyMap<string, LazyFunction> = new Map<string, LazyFunction>([
  ["if", (count, argument) => holds(argument(0)) ? argument(1) : count > 2 ? argument(2) : null],
  ["coalesce", (count, argument) => firstWhere(count, argument, (value) => !isBlank(value)) ?? null],
  ["and", (count, argument) => firstWhere(count, argument, (value) => !holds(value)) === undefined],
  ["or", (count, argument) => firstWhere(count, argument, holds) !== undefined],
]);

function firstWhere(
  count: number,
  argument: (index: number) => Value,
  test: (value: Value) => boolean,
): Value | undefined {
  for (let index = 0; index < count; index++) {
    const value = argument(index);
    if (test(value)) return value;
  }
}

function eager(name: string, arity: FunctionDefinition["arity"]): FunctionDefinition {
  return { arity, takesBlanks: true, apply: (args) => LAZY_FUNCTIONS.get(name)!(args.length, (index) => args[index]) };
}

const BUILT_IN: FunctionTable = {
  ...OPERATORS,
  ...TEXT_FUNCTIONS,
  number: { arity: [1, 1], isFormatting: true, reads: "number", apply: ([value], to) => to.number(value) },
  abs: { arity: [1, 1], isFormatting: true, reads: "number", apply: ([value], to) => to.number(value).abs() },
  round: { arity: [1, 2], isFormatting: true, reads: "number", apply: round },
  date: {
    arity: [1, 3],
    isFormatting: true,
    reads: "date",
    apply: date,
    literalChecks: [undefined, checkReading, (pattern) => new DatePattern(pattern)],
  },
  datetime: {
    arity: [1, 3],
    isFormatting: true,
    reads: "date",
    apply: datetime,
    literalChecks: [undefined, checkReading, (zone) => new TimeZone(zone)],
  },
  map: { arity: [3, Infinity], takesBlanks: true, reads: "number", apply: map },
  if: eager("if", [2, 3]),
  coalesce: eager("coalesce", [1, Infinity]),
  and: eager("and", [2, Infinity]),
  or: eager("or", [2, Infinity]),
};

/**
 * The built-in functions and the user's own. The user's take precedence, so that a function added in a later version
 * changes no template.
 */
export function functionsWith(own: Readonly<Record<string, TemplateFunction>> = {}): Map<string, FunctionDefinition> {
  const functions = new Map(Object.entries(BUILT_IN));
  for (const [name, call] of Object.entries(own)) {
    const isReserved = AGGREGATES.has(name) || LAZY_FUNCTIONS.has(name) || name === "position" || name === "not";
    if (typeof call !== "function" || isReserved || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
      throw new XmlError(
        "option",
        `${quote(name)} cannot be added. Give a function, under a word that is not reserved.`,
      );
    }
    functions.set(name, { arity: [0, Infinity], apply: (args) => fromHost(callOwn(name, call, args.map(textOf))) });
  }
  return functions;
}

function callOwn(name: string, call: TemplateFunction, args: string[]): unknown {
  try {
    return call(...args);
  } catch (cause) {
    throw new XmlError("value", `${name}() failed: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

/** A parameter, or what a user's function gave. */
export function fromHost(value: unknown): Value {
  if (value === null || value === undefined || value === "") return null;
  if (Array.isArray(value)) return value.map(fromHost);
  if (typeof value === "number" || typeof value === "bigint") return Decimal.parse(textForm(value));
  return typeof value === "boolean" ? value : textForm(value);
}

/** Applies a function by the rules for blanks and lists. */
export function applyFunction(definition: FunctionDefinition, args: Value[], to: Conversions): Value {
  let hasList = false;
  for (const arg of args) {
    if (arg === null && !definition.takesBlanks) return null;
    if (typeof arg === "string") to.budget.spendOnText(arg.length);
    else hasList ||= Array.isArray(arg);
  }
  if (hasList && !definition.takesLists) return applyToItems(definition, args, to);
  if (definition.isFormatting && isBlank(args[0])) return null;
  return definition.apply(args, to);
}

function applyToItems(definition: FunctionDefinition, args: Value[], to: Conversions): Value[] {
  const [length, other] = new Set(args.filter(Array.isArray).map((list) => list.length));
  if (other !== undefined) throw new XmlError("value", `Lists of ${length} and ${other} items cannot be paired.`);
  to.budget.spend(length * args.length);
  const itemsAt = (index: number) => args.map((arg) => Array.isArray(arg) ? arg[index] : arg);
  return Array.from({ length }, (_, index) => applyFunction(definition, itemsAt(index), to)).flat() as Value[];
}
