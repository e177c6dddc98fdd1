import { type ChildProcess, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function pathOf(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

/** The command that runs a script on the runtime that runs this one. */
export function script(path: string, ...args: string[]): string[] {
  return [process.execPath, ..."Deno" in globalThis ? ["run", "-q", "-A"] : [], path, ...args];
}

export function rowtree(...args: string[]): string[] {
  return script(pathOf("../cli.ts"), ...args);
}

/** A figure of a running process, in MB: `VmHWM` is its peak resident memory and `VmRSS` the present. Linux only. */
export function memoryOf(pid: number | "self", figure: "VmHWM" | "VmRSS"): number {
  try {
    return Number(new RegExp(`${figure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) /
      1024;
  } catch {
    return 0;
  }
}

export function ended(child: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) =>
    child.on("close", (status) => status === 0 ? resolve() : reject(new Error(`${child.spawnargs.join(" ")} failed`)))
  );
}

/** Runs a process to its end. `feed` writes its standard input. */
export async function measure(
  [program, ...args]: string[],
  feed?: (child: ChildProcess) => void,
): Promise<{ ms: number; mb: number }> {
  const start = performance.now();
  const child = spawn(program, args, { stdio: [feed ? "pipe" : "ignore", "ignore", "inherit"] });
  let mb = 0;
  const watch = setInterval(() => mb = Math.max(mb, memoryOf(child.pid!, "VmHWM")), 20);
  feed?.(child);
  await ended(child).finally(() => clearInterval(watch));
  return { ms: performance.now() - start, mb };
}
