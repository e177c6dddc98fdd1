import { columnsOf, type Expression, partsOf } from "../../expression/syntax_tree.ts";
import { Nested, textOf, type Value } from "../../expression/values.ts";
import type { Context } from "./context.ts";
import { type Evaluate, Scope } from "./scope.ts";

/**
 * Rows may differ in a column and yet agree on what is made of it, as under `rt:key="left(code, 2)"`. Then that is the
 * value. Otherwise each column must have one value.
 */
export function agreeing(expression: Expression, evaluate: Evaluate, context: Context): Evaluate {
  const columns = [...new Set(columnsOf(expression))];
  const size = partsOf(expression).length;
  const row = new Scope();
  const commonValue = (scope: Scope): Value | undefined => {
    const first = evaluate(row.moveToRow(scope, scope.start));
    for (let index = scope.start + 1; index < scope.end; index++) {
      context.budget.spend(size);
      if (!isSame(evaluate(row.moveToRow(scope, index)), first)) return undefined;
    }
    return first;
  };
  return (scope) => {
    if (scope.end - scope.start < 2 || !columns.some((column) => context.hasTwoValues(column, scope))) {
      return evaluate(scope);
    }
    const common = commonValue(scope);
    return common === undefined ? evaluate(scope) : common;
  };
}

function isSame(a: Value, b: Value): boolean {
  return [a, b].every((value) => !Array.isArray(value) && !(value instanceof Nested)) && textOf(a) === textOf(b);
}
