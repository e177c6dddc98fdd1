import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { cdata, comment, el, findChild, findChildren, instruction, parse, stringify, textOf } from "../mod.ts";
import { anyText, holds, readIndependently } from "./support/independent.ts";
import { xmlError } from "./support/tools.ts";

test("parse(stringify(tree)) is the tree", () => {
  const name = fc.constantFrom("a", "b-c", "é", "__proto__", "xml:lang", "constructor");
  const without = (pattern) => anyText.filter((text) => !pattern.test(text));
  const { element } = fc.letrec((tie) => ({
    element: fc.tuple(
      name,
      fc.array(fc.tuple(name, anyText), { maxLength: 3 }),
      fc.array(tie("node"), { maxLength: 4 }),
    )
      .map(([tag, attributes, children]) => el(tag, Object.fromEntries(attributes), children)),
    node: fc.oneof(
      { depthSize: "small" },
      anyText,
      without(/\r|]]>/).map(cdata),
      without(/\r|--|-$/).map(comment),
      without(/\r|\?>|^[ \t\n]/).map((data) => instruction("p", data)),
      tie("element"),
    ),
  }));
  holds(
    fc.property(element, (tree) => {
      assert.deepEqual(parse(stringify(tree)).root, tree);
      readIndependently(stringify(tree, { indent: 1 }));
    }),
    500,
  );
});

test("a document is written as it stands, and can be changed", () => {
  const xml =
    '<?xml version="1.0" encoding="US-ASCII" standalone="no"?>\n<!DOCTYPE a PUBLIC "p" "s" [<!ENTITY e "v">]>\n<?p d?>\n<a> <b/>x</a>\n<!--z-->';
  const document = JSON.parse(JSON.stringify(parse(xml)));
  assert.deepEqual(document.declaration, { version: "1.0", encoding: "US-ASCII", standalone: false });
  assert.deepEqual(document.prolog[1], {
    kind: "doctype",
    name: "a",
    publicId: "p",
    systemId: "s",
    subset: '<!ENTITY e "v">',
  });
  assert.equal(stringify(document), xml);
  findChild(document.root, "b").attributes.c = "é";
  assert.equal(stringify(document), xml.replace("<b/>", '<b c="&#233;"/>'));
  assert.equal(stringify(el("a"), { declaration: true }), '<?xml version="1.0" encoding="UTF-8"?>\n<a/>');
});

test("layout leaves mixed content and xml:space alone", () => {
  const kept = [
    "<p>a <b> <i/> </b></p>",
    '<s xml:space="preserve"> <i/></s>',
    "<q><b>a</b> <i>b</i></q>",
    "<w> </w>",
    "<c> <![CDATA[x]]> </c>",
  ];
  const tree = parse(`<!--c--><a>\n\n${kept.join("")}<d> <!--e--><f/></d></a>`);
  assert.equal(
    stringify(tree, { indent: "\t", newline: "\r\n" }),
    ["<!--c-->", "<a>", ...[...kept, "<d>", "\t<!--e-->", "\t<f/>", "</d>"].map((it) => `\t${it}`), "</a>", ""].join(
      "\r\n",
    ),
  );
});

test("of the given namespaces, only those in use are declared", () => {
  const namespaces = { "": "d", a: "u&", b: "v", c: "w", unused: "x" };
  const tree = el("a:r", { id: 1 }, el("a:s", { "b:t": 2 }), el("c:own", { "xmlns:c": "other" }));
  assert.equal(
    stringify(tree, { namespaces }),
    '<a:r xmlns:a="u&amp;" xmlns:b="v" id="1"><a:s b:t="2"/><c:own xmlns:c="other"/></a:r>',
  );
  assert.equal(stringify(el("r"), { namespaces }), '<r xmlns="d"/>');
});

test("what cannot be written legally is an error", () => {
  const cycle = el("a");
  cycle.children.push(cycle);
  const faults = [
    ["name", el("a b")],
    ["name", el("a", { "1": "" })],
    ["namespace", el("x:a")],
    ["syntax", el("a", { "xmlns:x": "u", "xmlns:y": "u", "x:b": 1, "y:b": 2 })],
    ["syntax", el("a", {}, comment("a--b"))],
    ["syntax", el("a", {}, comment("a-"))],
    ["character", el("a", {}, comment("\0"))],
    ["syntax", el("a", {}, instruction("p", "?>"))],
    ["syntax", el("a", {}, instruction("xml"))],
    ["entity", el("a", {}, { kind: "reference", name: "e" })],
    ["value", cycle],
    ["syntax", { ...parse("<a/>"), prolog: ["text"] }],
    ["syntax", { ...parse("<a/>"), prolog: [{ kind: "doctype", name: "a", subset: "]><b/><!DOCTYPE a [" }] }],
    ["syntax", { ...parse("<a/>"), declaration: { version: '1.0" standalone="yes' } }],
  ];
  for (const [code, tree] of faults) assert.throws(() => stringify(tree), xmlError(code));
  assert.throws(() => el("a", "text"), xmlError("option"));
});

test("helpers, at any depth", () => {
  const { root } = parse('<a xmlns:g="u">1<b>2<![CDATA[3]]></b><!--no--><g:b>4</g:b></a>');
  assert.deepEqual([textOf(root), textOf(findChild(root, "g:b")), textOf(findChild(root, "c"))], ["1234", "4", ""]);
  assert.deepEqual(
    [findChildren(root), findChildren(root, "b"), findChildren(root, "*:b")].map(({ length }) => length),
    [2, 1, 2],
  );
  const deep = `${"<a>".repeat(50_000)}x${"</a>".repeat(50_000)}`;
  const tree = parse(deep, { limits: { depth: 50_000 } });
  assert.deepEqual([textOf(tree.root), stringify(tree) === deep], ["x", true]);
});

test("what a reader would make of the output is checked too", () => {
  const withChild = (subset, child) => ({ ...parse(`<!DOCTYPE a [${subset}]><a/>`), root: el("a", {}, child) });
  assert.throws(() => stringify(withChild('<!ATTLIST b p:x CDATA "1">', el("b"))), xmlError("namespace"));
  assert.throws(() => stringify(withChild('<!ENTITY e "<b>">', { kind: "reference", name: "e" })), xmlError("entity"));
  assert.match(stringify(withChild('<!ENTITY e "v">', { kind: "reference", name: "e" })), /<a>&e;/);
  assert.throws(() => stringify(el("p:a", { "xmlns:p": "\0" }), { invalidChars: "strip" }), xmlError("character"));
});

test("white space between elements is kept as written, at any width", () => {
  for (let width = 0; width < 70; width++) {
    const indent = `\n${" ".repeat(width)}`;
    const texts = [indent, `${indent}\t`, `${indent}x`, indent + indent, ` ${indent}`];
    const { root } = parse(`<r>${texts.join("<a/>")}<a/>${indent}&amp;${indent}</r>`);
    assert.deepEqual(root.children.filter((it) => typeof it === "string"), [...texts, `${indent}&${indent}`]);
  }
});
