import assert from "node:assert/strict";
import { test } from "node:test";
import { table, template } from "../mod.ts";
import { renderOptions } from "../src/template/flags.ts";
import { CASES } from "./cases/all.ts";
import { everySplit, xmlError } from "./support/tools.ts";

for (const { name, template: source, data, query, xml, code, words } of CASES) {
  test(`however the table is cut: ${name}`, () => {
    const options = renderOptions(new Map([...query.keys()].map((key) => [key, query.getAll(key)])));
    for (const chunks of everySplit(data)) {
      const render = () => template(source).render(table(chunks), options);
      if (code) assert.throws(render, xmlError(code, ...words));
      else assert.equal(render(), xml);
    }
  });
}
