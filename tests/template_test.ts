import assert from "node:assert/strict";
import { test } from "node:test";
import { csv, table, template } from "../mod.ts";
import { all, bytesOf, decode, encode, latin1, until, xmlError } from "./support/tools.ts";

const BARE = { indent: 0, declaration: false };
const EACH = template('<r><v rt:each="row">{v}</v></r>');

test("the layout can be chosen", () => {
  const nested = template("<a><b><c>{v}</c><p>x <i>{v}</i></p></b></a>");
  assert.equal(
    nested.render([{ v: 1 }]),
    '<?xml version="1.0" encoding="UTF-8"?>\n<a>\n  <b>\n    <c>1</c>\n    <p>x <i>1</i></p>\n  </b>\n</a>\n',
  );
  assert.equal(
    EACH.render([{ v: 1 }], { indent: "\t", newline: "\r\n", declaration: false }),
    "<r>\r\n\t<v>1</v>\r\n</r>\r\n",
  );
  for (
    const options of [
      { indent: "<" },
      { indent: -1 },
      { newline: "x" },
      { invalidChars: "keep" },
      { delimiter: ";;" },
      { limits: { deep: 1 } },
    ]
  ) {
    assert.throws(() => EACH.render([], options), xmlError("option"));
  }
});

test("objects give any value with a text form", () => {
  class Row {
    get v() {
      return "getter";
    }
  }
  const values = [0, false, 1e21, 1e-7, 2n ** 70n, new Date(0), new URL("https://a.example/"), null, undefined];
  assert.equal(
    EACH.render([...values.map((v) => ({ v })), new Row()], BARE).replace(/<\/?.>/g, " ").trim().split(/ +/).join(" "),
    "0 false 1000000000000000000000 0.0000001 1180591620717411303424 1970-01-01T00:00:00.000Z https://a.example/ getter",
  );
  for (const v of [NaN, new Date(NaN), {}, () => 1, new Uint8Array(1), Symbol()]) {
    assert.throws(() => EACH.render([{ v: 1 }, { v }]), xmlError("value", { row: 2, field: "v" }));
  }
  assert.throws(() => EACH.render([{ v: "\ud800" }]), xmlError("character", { row: 1 }));
  assert.throws(() => template("<r>{constructor}</r>").render([{}]), xmlError("column"));
  assert.throws(() => EACH.render("v\n1"), xmlError("option", "csv("));
  assert.throws(() => EACH.render([null]), xmlError("table", { row: 1 }));
});

test("the table options apply to objects", () => {
  const rows = [{ v: " a " }, { v: "NULL" }, {}];
  assert.equal(
    EACH.render(rows, { ...BARE, trim: true, null: "NULL", fillDown: ["v"] }),
    "<r><v>a</v><v>a</v><v>a</v></r>\n",
  );
});

test("a template tells its columns and parameters", () => {
  const { columns, parameters } = template('<r a="{$p}"><g rt:key="k">{sum(x.y)}{k}</g></r>');
  assert.deepEqual([columns, parameters], [["k", "x.y"], ["p"]]);
});

test("the user's functions", () => {
  const functions = {
    twice: (text) => text + text,
    size: (text) => text.length,
    chars: (text) => [...text],
    boom: () => JSON.parse("{"),
  };
  const render = (hole, v) => template(`<r>{${hole}}</r>`, { functions }).render([{ v }], BARE);
  assert.equal(render("twice(v)", "<"), "<r>&lt;&lt;</r>\n");
  assert.equal(render("twice(v)", null), "<r/>\n");
  assert.equal(render("size(v) > '10'", "abc"), "<r>false</r>\n");
  assert.equal(render("join(chars(v), '-')", "abc"), "<r>a-b-c</r>\n");
  assert.throws(() => render("boom(v)", 1), xmlError("value", "boom()", { row: 1 }));
  assert.throws(() => template("<r/>", { functions: { sum() {} } }), xmlError("option"));
});

test("a total is worked out once, not once for each child", () => {
  let calls = 0;
  const functions = { seen: (text) => (calls++, text) };
  template('<r s="{sum(seen(v) + max(seen(v)))}"><v rt:each="row">{v}</v></r>', { functions }).render(
    Array(100).fill({ v: 1 }),
  );
  assert.equal(calls, 200);
});

test("the bytes are in the declared encoding", async () => {
  const narrow = (body) => template(`<?xml version="1.0" encoding="ISO-8859-1"?>${body}`);
  const declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>\n';
  const rows = [{ v: "é€" }];
  assert.deepEqual(
    await bytesOf(narrow('<é a="€">{v}</é>').stream(rows)),
    latin1(`${declaration}<é a="&#8364;">é&#8364;</é>\n`),
  );
  assert.deepEqual(await bytesOf(narrow("<r>{v}</r>").stream(rows, BARE)), encode("<r>é€</r>\n"));
  assert.throws(() => narrow("<ł/>").render([]), xmlError("encoding", "U+0142"));
  assert.throws(
    () => template('<?xml version="1.0" encoding="Shift_JIS"?><r/>'),
    xmlError("encoding", { source: "template" }),
  );
});

