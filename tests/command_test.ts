import assert from "node:assert/strict";
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { parse } from "../mod.ts";
import { CASES } from "./cases/all.ts";
import {
  COMMAND,
  contentsOf,
  hasProgram,
  inFolder,
  latin1,
  NEEDS_SHARED,
  rowtree,
  run,
  SHARED,
  start,
  succeed,
  until,
} from "./support/tools.ts";

const EACH = '<r><v rt:each="row" k="{k}">{number(v)}</v></r>';
const MANY = `k,v\n${"a,1\n".repeat(100_000)}`;
const shell = (script, cwd) => run(["sh", "-c", script.replace("rowtree", COMMAND.join(" "))], { cwd });

for (const { name, template, data, args, xml, code, words } of CASES) {
  test(`by the command: ${name}`, () =>
    inFolder({ "t.xml": template, data }, (cwd) => {
      const { status, stdout, stderr } = rowtree(["build", "t.xml", "data", ...args], { cwd });
      assert.deepEqual([status, code ? "" : stdout], code ? [1, ""] : [0, xml], stderr);
      for (const word of words) assert.ok(stderr.includes(word), stderr);
      assert.doesNotMatch(stderr, /\n\s+at /);
    }));
}

test("help, version and bad usage", () =>
  inFolder({ "t.xml": EACH, "d.csv": "k,v\n" }, (cwd) => {
    assert.match(rowtree(["--version"]).stdout, /^rowtree \d+\.\d+\.\d+\n$/);
    assert.match(rowtree(["--help"]).stdout, /build[^]*rows[^]*init[^]*check[^]*fmt[^]*serve/);
    assert.match(rowtree(["build", "-h"]).stdout, /--fill-down A,B/);
    const misuses = [
      ["", "Usage"],
      ["biuld", '"build"'],
      ["build", "TEMPLATE"],
      ["build t.xml --sortd", "--sorted"],
      ["build t.xml -o", "needs a value"],
      ["build t.xml --indent x", "whole number"],
      ["build t.xml --format xls", "csv"],
      ["build t.xml --param a", "NAME=VALUE"],
      ["build t.xml d.csv --encoding nope", "not known"],
      ["build t.xml --rows-per-file 2", "{$part}"],
      ["build d.csv t.xml", "comes first"],
      ["build t.xml a b", '"b"'],
      ["check --limit deep=1", "depth"],
      ["build -", "both"],
    ];
    for (const [line, word] of misuses) {
      const { status, stderr } = rowtree(line.split(" ").filter(Boolean), { cwd });
      assert.ok(status === 2 && stderr.includes(word), `${line}: ${status} ${stderr}`);
    }
  }));

test("an error shows its line with a caret, from a file or a pipe", () =>
  inFolder({ "t.xml": EACH, "d.csv": "k,v\r\na,1\r\né,tbd\r\n" }, (cwd) => {
    assert.match(
      rowtree(["build", "t.xml", "d.csv"], { cwd }).stderr,
      /^rowtree: d\.csv: At line 3, column "v": .*\n {2}é,tbd\n {4}\^\n$/,
    );
    assert.match(
      rowtree(["build", "t.xml"], { cwd, input: "k,v\nb,tbd" }).stderr,
      /standard input.*\n {2}b,tbd\n {4}\^\n$/,
    );
    assert.match(rowtree(["build", "t.xml", "none.csv"], { cwd }).stderr, /none\.csv: There is no such file/);
  }));

test("-o replaces a file whole, through a link, and keeps its mode", () =>
  inFolder({ "t.xml": EACH, "old.xml": "old" }, (cwd) => {
    chmodSync(join(cwd, "old.xml"), 0o600);
    symlinkSync("old.xml", join(cwd, "link.xml"));
    assert.equal(rowtree(["build", "t.xml", "-", "-o", "link.xml"], { cwd, input: "k,v\na,1\n" }).status, 0);
    assert.match(contentsOf(cwd)["old.xml"], /<v k="a">1</);
    assert.deepEqual([lstatSync(join(cwd, "link.xml")).isSymbolicLink(), statSync(join(cwd, "old.xml")).mode & 0o777], [
      true,
      0o600,
    ]);
  }));

