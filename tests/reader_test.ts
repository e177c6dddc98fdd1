import assert from "node:assert/strict";
import { test } from "node:test";
import { escapeAttribute, escapeText, parse, readEvents, tokenAt, tokenize, unescape, XmlReader } from "../mod.ts";
import { all, encode, xmlError } from "./support/tools.ts";

const ORDER =
  '<?xml version="1.0"?>\n<order xmlns:g="urn:g">\n<line sku="A" g:n="1">x<![CDATA[y]]></line><!-- c --><note><b/></note>\n<line meta="&lt;m>&lt;k/>&lt;/m>"/></order>';

test("tokens cover the text, from any offset", () => {
  const text = `<?p d?><!DOCTYPE a [<!ENTITY e "]>">]><g:a b='1&#10;\n2'>x&lt;<![CDATA[&]]><!--c--><e/></g:a><cut x="`;
  const tokens = [...tokenize(text)];
  assert.equal(tokens.map(({ raw }) => raw).join(""), text);
  assert.deepEqual(tokens.map(({ kind, name, value }) => `${kind}|${name}|${value}`), [
    "instruction|p|d",
    'doctype|a| [<!ENTITY e "]>">]',
    "start|g:a|",
    "text||x<",
    "cdata||&",
    "comment||c",
    "empty|e|",
    "end|g:a|",
    "rest||",
  ]);
  const { prefix, localName, attributes: [attribute] } = tokenAt(text, tokens[2].start);
  assert.deepEqual([prefix, localName, attribute.value, text.slice(attribute.start, attribute.end)], [
    "g",
    "a",
    "1\n 2",
    "b='1&#10;\n2'",
  ]);
  assert.equal(tokenAt(text, text.length), undefined);
  assert.throws(() => [...tokenize(`${"<a/>\n".repeat(100)}<a b>`)], xmlError("syntax", { line: 101, column: 5 }));
});

test("long tokens, and pairs of surrogates at any offset", () => {
  for (let length = 0; length < 140; length++) {
    const text = `${"x".repeat(length)}😀${"é".repeat(length * 300)}`;
    assert.deepEqual([...tokenize(`<a>${text}</a>`)].map(({ value }) => value), ["", text, ""]);
  }
});

test("escaping and unescaping", () => {
  assert.equal(escapeText('<&>"\r\n'), '&lt;&amp;&gt;"&#13;\n');
  assert.equal(escapeAttribute('<"\t\n'), "&lt;&quot;&#9;&#10;");
  assert.equal(unescape("&amp;lt;&#x1F600;&apos;"), "&lt;😀'");
  assert.throws(() => unescape("&constructor;"), xmlError("entity"));
  assert.equal(escapeText(5), "5");
  assert.throws(() => [...tokenize(encode("<a/>"))], xmlError("option"));
  assert.throws(() => escapeText("\0"), xmlError("character"));
});

test("pulling, with expectations", () => {
  const reader = new XmlReader(encode(ORDER));
  assert.equal(reader.peek().kind, "declaration");
  assert.equal(reader.expectStart("order").namespace, "");
  reader.expectStart("line");
  assert.deepEqual([
    reader.requireAttribute("sku"),
    reader.attribute({ localName: "n", namespace: "urn:g" }),
    reader.attribute("n"),
  ], ["A", "1", undefined]);
  assert.equal(reader.text(), "xy");
  reader.expectStart();
  assert.throws(() => reader.clone().text(), xmlError("unexpected", "Expected text", { path: "/order/note/b" }));
  reader.skip();
  assert.throws(() => reader.clone().expectEnd("order"), xmlError("unexpected", "</order>", "<line>", { line: 4 }));
  reader.seekStart("line");
  reader.peek();
  assert.equal(reader.path, "/order/line[2]");
  assert.throws(
    () => reader.requireAttribute("sku"),
    xmlError("required", { path: "/order/line[2]/@sku", line: 4, column: 1 }),
  );
  assert.throws(() => reader.fail("No good."), xmlError("value", "No good.", { path: "/order/line[2]" }));
  assert.equal(reader.seekEnd("order").name, "order");
  assert.deepEqual([reader.next(), reader.next(), reader.seekStart()], [undefined, undefined, undefined]);
});

