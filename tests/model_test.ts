import assert from "node:assert/strict";
import { test } from "node:test";
import { sValidator } from "@hono/standard-validator";
import * as fc from "fast-check";
import { Hono } from "hono";
import { validator } from "hono/validator";
import { comment, el, instruction, x, XmlReader } from "../mod.ts";
import { anyText, holds, readIndependently } from "./support/independent.ts";
import { all, cut, xmlError } from "./support/tools.ts";

const BARE = { indent: 0, declaration: false };
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const root = (content, options) => x.element("r", content, options);

function bothWays(model, value, xml) {
  assert.equal(model.stringify(value, BARE), `${xml}\n`);
  assert.deepEqual(model.parse(xml, { strict: true }), value);
  assert.deepEqual(model.parse(model.stringify(value), { strict: true }), value);
}

test("elements, attributes and text, in the order declared", () => {
  const Price = x.element("price", { currency: x.attribute(x.string()), amount: x.text(x.decimal()) });
  const model = root({ z: x.string(), id: x.attribute(x.int()), price: Price, a: x.element({ b: x.int() }) });
  bothWays(
    model,
    { z: " 007 ", id: 1, price: { currency: "EUR", amount: "0.10" }, a: { b: 2 } },
    '<r id="1"><z> 007 </z><price currency="EUR">0.10</price><a><b>2</b></a></r>',
  );
  bothWays(root(x.int()), 5, "<r>5</r>");
  bothWays(root(x.named("v", x.attribute(x.int()))), 5, '<r v="5"/>');
});

test("flags, and fields that are never written", () => {
  const model = root({ on: x.flag(), off: x.flag(), etag: x.readOnly(x.attribute(x.string())) });
  bothWays(model, { on: true, off: false }, "<r><on/></r>");
  assert.equal(model.stringify({ on: false, off: false, etag: "e" }, BARE), "<r/>\n");
  assert.equal(model.parse('<r etag="e"/>').etag, "e");
  assert.throws(() => model.parse("<r><on>false</on></r>"), xmlError("unexpected"));
});

test("scalars", () => {
  const point = x.custom((text) => JSON.parse(`[${text}]`), (pair) => pair.join());
  const kinds = [
    [x.string(), [["", ""], ["\n1 ", "\n1 "]], [], [1, null]],
    [x.int(), [[-7, "-7"]], ["1.0", "", "9007199254740992", "0x1"], [1.5, "1", 2 ** 53]],
    [x.bigint(), [[2n ** 70n, "1180591620717411303424"]], ["1n", ""], [1]],
    [x.float(), [[1.5e300, "1.5e+300"], [-Infinity, "-INF"], [NaN, "NaN"], [-0, "-0"]], ["Infinity", "1e999", ""], [
      "1",
    ]],
    [x.decimal(), [["007.10", "007.10"]], ["1e3", "1,5"], [1.5, " 1"]],
    [x.boolean(), [[false, "false"]], ["yes"], [0]],
    [x.date(), [[new Date("2024-02-29"), "2024-02-29"]], ["2025-02-29", "4.3.2025"], [new Date(1), new Date(NaN)]],
    [x.dateTime(), [[new Date(1500), "1970-01-01T00:00:01.500Z"]], ["2025-01-01T00:00:00", "2025-02-30T00:00:00Z"], [
      "2025",
    ]],
    [x.enum(["a", "b"]), [["b", "b"]], ["constructor"], ["c"]],
    [x.enum({ credit: "CRDT", debit: "DBIT" }), [["debit", "DBIT"]], ["debit"], ["DBIT"]],
    [point, [[[1, 2], "1,2"]], ["1,"], [5]],
  ];
  for (const [scalar, pairs, badTexts, badValues] of kinds) {
    const model = root({ v: scalar });
    for (const [v, text] of pairs) bothWays(model, { v }, text ? `<r><v>${text}</v></r>` : "<r><v/></r>");
    for (const text of badTexts) {
      assert.throws(() => model.parse(`<r>\n<v>${text}</v></r>`), xmlError("value", { path: "/r/v", line: 2 }));
    }
    for (const v of badValues) assert.throws(() => model.stringify({ v }), xmlError("value", { path: "/r/v" }));
  }
  assert.deepEqual(
    root({ a: x.int(), b: x.boolean(), c: x.dateTime() }).parse(
      "<r><a> +07\n</a><b>1</b><c>1970-01-01T01:00:00+01:00</c></r>",
    ),
    { a: 7, b: true, c: new Date(0) },
  );
});

