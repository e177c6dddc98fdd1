import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { XmlError } from "../../mod.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const SHARED = join(ROOT, "../shared");

/** Options for a test that reads the public test files, which are not part of the project. */
export const NEEDS_SHARED = { skip: !existsSync(SHARED) && "../shared is absent" };

export function hasProgram(name) {
  return spawnSync(name, ["--version"]).status === 0;
}

export const encode = (text) => new TextEncoder().encode(text);
export const decode = (bytes) => new TextDecoder().decode(bytes);
export const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function utf16(text, isLittleEndian = true) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

export async function bytesOf(stream) {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Cuts text or bytes into chunks whose lengths go round `sizes`. */
export function cut(input, sizes) {
  const chunks = [];
  for (let at = 0, turn = 0; at < input.length; turn++) chunks.push(input.slice(at, at += sizes[turn % sizes.length]));
  return chunks;
}

/** Every way to cut the input in two, and the cut into single units. */
export function* everySplit(input) {
  yield cut(input, [1]);
  for (let at = 0; at <= input.length; at++) yield [input.slice(0, at), input.slice(at)];
}

/** For `assert.throws`: an `XmlError` with this code, whose message holds these words and whose fields have these values. */
export function xmlError(code, ...wanted) {
  return (error) => {
    assert.ok(error instanceof XmlError, `Not an XmlError: ${error?.stack}`);
    assert.equal(error.code, code, error.message);
    for (const it of wanted) {
      if (typeof it === "string") assert.ok(error.message.includes(it), `"${it}" is not in: ${error.message}`);
      else {for (const [field, value] of Object.entries(it)) {
          assert.equal(error[field], value, `${field} of: ${error.message}`);
        }}
    }
    return true;
  };
}

/** Runs `use` in a new folder that holds `files`, and removes the folder. */
export async function inFolder(files, use) {
  const folder = mkdtempSync(join(tmpdir(), "rowtree-"));
  try {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The text of each file under a folder; null for a folder. */
export function contentsOf(folder) {
  const paths = readdirSync(folder, { recursive: true }).sort();
  const read = (path) => statSync(path).isDirectory() ? null : readFileSync(path, "utf8");
  return Object.fromEntries(paths.map((path) => [path, read(join(folder, path))]));
}

/** The command under test: $ROWTREE if that is set, or else cli.ts on the runtime that runs the tests. */
export const COMMAND = process.env.ROWTREE?.split(" ") ??
  [process.execPath, ...globalThis.Deno ? ["run", "-q", "-A"] : [], join(ROOT, "cli.ts")];

export function run([program, ...args], options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { input: "", maxBuffer: 1 << 28, ...options });
  if (error) throw error;
  return { status, bytes: new Uint8Array(stdout), stdout: decode(stdout), stderr: decode(stderr) };
}

export function succeed(command, options) {
  const { status, stdout, stderr } = run(command, options);
  assert.equal(status, 0, `${command.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

export const rowtree = (args, options) => run([...COMMAND, ...args], options);

/** Starts a process. `closed` gives its exit status, and `output` holds what it has said. */
export function start([program, ...args], options) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => output[name] += chunk);
  child.stdin.on("error", () => {});
  return { child, output, closed: new Promise((resolve) => child.on("close", resolve)) };
}

/** Waits for a condition. The deadline only ends a test that would hang. */
export async function until(condition) {
  for (
    const deadline = Date.now() + 60_000;
    Date.now() < deadline;
    await new Promise((resolve) => setTimeout(resolve, 10))
  ) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`This never held: ${condition}`);
}
