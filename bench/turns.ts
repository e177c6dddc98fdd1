// The same groups as `deno task bench`, on any runtime, with the cases taking turns. usage: turns.ts [GROUP...]
import process from "node:process";
import { GROUPS } from "./groups/all.ts";
import { checkedCases } from "./groups/group.ts";
import { median } from "./measure.ts";

const TURNS = 7;

for (const key of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS)) {
  const group = GROUPS[key]();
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
