import process from "node:process";
import { join } from "node:path";
import { ROOT, start, until } from "../support/tools.ts";

/** `.ci/run` installs these, and builds the executable. */
const TOOLS = join(ROOT, ".ci/node_modules/.bin");
export const DENO = process.execPath;
export const BUN = join(TOOLS, "bun");
export const WORKERD = join(TOOLS, "workerd");
export const EXECUTABLE = join(ROOT, "out/rowtree");

/** Starts a server that says its port, and gives `use` its address and its process. */
export async function serving(command, options, use) {
  const server = start(command, options);
  try {
    const [, port] = await until(() => {
      const said = server.output.stdout + server.output.stderr;
      if (server.child.exitCode !== null) throw new Error(`${command.join(" ")} ended: ${said}`);
      return /(?:(?:127\.0\.0\.1|localhost):|"port":)(\d+)/.exec(said);
    });
    return await use(`http://127.0.0.1:${port}`, server);
  } finally {
    server.child.kill("SIGKILL");
    await server.closed;
  }
}
