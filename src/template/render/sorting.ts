import { Decimal } from "../../expression/decimal.ts";
import { isTypedNumber } from "../../expression/operators.ts";
import { compareTexts, isBlank, textOf } from "../../expression/values.ts";
import type { SortKey } from "../compile/compiled.ts";
import type { Context } from "./context.ts";
import { evaluator } from "./evaluation.ts";
import type { Scope } from "./scope.ts";

type SortValue = Decimal | string | null;

/** About what an engine needs for one sort value, beside its characters. */
const BYTES_PER_VALUE = 64;

/** Sorts repeats in place. `enter` gives the scope of one. */
export type Sorter = (repeats: number[], enter: (repeat: number) => Scope) => number[];

export function sorterOf(keys: readonly SortKey[], context: Context): Sorter {
  const { budget, conversions } = context;
  const signs = keys.map(({ isDescending }) => isDescending ? -1 : 1);
  const readers = keys.map(({ expression }) =>
    evaluator(expression, context, (value): SortValue => {
      if (isBlank(value)) return null;
      return value instanceof Decimal || isTypedNumber(value) ? conversions.number(value) : textOf(value);
    })
  );
  return (repeats, enter) => {
    if (repeats.length < 2) return repeats;
    const rounds = Math.log2(repeats.length);
    let held = 0;
    const columns = readers.map((read) =>
      repeats.map((repeat) => {
        const value = read(enter(repeat));
        const size = BYTES_PER_VALUE + (typeof value === "string" ? value.length * 2 : 0);
        budget.hold(size);
        budget.spend(Math.ceil(rounds * size / BYTES_PER_VALUE / 2));
        held += size;
        return value;
      })
    );
    const order = repeats.map((_, index) => index).sort((a, b) => {
      let difference = 0;
      for (let key = 0; key < columns.length && difference === 0; key++) {
        difference = compareValues(columns[key][a], columns[key][b], signs[key]);
      }
      return difference;
    });
    budget.hold(-held);
    return order.map((index) => repeats[index]);
  };
}

/** Blanks come last in either direction, and numbers before texts. */
function compareValues(a: SortValue, b: SortValue, sign: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === "string") return sign * (typeof b === "string" ? compareTexts(a, b) : 1);
  return sign * (typeof b === "string" ? -1 : a.compare(b));
}
