import type { Limits } from "../../limits.ts";
import type { TableOptions } from "../../table/options.ts";
import type { WriteOptions } from "../../writer/options.ts";

/** Options of a template's run. The table options here take precedence over those given to `csv()` or `table()`. */
export interface RenderOptions extends WriteOptions, TableOptions {
  /** The values of the template's `$parameters`, by name. `null` is a blank. */
  params?: object;
  /** Promises that the rows of each outermost group are adjacent, so that it is written and freed as it ends. */
  sorted?: boolean;
  /** Bounds on this run, over those of the template. */
  limits?: Limits;
}

/** Options of a run that writes several documents. */
export interface DocumentsOptions extends RenderOptions {
  /** Each document's path, with holes: `"out/{invoice}.xml"`. Rows with the same path go in the same document. */
  path: string;
  /** The most rows in one document. The path must then use `{$part}`, which counts from 1. */
  rowsPerFile?: number;
}
