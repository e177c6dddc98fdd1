// The greediest requests that are known, each against the default limits in a process of its own. It reports the time,
// and how far the peak of resident memory rose. The heap is held small, as an isolate's is, so that garbage is collected.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { createApp } from "../server.ts";
import { DEFAULT_BODY_LIMIT, SERVER_LIMITS } from "../src/server/options.ts";
import { memoryOf, pathOf } from "./measure.ts";

const EACH = '<r><v rt:each="row">{v}</v></r>';
const ROOM = SERVER_LIMITS.template - 100;
const filled = (unit: string) => `<r>${unit.repeat(ROOM / unit.length)}</r>`;
const numbered = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join("");

/** The route, the template, and the data: its start, the unit that fills the body, and its end. */
type Greed = [route: string, template: string, start: string, unit: (index: number) => string, end?: string];

const REQUESTS: Record<string, Greed> = {
  "an ordinary table": [
    "build",
    '<r><g rt:key="k"><v rt:each="row" a="{a}">{v}</v></g></r>',
    "k,a,v\n",
    (n) => `${n % 500},${n},${"x".repeat(60)}\n`,
  ],
  "the most rows": ["build", EACH, "v\n", () => "1\n"],
  "the most keys": ["build", '<r><v rt:key="v"/></r>', "v\n", (n) => `${n.toString(36).padStart(15)}\n`],
  // These all have one hash under the usual polynomial of 31.
  "keys made to collide": [
    "build",
    '<r><v rt:key="v"/></r>',
    "v,w\n",
    (n) => `${numbered(17, (bit) => n >> bit & 1 ? "Aa" : "BB")},${"x".repeat(125)}\n`,
  ],
  "sorting": [
    "build",
    '<r><v rt:each="row" rt:sort="v desc"/></r>',
    "v\n",
    (n) => `${String(n * 7919 % 100_003).padStart(70, "x")}\n`,
  ],
  "joining": ["build", "<r>{join(v, '')}</r>", "v\n", () => "éééé\n"],
  "splitting": ["build", `<r><v rt:each="i in split(v, ';')">{i}</v></r>`, "v\n", () => `${"a;".repeat(5000)}\n`],
  "nested lists": [
    "build",
    `<r>${`<a rt:each="i in split('1,2,3,4', ',')">`.repeat(30)}{w}${"</a>".repeat(30)}</r>`,
    "v,w\n1",
    () => "\n",
  ],
  "many totals": ["build", filled("{sum(v)}"), "v\n", () => `${"0".repeat(40)}1\n`],
  "long numbers": ["build", filled("{sum(v / 7)}"), "v\n", () => `${"7".repeat(900)}\n`],
  "time zones": [
    "build",
    filled("{count(datetime(v, '', 'Etc/GMT-9'))}"),
    "v,w\n",
    (n) => `${1000 + n % 8000}-01-01,${"x".repeat(99)}\n`,
  ],
  "the most elements": ["build", filled("<a>{v}</a>"), "v\n1", () => "\n"],
  "the most keyed elements": ["build", filled('<a rt:key="v"/>'), "v\n1", () => "\n"],
  "the most output": ["build", `<r><v rt:each="row">${"x".repeat(ROOM)}</v></r>`, "v\n", () => `${"x".repeat(999)}\n`],
  "wide rows": ["build", EACH, `v${numbered(19_000, (n) => `,c${n}`)}\n`, () => "1\n"],
  "no header in sight": ["build", EACH, "", (n) => n % 19_000 ? "a," : "a\n"],
  "nested JSON": ["build", "<r>{count(v)}</r>", "[", () => '{"v":[{},{},{},{},{},{},{},{}]},', "{}]"],
  "one JSON row": ["build", "<r>{count(v)}</r>", '[{"v":[', () => "{},", "{}]}]"],
  "one wide JSON row": ["build", EACH, "[{", (n) => `"${n.toString(36)}":1,`, '"v":1}]'],
  "reading back": ["rows", EACH, "<r>", () => "<v>1</v>", "</r>"],
  "rows that wait": ["rows", '<r><v rt:each="row">{v}</v><z>{z}</z></r>', "<r>", () => "<v>1</v>", "</r>"],
  "one text in pieces": ["rows", "<r>{v}</r>", "<r>", () => "é<!---->", "</r>"],
  "many names": ["rows", EACH, "<r>", (n) => `<n${n}>${numbered(20, (m) => `<m${n}.${m}/>`)}</n${n}>`, "</r>"],
  "many namespaces": ["rows", EACH, "<r>", (n) => `<a ${numbered(2000, (m) => `xmlns:p${m}="${n}" `)}>`],
  "deep and varied": ["rows", EACH, "<r>", (n) => `${numbered(3000, (m) => `<m${m}.${n}/>`)}<a>`],
};

function* body(head: string, unit: Greed[3], tail: string): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let [text, length] = [head, 0];
  for (let index = 0; length + text.length * 2 < DEFAULT_BODY_LIMIT - 200_000; index++) {
    if ((text += unit(index)).length < 1 << 15) continue;
    const bytes = encoder.encode(text);
    [text, length] = ["", length + bytes.length];
    yield bytes;
  }
  yield encoder.encode(text + tail);
}

/** As a form, since that is the dearer way: the body is held whole. */
async function send([route, template, start, unit, end = ""]: Greed): Promise<string> {
  const part = (name: string) => `--cut\r\nContent-Disposition: form-data; name="${name}"; filename="${name}"\r\n\r\n`;
  const chunks = body(`${part("template")}${template}\r\n${part("data")}${start}`, unit, `${end}\r\n--cut--\r\n`);
  const app = createApp();
  const [before, started] = [memoryOf("self", "VmRSS"), performance.now()];
  const headers = { "Content-Type": "multipart/form-data; boundary=cut" };
  const response = await app.request(`/${route}`, { method: "POST", headers, body: ReadableStream.from(chunks) });
  const outcome = !response.ok
    ? `${response.status} ${(await response.json()).reason.split(/[:.]/)[0]}`
    : await response.body!.pipeTo(new WritableStream()).then(() => "200", (error) =>
      `aborted: ${error.reason.split(":")[0]}`);
  const figures = [performance.now() - started, memoryOf("self", "VmHWM") - before].map((it) =>
    it.toFixed(0).padStart(6)
  );
  return `${figures[0]} ms ${figures[1]} MB  ${outcome}`;
}

if (process.argv[2]) console.log(await send(REQUESTS[process.argv[2]]));
else {
  const flags = [
    "run",
    "-q",
    "-A",
    "--v8-flags=--max-old-space-size=96,--max-semi-space-size=2",
    pathOf("server_limits.ts"),
  ];
  for (const name of Object.keys(REQUESTS)) {
    console.log(name.padEnd(26), execFileSync(process.execPath, [...flags, name], { encoding: "utf8" }).trimEnd());
  }
}