test("a run that fails leaves nothing and harms nothing", () =>
  inFolder(
    { "t.xml": EACH, "good.csv": `${MANY}b,2\n`, "bad.csv": `${MANY}b,tbd\n`, "a.xml": "old", "b.xml/keep": "" },
    (cwd) => {
      const before = contentsOf(cwd);
      const failures = [
        ["rowtree build t.xml bad.csv -o a.xml", "tbd"],
        ["rowtree build t.xml bad.csv -o 'new/deep/{k}.xml'", "tbd"],
        ["rowtree build t.xml good.csv -o '{k}.xml'", "folder"],
        ["rowtree build t.xml good.csv -o ./good.csv", "input"],
        ["rowtree build t.xml good.csv -o none/a.xml", "no such"],
        ["trap '' XFSZ; ulimit -f 1000; rowtree build t.xml good.csv -o a.xml", "large"],
        ...existsSync("/dev/full") ? [["rowtree build t.xml good.csv -o /dev/full", "disk is full"]] : [],
      ];
      for (const [script, word] of failures) {
        const { status, stderr } = shell(script, cwd);
        assert.ok(status === 1 && stderr.includes(word), `${script}: ${status} ${stderr}`);
        assert.deepEqual(contentsOf(cwd), before);
      }
    },
  ));

test("Ctrl-C leaves the old output and no temporary file", () =>
  inFolder({ "t.xml": EACH, "a.xml": "old" }, async (cwd) => {
    const before = contentsOf(cwd);
    const { child, closed } = start([...COMMAND, "build", "t.xml", "--sorted", "-o", "a.xml"], { cwd });
    child.stdin.write(MANY);
    await until(() => readdirSync(cwd).some((file) => file.endsWith(".tmp") && statSync(join(cwd, file)).size > 0));
    process.kill(child.pid, "SIGINT");
    assert.equal(await closed, 130);
    assert.deepEqual(contentsOf(cwd), before);
  }));

test("a closed pipe ends it quietly", () =>
  inFolder({ "t.xml": EACH, "d.csv": MANY }, (cwd) => {
    const { stdout, stderr } = shell("(rowtree build t.xml d.csv; echo $? >&2) | head -c 5", cwd);
    assert.deepEqual([stdout, stderr], ["<?xml", "0\n"]);
  }));

test(
  "progress shows on a terminal alone",
  { skip: !hasProgram("script") && "script(1) is absent" },
  () =>
    inFolder({ "t.xml": EACH }, (cwd) => {
      // More than a pipe holds, so the pause starts only once the command reads.
      const slowly = "(echo k,v; yes a,1 | head -n 100000; sleep 1.2; echo b,2) | rowtree build t.xml -o a.xml";
      assert.match(
        shell(`script -qec '${slowly}' /dev/null`, cwd).stdout,
        /rows, .*…[^]*100,001 rows, 1\.\d MB, \d+\.\d s\r\n$/,
      );
      assert.equal(shell(slowly, cwd).stderr, "");
    }),
);

test("rows writes CSV, JSON and JSON Lines, and guards formulas", () =>
  inFolder({ "t.xml": EACH, "d.xml": '<r><v k="=A1">-1.5</v><v k=" a;&quot;"/><v>@x</v></r>' }, (cwd) => {
    const rows = (...args) => rowtree(["rows", "t.xml", "d.xml", ...args], { cwd });
    assert.equal(rows().stdout, 'k,v\n\'=A1,-1.5\n" a;""",\n,\'@x\n');
    assert.match(rows().stderr, /2 cells.*--raw-cells/);
    assert.deepEqual([rows("--raw-cells", "--delimiter", "tab").stdout.split("\n")[1], rows("--raw-cells").stderr], [
      "=A1\t-1.5",
      "",
    ]);
    assert.deepEqual(JSON.parse(rows("--format", "json").stdout)[2], { k: null, v: "@x" });
    rows("-o", "out.jsonl");
    assert.equal(contentsOf(cwd)["out.jsonl"].split("\n")[0], '{"k":"=A1","v":"-1.5"}');
  }));