test("optional fields, defaults and nil", () => {
  const model = root({
    a: x.optional(x.int()),
    b: x.attribute(x.optional(x.string(), "b")),
    c: x.optional(x.date(), new Date(0)),
    d: x.nullable(x.string()),
    e: x.optional(x.element({ f: x.list(x.int()) }), { f: [1] }),
  });
  bothWays(model, { b: "b", c: new Date(0), d: "", e: { f: [1] } }, "<r><d/></r>");
  bothWays(
    model,
    { a: 0, b: "", c: new Date(0), d: null, e: { f: [] } },
    `<r ${XSI} b=""><a>0</a><d xsi:nil="true"/><e/></r>`,
  );
  model.parse("<r><d/></r>").e.f.push(2);
  assert.deepEqual(model.parse("<r><d/></r>").e, { f: [1] });
  assert.throws(() => root({ v: x.string() }).parse(`<r ${XSI}><v xsi:nil="1"/></r>`), xmlError("value", "nullable"));
});

test("recursive models, lists and maps", () => {
  const Node = x.element("n", { id: x.attribute(x.int()), children: x.list(x.lazy(() => Node)) });
  bothWays(
    Node,
    { id: 1, children: [{ id: 2, children: [{ id: 3, children: [] }] }] },
    '<n id="1"><n id="2"><n id="3"/></n></n>',
  );
  const cycle = { id: 1, children: [] };
  cycle.children.push(cycle);
  assert.throws(() => Node.stringify(cycle), xmlError("value", "itself"));
  const deep = `${'<n id="1">'.repeat(9999)}<n id="1"/>${"</n>".repeat(9999)}\n`;
  assert.equal(Node.stringify(Node.parse(deep, { limits: { depth: 10_000 } }), BARE), deep);
  const lists = root({ bare: x.list(x.int()), tags: x.element(x.list(x.named("tag", x.string()))) });
  bothWays(lists, { bare: [1], tags: ["a", "b"] }, "<r><bare>1</bare><tags><tag>a</tag><tag>b</tag></tags></r>");
  assert.deepEqual(lists.parse("<r/>"), { bare: [], tags: [] });
  const maps = root({ entry: x.map(x.int(), { key: "name" }), byTag: x.element(x.map(x.string())) });
  bothWays(
    maps,
    { entry: { "a b": 1, ["__proto__"]: 2 }, byTag: { c: "d" } },
    '<r><entry name="a b">1</entry><entry name="__proto__">2</entry><byTag><c>d</c></byTag></r>',
  );
  assert.throws(() => maps.parse("<r><byTag><c/><c/></byTag></r>"), xmlError("conflict"));
  assert.throws(() => maps.stringify({ entry: {}, byTag: { "a b": "" } }), xmlError("name"));
});

test("choices and mixed content keep their order", () => {
  const shape = x.choice({ circle: x.element({ r: x.attribute(x.int()) }), label: x.element("text", x.string()) });
  bothWays(root({ shape }), { shape: { kind: "label", value: "a" } }, "<r><text>a</text></r>");
  bothWays(
    root(x.list(shape)),
    [{ kind: "label", value: "a" }, { kind: "circle", value: { r: 1 } }],
    '<r><text>a</text><circle r="1"/></r>',
  );
  assert.throws(() => root({ shape }).parse("<r/>"), xmlError("required", "<circle> or <text>"));
  assert.throws(() => root({ shape }).stringify({ shape: { kind: "square" } }), xmlError("value", '"square"'));
  const bold = (value) => ({ kind: "b", value });
  bothWays(root(x.mixed({ b: x.string() })), [bold("x"), " ", bold("y"), "!"], "<r><b>x</b> <b>y</b>!</r>");
});

test("a raw subtree is carried through, with the namespaces that it needs", () => {
  const model = root({ extra: x.raw() });
  bothWays(
    model,
    { extra: el("extra", { a: 1 }, " x", comment("c"), el("y")) },
    '<r><extra a="1"> x<!--c--><y/></extra></r>',
  );
  const moved = model.parse('<r xmlns:p="u" xmlns:q="v" xmlns:unused="w"><extra type="q:T"><p:a/></extra></r>');
  assert.equal(model.stringify(moved, BARE), '<r><extra type="q:T" xmlns:q="v" xmlns:p="u"><p:a/></extra></r>\n');
  const any = root(x.list(x.raw()), { namespace: "d" });
  assert.equal(
    any.stringify(any.parse('<p:r xmlns:p="d"><a/><b xmlns="d"/></p:r>'), BARE),
    '<r xmlns="d"><a xmlns=""/><b/></r>\n',
  );
});

