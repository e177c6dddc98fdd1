import type { XmlErrorPlace } from "../error.ts";
import type { Column } from "../table/columns.ts";
import type { Decimal } from "./decimal.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/";

/** The name that `rt:each="item in items"` brings into scope. */
export interface Variable {
  readonly name: string;
  /** Its place among a template's variables. */
  readonly index: number;
  readonly list: Expression;
}

export type Expression =
  & { readonly place: () => XmlErrorPlace }
  & (
    | { readonly kind: "literal"; readonly value: string | boolean | Decimal }
    | { readonly kind: "parameter"; readonly name: string }
    | { readonly kind: "column"; readonly column: number }
    /** `column` holds the same field of all items, where the list is itself a column. */
    | {
      readonly kind: "variable";
      readonly variable: Variable;
      readonly path: readonly string[];
      readonly column?: number;
    }
    | { readonly kind: "position" }
    /** A run of operators is one node, so that a long sum is not a deep tree. */
    | { readonly kind: "arithmetic"; readonly operators: ArithmeticOperator[]; readonly args: Expression[] }
    /** A function, a comparison or a logical operator. */
    | { readonly kind: "call"; readonly name: string; readonly args: Expression[] }
    | { readonly kind: "aggregate"; readonly name: string; readonly args: Expression[]; readonly per: Expression[] }
  );

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** The expression and all that is in it, in the order written. */
export function partsOf(expression: Expression, parts: Expression[] = []): Expression[] {
  parts.push(expression);
  if ("args" in expression) { for (const arg of expression.args) partsOf(arg, parts); }
  if ("per" in expression) { for (const key of expression.per) partsOf(key, parts); }
  return parts;
}

export function has(expression: Expression, ...kinds: Expression["kind"][]): boolean {
  return partsOf(expression).some(({ kind }) => kinds.includes(kind));
}

export function columnsOf(expression: Expression): number[] {
  return partsOf(expression).flatMap((part) => "column" in part && part.column !== undefined ? [part.column] : []);
}

/** The columns that a template uses, numbered in the order of first use. */
export class ColumnList {
  readonly items: Column[] = [];
  readonly #numbers = new Map<string, number>();

  constructor(columns: readonly Column[] = []) {
    for (const column of columns) this.add(column.path, column.place);
  }

  add(path: readonly string[], place: Column["place"]): number {
    const key = JSON.stringify(path);
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.items.push({ name: path.join("."), path, place }) - 1);
    return this.#numbers.get(key)!;
  }
}
