// 50 clients at once on loopback, for a fixed time, with good and bad requests mixed. Every answer is checked.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryOf, rowtree } from "./measure.ts";

const [CLIENTS, SECONDS, MOST_REQUESTS, ROWS] = [50, 30, 500_000, 50];
const TEMPLATE = '<r total="{sum(n)}"><v rt:each="row">{id}</v></r>';

interface Trial {
  readonly path: string;
  readonly body: string;
  readonly type: string;
  readonly status: number;
  /** Each holds the request's own id where it can, so that a crossed answer shows. */
  readonly isRight: (answer: string) => boolean;
}

function trialOf(number: number): Trial {
  const id = `id-${number}-`;
  const csv = `id,n\n${`${id},1.5\n`.repeat(ROWS)}`;
  const xml = `<r total="${ROWS * 1.5}.0">${`<v>${id}</v>`.repeat(ROWS)}</r>\n`;
  const json = JSON.stringify({ template: TEMPLATE, rows: Array(ROWS).fill({ id, n: 1.5 }) });
  const names = (answer: string) => JSON.parse(answer).detail.includes(id);
  const built = {
    path: "/build/t?compact&no-declaration",
    body: csv,
    type: "text/csv",
    status: 200,
    isRight: (answer: string) => answer === xml,
  };
  return [
    built,
    built,
    { ...built, path: "/build?compact&no-declaration", body: json, type: "application/json" },
    {
      path: "/rows/t",
      body: xml,
      type: "text/xml",
      status: 200,
      isRight: (answer: string) => answer === `id\n${`${id}\n`.repeat(ROWS)}`,
    },
    { ...built, body: `${csv}x,${id}\n`, status: 422, isRight: names },
    { ...built, path: `/build/${id}`, status: 404, isRight: names },
  ][number % 6];
}

const folder = mkdtempSync(join(tmpdir(), "rowtree-load-"));
writeFileSync(join(folder, "t.xml"), TEMPLATE);
const [program, ...args] = rowtree("serve", "--templates", folder, "--port", "0");
const server = spawn(program, args);
const address = await new Promise((resolve) =>
  server.stderr.once("data", (said) => resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(String(said))![0]))
);

const times: number[] = [];
const memory: string[] = [];
const watch = setInterval(() => memory.push(memoryOf(server.pid!, "VmRSS").toFixed(0)), SECONDS * 1000 / 6.1);
const start = performance.now();
let sent = 0;

async function client(): Promise<void> {
  while (sent < MOST_REQUESTS && performance.now() - start < SECONDS * 1000) {
    const { path, body, type, status, isRight } = trialOf(sent++);
    const asked = performance.now();
    const response = await fetch(address + path, { method: "POST", body, headers: { "Content-Type": type } });
    const answer = await response.text();
    times.push(performance.now() - asked);
    if (response.status !== status || !isRight(answer)) {
      throw new Error(`A wrong answer for ${path}: ${response.status} ${answer}`);
    }
  }
}

try {
  await Promise.all(Array.from({ length: CLIENTS }, client));
  const slow = times.sort((a, b) => a - b)[Math.floor(times.length * 0.99)];
  const rate = times.length / (performance.now() - start) * 1000;
  console.log(`${times.length} right answers, ${rate.toFixed(0)} a second, 99th percentile ${slow.toFixed(0)} ms`);
  console.log(`The server's memory as the run went on: ${memory.join(", ")} MB`);
} finally {
  clearInterval(watch);
  server.kill();
  rmSync(folder, { recursive: true });
}
