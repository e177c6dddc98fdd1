import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse as parseCsv } from "csv-parse/sync";
import Decimal from "decimal.js";
import * as fc from "fast-check";
import { csv, table, template, XmlBuilder, XmlError } from "../mod.ts";
import { anyText, chunkSizes, csvOf, holds, readIndependently } from "./support/independent.ts";
import { all, bytesOf, cut, decode, encode, everySplit, NEEDS_SHARED, SHARED } from "./support/tools.ts";

const orBlank = (text) => text.trim() === "" ? "" : text;
const key = fc.oneof(fc.constantFrom("a", "b", "ab", "", " ", "__proto__"), anyText);
const rows = fc.array(fc.record({ a: key, b: key, v: anyText }), { maxLength: 25 })
  .map((list) => list.map((row, id) => ({ id: String(id), ...row })));

const GROUPED = template(`<r><a rt:key="a" k="{a}"><b rt:key="b" k="{b}">
  <v rt:each="row" id="{id}" v="{v}"><t>{v}</t><c><![CDATA[{v}]]></c></v></b></a></r>`);

function naiveGroups(list, column) {
  const keys = [...new Set(list.map((row) => orBlank(row[column])))];
  return keys.map((it) => [it, list.filter((row) => orBlank(row[column]) === it)]);
}

function naive(list) {
  const leaf = ({ id, v }) => [id, orBlank(v), orBlank(v), orBlank(v)];
  return naiveGroups(list, "a").map((
    [a, outer],
  ) => [a, naiveGroups(outer, "b").map(([b, inner]) => [b, inner.map(leaf)])]);
}

function asRead(xml) {
  const leaf = (
    { attributes, children },
  ) => [attributes.id, attributes.v ?? "", children[0]?.text ?? "", children[1]?.text ?? ""];
  const group = (inner) => ({ attributes, children }) => [attributes.k ?? "", children.map(inner)];
  return readIndependently(xml).children.map(group(group(leaf)));
}

const asCsv = (list) => encode(csvOf([["id", "a", "b", "v"], ...list.map(({ id, a, b, v }) => [id, a, b, v])]));

test("any rows group as a naive program groups them, and every value reads back", () => {
  holds(fc.property(rows, (list) => assert.deepEqual(asRead(GROUPED.render(list)), naive(list))));
});

test("the builder groups as the naive program does", () => {
  holds(fc.property(rows, (list) => {
    const xb = new XmlBuilder("<r><a><b><v><t/><c/></v></b></a></r>");
    for (const { id, a, b, v } of list) {
      xb.setKey("v", id).attributes({ id, v: orBlank(v) });
      xb.setKey("b", orBlank(b)).attribute("k", orBlank(b));
      xb.setKey("a", orBlank(a)).attribute("k", orBlank(a));
      xb.addElement("c", orBlank(v)).cdata();
      xb.addElement("t", orBlank(v));
    }
    assert.deepEqual(asRead(xb.toString()), naive(list));
  }));
});

test("objects, CSV and JSON, cut anyhow, give the same bytes", () =>
  holds(fc.asyncProperty(rows, chunkSizes, async (list, sizes) => {
    const wanted = GROUPED.render(list);
    const lines = list.map((row) => JSON.stringify(row)).join("\n");
    for (const input of [asCsv(list), decode(asCsv(list)), encode(JSON.stringify({ list }, null, 1))]) {
      assert.equal(decode(await bytesOf(GROUPED.stream(table(cut(input, sizes))))), wanted);
    }
    assert.equal(GROUPED.render(table(cut(lines, sizes), { format: "jsonl" })), wanted);
  })));

test("sorted rows stream to the same bytes", () => {
  holds(fc.property(rows, chunkSizes, (list, sizes) => {
    const sorted = naiveGroups(list, "a").flatMap(([, group]) => group);
    assert.equal(GROUPED.render(csv(cut(asCsv(sorted), sizes)), { sorted: true }), GROUPED.render(list));
  }));
});

test("XML to rows to XML gives the same bytes", () =>
  holds(fc.asyncProperty(rows, chunkSizes, async (list, sizes) => {
    const xml = GROUPED.render(list);
    assert.equal(GROUPED.render(await all(GROUPED.rows(cut(encode(xml), sizes)))), xml);
  })));

test("a declared encoding loses no character", () =>
  holds(
    fc.asyncProperty(
      anyText,
      fc.constantFrom("US-ASCII", "ISO-8859-15", "windows-1251", "UTF-16", "UTF-16BE"),
      async (text, label) => {
        const source = `<?xml version="1.0" encoding="${label}"?><r a="{v}"><![CDATA[{v}]]></r>`;
        const bytes = await bytesOf(template(source).stream([{ v: `x${text}` }]));
        const { attributes, text: read } = readIndependently(new TextDecoder(label).decode(bytes));
        assert.deepEqual([attributes.a, read], [`x${text}`, `x${text}`]);
      },
    ),
  ));

