// Copies the examples into the playground, as a module: that is the one form that every runtime and bundler carries.
import { writeFileSync } from "node:fs";
import { exampleOf, TEMPLATE_EXAMPLES } from "./read_examples.ts";

writeFileSync(
  new URL("../src/server/playground/examples.ts", import.meta.url),
  `// Made from examples/ by \`deno task embed\`. Change those, not this.
import type { Example } from "./page.ts";

export const EXAMPLES: readonly Example[] = ${JSON.stringify(TEMPLATE_EXAMPLES.map(exampleOf), null, 2)};
`,
);