test("init, build and rows give a table back", () =>
  inFolder({ "d.csv": "Order No,buyer,sku\n1,Shop,A\n1,Shop,B\n2,Mill,007\n" }, (cwd) => {
    succeed([...COMMAND, "init", "d.csv", "--group", "Order No", "-o", "t.xml"], { cwd });
    const input = succeed([...COMMAND, "build", "t.xml", "d.csv"], { cwd });
    assert.equal(succeed([...COMMAND, "rows", "t.xml"], { cwd, input }), contentsOf(cwd)["d.csv"]);
  }));

test("check reports every file's fault", () =>
  inFolder(
    { "a.xml": "<a>\n<b></a>", "b.xml": '<!DOCTYPE b SYSTEM "s"><b c="&e;">&f;</b>', "c.xml": "<c>&</c>" },
    (cwd) => {
      const { status, stderr } = rowtree(["check", "a.xml", "none.xml", "b.xml", "c.xml"], { cwd });
      assert.equal(status, 1);
      assert.match(
        stderr,
        /a\.xml: At line 2, column 4.*\n {2}<b><\/a>\n {5}\^\n.*none\.xml.*\n.*note: b\.xml.*&e; &f;.*\n.*c\.xml/,
      );
      assert.equal(rowtree(["check"], { input: "<a/>" }).status, 0);
    },
  ));

test("fmt keeps entities, defaults and the encoding as they are", () => {
  const prolog =
    '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE a [<!ENTITY e "v"><!ATTLIST s xml:space CDATA "preserve" xmlns:g CDATA "u">]>\n';
  const { bytes } = rowtree(["fmt", "--indent", "1"], {
    input: latin1(`${prolog}<a><b c="&e;">\xe9&e;</b><s> <g:t/></s></a>`),
  });
  assert.deepEqual(bytes, latin1(`${prolog}<a>\n <b c="&e;">\xe9&e;</b>\n <s> <g:t/></s>\n</a>\n`));
  assert.equal(rowtree(["fmt"], { input: "<a>&e;</a>" }).status, 1);
});

test("the public schemas come through fmt with their content unchanged", NEEDS_SHARED, () => {
  const content = (node) => {
    if (node.kind !== "element") return node;
    const isLayout = node.children.some((it) => it.kind) && node.children.every((it) => it.kind || !it.trim());
    return { ...node, children: node.children.filter((it) => it.kind || !isLayout).map(content) };
  };
  for (const file of readdirSync(join(SHARED, "schemas"), { recursive: true }).filter((it) => it.endsWith(".xsd"))) {
    const path = join(SHARED, "schemas", file);
    assert.deepEqual(content(parse(rowtree(["fmt", path]).bytes).root), content(parse(readFileSync(path)).root), file);
  }
});

test("real flights go to XML, to rows and to the same XML", NEEDS_SHARED, () =>
  inFolder({}, (cwd) => {
    const source = join(SHARED, "checks/flights.xml");
    succeed([...COMMAND, "build", source, join(SHARED, "data/flights.csv"), "-o", "a.xml"], { cwd });
    succeed([...COMMAND, "rows", source, "a.xml", "-o", "a.csv"], { cwd });
    assert.equal(contentsOf(cwd)["a.xml"].match(/<flight /g).length, 2063);
    assert.equal(succeed([...COMMAND, "build", source, "a.csv"], { cwd }), contentsOf(cwd)["a.xml"]);
  }));
