// Turns expressions into closures over one run's context.
import { AGGREGATES } from "../../expression/aggregates.ts";
import { Decimal } from "../../expression/decimal.ts";
import type { FunctionDefinition } from "../../expression/function_definition.ts";
import { applyFunction, LAZY_FUNCTIONS } from "../../expression/functions.ts";
import { ARITHMETIC } from "../../expression/operators.ts";
import { columnsOf, type Expression, type ExpressionOf, has, partsOf } from "../../expression/syntax_tree.ts";
import { Cell, isBlank, textOf, type Value } from "../../expression/values.ts";
import { type KeyPart, Partition } from "../../grouping/partition.ts";
import { BATCH } from "../../table/cells.ts";
import { agreeing } from "./agreement.ts";
import type { Context } from "./context.ts";
import { cellKeyPart, computedKeyPart } from "./key_parts.ts";
import { type Evaluate, Scope } from "./scope.ts";

/** The closure for a whole expression, which pays for its size and gives every error a place. */
export function evaluator<T = Value>(
  expression: Expression,
  context: Context,
  finish?: (value: Value) => T,
): (scope: Scope) => T {
  const evaluate = bind(expression, context);
  const size = partsOf(expression).length;
  return (scope) => {
    try {
      context.budget.spend(size);
      const value = evaluate(scope);
      return finish ? finish(value) : value as T;
    } catch (error) {
      throw context.blameExpression(error, expression, scope);
    }
  };
}

function bind(expression: Expression, context: Context): Evaluate {
  const evaluate = bindNode(expression, context);
  const isOfRows = "args" in expression && !has(expression, "aggregate") && has(expression, "column");
  return isOfRows ? agreeing(expression, evaluate, context) : evaluate;
}

function bindNode(expression: Expression, context: Context): Evaluate {
  switch (expression.kind) {
    case "literal":
      context.conversions.noteAuthored(expression.value);
      return () => expression.value;
    case "parameter":
      context.conversions.noteAuthored(context.parameters.get(expression.name));
      return () => context.parameters.get(expression.name) ?? null;
    case "position":
      return (scope) => new Decimal(BigInt(scope.position));
    case "column":
      return bindColumn(expression.column, context);
    case "variable":
      return bindVariable(expression, context);
    case "arithmetic":
      return bindArithmetic(expression, context);
    case "call":
      return bindCall(expression, context);
    case "aggregate":
      return bindAggregate(expression, context);
  }
}

function bindColumn(column: number, context: Context): Evaluate {
  return (scope) => {
    const row = scope.end - scope.start === 1 ? scope.rows[scope.start] : context.rowWithValue(column, scope);
    return row < 0 ? null : context.valueAt(column, row);
  };
}

function bindVariable(
  { variable: { index }, path, column = -1 }: ExpressionOf<"variable">,
  context: Context,
): Evaluate {
  if (path.length === 0) return () => context.variables[index];
  return (scope) => context.fieldOf(context.variables[index], path, { column, row: scope.rows[scope.start] });
}

function bindArithmetic(expression: ExpressionOf<"arithmetic">, context: Context): Evaluate {
  const operators = expression.operators.map((operator) => ARITHMETIC[operator]);
  const operands = bindArguments(expression, "number", context);
  return (scope) => {
    let result = operands[0](scope);
    for (let index = 0; index < operators.length; index++) {
      result = call(
        operators[index],
        [result, operands[index + 1](scope)],
        context,
        expression.operators[index] === "/",
      );
    }
    return result;
  };
}

function bindCall(expression: ExpressionOf<"call">, context: Context): Evaluate {
  const definition = context.vocabulary.functions.get(expression.name)!;
  const args = bindArguments(expression, definition.reads, context);
  const lazy = LAZY_FUNCTIONS.get(expression.name);
  if (lazy) return (scope) => lazy(args.length, (index) => args[index](scope));
  return (scope) => {
    try {
      return call(definition, args.map((arg) => arg(scope)), context);
    } catch (error) {
      throw context.blameExpression(error, expression, scope);
    }
  };
}

/** A failure is blamed on the first cell among the arguments, or on the last where that is the divisor. */
function call(definition: FunctionDefinition, args: Value[], context: Context, blamesLast = false): Value {
  try {
    return applyFunction(definition, args, context.conversions);
  } catch (error) {
    const cell = (blamesLast ? args.slice(-1) : args).find((arg) => arg instanceof Cell);
    throw cell ? context.blame(error, cell) : error;
  }
}

function bindArguments(
  expression: Expression & { args: Expression[] },
  reads: FunctionDefinition["reads"],
  context: Context,
): Evaluate[] {
  watchColumns(expression, reads, context);
  // Only the largest part without an aggregate is tried row by row.
  const bindArgument = has(expression, "aggregate") ? bind : bindNode;
  return expression.args.map((arg) => bindArgument(arg, context));
}

function watchColumns(
  expression: Expression,
  reads: FunctionDefinition["reads"],
  { isStreaming, conversions }: Context,
): void {
  if (!isStreaming || !reads) return;
  const hasParts = partsOf(expression).slice(1).some(({ kind }) => kind === "call" || kind === "variable");
  for (const column of columnsOf(expression)) conversions.watch(column, reads, hasParts);
}

function bindAggregate(expression: ExpressionOf<"aggregate">, context: Context): Evaluate {
  const total = bindTotal(expression, context);
  return (scope) => {
    if (scope.whole === undefined) return total(scope);
    const { totals } = scope.whole;
    if (!totals.has(expression)) totals.set(expression, total(scope.whole.scope));
    return totals.get(expression)!;
  };
}

function bindTotal(expression: ExpressionOf<"aggregate">, context: Context): Evaluate {
  const { name, args, per } = expression;
  if (args.length === 0 && per.length === 0) return (scope) => new Decimal(BigInt(scope.end - scope.start));
  const definition = AGGREGATES.get(name)!;
  watchColumns(expression, definition.reads, context);
  const [argument = () => true, setting] = args.map((arg) => evaluator(arg, context));
  const partition = per.length > 0 ? new Partition(keyOf(per, context), context.budget) : undefined;
  const holdsTotals = args.some((arg) => partsOf(arg).some(({ kind }) => kind === "aggregate"));
  const inner = new Scope();
  return (scope) => {
    const accumulator = definition.start(context.conversions, setting?.(scope));
    const add = (value: Value): boolean =>
      Array.isArray(value) ? value.some(add) : !isBlank(value) && !!accumulator.add(value);
    partition?.split(scope);
    inner.position = scope.position;
    inner.whole = holdsTotals && !partition ? { scope, totals: new Map() } : undefined;
    const count = partition ? partition.count : scope.end - scope.start;
    try {
      for (let index = 0; index < count; index++) {
        if (partition) inner.moveTo(partition.rows, partition.bounds[index], partition.bounds[index + 1]);
        else inner.moveToRow(scope, scope.start + index);
        if (!partition && index % BATCH === 0) context.cells.fetchRows(scope, inner.start);
        if (add(argument(inner))) break;
      }
      return accumulator.result();
    } catch (error) {
      throw context.blameExpression(error, expression, inner);
    }
  };
}

/** Keys compare as text, and all blanks are one key. */
export function keyOf(expressions: readonly Expression[], context: Context): KeyPart[] {
  return expressions.map((expression) => {
    const evaluate = evaluator(expression, context, (value) => isBlank(value) ? "" : textOf(value));
    return expression.kind === "column"
      ? cellKeyPart(context.cells, expression.column, evaluate)
      : computedKeyPart(evaluate);
  });
}
