import assert from "node:assert/strict";
import { test } from "node:test";
import { XmlBuilder } from "../mod.ts";
import { bytesOf, decode, latin1, xmlError } from "./support/tools.ts";

const STAFF = "<root><employee><name><first/><last/></name><phone/></employee><name!2/></root>";
const builderOf = (skeleton = STAFF) => new XmlBuilder(skeleton, { indent: 0, declaration: false });
const xmlOf = (builder) => builder.toString().trim();

test("parents are implied, and what has no value is not written", () => {
  const xb = new XmlBuilder(STAFF);
  assert.equal(xb.toString(), '<?xml version="1.0" encoding="UTF-8"?>\n<root/>\n');
  xb.setKey("employee", 1).attribute("id", 1);
  xb.addElement("phone", null).attribute("kind", "none").cdata();
  xb.addElement("phone", undefined);
  xb.setKey("employee", 2).attributes({ id: 2, gone: null });
  xb.addElement("first", "Ada");
  assert.equal(
    xb.toString({ declaration: false }),
    '<root>\n  <employee id="2">\n    <name>\n      <first>Ada</first>\n    </name>\n  </employee>\n</root>\n',
  );
});

test("siblings follow the skeleton; repeats are first-seen, with the unkeyed group first", () => {
  const xb = builderOf();
  xb.addElement("name!2", "Mill");
  for (const [key, phone] of [["b", 1], ["a", 2], ["b", 3], ["", 4]]) {
    xb.setKey("employee", key);
    xb.addElement("phone", phone);
  }
  xb.clearKeys();
  xb.addElement("phone");
  xb.addElement("last", false);
  assert.equal(
    xmlOf(xb),
    "<root><employee><name><last>false</last></name><phone/></employee><employee><phone>1</phone><phone>3</phone></employee>" +
      "<employee><phone>2</phone></employee><employee><phone>4</phone></employee><name>Mill</name></root>",
  );
});

test("a key holds while an outer one changes, and takes its attributes along", () => {
  const xb = builderOf("<r><a><b><c/></b></a></r>");
  const inner = xb.setKey("b", 2013).attribute("y", 2013);
  for (const key of [1, 2, "1"]) {
    xb.setKey("a", key);
    xb.addElement("c", key);
  }
  inner.attribute("late", true);
  assert.equal(
    xmlOf(xb),
    '<r><a><b y="2013" late="true"><c>1</c><c>1</c></b></a><a><b y="2013" late="true"><c>2</c></b></a></r>',
  );
});

test("keys on leaves, on the root, and on what exists already", () => {
  const xb = builderOf('<r v="1"><g><a/></g></r>');
  xb.setKey("r", 1).attribute("id", 1);
  for (const [key, value] of [["x", 1], ["y", 2], ["x", 3], [null, 4]]) {
    xb.setKey("a", key).attribute("k", key);
    xb.addElement("a", value);
  }
  xb.setKey("g", null).attribute("seen", "later");
  assert.equal(xmlOf(xb), '<r v="1" id="1"><g seen="later"><a>4</a><a k="x">1</a><a k="x">3</a><a k="y">2</a></g></r>');
  assert.throws(() => xb.setKey("r", 2), xmlError("conflict"));
  assert.throws(() => xb.setKey("r", 1).attribute("v", 2), xmlError("conflict"));
});

test("two values for one attribute are an error", () => {
  const xb = builderOf();
  xb.setKey("employee", 7).attribute("town", "Łódź");
  xb.addElement("first", "a");
  xb.setKey("employee", 7).attribute("town", "Łódź");
  xb.addElement("last", "b");
  xb.setKey("employee", 7).attribute("town", "Łód");
  assert.throws(
    () => xb.addElement("phone", 1),
    xmlError("conflict", '"Łódź" and "Łód"', { path: "/root/employee/@town" }),
  );
});

test("names, suffixes and paths", () => {
  const xb = builderOf("<r><from><id/></from><to><id/></to><id!2></id!2></r>");
  for (const name of ["r/id", "to/id", "/r/from/id", "id!2"]) xb.addElement(name, name);
  assert.equal(xmlOf(xb), "<r><from><id>/r/from/id</id></from><to><id>to/id</id></to><id>r/id</id><id>id!2</id></r>");
  assert.throws(() => xb.addElement("id", 1), xmlError("ambiguous", "r/from/id or r/to/id"));
  assert.throws(() => xb.addElement("form", 1), xmlError("name", '"from"'));
  assert.throws(() => xb.addElement("from", 1), xmlError("value", "holds elements"));
  assert.throws(() => new XmlBuilder("<r>\n<a>{a}</a></r>"), xmlError("template", { line: 2 }));
  assert.throws(() => new XmlBuilder("<r><a></r>"), xmlError("syntax"));
});

test("no value or name becomes markup", () => {
  const xb = builderOf('<r xmlns:g="u"><a/></r>');
  const handle = xb.addElement("a", "]]>\r").cdata().attribute("g:x", '"\n');
  assert.equal(xmlOf(xb), '<r xmlns:g="u"><a g:x="&quot;&#10;"><![CDATA[]]]]><![CDATA[>]]>&#13;<![CDATA[]]></a></r>');
  assert.throws(() => handle.attribute('x="1" y', 1), xmlError("name"));
  assert.throws(() => xb.addElement("a", {}), xmlError("value"));
  xb.addElement("a", "\0!");
  assert.throws(() => xb.toString(), xmlError("character", { path: "/r/a" }));
  assert.match(xb.toString({ invalidChars: "strip" }), /<a>!<\/a>/);
  handle.attribute("h:x", 1);
  assert.throws(() => xb.toString(), xmlError("namespace"));
});

test("headers", async () => {
  const xb = new XmlBuilder("<r/>");
  xb.addElement("r", "é€");
  xb.setHeader('?xml-stylesheet href="a.xsl"?');
  xb.setHeader("<!DOCTYPE r>");
  xb.setHeader('?xml version="1.0" encoding="ISO-8859-1"?');
  assert.deepEqual(
    await bytesOf(xb.toStream()),
    latin1(
      '<?xml version="1.0" encoding="ISO-8859-1"?>\n<?xml-stylesheet href="a.xsl"?>\n<!DOCTYPE r>\n<r>é&#8364;</r>\n',
    ),
  );
  for (const line of ["r", "!DOCTYPE r", "?a?><b/", "!-- a -- b --", "?xml?", ""]) {
    assert.throws(() => xb.setHeader(line), xmlError("syntax"));
  }
  xb.clearHeaders();
  assert.equal(xb.toString(), "<r>é€</r>\n");
});

test("a stream gives what was there when it was made", async () => {
  const xb = builderOf("<r><g><a/></g></r>");
  const add = (count) => {
    for (let index = 0; index < count; index++) {
      xb.setKey("g", index % 50).attribute(`a${count}`, 1);
      xb.addElement("a", `value ${index}`);
    }
  };
  add(20_000);
  const [before, reader] = [xb.toString(), xb.toStream().getReader()];
  let text = "";
  for (let chunk; (chunk = (await reader.read()).value); add(60)) text += decode(chunk);
  assert.equal(text, before);
  assert.ok(xb.toString().length > before.length);
});
