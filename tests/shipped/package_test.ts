import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { inFolder, ROOT, run, succeed } from "../support/tools.ts";
import { BUN, DENO, serving } from "./support.ts";

const EXAMPLE = ["build", join(ROOT, "examples/flights/template.xml"), join(ROOT, "examples/flights/flights.csv")];
const WANTED = succeed([DENO, "run", "-A", join(ROOT, "cli.ts"), ...EXAMPLE]);

const CONSUMER = {
  "app/package.json": '{ "type": "module" }',
  "app/main.js": `import { readFileSync } from "node:fs";
    import { csv, template } from "@rowtree/xml";
    import app from "@rowtree/xml/server";
    const [source, rows] = ${JSON.stringify(EXAMPLE.slice(1))}.map((path) => readFileSync(path));
    if ((await app.request("/health")).ok) console.log(template(source).render(csv(rows)).trimEnd());`,
  "app/typed.ts": `import { x, XmlBuilder } from "@rowtree/xml";
    export const count: number = x.element("a", x.int()).parse("");
    // @ts-expect-error: the declarations came along
    new XmlBuilder("<a/>").addElement("b");`,
};

/** Makes a repository of the files that a commit of the working tree would hold. */
function makeRepository(folder) {
  const files = succeed(["git", "ls-files", "--cached", "--others", "--exclude-standard"], { cwd: ROOT }).trim().split(
    "\n",
  );
  for (const file of files.filter((it) => existsSync(join(ROOT, it)))) cpSync(join(ROOT, file), join(folder, file));
  const git = (...args) =>
    succeed(["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], { cwd: folder });
  git("init");
  git("add", ".");
  git("commit", "-m", "All");
  return folder;
}

const SOURCES = {
  "the tarball": (folder) => {
    succeed(["npm", "pack", "--pack-destination", folder], { cwd: makeRepository(join(folder, "source")) });
    return join(folder, readdirSync(folder).find((file) => file.endsWith(".tgz")));
  },
  "a git URL": (folder) => `git+file://${makeRepository(join(folder, "source"))}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the import and the command work on Node, Bun and Deno`, () =>
    inFolder(CONSUMER, (folder) => {
      const cwd = join(folder, "app");
      succeed(["npm", "install", sourceIn(folder)], { cwd });
      assert.deepEqual(readdirSync(join(cwd, "node_modules/@rowtree/xml")).sort(), [
        "LICENSE",
        "README.md",
        "dist",
        "package.json",
        "packaging",
      ]);
      for (const runtime of [["node"], [BUN], [DENO, "run", "-A"]]) {
        assert.equal(succeed([...runtime, "main.js"], { cwd }), WANTED);
        assert.equal(succeed([...runtime, "node_modules/@rowtree/xml/packaging/bin.js", ...EXAMPLE], { cwd }), WANTED);
      }
      assert.equal(succeed(["npx", "--no", "rowtree", ...EXAMPLE], { cwd }), WANTED);
      succeed([
        "npx",
        "--yes",
        "--package",
        "typescript@5.9.3",
        "tsc",
        "--noEmit",
        "--strict",
        "--module",
        "nodenext",
        "typed.ts",
      ], { cwd });
    }));
}

test("JSR would take it, with only what users need", () => {
  const { status, stderr } = run([DENO, "publish", "--dry-run", "--allow-dirty"], { cwd: ROOT });
  assert.equal(status, 0, stderr);
  const tops = new Set(
    [...stderr.matchAll(/file:\/\/(\S+) \(/g)].map(([, path]) => path.slice(ROOT.length).split("/")[0]),
  );
  assert.deepEqual([...tops].sort(), ["LICENSE", "README.md", "cli.ts", "deno.json", "mod.ts", "server.ts", "src"]);
});

test("the README's first command downloads no test or benchmark tool", () =>
  inFolder({}, (cache) => {
    assert.equal(
      succeed([DENO, "run", "-A", "cli.ts", ...EXAMPLE], { cwd: ROOT, env: { ...process.env, DENO_DIR: cache } }),
      WANTED,
    );
    assert.doesNotMatch(readdirSync(cache, { recursive: true }).join(), /fast-check|saxes|playwright|udsv|typescript@/);
  }));

test("deno compile resolves and embeds everything", () =>
  inFolder({}, (folder) => {
    // With Deno itself as the runtime nothing is downloaded. The result is not our program, so it is not run.
    const [, ...args] = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8")).tasks.compile.split(" ");
    const output = join(folder, "unrun");
    const { status, stdout, stderr } = run([DENO, ...args.map((it) => it === "out/rowtree" ? output : it)], {
      cwd: ROOT,
      env: { ...process.env, DENORT_BIN: DENO },
    });
    assert.equal(status, 0, stderr);
    for (const part of ["hono/", "cli.ts", "server", "template"]) {
      assert.ok((stdout + stderr).includes(part), `${part}: ${stdout}${stderr}`);
    }
  }));

test("the permissions of deno compile are enough for the command", () =>
  inFolder({}, (cwd) => {
    const permissions = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8")).tasks.compile.match(/--allow-\S+/g);
    const command = [DENO, "run", "--no-prompt", ...permissions, join(ROOT, "cli.ts")];
    for (let turn = 0; turn < 2; turn++) succeed([...command, ...EXAMPLE, "-o", "out/{carrier}.xml"], { cwd });
    succeed([...command, "check", "out/NW.xml", "-"], { cwd, input: WANTED });
    return serving([...command, "serve", "--port", "0"], { cwd }, async (address) =>
      assert.match(await (await fetch(address)).text(), /playground/));
  }));