test("a clone moves on alone, and meets the same fault", () => {
  const reader = new XmlReader("<a><b/></c>");
  reader.next();
  const twin = reader.clone();
  assert.throws(() => twin.skip(), xmlError("syntax"));
  assert.equal(reader.next().name, "b");
  assert.throws(() => reader.seekStart(), xmlError("syntax", "</a>"));
});

test("a value or a sub-document keeps the outer path in its errors", () => {
  const reader = new XmlReader(ORDER);
  reader.seekStart("line");
  assert.equal(reader.parseAttribute("g:n", Number), 1);
  assert.throws(() => reader.parseText(BigInt), xmlError("value", '"xy"', { path: "/order/line" }));
  reader.seekStart("line");
  const readInner = (xml) => {
    const inner = new XmlReader(xml);
    inner.seekStart("k");
    return inner.requireAttribute("id");
  };
  assert.throws(
    () => reader.parseAttribute("meta", readInner),
    xmlError("required", { path: "/order/line[2]/@meta/m/k/@id", line: 4, column: 7 }),
  );
});

test("an error has its line, column, path and excerpt, far into a stream", async () => {
  const xml = `<r>\r\n${"<a>😀</a>\r\n".repeat(20_000)}<a>😀&nope;</a></r>`;
  const wanted = { line: 20_002, column: 5, path: "/r/a[20001]", excerpt: "<a>😀&nope;</a></r>\n    ^" };
  await assert.rejects(all(readEvents(new Blob([xml]).stream())), xmlError("entity", wanted));
});

test("siblings are counted among many names", () => {
  const names = Array.from({ length: 40 }, (_, index) => `<n${index}/>`).join("");
  assert.throws(() => parse(`<r>${names}${names}<n39><</n39></r>`), xmlError("syntax", { path: "/r/n39[3]" }));
});

test("limits stop entities, nesting and sizes, and nothing recurses", () => {
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  for (const root of ["<r>&e12;</r>", '<r a="&e12;"/>']) {
    assert.throws(
      () => parse(`<!DOCTYPE r [<!ENTITY e0 "">${laughs}]>${root}`, { limits: { entityText: 1e5 } }),
      xmlError("limit", "entityText"),
    );
  }
  assert.throws(
    () => parse(`<!DOCTYPE r [<!ATTLIST a b CDATA "${"x".repeat(1e5)}">]><r>${"<a/>".repeat(200)}</r>`),
    xmlError("limit", "entityText"),
  );
  assert.throws(() => parse(`<r>${"x".repeat(200)}</r>`, { limits: { token: 100 } }), xmlError("limit", "token"));
  const deep = "<a>".repeat(1e5) + "</a>".repeat(1e5);
  assert.throws(() => parse(deep), xmlError("limit", "depth", { column: 3073 }));
  assert.equal(parse(deep, { limits: { depth: 1e5 } }).root.name, "a");
  assert.equal(parse(`<!DOCTYPE a [<!ELEMENT a ${"(".repeat(1e5)}a${")".repeat(1e5)}>]><a/>`).root.name, "a");
});

test("a name that was expected is told from one that differs in one place, or is longer or shorter", () => {
  for (let length = 1; length <= 13; length++) {
    const name = "abcdefghijklm".slice(0, length);
    const changed = [...name].map((_, at) => `${name.slice(0, at)}Z${name.slice(at + 1)}`);
    for (const other of [...changed, `${name}n`, `${name}é`, name.slice(0, -1) || "b"]) {
      const names = [name, name, name, other, name];
      const { root } = parse(`<r>${names.map((it) => `<${it}/>`).join("")}</r>`);
      assert.deepEqual(root.children.map((child) => child.name), names);
    }
    const whole = `<${name}/>`.repeat(3) + "\n        ";
    for (let cut = 0; cut <= whole.length; cut++) {
      assert.equal([...tokenize(whole.slice(0, cut))].map(({ raw }) => raw).join(""), whole.slice(0, cut));
    }
  }
});

test("U+FFFD in UTF-8 is a character, and bad bytes after it are still found", () => {
  assert.deepEqual(parse(encode("<a>\ufffd</a>")).root.children, ["\ufffd"]);
  const broken = Uint8Array.of(...encode("<a>\ufffd"), 0xe9, ...encode("</a>"));
  assert.throws(() => parse(broken), { code: "encoding", line: 1, column: 5 });
});
