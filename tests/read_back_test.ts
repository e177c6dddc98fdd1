import assert from "node:assert/strict";
import { test } from "node:test";
import { table, template } from "../mod.ts";
import { draft } from "../src/template/draft/draft.ts";
import { readIndependently } from "./support/independent.ts";
import { all, encode, xmlError } from "./support/tools.ts";

const read = (source, xml) => all(template(source).rows(xml));
const each = (content) => `<r><t rt:each="row">${content}</t></r>`;
const one = async (content, xml) => (await read(each(content), `<r><t>${xml}</t></r>`))[0];

test("a row has its ancestors' values, in template order", async () => {
  const rows = await read(
    '<r v="{v}"><o rt:key="o"><a rt:each="row">{a}</a><b rt:each="row">{b}</b><id>{o}</id></o></r>',
    '<r v="007"><o><a> p </a><x><a>no</a></x><b/><id>1</id></o><o><id>2</id></o></r>',
  );
  assert.equal(
    JSON.stringify(rows),
    '[{"v":"007","a":" p ","b":null,"o":"1"},{"v":"007","a":null,"b":"","o":"1"},{"v":"007","a":null,"b":null,"o":"2"}]',
  );
  assert.deepEqual(await read(each("{a}"), "<r/>"), []);
  assert.deepEqual(await read("<r>{[__proto__]}</r>", "<r>1</r>"), [{ ["__proto__"]: "1" }]);
});

test("which holes are read", async () => {
  const holes =
    "<a>{date(a, 'DD.MM.YYYY')}</a><b>{b + 1}</b><c>{sum(c)}</c><d>{upper(trim(d))}</d><e>{e}{f}</e><g>{$g}</g>";
  assert.deepEqual(await one(holes, "<a>1</a><b>2</b><c>3</c><d>4</d><e>5</e><g>6</g>"), { a: "1" });
  assert.deepEqual(await one("<s>{left(n, 2)}</s><n>{n}</n>", "<s>Ad</s><n>Ada</n>"), { n: "Ada" });
  await assert.rejects(one("<a>{n}</a><b>{n}</b>", "<a>1</a><b>2</b>"), xmlError("conflict", { field: "n" }));
});

test("fixed text around holes", async () => {
  assert.deepEqual(await one("({lon},{lat})", "\n (1.5,2)\n"), { lon: "1.5", lat: "2" });
  assert.deepEqual(await one("Dear {a}<br/>{b}!", "Dear Ada<br/>hello!"), { a: "Ada", b: "hello" });
  assert.deepEqual(await one("{a} <b>{b}</b>.", "x ."), { a: "x", b: null });
  await assert.rejects(one("{v} EUR", "5 USD"), xmlError("value", '"5 USD"', { path: "/r/t" }));
  await assert.rejects(one("{first} {last}", "Mary Ann Lee"), xmlError("ambiguous"));
});

test("same-named siblings go by fixed attributes, then by order", async () => {
  assert.deepEqual(await one('<p>{a}</p><p k="x">{x}</p><p>{b}</p>', '<p k="x">1</p><p>2</p><p>3</p>'), {
    a: "2",
    x: "1",
    b: "3",
  });
  assert.deepEqual(await one("<p>{a}</p><x/><p>{b}</p>", "<x/><p>2</p>"), { a: null, b: "2" });
  assert.deepEqual(await one('<l rel="page">{u}</l>', '<l rel="self">no</l><l rel="page">yes</l>'), { u: "yes" });
  assert.deepEqual(await one('<l v="1">{u}</l>', '<l v="2">other</l>'), { u: null });
  assert.deepEqual(await one('<l v="1">{u}</l>', "<l>kept</l>"), { u: "kept" });
  await assert.rejects(
    one("<p>{a}</p><p>{b}</p>", "<p/><p/>\n<p/>"),
    xmlError("unexpected", "rt:each", { line: 2, path: "/r/t/p[3]" }),
  );
});

test("namespaces, nil and unknown entities", async () => {
  const source = '<r xmlns="u" xmlns:g="g"><t rt:each="row" g:a="{a}">{v}</t></r>';
  const nil = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';
  assert.deepEqual(await read(source, `<z:r xmlns:z="u" xmlns:y="g"><z:t a="no" y:a="1" ${nil}/><t>no</t></z:r>`), [{
    a: "1",
    v: null,
  }]);
  await assert.rejects(read(source, "<r/>"), xmlError("unexpected", '"u"'));
  await assert.rejects(read(each("{v}"), '<!DOCTYPE r SYSTEM "r.dtd"><r><t>&e;</t></r>'), xmlError("entity", "&e;"));
});

