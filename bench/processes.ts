// Whole processes beside their peers, turn by turn, on the runtime that runs this.
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { flights, FLIGHTS_TEMPLATE, FULL_SIZE } from "./data/flights.ts";
import { csvLine } from "./data/random.ts";
import { measure, median, pathOf, rowtree, script } from "./measure.ts";

const folder = mkdtempSync(join(tmpdir(), "rowtree-bench-"));
const [template, table, ours, theirs] = ["template.xml", "table.csv", "ours.xml", "theirs.xml"].map((name) =>
  join(folder, name)
);
const build = rowtree("build", template, table, "-o", ours);

function writeTable(count: number, kind: "plain" | "hard"): void {
  let text = "";
  rmSync(table, { force: true });
  for (const row of flights(count, kind)) {
    if (row.id === "0") text = csvLine(Object.keys(row), kind === "hard");
    if ((text += csvLine(Object.values(row), kind === "hard")).length < 1 << 20) continue;
    appendFileSync(table, text);
    text = "";
  }
  appendFileSync(table, text);
}

async function compare(name: string, [own, peer]: string[][], turns = 7): Promise<number> {
  const runs = [];
  for (let turn = 0; turn < turns; turn++) runs.push([await measure(own), await measure(peer)]);
  const [ownFigures, peerFigures] = [0, 1].map((side) => ({
    ms: median(runs.map((it) => it[side].ms)),
    mb: Math.max(...runs.map((it) => it[side].mb)),
  }));
  const show = ({ ms, mb }: typeof ownFigures) => `${ms.toFixed(0)} ms, ${mb.toFixed(0)} MB`;
  console.log(
    `${name}: ${median(runs.map(([a, b]) => b.ms / a.ms)).toFixed(2)}x (${show(ownFigures)}; peer ${
      show(peerFigures)
    })`,
  );
  return ownFigures.ms;
}

async function compareBuilds(kind: "plain" | "hard"): Promise<number> {
  const pair = [build, script(pathOf("peers/by_hand_process.ts"), table, theirs)];
  writeTable(FULL_SIZE, kind);
  for (const command of pair) await measure(command);
  if (!readFileSync(ours).equals(readFileSync(theirs))) throw new Error("The outputs differ.");
  const sizes = [table, ours].map((path) => (statSync(path).size / 1e6).toFixed(0));
  return compare(`build, ${kind}, ${sizes[0]} MB to ${sizes[1]} MB`, pair);
}

async function streamTenMillion(): Promise<void> {
  function* chunks(): Generator<string> {
    yield "id,name\n";
    for (let block = 0; block < 10_000; block++) {
      yield Array.from({ length: 1000 }, (_, row) => `${block * 1000 + row},Row ${row}\n`).join("");
    }
  }
  writeFileSync(template, '<rows><row rt:each="row" id="{id}">{name}</row></rows>');
  const { ms, mb } = await measure(
    rowtree("build", template, "--sorted"),
    (child) => Readable.from(chunks()).pipe(child.stdin!),
  );
  console.log(`10 million rows through a pipe, --sorted: ${ms.toFixed(0)} ms, ${mb.toFixed(0)} MB`);
}

try {
  writeFileSync(join(folder, "empty.ts"), "");
  const example = rowtree(
    "build",
    pathOf("../examples/flights/template.xml"),
    pathOf("../examples/flights/flights.csv"),
  );
  await compare("start-up, beside an empty script", [example, script(join(folder, "empty.ts"))], 41);
  writeFileSync(template, FLIGHTS_TEMPLATE);
  await compareBuilds("hard");
  const small = await compareBuilds("plain");
  await compare("check", [rowtree("check", ours), script(pathOf("peers/saxes_process.ts"), ours)]);
  writeTable(FULL_SIZE * 10, "plain");
  const large = await measure(build);
  console.log(`ten times the rows: ${(large.ms / small).toFixed(1)} times the time, ${large.mb.toFixed(0)} MB`);
  await streamTenMillion();
} finally {
  rmSync(folder, { recursive: true });
}
