import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { createApp } from "../server.ts";
import { assertProblem, clientOf, CONTRACT, form, NAMED } from "./support/http_contract.ts";
import { encode, latin1, until, xmlError } from "./support/tools.ts";

const appWith = (options) => createApp({ templates: NAMED, ...options });
const clientWith = (options) => clientOf(appWith(options).request);

for (const [name, check] of Object.entries(CONTRACT)) test(`in process: ${name}`, () => check(clientWith({})));

function endlessBody(first, next) {
  const body = { sent: 0, isCancelled: false };
  body.stream = new ReadableStream({
    pull: (controller) => controller.enqueue(encode(body.sent++ === 0 ? first : next.repeat(500))),
    cancel: () => void (body.isCancelled = true),
  });
  return body;
}

test("a body is counted as it comes", async () => {
  const { post } = clientWith({ bodyLimit: 10_000 });
  for (
    const [path, type, first] of [["/build/each", "text/csv", "v\n"], ["/build", "application/json", "{"], [
      "/rows/each",
      "text/xml",
      "<r>",
    ]]
  ) {
    const body = endlessBody(first, "1\n");
    await assertProblem(await post(path, body.stream, { "Content-Type": type }), 413);
    assert.ok(body.sent < 20);
  }
});

test("a client that leaves stops the work", async () => {
  for (const [path, first, next] of [["/build/each?sorted", "v\n", "1\n"], ["/rows/each", "<r>", "<v>1</v>"]]) {
    const body = endlessBody(first, next);
    await (await clientWith({}).post(path, body.stream)).body.cancel();
    await until(() => body.isCancelled);
    assert.ok(body.sent < 200);
  }
  const [body, leaving] = [endlessBody("v\n", "\n"), new AbortController()];
  const answer = appWith({ bodyLimit: Infinity }).request("/build/each", {
    method: "POST",
    body: body.stream,
    duplex: "half",
    signal: leaving.signal,
  });
  await until(() => body.sent > 1);
  leaving.abort();
  assert.equal((await answer).status, 400);
  await until(() => body.isCancelled);
});

test("a small template buys no unbounded work", async () => {
  const { post } = clientWith({ limits: { evaluations: 100_000, memory: 4 << 20 } });
  const nested = (open, inner) => `<r>${open.repeat(12)}${inner}${"</a>".repeat(12)}</r>`;
  const greedy = [
    nested(`<a rt:each="i in split('1,2,3,4,5,6,7,8', ',')">`, "{w}"),
    `<r>${"{count(v)}".repeat(500)}</r>`,
    `<r>{${"replace(".repeat(30)}'x'${", 'x', 'xxxx')".repeat(30)}}</r>`,
    `<r><a rt:each="row" rt:sort="pad(v, 1000000)"/></r>`,
    `<r><a rt:each="row">${"x".repeat(50_000)}{w}</a></r>`,
    `<r>${"{pad('1', 1000000)}".repeat(20)}</r>`,
  ];
  for (const template of greedy) {
    await assertProblem(await post("/build", form(template, `v,w\n${"1,\n".repeat(1000)}`)), 413, { code: "limit" });
  }
});

test("a charset is honoured, and what is assumed is told", async () => {
  const { post } = clientOf(createApp({ templates: { t: "<r>{v}</r>" } }).request);
  assert.match(
    await (await post("/build/t", latin1("v\n\xb3"), { "Content-Type": "text/csv; charset=windows-1250" })).text(),
    /ł/,
  );
  assert.equal(
    await (await post("/rows/t", latin1("<r>\xb3</r>"), { "Content-Type": "text/xml; charset=windows-1250" })).text(),
    "v\nł\n",
  );
  await assertProblem(await post("/build/t?param=p=%E9", "v\n1"), 400);
  assert.match((await post("/build/t", latin1("v\n\xb3"))).headers.get("Rowtree-Note"), /Windows-1252/);
});

test("functions serve named templates only", async () => {
  const { post } = clientOf(
    createApp({ templates: { t: "<r>{own()}</r>" }, functions: { own: () => "ours" } }).request,
  );
  assert.match(await (await post("/build/t", "v\n1")).text(), /ours/);
  await assertProblem(await post("/build", form("<r>{own()}</r>", "v\n1")), 422);
  assert.throws(() => createApp({ templates: { broken: "<r>" } }), xmlError("syntax", '"broken"'));
});

test("a token and CORS are opt-in", async () => {
  const Origin = "https://app.example";
  assert.equal(
    (await clientWith({}).post("/build/each", "v\n", { Origin })).headers.get("Access-Control-Allow-Origin"),
    null,
  );
  const app = appWith({ token: "s3cret", cors: Origin });
  const { post, get } = clientOf(app.request);
  for (const path of ["/build", "/build/each", "/rows", "/rows/each", "/playground/table"]) {
    await assertProblem(await post(path, ""), 401);
  }
  await assertProblem(await get("/templates"), 401);
  assert.match(
    (await post("/build/each", "v\n", { Authorization: "Bearer wrong" })).headers.get("WWW-Authenticate"),
    /^Bearer/,
  );
  const allowed = await post("/build/each", "v\n", { Authorization: "Bearer s3cret", Origin });
  assert.deepEqual(
    [allowed.status, allowed.headers.get("Access-Control-Allow-Origin"), (await get("/health")).status],
    [200, Origin, 200],
  );
  assert.equal((await app.request("/build", { method: "OPTIONS", headers: { Origin } })).status, 204);
  assert.throws(() => appWith({ token: "" }), xmlError("option"));
});

test("it can be mounted, and leaves its host's routes alone", async () => {
  const host = new Hono().route("/xml", appWith({})).route("/", appWith({ token: "t" })).get(
    "/own",
    (c) => c.text("own"),
  );
  const { post, get } = clientOf(host.request);
  assert.equal(await (await get("/own")).text(), "own");
  await assertProblem(await post("/xml/build/each", "v\ntbd"), 422);
  assert.deepEqual((await (await get("/xml/openapi.json")).json()).servers, [{ url: "/xml" }]);
});

test("the playground gets a table's first rows, cut where a row ends", async () => {
  const preview = async (body) => (await clientWith({}).post("/playground/table?cut", body)).json();
  const text = `Title\na;b\n${'1;"x\ny"\n'.repeat(300)}2;"cut`;
  const { part, rows, lines } = await preview(text);
  assert.deepEqual([part, rows.length, rows[0], lines[1]], [`Title\na;b\n${'1;"x\ny"\n'.repeat(200)}`, 200, [
    "1",
    "x\ny",
  ], 5]);
  assert.equal((await preview('[{"a":1.10,"b":[{}]},{"a":2},{"a"')).part, '[\n{"a":1.10,"b":[{}]}\n]');
});
