import assert from "node:assert/strict";
import { CASES } from "../cases/all.ts";

export const NAMED = { each: '<r><v rt:each="row">{number(v)}</v></r>' };

export function form(template, data) {
  const body = new FormData();
  body.append("template", new Blob([template]));
  body.append("data", new Blob([data]));
  return body;
}

export async function assertProblem(response, status, fields = {}) {
  const problem = await response.json();
  assert.deepEqual([response.status, problem.status], [status, status], problem.detail);
  assert.equal(response.headers.get("Content-Type"), "application/problem+json");
  for (const [name, value] of Object.entries(fields)) assert.equal(problem[name], value, problem.detail);
  return problem;
}

/** What holds of the app wherever it runs. Each check gets `post(path, body, headers)` and `get(path)` for one with `NAMED`. */
export const CONTRACT = {
  async "the cases give the library's bytes"({ post }) {
    for (const { name, template, data, query, xml, code, words } of CASES) {
      const response = await post(`/build?${query}`, form(template, data));
      if (!code) assert.equal(await response.text(), xml, name);
      else {
        const { detail } = await assertProblem(response, 422, { code });
        for (const word of words) assert.ok(detail.includes(word), `${name}: ${detail}`);
      }
    }
  },

  async "JSON keeps every digit, whatever the order of its keys"({ post }) {
    const body = '{"rows":[{"v":9007199254740993}],"params":{"p":1.10},"template":"<r p=\\"{$p}\\">{v}</r>"}';
    const response = await post("/build?compact&no-declaration=true", body, { "Content-Type": "application/json" });
    assert.equal(await response.text(), '<r p="1.10">9007199254740993</r>\n');
  },

  async "a named template goes both ways, and what it makes is inert"({ post }) {
    const built = await post("/build/each", "v\n1\n2\n", { "Content-Type": "text/csv" });
    assert.match(built.headers.get("Content-Type"), /^application\/xml/);
    assert.equal(built.headers.get("X-Content-Type-Options"), "nosniff");
    assert.match(built.headers.get("Content-Security-Policy"), /^sandbox;/);
    const xml = await built.text();
    const wanted = {
      "*/*": "v\n1\n2\n",
      "text/csv;q=0, */*": '[\n{"v":"1"},\n{"v":"2"}\n]\n',
      "application/x-ndjson": '{"v":"1"}\n{"v":"2"}\n',
    };
    for (const [Accept, text] of Object.entries(wanted)) {
      assert.equal(await (await post("/rows/each", xml, { "Content-Type": "application/xml", Accept })).text(), text);
    }
    assert.equal(await (await post("/rows?delimiter=tab", form(NAMED.each, xml))).text(), "v\n1\n2\n");
  },

  async "refusals are problem documents"({ post, get }) {
    await assertProblem(await post("/build/none", "v\n"), 404);
    await assertProblem(await post("/build/constructor", "v\n"), 404);
    await assertProblem(await get("/build"), 405);
    await assertProblem(await post("/build/each", "v\n", { "Content-Type": "image/png" }), 415);
    await assertProblem(await post("/build", "v\n"), 415);
    await assertProblem(await post("/rows/each", "<r/>", { Accept: "text/html" }), 406);
    await assertProblem(await post("/build/each?sortd", "v\n"), 400);
    await assertProblem(await post("/build/each?indent=99", "v\n"), 400, { code: "option" });
    await assertProblem(await post("/build", "--x", { "Content-Type": "multipart/form-data; boundary=x" }), 400);
    for (
      const body of [
        "{",
        "null",
        '{"template":1,"rows":[]}',
        '{"template":"<r/>"}',
        '{"template":"<r/>","rows":[],"x":1}',
      ]
    ) {
      await assertProblem(await post("/build", body, { "Content-Type": "application/json" }), 400);
    }
    await assertProblem(await post("/build/each", "v\n1\ntbd\n"), 422, { code: "value", line: 3, field: "v" });
    await assertProblem(await post("/build", form("<r>\n{</r>", "v\n")), 422, { source: "template", line: 2 });
    await assertProblem(await post("/build", form("<r>{pad(v, 99999999)}</r>", "v\n1")), 413, { code: "limit" });
  },

  async "a failure after the first byte never ends like a whole document"({ post }) {
    const body = `v\n${"1\n".repeat(100_000)}tbd\n`;
    await assert.rejects(async () => await (await post("/build/each", body)).arrayBuffer());
  },

  async "it describes itself"({ get }) {
    assert.deepEqual(await (await get("/templates")).json(), [{ name: "each", columns: ["v"], parameters: [] }]);
    assert.equal((await (await get("/health")).json()).status, "ok");
    const { openapi, paths } = await (await get("/openapi.json")).json();
    assert.deepEqual([openapi, "/rows/{name}" in paths], ["3.1.0", true]);
    assert.match(await (await get("/")).text(), /<title>rowtree playground/);
  },
};

export function clientOf(send) {
  return {
    get: (path) => send(path),
    post: (path, body, headers) => send(path, { method: "POST", body, headers, duplex: "half" }),
  };
}
