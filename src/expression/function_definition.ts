import type { Conversions } from "./conversions.ts";
import type { Value } from "./values.ts";

export interface FunctionDefinition {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  /** Gives the result. Unless it `takesBlanks`, a blank argument gives blank with no call. */
  readonly apply: (args: Value[], conversions: Conversions) => Value;
  readonly takesBlanks?: boolean;
  /** It takes a list whole. Any other function is applied to each item. */
  readonly takesLists?: boolean;
  /** It only changes how its first argument is written, so reading back takes its result for that column. */
  readonly isFormatting?: boolean;
  /** What it reads its arguments as, where their columns may have to prove how. */
  readonly reads?: "number" | "date";
  /** For each argument, what throws if it is written as a literal that cannot work. */
  readonly literalChecks?: readonly (((text: string) => unknown) | undefined)[];
}

export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;
