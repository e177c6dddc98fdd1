import { Budget } from "../budget.ts";
import { type Limits, resolveLimits } from "../limits.ts";
import { Cells } from "./cells.ts";
import type { Column } from "./columns.ts";
import type { TableOptions } from "./options.ts";
import type { RowCleaner } from "./row_cleaner.ts";

/** What is to be loaded, and where to. */
export interface Loading {
  readonly cells: Cells;
  /** With `takesAllColumns`, the loader fills this in. */
  readonly columns: Column[];
  /** Holes that are computed, and that no header may therefore spell. */
  readonly formulas?: readonly Column[];
  readonly takesAllColumns: boolean;
  readonly options: TableOptions;
  readonly cleaner: RowCleaner | undefined;
}

/** For reading a table whole, with no template to say which columns matter. */
export function loadingOfAll(options: TableOptions, limits: Limits | undefined): Loading {
  const cells = new Cells(new Budget(resolveLimits(limits)));
  return { cells, columns: [], options, takesAllColumns: true, cleaner: undefined };
}

/** Loads rows from chunks of valid UTF-8. */
export interface Loader {
  push(chunk: Uint8Array, isLast: boolean): void;
  /** The line on which the text so far ends. */
  lastLine(): number;
}

/** An unfinished record longer than this is scanned again only once its text has doubled, to keep reading linear. */
const SHORT_RECORD = 1024;

export function isWorthRescanning(unfinishedLength: number, length: number): boolean {
  return unfinishedLength <= SHORT_RECORD || length >= unfinishedLength * 2;
}
