import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { escapeText, table, template } from "../mod.ts";
import { AGGREGATES } from "../src/expression/aggregates.ts";
import { functionsWith } from "../src/expression/functions.ts";
import { readIndependently } from "./support/independent.ts";
import { ROOT } from "./support/tools.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const [DIRECTIVES, EXPRESSIONS] = read("docs/templates.md").split("\n## Expressions\n");
const blocksOf = (page) => [...page.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, block]) => block);

test("each table and template of the reference gives the XML after it", () => {
  const blocks = blocksOf(DIRECTIVES);
  assert.ok(blocks.length >= 18);
  while (blocks.length > 0) {
    const [data, source, xml] = blocks.splice(0, 3);
    assert.equal(template(source).render(table(data), { declaration: false, params: { run: 7 } }), xml);
  }
});

test("each expression of the reference gives its result, and every function has one", () => {
  const [data] = blocksOf(EXPRESSIONS);
  const examples = [...EXPRESSIONS.matchAll(/^\| `([^`]+)` +\| (?:`([^`]+)`)? *\|/gm)];
  for (const [, expression, result = ""] of examples) {
    const each = /\b(count|sum|min|max|first|last)\(|join\(qty/.test(expression) ? "" : 'rt:each="row"';
    const xml = template(`<r><v ${each} rt:empty="keep">{(${escapeText(expression)})}</v></r>`).render(table(data));
    assert.equal(readIndependently(xml).children[0].text, result, expression);
  }
  for (
    const name of [...AGGREGATES.keys(), ...functionsWith().keys(), "position"].filter((it) =>
      /^(?!(and|or|not)$)\w/.test(it)
    )
  ) {
    assert.ok(examples.some(([, expression]) => expression.includes(`${name}(`)), name);
  }
});

test("links lead somewhere", () => {
  for (
    const page of [
      "README.md",
      ...readdirSync(join(ROOT, "docs")).filter((it) => it.endsWith(".md")).map((it) => `docs/${it}`),
    ]
  ) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
      const target = join(dirname(page), path);
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor) {
        assert.match(read(target), new RegExp(`^#+ ${anchor.replaceAll("-", " ")}$`, "im"), `${page}: ${link}`);
      }
    }
  }
});
