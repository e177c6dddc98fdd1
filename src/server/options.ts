import { DEFAULT_LIMITS, type Limits, MEBIBYTE, type ResolvedLimits } from "../limits.ts";
import type { TemplateFunction } from "../expression/functions.ts";

/** Options of `createApp`. */
export interface AppOptions {
  /** Sources of templates by name, for `/build/:name` and `/rows/:name`. A bad one is an `XmlError` at once. */
  templates?: Readonly<Record<string, string | Uint8Array>>;
  /** Functions for the named templates. Templates that callers send cannot use them. */
  functions?: Readonly<Record<string, TemplateFunction>>;
  /** The most bytes in a request's body. Default 20 MiB. */
  bodyLimit?: number;
  /** Bounds on each request, over the server's defaults. */
  limits?: Limits;
  /** With this, every route but `/` and `/health` needs the header `Authorization: Bearer <token>`. */
  token?: string;
  /** The origins whose pages may call, or `"*"`. By default, none but the app's own. */
  cors?: string | readonly string[];
}

export const DEFAULT_BODY_LIMIT = 20 * MEBIBYTE;

/** Chosen so that the worst request that is known fits a 128 MB isolate: bench/server_limits.ts measures them. */
export const SERVER_LIMITS: ResolvedLimits = {
  ...DEFAULT_LIMITS,
  token: 2 * MEBIBYTE,
  template: MEBIBYTE / 8,
  entityText: MEBIBYTE,
  output: 200 * MEBIBYTE,
  evaluations: 20_000_000,
  memory: 40 * MEBIBYTE,
};
