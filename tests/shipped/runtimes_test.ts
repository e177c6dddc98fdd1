// The app over real sockets, on each runtime.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { assertProblem, clientOf, CONTRACT, form, NAMED } from "../support/http_contract.ts";
import { inFolder, ROOT, run, succeed, until } from "../support/tools.ts";
import { BUN, DENO, EXECUTABLE, serving, WORKERD } from "./support.ts";

const SERVE = ["serve", "--templates", "templates", "--port", "0"];
const FILES = {
  "templates/each.xml": NAMED.each,
  "named.ts": `import { createApp } from ${JSON.stringify(join(ROOT, "server.ts"))};
    export default createApp({ templates: ${JSON.stringify(NAMED)} });`,
};

/** Runs a module on workerd, with the settings of wrangler.toml. */
function onWorkerd(entry, use) {
  const setting = (name) =>
    new RegExp(`^${name} = (.*)`, "m").exec(readFileSync(join(ROOT, "wrangler.toml"), "utf8"))[1];
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "app.js", esModule = embed "app.js")],
        compatibilityDate = ${setting("compatibility_date")},
        compatibilityFlags = ${setting("compatibility_flags")}
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]
    );`;
  return inFolder({ ...FILES, "config.capnp": config }, (cwd) => {
    succeed([BUN, "build", "--target", "browser", "--outfile", "app.js", entry], { cwd });
    return serving([WORKERD, "serve", "config.capnp", "--control-fd", "1"], { cwd }, use);
  });
}

const byCommand = (...command) => (use) => inFolder(FILES, (cwd) => serving([...command, ...SERVE], { cwd }, use));

const RUNTIMES = {
  Deno: byCommand(DENO, "run", "-A", join(ROOT, "cli.ts")),
  "the Bun executable": byCommand(EXECUTABLE),
  Node: byCommand("node", join(ROOT, "packaging/bin.js")),
  workerd: (use) => onWorkerd("named.ts", use),
};

/** Sends chunks for as long as the server takes them, and gives the start of its answer. */
async function uploadEndlessly(address, path) {
  const socket = connect(new URL(address).port, "127.0.0.1").on("error", () => {});
  let answer = "";
  socket.on("data", (chunk) => answer += chunk);
  socket.write(`POST ${path} HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nv,w\n\r\n`);
  const chunk = `10000\r\n${`1,${"x".repeat(1021)}\n`.repeat(64)}\r\n`;
  for (let count = 0; count < 330 && !answer; count++) await new Promise((resolve) => socket.write(chunk, resolve));
  await until(() => answer);
  socket.destroy();
  return answer;
}

for (const [runtime, withServer] of Object.entries(RUNTIMES)) {
  test(`over sockets on ${runtime}`, () =>
    withServer(async (address) => {
      const client = clientOf((path, init) => fetch(address + path, init));
      for (const [name, check] of Object.entries(CONTRACT)) {
        await check(client).catch((cause) => Promise.reject(new Error(name, { cause })));
      }
      assert.match(await uploadEndlessly(address, "/build/each"), /^HTTP\/1\.1 413/);
      const long = await client.post(
        "/build",
        form(`<r><a rt:each="row">${"x".repeat(1e5)}</a></r>`, `v\n${"1\n".repeat(1500)}`),
      );
      await long.body.cancel();
      await assertProblem(await client.get("/nowhere"), 404);
    }));
}

test("server.ts runs as it is", async () => {
  const check = async (address) => {
    const response = await fetch(`${address}/build?no-declaration`, {
      method: "POST",
      body: form("<r>{v}</r>", "v\n1"),
    });
    assert.equal(await response.text(), "<r>1</r>\n");
  };
  await serving([DENO, "serve", "--host", "127.0.0.1", "--port", "0", "server.ts"], { cwd: ROOT }, check);
  await serving([BUN, "--port", "0", "server.ts"], { cwd: ROOT }, check);
  await onWorkerd(join(ROOT, "server.ts"), check);
});

test("serve listens on loopback, and says why it cannot start", () =>
  inFolder(
    { ...FILES, "broken/a.xml": "<a>" },
    (cwd) =>
      serving([EXECUTABLE, ...SERVE], { cwd }, (address, { output }) => {
        assert.match(output.stderr, /http:\/\/127\.0\.0\.1:/);
        for (
          const command of [[EXECUTABLE], [DENO, "run", "-A", join(ROOT, "cli.ts")], [
            "node",
            join(ROOT, "packaging/bin.js"),
          ]]
        ) {
          assert.match(run([...command, "serve", "--port", new URL(address).port]).stderr, /in use/);
        }
        assert.match(run([EXECUTABLE, "serve", "--templates", "broken"], { cwd }).stderr, /a\.xml: At template line 1/);
      }),
  ));