test("Windows-1252 that shows only late is read rightly, with a note", () => {
  const notes = [];
  const xml = EACH.render(
    csv(latin1(`v\n${"plain\n".repeat(300_000)}caf\xe9\n`), { onNote: (note) => notes.push(note) }),
    BARE,
  );
  assert.ok(xml.endsWith("<v>plain</v><v>café</v></r>\n"));
  assert.match(notes.join(), /^[^.]*Windows-1252[^,]*, use --encoding\.$/);
});

test("a footer and a repeated header are kept, and noted", () => {
  const notes = [];
  const xml = EACH.render(csv("k,v\na,1\n\ufeffk,v\nTotal:,1\n", { onNote: (note) => notes.push(note) }), BARE);
  assert.equal(xml, "<r><v>1</v><v>v</v><v>1</v></r>\n");
  assert.deepEqual(notes.map((note) => note.split(",")[0]), [
    "Line 3 repeats the header",
    'Line 4 starts with "Total"',
  ]);
});

test("rows that are passed over as titles, yet look like data, are noted", () => {
  const notes = [];
  for (const text of ["Title\nk,v\n1,2\n", "id,town\n1,V\n2,x\n"]) {
    EACH.render(csv(text, { onNote: (note) => notes.push(note) }));
  }
  assert.deepEqual(notes.map((note) => note.split(",")[0]), ["Line 2 is taken for the header"]);
});

test("rows share a path that is computed alike", async () => {
  const documents = await all(EACH.documents([{ v: "ab" }, { v: "ac" }], { path: "{left(v, 1)}.xml" }));
  assert.deepEqual(documents.map(({ path }) => path), ["a.xml"]);
});

test("one document for each path", async () => {
  const rows = [{ k: "a", v: 1 }, { k: "a", v: 2 }, { k: "a", v: 3 }, { k: "b", v: 4 }];
  const sums = template('<r part="{$part}">{sum(v)}</r>');
  for (const sorted of [false, true]) {
    const documents = await all(
      sums.documents(rows, { ...BARE, sorted, path: "{k}/{$part}-{count()}.xml", rowsPerFile: 2 }),
    );
    assert.deepEqual(documents.map((it) => [it.path, it.text(), decode(it.bytes) === it.text()]), [
      ["a/1-2.xml", '<r part="1">3</r>\n', true],
      ["a/2-1.xml", '<r part="2">3</r>\n', true],
      ["b/1-1.xml", '<r part="1">4</r>\n', true],
    ]);
  }
  const chosen = await all(template('<r rt:if="v > 3">{v}</r>').documents(rows, { path: "{k}" }));
  assert.deepEqual(chosen.map(({ path }) => path), ["b"]);
  await assert.rejects(all(EACH.documents(rows, { path: "a.xml", rowsPerFile: 2 })), xmlError("option", "{$part}"));
});

test("no cell steers a path", async () => {
  for (
    const [v, path] of [["a/b", "{v}"], ["a\\b", "{v}"], ["..", "o/{v}/x"], [".", "o/.{v}/x"], ["C:", "{v}x"], [
      "a\nb",
      "{v}",
    ], [" ", "o{v}"]]
  ) {
    await assert.rejects(all(EACH.documents([{ v }], { path })), xmlError("path", { row: 1 }));
  }
  assert.equal((await all(EACH.documents([{ v: ".." }], { path: "../{v}.xml" })))[0].path, "../...xml");
});

function endlessRows() {
  const source = { pulled: 0, isClosed: false };
  source.rows = (async function* () {
    try {
      for (;;) yield { v: ++source.pulled };
    } finally {
      source.isClosed = true;
    }
  })();
  return source;
}

test("a sorted stream pulls only as it is read, and cancelling closes its source", async () => {
  const source = endlessRows();
  const reader = EACH.stream(source.rows, { sorted: true }).getReader();
  assert.match(decode((await reader.read()).value), /<v>1<\/v>/);
  await new Promise((resolve) => setTimeout(resolve, 30));
  assert.ok(source.pulled < 2000);
  await reader.cancel();
  await until(() => source.isClosed);
});

test("cancelling stops a stream that is still loading", async () => {
  const source = endlessRows();
  const reader = EACH.stream(source.rows).getReader();
  const read = reader.read();
  await until(() => source.pulled > 0);
  await reader.cancel();
  assert.equal((await read).done, true);
  await until(() => source.isClosed);
});

