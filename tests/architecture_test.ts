import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import * as core from "../mod.ts";
import { exampleOf, TEMPLATE_EXAMPLES } from "../packaging/read_examples.ts";
import { EXAMPLES } from "../src/server/playground/examples.ts";
import { VERSION } from "../src/version.ts";
import { ROOT } from "./support/tools.ts";

/** Each may import only those before it. The files directly in src/ come first. */
const LAYERS = [
  "",
  "syntax",
  "reader",
  "writer",
  "tree",
  "model",
  "table",
  "expression",
  "grouping",
  "builder",
  "template",
  "server",
  "cli",
];

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const codeOf = (path) => read(path).replace(/^\s*(\/\*\*|\*|\/\/).*$/gm, "");
const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts")).map((path) =>
  `src/${path}`
);

function importsOf(path, pattern = /(?:^(?:import|export)[^;"]* from |\bimport\(|^import )"([^"]+)"/gm) {
  return [...codeOf(path).matchAll(pattern)].map(([, it]) =>
    it.startsWith(".") ? relative(ROOT, join(ROOT, dirname(path), it)) : it
  );
}

function reachedFrom(entries, pattern) {
  const reached = new Set(entries);
  for (const path of reached) {
    if (path.endsWith(".ts")) {
      for (const next of importsOf(path, pattern)) reached.add(next);
    }
  }
  return [...reached];
}

test("imports point one way", () => {
  const layerOf = (path) => LAYERS.indexOf(/^src\/(?:(\w+)\/)?/.exec(path)[1] ?? "");
  for (const path of SOURCES) {
    assert.ok(layerOf(path) >= 0, `${path} is in no layer`);
    for (const imported of importsOf(path).filter((it) => it.endsWith(".ts"))) {
      assert.ok(layerOf(imported) <= layerOf(path), `${path} imports ${imported}`);
    }
  }
});

test("the core is pure", () => {
  const reached = reachedFrom(["mod.ts"]);
  assert.ok(reached.includes("src/table/csv_scanner.ts"));
  for (const path of reached) {
    assert.match(path, /^(mod\.ts|src\/(?!cli|server))/);
    assert.doesNotMatch(
      codeOf(path),
      /\b(Deno|Bun|process|Buffer|WebAssembly|globalThis)\b[.[]|\beval\(|\bFunction\(/,
      path,
    );
  }
});

test("the server needs only Hono, a multipart parser and web APIs", () => {
  assert.deepEqual(
    reachedFrom(["server.ts"]).filter((path) =>
      !/^(server\.ts|src\/(?!cli)|hono|@remix-run\/multipart-parser)/.test(path)
    ),
    [],
  );
});

test("build does not load the server", () => {
  const loaded = reachedFrom(["cli.ts", "src/cli/build.ts"], /^import [^;"]* from "([^"]+)"/gm);
  assert.ok(loaded.includes("src/template/render/job.ts"));
  assert.deepEqual(loaded.filter((path) => /hono|server/.test(path)), []);
});

test("every source file is used", () => {
  const reached = reachedFrom(["mod.ts", "cli.ts", "server.ts"]);
  assert.deepEqual(SOURCES.filter((path) => !reached.includes(path)), []);
});

test("the exports, each of which is kept for good", () => {
  assert.equal(
    Object.keys(core).sort().join(" "),
    "XmlBuilder XmlError XmlReader cdata comment csv el escapeAttribute escapeText findChild findChildren instruction " +
      "parse readEvents stringify table template textOf tokenAt tokenize unescape x",
  );
});

test("the manifests agree", () => {
  const [deno, npm] = ["deno.json", "package.json"].map((path) => JSON.parse(read(path)));
  assert.deepEqual([deno.version, npm.version], [VERSION, VERSION]);
  assert.deepEqual(
    Object.entries(npm.dependencies).map(([name, range]) => `npm:${name}@${range}`),
    Object.values(deno.imports),
  );
});

test("the playground has the examples as they are now (deno task embed)", () => {
  assert.deepEqual(EXAMPLES, TEMPLATE_EXAMPLES.map(exampleOf));
});
