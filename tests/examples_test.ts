import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { commandOf, TEMPLATE_EXAMPLES } from "../packaging/read_examples.ts";
import { named, readIndependently, texts } from "./support/independent.ts";
import { contentsOf, hasProgram, inFolder, NEEDS_SHARED, ROOT, rowtree, SHARED, succeed } from "./support/tools.ts";

/** Runs an example's own command in a copy of its folder, with its table changed by `edit`. */
function runExample(name, edit = (text) => text) {
  const [, ...args] = commandOf(name);
  const files = contentsOf(join(ROOT, "examples", name));
  return inFolder({ ...files, [args[2]]: edit(files[args[2]]) }, (cwd) => ({
    ...rowtree(args, { cwd }),
    written: Object.fromEntries(Object.entries(contentsOf(cwd)).filter(([path, text]) => text && !(path in files))),
  }));
}

async function documentsOf(name, edit) {
  const { status, stderr, written } = await runExample(name, edit);
  assert.deepEqual([status, stderr], [0, ""]);
  return Object.values(written).map(readIndependently);
}

test("flights prints what the README shows", async () => {
  const { stdout } = await runExample("flights");
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  const { "template.xml": source, "flights.csv": rows } = contentsOf(join(ROOT, "examples/flights"));
  for (const text of [stdout, source, rows]) assert.ok(readme.includes(`\n${text}\`\`\``), text);
  const back = rowtree(["rows", join(ROOT, "examples/flights/template.xml")], { input: stdout }).stdout;
  assert.deepEqual(back.split("\n").sort(), rows.split("\n").sort());
});

test("SEPA: counts and control sums, and what is refused", async () => {
  const [document] = await documentsOf("sepa");
  assert.deepEqual(texts(document, "NbOfTxs"), ["3", "1", "2"]);
  assert.deepEqual(texts(document, "CtrlSum"), ["1560.30", "310.00", "1250.30"]);
  assert.deepEqual(texts(document, "InstdAmt"), ["310.00", "1250.10", "0.20"]);
  assert.deepEqual(texts(document, "Dt"), ["2027-01-08", "2027-01-15"]);
  for (const amount of ["0,205", "-1", ""]) {
    const { status, stderr, written } = await runExample("sepa", (text) => text.replace("0,20", amount));
    assert.deepEqual([status, written], [1, {}]);
    assert.match(stderr, /line 3, column "amount"/);
  }
});

test("UBL: a file each, tax for each rate, and totals", async () => {
  const [first, second] = await documentsOf("ubl");
  assert.deepEqual(texts(first, "cbc:LineExtensionAmount"), ["297.47", "0.99", "47.48", "249.00"]);
  assert.deepEqual(texts(first, "cbc:TaxableAmount"), ["47.48", "249.99"]);
  assert.deepEqual(texts(first, "cbc:TaxAmount"), ["57.50", "0.00", "57.50"]);
  assert.deepEqual([first, second].flatMap((it) => texts(it, "cbc:PayableAmount")), ["354.97", "4.91"]);
  assert.deepEqual(texts(second, "cbc:TaxAmount"), ["0.41", "0.41"]);
});

test("the sitemap splits at 50,000", async () => {
  const pages = Array.from({ length: 50_001 }, (_, index) => `https://shop.example/${index}\n`).join("");
  const documents = await documentsOf("sitemap", (text) => `${text.split("\n")[0]}\n${pages}`);
  assert.deepEqual(documents.map(({ children }) => children.length), [50_000, 1]);
});

test("Merchant: prices, availability and images", async () => {
  const [feed] = await documentsOf("merchant");
  assert.deepEqual([...texts(feed, "g:price"), ...texts(feed, "g:sale_price")], ["12.50 EUR", "34.00 EUR", "9.99 EUR"]);
  assert.deepEqual(texts(feed, "g:availability"), ["in_stock", "out_of_stock"]);
  assert.deepEqual(texts(feed, "g:additional_image_link"), ["https://shop.example/img/smoked-tin.jpg"]);
});

test("GPX: points in order, in UTC", async () => {
  const [gpx] = await documentsOf("gpx");
  assert.deepEqual(texts(gpx, "time"), [
    "2026-07-04T06:00:00Z",
    "2026-07-04T06:15:00Z",
    "2026-07-04T08:30:00Z",
    "2026-12-05T23:30:00Z",
  ]);
});

test("KML: a point and a line", async () => {
  const [kml] = await documentsOf("kml");
  assert.deepEqual(texts(kml, "coordinates"), ["11.0522,47.4302", "11.0380,47.4190 11.0410,47.4210 11.0522,47.4302"]);
});

test("JUnit: counts and times", async () => {
  const [report] = await documentsOf("junit");
  const figures = named(report, "testsuite").map(({ attributes: it }) =>
    [it.tests, it.failures, it.errors, it.skipped, it.time].join()
  );
  assert.deepEqual(figures, ["2,1,0,0,0.042", "2,0,1,1,1.5"]);
});

const SCHEMAS = {
  sepa: "pain.001.001.09.xsd",
  ubl: "ubl/maindoc/UBL-Invoice-2.2.xsd",
  sitemap: "sitemap.xsd",
  gpx: "gpx.xsd",
  kml: "kml/ogckml22.xsd",
  junit: "JUnit.xsd",
};

for (const name of TEMPLATE_EXAMPLES.filter((it) => it in SCHEMAS)) {
  test(
    `${name} is valid by its schema`,
    { skip: NEEDS_SHARED.skip || (!hasProgram("xmllint") && "xmllint is absent") },
    async () => {
      const documents = Object.values((await runExample(name)).written);
      assert.ok(documents.length > 0);
      for (const input of documents) {
        succeed(["xmllint", "--nonet", "--noout", "--schema", join(SHARED, "schemas", SCHEMAS[name]), "-"], { input });
      }
    },
  );
}

function runProgram(name) {
  const [, ...args] = commandOf(name);
  return succeed([process.execPath, ...globalThis.Deno ? args : args.slice(1).filter((it) => !it.startsWith("-"))], {
    cwd: join(ROOT, "examples", name),
  });
}

test("the Atom reader", () => {
  assert.equal(
    runProgram("atom"),
    "2027-01-05T09:00:00.000Z Smoked tea is back <https://shop.example/news/2> [tea]\n2026-12-24T08:30:00.000Z 007 <https://shop.example/news/1> []\n",
  );
});

test("the SOAP envelope", () => {
  assert.match(
    runProgram("soap"),
    /<soap:Body>\s*<m:GetPrice>\s*<m:Sku>007<\/m:Sku>\s*<m:Quantity>3<[^]*\nTotal: 37\.50\n$/,
  );
});