test("names: renaming, conventions and opting out", () => {
  const Address = x.element("address", { city: x.string() });
  bothWays(
    root({ a: x.named("from", Address), b: x.named("to", Address) }),
    { a: { city: "A" }, b: { city: "B" } },
    "<r><from><city>A</city></from><to><city>B</city></to></r>",
  );
  bothWays(x.named("site", Address), { city: "A" }, "<site><city>A</city></site>");
  assert.throws(() => root({ a: Address, b: Address }).parse("<r/>"), xmlError("option", "x.named()"));
  const cases = {
    camel: "myXmlId2",
    pascal: "MyXmlId2",
    snake: "my_xml_id2",
    kebab: "my-xml-id2",
    upper: "MYXMLID2",
    lower: "myxmlid2",
    "upper-snake": "MY_XML_ID2",
    "upper-kebab": "MY-XML-ID2",
  };
  for (const [style, name] of Object.entries(cases)) {
    bothWays(root({ myXMLId2: x.flag() }, { case: style }), { myXMLId2: true }, `<r><${name}/></r>`);
  }
  const fields = {
    aB: x.flag(),
    cD: x.named({ case: false }, x.flag()),
    eF: x.named({ prefix: false }, x.flag()),
    gH: x.named({ suffix: false }, x.flag()),
  };
  bothWays(
    root(fields, { case: "kebab", prefix: "p.", suffix: ".s" }),
    { aB: true, cD: true, eF: true, gH: true },
    "<r><p.a-b.s/><p.cD.s/><e-f.s/><p.g-h/></r>",
  );
});

test("reading can ignore case", () => {
  const model = root({ id: x.attribute(x.int()), fullName: x.string() });
  assert.deepEqual(model.parse('<R ID="1"><FULLNAME>a</FULLNAME></R>', { ignoreCase: true }), { id: 1, fullName: "a" });
  assert.throws(() => model.parse('<r id="1"><fullname/></r>'), xmlError("required"));
});

test("namespaces match by URI, and are declared once, where used", () => {
  const dc = (field) => x.named({ name: "dc:by", namespace: "urn:dc" }, field);
  const model = root({
    "xml:lang": x.attribute(x.string()),
    items: x.list(x.element("i", { by: x.optional(dc(x.string())) })),
  }, { namespace: "urn:a" });
  bothWays(model, { "xml:lang": "en", items: [{}] }, '<r xmlns="urn:a" xml:lang="en"><i/></r>');
  bothWays(
    model,
    { "xml:lang": "en", items: [{ by: "a" }, { by: "b" }] },
    '<r xmlns:dc="urn:dc" xmlns="urn:a" xml:lang="en"><i><dc:by>a</dc:by></i><i><dc:by>b</dc:by></i></r>',
  );
  assert.deepEqual(
    model.parse('<z:r xmlns:z="urn:a" xml:lang=""><z:i><by>no</by><by xmlns="urn:dc">a</by></z:i></z:r>').items,
    [{ by: "a" }],
  );
  assert.throws(() => model.parse("<r/>"), xmlError("unexpected", "urn:a"));
  const split = root({ a: x.named({ namespace: "" }, x.int()), b: x.named({ namespace: "v" }, x.attribute(x.int())) }, {
    namespace: "u",
  });
  bothWays(split, { a: 1, b: 2 }, '<ns1:r xmlns:ns1="u" xmlns:ns2="v" ns2:b="2"><a>1</a></ns1:r>');
});

test("the declaration, a DOCTYPE, instructions and CDATA", () => {
  const model = root({ body: x.cdata(x.string()) });
  const prolog = [{ kind: "doctype", name: "r", systemId: "r.dtd" }, instruction("style", "a")];
  const xml = model.stringify({ body: "<]]>" }, { declaration: { version: "1.0", standalone: false }, prolog });
  assert.equal(
    xml,
    '<?xml version="1.0" standalone="no"?>\n<!DOCTYPE r SYSTEM "r.dtd">\n<?style a?>\n<r>\n  <body><![CDATA[<]]]]><![CDATA[>]]></body>\n</r>\n',
  );
  assert.deepEqual(model.parse(xml), { body: "<]]>" });
  assert.throws(() => model.parse('<!DOCTYPE r SYSTEM "r.dtd"><r><body>&e;</body></r>'), xmlError("entity"));
});

test("what is unknown is passed over or refused, and what is missing or repeated is an error", () => {
  const model = root({ l: x.list(x.element({ sku: x.attribute(x.string()), n: x.optional(x.int()) })) });
  for (
    const [extra, path] of [['<l sku="a" x="1"/>', "/r/l/@x"], ['<l sku="a"><x><n>1</n></x></l>', "/r/l/x"], [
      '<l sku="a">x</l>',
      "/r/l",
    ]]
  ) {
    assert.deepEqual(model.parse(`<r>${extra}</r>`), { l: [{ sku: "a" }] });
    assert.throws(() => model.parse(`<r>${extra}</r>`, { strict: true }), xmlError("unexpected", { path }));
  }
  assert.throws(
    () => model.parse('<r><l sku="a"/>\n<l>\n</l></r>'),
    xmlError("required", "a string", { path: "/r/l[2]/@sku", line: 2 }),
  );
  assert.throws(() => model.parse('<r><l sku="a"><n>1</n><n>2</n></l></r>'), xmlError("unexpected", "x.list()"));
  assert.throws(() => model.parse("<r/><r/>"), xmlError("syntax"));
  assert.throws(() => model.stringify({ l: [{ sku: "a" }, {}] }), xmlError("required", { path: "/r/l[2]/@sku" }));
  assert.throws(() => model.stringify({ l: {} }), xmlError("value", "an array"));
});

