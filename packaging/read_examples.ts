import { readFileSync } from "node:fs";
import type { Example } from "../src/server/playground/page.ts";

/** In the order of the playground's menu. */
export const TEMPLATE_EXAMPLES = ["flights", "sepa", "ubl", "sitemap", "merchant", "gpx", "kml", "junit"];

function read(name: string, file: string): string {
  return readFileSync(new URL(`../examples/${name}/${file}`, import.meta.url), "utf8");
}

/** The words of the command in an example's README. */
export function commandOf(name: string): string[] {
  const command = /```sh\n([^]*?)```/.exec(read(name, "README.md"))![1];
  return [...command.matchAll(/'([^']*)'|[^\s\\]+/g)].map(([word, quoted]) => quoted ?? word);
}

export function exampleOf(name: string): Example {
  const words = commandOf(name);
  const [header, ...rows] = read(name, words[3]).split("\n");
  // The playground writes one document, so of a table that makes a file for each group it takes the first group.
  const groupOf = (row: string) => words.some((word) => /\{\w+\}/.test(word)) ? row.split(",")[0] : "";
  return {
    title: /^# (.*)/.exec(read(name, "README.md"))![1],
    template: read(name, words[2]),
    table: [header, ...rows.filter((row) => groupOf(row) === groupOf(rows[0]))].join("\n"),
    params: words.filter((_, index) => words[index - 1] === "--param").join("\n"),
  };
}
