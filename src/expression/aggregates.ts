import type { Conversions } from "./conversions.ts";
import { Decimal } from "./decimal.ts";
import { textOf, type Value } from "./values.ts";

/** Takes an aggregate's values one by one. It is given no blanks. */
export interface Accumulator {
  /** True when later values cannot change the result. */
  add(value: Value): boolean | void;
  result(): Value;
}

export interface AggregateDefinition {
  readonly arity: readonly [number, number];
  readonly reads?: "number";
  /** `setting` is the second argument. */
  start(to: Conversions, setting: Value | undefined): Accumulator;
}

function extreme(sign: 1 | -1): AggregateDefinition {
  return {
    arity: [1, 1],
    reads: "number",
    start(to) {
      let best: Decimal | null = null;
      return {
        add(value) {
          const number = to.number(value);
          if (best === null || number.compare(best) === sign) best = number;
        },
        result: () => best,
      };
    },
  };
}

function pick(stopsAtFirst: boolean): AggregateDefinition {
  return {
    arity: [1, 1],
    start() {
      let picked: Value = null;
      return {
        add(value) {
          picked = value;
          return stopsAtFirst;
        },
        result: () => picked,
      };
    },
  };
}

function startCount(): Accumulator {
  let count = 0;
  return { add: (value) => void (count += Number(value !== false)), result: () => new Decimal(BigInt(count)) };
}

function startSum(to: Conversions): Accumulator {
  let sum = new Decimal(0n);
  return { add: (value) => void (sum = sum.plus(to.number(value))), result: () => to.checked(sum) };
}

function startJoin(to: Conversions, setting: Value | undefined): Accumulator {
  const separator = setting === undefined ? ", " : textOf(setting);
  const texts: string[] = [];
  let length = -separator.length;
  return {
    add(value) {
      texts.push(textOf(value));
      to.checkLength(length += separator.length + texts[texts.length - 1].length, 0);
    },
    result() {
      to.budget.spendOnText(length);
      return texts.length > 0 ? texts.join(separator) : null;
    },
  };
}

export const AGGREGATES: ReadonlyMap<string, AggregateDefinition> = new Map<string, AggregateDefinition>([
  ["count", { arity: [0, 1], start: startCount }],
  ["sum", { arity: [1, 1], reads: "number", start: startSum }],
  ["min", extreme(-1)],
  ["max", extreme(1)],
  ["first", pick(true)],
  ["last", pick(false)],
  ["join", { arity: [1, 2], start: startJoin }],
]);
