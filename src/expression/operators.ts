import { XmlError } from "../error.ts";
import type { Conversions } from "./conversions.ts";
import { Decimal } from "./decimal.ts";
import type { FunctionDefinition, FunctionTable } from "./function_definition.ts";
import type { ArithmeticOperator } from "./syntax_tree.ts";
import { Cell, compareTexts, holds, isBlank, textOf, type Value } from "./values.ts";

function arithmetic(compute: (a: Decimal, b: Decimal) => Decimal): FunctionDefinition {
  return {
    arity: [2, 2],
    reads: "number",
    apply: ([a, b], to) => isBlank(a) || isBlank(b) ? null : to.checked(compute(to.number(a), to.number(b))),
  };
}

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, FunctionDefinition>> = {
  "+": arithmetic((a, b) => a.plus(b)),
  "-": arithmetic((a, b) => a.plus(b.negated())),
  "*": arithmetic((a, b) => a.times(b)),
  "/": arithmetic((a, b) => {
    if (b.isZero) throw new XmlError("value", "This divides by zero. Guard it, as in if(n != 0, total / n).");
    return a.dividedBy(b);
  }),
};

/** Orders two values that are not blank. */
export function compare(a: Value, b: Value, to: Conversions): number {
  if (a instanceof Decimal || b instanceof Decimal || (isTypedNumber(a) && isTypedNumber(b))) {
    return to.number(a).compare(to.number(b));
  }
  // Spreadsheets write booleans in capitals.
  if (typeof a === "boolean" || typeof b === "boolean") {
    return compareTexts(textOf(a).toLowerCase(), textOf(b).toLowerCase());
  }
  return compareTexts(textOf(a), textOf(b));
}

export function isTypedNumber(value: Value): boolean {
  return value instanceof Cell && value.isNumber;
}

function areEqual([a, b]: Value[], to: Conversions): boolean {
  return isBlank(a) || isBlank(b) ? isBlank(a) && isBlank(b) : compare(a, b, to) === 0;
}

function ordering(test: (order: number) => boolean): FunctionDefinition {
  return {
    arity: [2, 2],
    reads: "number",
    apply: ([a, b], to) => isBlank(a) || isBlank(b) ? null : test(compare(a, b, to)),
  };
}

export const OPERATORS: FunctionTable = {
  "=": { arity: [2, 2], takesBlanks: true, reads: "number", apply: areEqual },
  "!=": { arity: [2, 2], takesBlanks: true, reads: "number", apply: (args, to) => !areEqual(args, to) },
  "<": ordering((order) => order < 0),
  "<=": ordering((order) => order <= 0),
  ">": ordering((order) => order > 0),
  ">=": ordering((order) => order >= 0),
  not: { arity: [1, 1], takesBlanks: true, takesLists: true, apply: ([condition]) => !holds(condition) },
};