test("a split cell is joined again, and a JSON list gives rows", async () => {
  assert.deepEqual(await one(`<i rt:each="i in split(tags, ';')">{i}</i>`, "<i>a</i><i>b</i>"), { tags: "a;b" });
  assert.deepEqual(await one('<i rt:each="i in items">{i.sku}</i>', "<i>a</i>"), { "items.sku": "a" });
});

test("rows come before the document ends", async () => {
  function* endless() {
    yield '<r><title>T</title><o id="1">';
    for (;;) yield "<t>x</t>";
  }
  const rows = template('<r><title>{title}</title><o rt:key="id" id="{id}"><t rt:each="row">{v}</t></o></r>').rows(
    endless(),
  );
  assert.deepEqual((await rows.next()).value, { title: "T", id: "1", v: "x" });
  await rows.return();
});

test("a draft from a table has legal names, and moves constant columns up", async () => {
  const csv = "Order No,buyer,2nd,a&b,a b,note,not\n1,Shop,x,p,q,late,1\n1,Shop,y,r,s,,2\n2,Mill,z,t,u,,3\n";
  const { template: source, notes } = await draft(encode(csv), { group: ["order no"] });
  assert.deepEqual(notes, []);
  assert.equal(
    source.replace(/\n */g, ""),
    '<rows><Order_No rt:key="[Order No]" Order_No="{Order No}" buyer="{buyer}"><row rt:each="row">' +
      "<_2nd>{[2nd]}</_2nd><a_b>{[a&amp;b]}</a_b><a_b_2>{a b}</a_b_2><note>{note}</note><not>{not}</not></row></Order_No></rows>",
  );
  const rows = await read(source, template(source).render(table(csv)));
  assert.deepEqual(rows.map((row) => Object.values(row).join()), csv.trim().split("\n").slice(1));
  await assert.rejects(draft(encode(csv), { group: ["buyr"] }), xmlError("column", '"buyer"'));
  assert.match((await draft(encode("a,a,b\n1,2,3\n"), {})).notes.join(), /Column 1.*Column 2/);
});

test("a draft from nested JSON writes all of it", async () => {
  const json = '[{"id":1,"who":{"city":"Oslo"},"tags":["a"],"items":[{"sku":"A","sizes":[1,2]}]},{"id":2,"late":true}]';
  const { template: source } = await draft(encode(json), {});
  assert.equal(
    template(source).render(table(json), { indent: 0, declaration: false }),
    "<rows><row><id>1</id><who><city>Oslo</city></who><tags><item>a</item></tags><items><item><sku>A</sku>" +
      "<sizes><item>1</item><item>2</item></sizes></item></items></row><row><id>2</id><late>true</late></row></rows>\n",
  );
});

test("a draft from a document gives its data back", async () => {
  const xml =
    '<?xml version="1.0"?><shop xmlns="u" xmlns:g="g" id="{1}"><order kind="a" id="1"><from><name>A</name></from>' +
    '<to><name>B</name></to><line g:sku="x">2</line><line g:sku="x">2</line><tag>t</tag><tag>u</tag></order>' +
    '<order kind="a" id="2"><to><name><![CDATA[<C>]]></name></to><p>Dear <b>C</b>, hi</p><line g:sku="y">1</line></order></shop>';
  const { template: source, notes } = await draft(encode(xml), {});
  assert.deepEqual(notes, []);
  assert.deepEqual(template(source).columns.toSorted(), [
    "b",
    "from_name",
    "kind",
    "line",
    "order_id",
    "p",
    "p_2",
    "shop_id",
    "sku",
    "tag",
    "to_name",
  ]);
  assert.deepEqual(
    readIndependently(template(source).render(await read(source, xml), { indent: 0 })),
    readIndependently(xml),
  );
});

test("a draft says what it cannot express", async () => {
  const notesOf = async (xml) => (await draft(encode(xml), {})).notes.join(" ");
  assert.equal(await notesOf("<r><i><a>1</a><b/></i><i><a>2</a><b>x</b></i></r>"), "");
  assert.match(await notesOf("<r><a>1</a><b>2</b><a>3</a></r>"), /differs at \/r\/b/);
  assert.match(await notesOf("<r><a>1</a><br/><br/></r>"), /\/r\/br is left out/);
  assert.match(await notesOf("<r><g><a>1</a><a>2</a></g><g><a>3</a></g></r>"), /\/r\/g holds repeats/);
  assert.match(await notesOf("<r><p>a<b>1</b></p><p><b>2</b>c<b>3</b></p></r>"), /mixes text/);
});

test("text around an unknown child is not joined into a value", async () => {
  assert.deepEqual(await one("{v}", "Pay<b>x</b>"), { v: "Pay" });
  await assert.rejects(one("{v}", "Do <b>not</b> pay"), xmlError("unexpected"));
});