test("a group is written while its source waits", async () => {
  let release;
  async function* rows() {
    yield* [{ v: 1 }, { v: 2 }];
    await new Promise((resolve) => release = resolve);
  }
  const reader = template('<r><g rt:key="v">{v}</g></r>').stream(rows(), { ...BARE, sorted: true }).getReader();
  assert.equal(decode((await reader.read()).value), "<r><g>1</g>");
  release();
  assert.equal(decode((await reader.read()).value), "<g>2</g></r>\n");
});

test("a fault cancels the input, and a source's own error is passed on", async () => {
  let isCancelled = false;
  const input = new ReadableStream({
    pull: (controller) => controller.enqueue(encode("v\n1,2\n")),
    cancel: () => void (isCancelled = true),
  });
  await assert.rejects(bytesOf(EACH.stream(csv(input))), xmlError("table"));
  assert.ok(isCancelled);
  const failing = new ReadableStream({ pull: (controller) => controller.error(new Error("cursor lost")) });
  await assert.rejects(bytesOf(EACH.stream(failing)), /cursor lost/);
  assert.throws(() => EACH.render(csv(new Blob(["v"]))), xmlError("option", "stream()"));
});

test("sorted rows, and unused columns, take no memory", () => {
  const limits = { memory: 1 << 20 };
  const bytes = encode(`v,unused\n${`1,${"x".repeat(1000)}\n`.repeat(5000)}`);
  assert.ok(EACH.render(csv(bytes), { limits }).endsWith("</r>\n"));
  const many = csv(`v\n${"1\n".repeat(300_000)}`);
  assert.ok(EACH.render(many, { limits: { memory: 2 << 20 }, sorted: true }).endsWith("</r>\n"));
  assert.throws(() => EACH.render(many, { limits: { memory: 2 << 20 } }), xmlError("limit", "memory"));
});

test("each limit refuses, names itself, and can be raised", () => {
  const nested = (depth) => `${"<a>".repeat(depth)}<v rt:each="row">{v}</v>${"</a>".repeat(depth)}`;
  const names = (count) => Array.from({ length: count }, (_, index) => `c${index}`);
  const jobs = {
    depth: [1100, (limits) => template(nested(1024), { limits }).render([{ v: 1 }])],
    expressionDepth: [200, (limits) => template(`<r>{${"(".repeat(101)}1${")".repeat(101)}}</r>`, { limits })],
    attributes: [10_001, (limits) => template(`<r ${names(10_001).join('="" ')}=""/>`, { limits })],
    columns: [20_001, (limits) => EACH.render(csv(`v,${names(20_000)}\n`), { limits })],
    template: [2 << 20, (limits) => template(`<r>${"x".repeat(1 << 20)}</r>`, { limits })],
    digits: [1001, (limits) => template("<r>{v + 0}</r>").render([{ v: "9".repeat(1001) }], { limits })],
  };
  for (const [name, [raised, job]] of Object.entries(jobs)) {
    assert.throws(() => job({}), xmlError("limit", `--limit ${name}=`));
    job({ [name]: raised });
  }
  assert.throws(() => EACH.render(table(`[{"v":${"[".repeat(1e5)}`)), xmlError("limit", "depth"));
  assert.throws(() => template("<r>{v * 1}</r>").render([{ v: "1e999999999" }]), xmlError("limit", "digits"));
  assert.throws(() => template("<r>{pad(v, 999999999)}</r>").render([{ v: 1 }]), xmlError("limit", "token"));
  for (const data of [`v\n${"x".repeat(200)}`, `v\n"${"x\n".repeat(200)}`, `[{"v":"${"x".repeat(200)}"}]`]) {
    assert.throws(() => EACH.render(table(data), { limits: { token: 100 } }), xmlError("limit", "token"));
  }
  assert.throws(() => EACH.render([{ v: 1 }], { limits: { output: 10 } }), xmlError("limit", "output"));
  assert.throws(
    () => EACH.render(Array(50).fill({ v: 1 }), { limits: { evaluations: 40 } }),
    xmlError("limit", "evaluations"),
  );
});

test("a long sum is not a deep expression, and repeats may nest to the limit", () => {
  assert.equal(template(`<r>{${Array(5000).fill("v").join(" + ")}}</r>`).render([{ v: 1 }], BARE), "<r>5000</r>\n");
  const deep = `<r>${'<a rt:key="v">'.repeat(1023)}{v}${"</a>".repeat(1023)}</r>`;
  assert.ok(template(deep).render([{ v: 7 }], BARE).includes("<a>7</a>"));
});

test(
  "a result too large for a string points to the stream",
  { skip: !globalThis.Deno && "Bun's strings reach 2 GiB" },
  () => {
    const wide = template(`<r><v rt:each="row">${"x".repeat(1e6)}</v></r>`);
    assert.throws(() => wide.render(Array(600).fill({})), xmlError("limit", "stream()"));
  },
);
