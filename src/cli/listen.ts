type Fetch = (request: Request) => Response | Promise<Response>;

/** As much of the runtimes' own servers as is used here. */
interface Runtimes {
  Deno?: { serve(options: object, fetch: Fetch): { addr: { port: number } } };
  Bun?: { serve(options: object): { port: number } };
}

/** Serves on the runtime's own server, or on Node through Hono's adapter. */
export async function listen(fetch: Fetch, { host, port }: { host: string; port: number }): Promise<{ port: number }> {
  const { Deno, Bun } = globalThis as unknown as Runtimes;
  if (Deno) return Deno.serve({ hostname: host, port, onListen() {} }, fetch).addr;
  if (Bun) {
    return Bun.serve({ hostname: host, port, fetch, idleTimeout: 120, maxRequestBodySize: Number.MAX_SAFE_INTEGER });
  }
  const { serve } = await import("@hono/node-server");
  return new Promise((resolve, reject) =>
    serve({ fetch, hostname: host, port, overrideGlobalObjects: false }, resolve).on("error", reject)
  );
}
