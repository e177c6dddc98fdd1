import { fstatSync, writeSync } from "node:fs";
import process from "node:process";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Writes all the bytes. It blocks while a pipe is full, which is the backpressure. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(descriptor, bytes, at, bytes.length - at);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The streams of `process` are slow to load, so they are asked only about a device. */
export function isTerminal(descriptor: typeof STDOUT | typeof STDERR): boolean {
  return fstatSync(descriptor).isCharacterDevice() &&
    (descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true;
}

export function writeStandard(descriptor: typeof STDOUT | typeof STDERR, bytes: Uint8Array): void {
  // A Windows console takes text, not UTF-8; the stream converts it.
  if (process.platform !== "win32" || !isTerminal(descriptor)) writeFully(descriptor, bytes);
  else (descriptor === STDOUT ? process.stdout : process.stderr).write(bytes.slice());
}

export function printText(text: string, descriptor: typeof STDOUT | typeof STDERR = STDOUT): void {
  writeStandard(descriptor, new TextEncoder().encode(text));
}
