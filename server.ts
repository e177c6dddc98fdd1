/**
 * rowtree over HTTP, as a Hono app. The default export runs as it is under `deno serve`, on Bun and on Cloudflare
 * Workers; `createApp` makes one with named templates, other limits, a token or CORS.
 *
 * @module
 */
import { createApp } from "./src/server/app.ts";

export { createApp };
export type { AppOptions } from "./src/server/options.ts";

/** The app with no named templates and the default limits. */
const app: ReturnType<typeof createApp> = createApp();

export default app;
