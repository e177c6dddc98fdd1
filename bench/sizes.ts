// What each part of the core adds to a bundle, minified and gzipped.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { pathOf } from "./measure.ts";

const ENTRIES = [
  ["{ XmlBuilder }", "mod.ts"],
  ["{ template, csv }", "mod.ts"],
  ["{ parse, stringify }", "mod.ts"],
  ["{ x }", "mod.ts"],
  ["{ XmlReader, readEvents }", "mod.ts"],
  ["{ tokenize }", "mod.ts"],
  ["*", "mod.ts"],
  ["*", "server.ts"],
  ["{ main }", "src/cli/main.ts"],
];

const folder = mkdtempSync(join(tmpdir(), "rowtree-sizes-"));
for (const [names, file] of ENTRIES) {
  const entry = join(folder, "entry.ts");
  writeFileSync(entry, `export ${names} from ${JSON.stringify(pathOf(`../${file}`))};`);
  const bundle = execFileSync(process.execPath, [
    "bundle",
    "-q",
    "--minify",
    "--config",
    pathOf("../deno.json"),
    entry,
  ]);
  const sizes = [bundle, gzipSync(bundle, { level: 9 })].map(({ length }) => (length / 1000).toFixed(1).padStart(6));
  console.log(`${`${names} of ${file}`.padEnd(38)}${sizes[0]} kB minified ${sizes[1]} kB gzipped`);
}
rmSync(folder, { recursive: true });