const Pet = x.element("pet", { name: x.attribute(x.string()) });

test("records come from any depth, as the document does", async () => {
  assert.deepEqual(await all(Pet.records(cut('<a><pet name="1"/><b><pet name="2"/></b></a>', [3]))), [{ name: "1" }, {
    name: "2",
  }]);
  function* endless() {
    for (yield "<a>";;) yield '<pet name="x"/>';
  }
  for await (const pet of Pet.records(endless())) return assert.deepEqual(pet, { name: "x" });
});

test("XmlReader reads a model at its position", () => {
  const reader = new XmlReader('<a> <pet name="1"/><x/><pet name="2"/><b/></a>');
  reader.expectStart("a");
  assert.deepEqual(reader.read(Pet), { name: "1" });
  reader.seekStart("pet");
  assert.deepEqual(reader.read(Pet), { name: "2" });
  assert.throws(() => reader.read(Pet), xmlError("unexpected", { path: "/a/b" }));
});

test("Hono's validators take a model", async () => {
  const xmlBody = validator("json", async (_, c) => {
    const result = Pet["~standard"].validate(await c.req.text());
    return result.issues ? c.json(result, 400) : result.value;
  });
  const echo = (c) => c.json(c.req.valid("json"));
  const app = new Hono().post("/xml", xmlBody, echo).post("/json", sValidator("json", Pet), echo);
  const post = async (type, body) =>
    (await app.request(`/${type}`, { method: "POST", body, headers: { "Content-Type": `application/${type}` } }))
      .json();
  assert.deepEqual(await post("xml", '<pet name="Tom"/>'), { name: "Tom" });
  assert.deepEqual((await post("xml", "<pet/>")).issues[0].path, ["pet", "@name"]);
  assert.deepEqual(await post("json", '{"name":"Tom","more":1}'), { name: "Tom" });
  assert.equal((await post("json", '{"name":1}')).success, false);
});

test("generated values come back the same", () => {
  const Item = x.element("item", {
    id: x.attribute(x.string()),
    count: x.optional(x.int(), 1),
    big: x.nullable(x.bigint()),
    ratio: x.attribute(x.float()),
    at: x.dateTime(),
    body: x.cdata(x.string()),
    entry: x.map(x.boolean(), { key: "k" }),
    either: x.list(x.choice({ text: x.string(), item: x.lazy(() => Item) })),
  }, { namespace: "urn:i", case: "pascal" });
  const record = (fields) => fc.record(fields, { noNullPrototype: true });
  const { item } = fc.letrec((tie) => ({
    item: record({
      id: anyText,
      count: fc.oneof(fc.constant(1), fc.maxSafeInteger()),
      big: fc.option(fc.bigInt()),
      ratio: fc.double(),
      at: fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }),
      body: anyText,
      entry: fc.dictionary(anyText, fc.boolean(), { maxKeys: 3, noNullPrototype: true }),
      either: fc.array(
        fc.oneof(
          { maxDepth: 2 },
          record({ kind: fc.constant("text"), value: anyText }),
          record({ kind: fc.constant("item"), value: tie("item") }),
        ),
        { maxLength: 3 },
      ),
    }),
  }));
  holds(fc.property(item, (value) => {
    readIndependently(Item.stringify(value));
    assert.deepEqual(Item.parse(Item.stringify(value), { strict: true }), value);
  }));
});

test("a value that would not read back the same is refused", () => {
  const unreadable = [
    [{ v: x.optional(x.flag(), true) }, { v: false }],
    [{ v: x.optional(x.list(x.int()), [1]) }, { v: [] }],
    [{ v: x.optional(x.text(x.string()), "d") }, { v: "" }],
    [{ v: x.map(x.string()), a: x.optional(x.string()) }, { v: { a: "1" } }],
  ];
  for (const [fields, value] of unreadable) assert.throws(() => root(fields).stringify(value), xmlError("value"));
});

test("text around an unknown child is not joined into a value", () => {
  assert.equal(root(x.int()).parse("<r> <b>2</b>13<b/> </r>"), 13);
  assert.throws(() => root(x.int()).parse("<r>1<b>2</b>3</r>"), xmlError("unexpected"));
});
