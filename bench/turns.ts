// The same groups as `deno task bench`, on any runtime, with the cases taking turns. usage: turns.ts [GROUP]
import { execFileSync } from "node:child_process";
import process from "node:process";
import { GROUPS } from "./groups/all.ts";
import { checkedCases, type Group } from "./groups/group.ts";
import { median, pathOf, script } from "./measure.ts";

const TURNS = 7;

async function report(group: Group): Promise<void> {
  const cases = await checkedCases(group);
  const times = cases.map((): number[] => []);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, [, run]] of cases.entries()) {
      const start = performance.now();
      await run();
      times[index].push(performance.now() - start);
    }
  }
  console.log(group.name);
  for (const [index, [name]] of cases.entries()) {
    const time = median(times[index]);
    console.log(
      `  ${name.padEnd(28)}${time.toFixed(0).padStart(6)} ms ${(median(times[0]) / time).toFixed(2).padStart(6)}x`,
    );
  }
}

if (process.argv[2]) await report(GROUPS[process.argv[2]]());
else {
  // A process each, so that no group inherits the heap that another's peers left.
  for (const key of Object.keys(GROUPS)) {
    const [program, ...args] = script(pathOf("turns.ts"), key);
    execFileSync(program, args, { stdio: "inherit" });
  }
}