/** Each cell as the scanner reads it. The brackets keep blanks visible. */
function cellsOf(chunks, names) {
  const holes = names.map((name) => `<c>[{[${name}]}]<e/></c>`.replace("<c>", '<c rt:empty="keep">')).join("");
  const xml = template(`<r><row rt:each="row">${holes}</row></r>`).render(csv(chunks));
  return readIndependently(xml).children.map(({ children }) => children.map(({ text }) => text.slice(1, -1)));
}

test("the CSV scanner agrees with csv-parse, over every split", () => {
  const records = fc.array(fc.tuple(anyText, anyText, anyText), { maxLength: 4 });
  holds(
    fc.property(
      records,
      fc.constantFrom(",", ";", "\t", "|"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.boolean(),
      (list, delimiter, lineEnd, isEnded) => {
        const text = csvOf(
          [["a", "id", "skipped", "b"], ...list.map(([a, skipped, b]) => [a, "1", skipped, b])],
          delimiter,
          lineEnd,
        );
        const bytes = encode(isEnded ? text : text.slice(0, -lineEnd.length));
        const wanted = parseCsv(decode(bytes), { delimiter, record_delimiter: lineEnd, from: 2 }).map(([a, , , b]) =>
          [b, a].map(orBlank)
        );
        for (const chunks of everySplit(bytes)) assert.deepEqual(cellsOf(chunks, ["b", "a"]), wanted);
      },
    ),
    60,
  );
});

test("any bytes as a table give the same XML or the same XmlError, however they are cut", () => {
  const pieces = fc.constantFrom(...'ab,;"\n\r 1{}[]:', '"a"', '{"a":1,"b":2}', "a,b\n", "\xe9", "\xc3\xa9", "sep=;\n");
  const outcome = (chunks) => {
    try {
      return template('<r><v rt:each="row" a="{a}">{b}</v></r>').render(table(chunks));
    } catch (error) {
      assert.ok(error instanceof XmlError, error.stack);
      return "refused";
    }
  };
  holds(
    fc.property(fc.array(pieces, { maxLength: 16 }), chunkSizes, (list, sizes) => {
      const bytes = Uint8Array.from(list.join(""), (character) => character.charCodeAt(0));
      assert.equal(outcome(cut(bytes, sizes)), outcome(bytes));
    }),
    3000,
  );
});

test("csv-spectrum reads rightly", NEEDS_SHARED, () => {
  const folder = join(SHARED, "data/csv-spectrum");
  for (const file of readdirSync(join(folder, "csvs"))) {
    const wanted = JSON.parse(readFileSync(join(folder, "json", file.replace(/csv$/, "json")), "utf8"));
    assert.deepEqual(
      cellsOf(readFileSync(join(folder, "csvs", file)), Object.keys(wanted[0])),
      wanted.map(Object.values),
      file,
    );
  }
});

test("decimals agree with decimal.js", () => {
  const Exact = Decimal.clone({ precision: 300, rounding: Decimal.ROUND_HALF_UP });
  const units = fc.oneof(fc.bigInt({ min: -2000n, max: 2000n }), fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }));
  const number = fc.tuple(units, fc.nat(12)).map(([digits, scale]) => new Exact(`${digits}e-${scale}`).toFixed(scale));
  const sums = template(
    '<r s="{a + b}" d="{a - b}" p="{a * b}" q="{if(b != 0, a / b)}" r="{round(a, n)}" l="{(a + 0 &lt; b)}"/>',
  );
  const scaleOf = (text) => text.split(".")[1]?.length ?? 0;
  const fixed = (value, scale) => value.toDecimalPlaces(scale).toFixed(scale).replace(/^-(?=[0.]*$)/, "");
  holds(
    fc.property(number, number, fc.nat(14), (a, b, n) => {
      const [left, wider] = [new Exact(a), Math.max(scaleOf(a), scaleOf(b))];
      assert.deepEqual(readIndependently(sums.render([{ a, b, n }])).attributes, {
        s: fixed(left.plus(b), wider),
        d: fixed(left.minus(b), wider),
        p: fixed(left.times(b), scaleOf(a) + scaleOf(b)),
        ...!new Exact(b).isZero() && { q: left.div(b).toDecimalPlaces(20).toFixed() },
        r: fixed(left, n),
        l: String(left.lessThan(b)),
      });
    }),
    1000,
  );
});

test("any text in a hole compiles and runs, or is an XmlError", () => {
  const word = fc.constantFrom(
    ..."a b 1 1.5 'x' '' ( ) , + - * / = > . [ ] $p per and not sum( count( round( date( split( if( join( pad( map("
      .split(" "),
  );
  holds(
    fc.property(fc.array(word, { maxLength: 8 }), fc.nat(8), (words, closers) => {
      try {
        const source = `<r><v rt:key="a">{${words.join(" ")}${")".repeat(closers % 3)}}</v></r>`;
        readIndependently(
          template(source).render([{ a: "1", b: [{ a: 2 }] }, { a: "x", b: null }], { params: { p: 1 } }),
        );
      } catch (error) {
        assert.ok(error instanceof XmlError, error.stack);
      }
    }),
    4000,
  );
});
