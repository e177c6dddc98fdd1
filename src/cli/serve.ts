import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import type { Limits } from "../limits.ts";
import { createApp } from "../server/app.ts";
import { compileTemplate } from "../template/compile/compile.ts";
import { wholeNumber } from "../template/flags.ts";
import { badUsage, type Command, type Invocation } from "./command.ts";
import { listen } from "./listen.ts";
import { inFile, say, withFile } from "./messages.ts";
import { errorCode } from "./standard_streams.ts";

export const command: Command = {
  usage: "",
  fileCount: [0, 0],
  flags: {
    templates: { value: "DIR", help: "serve each NAME.xml in it as /build/NAME and /rows/NAME" },
    port: { value: "N", help: "the port (default 8000; 0 takes a free one)" },
    host: { value: "H", help: "the address (default 127.0.0.1, this machine only)" },
    cors: { value: "ORIGIN", help: "let pages of this origin call; * for any", isRepeatable: true },
    "body-limit": { value: "N", help: "the most bytes in a request's body" },
  },
  run: serve,
};

async function serve({ values, limits }: Invocation): Promise<void> {
  const folder = values.get("templates")?.at(-1);
  const host = values.get("host")?.at(-1) ?? "127.0.0.1";
  const port = wholeNumber(values, "port") ?? 8000;
  if (port > 65535) throw badUsage("--port takes a number up to 65535.");
  const templates = folder === undefined ? {} : readTemplates(folder, limits);
  // A token on the command line would show in every list of processes.
  const token = process.env.ROWTREE_TOKEN;
  const app = createApp({
    templates,
    limits,
    token,
    cors: values.get("cors"),
    bodyLimit: wholeNumber(values, "body-limit"),
  });
  const address = host.includes(":") ? `[${host}]` : host;
  const server = await listen(app.fetch, { host, port }).catch((error) => {
    const isTaken = errorCode(error) === "EADDRINUSE";
    throw inFile(`${address}:${port}`, isTaken ? new Error("This port is in use. Choose another with --port.") : error);
  });
  say(`Listening on http://${address}:${server.port}/ with ${Object.keys(templates).length} named templates.`);
  await new Promise(() => {});
}

function readTemplates(folder: string, limits: Limits): Record<string, Uint8Array> {
  const files = withFile(folder, () => readdirSync(folder)).filter((file) => /^[^.].*\.xml$/i.test(file)).sort();
  return Object.fromEntries(files.map((file) =>
    withFile(join(folder, file), () => {
      const source = readFileSync(join(folder, file));
      compileTemplate(source, { limits });
      return [file.slice(0, -".xml".length), source];
    })
  ));
}
