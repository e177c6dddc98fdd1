// usage: deno task bench [-- GROUP...]
import { GROUPS } from "./groups/all.ts";
import { checkedCases } from "./groups/group.ts";

for (const key of Deno.args.length > 0 ? Deno.args : Object.keys(GROUPS)) {
  const group = GROUPS[key]();
  for (const [index, [name, run]] of (await checkedCases(group)).entries()) {
    Deno.bench({ group: group.name, name, baseline: index === 0, n: 5, warmup: 1 }, async () => void await run());
  }
}
