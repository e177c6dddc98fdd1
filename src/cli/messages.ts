import { XmlError } from "../error.ts";
import { errorCode, printText, STDERR } from "./standard_streams.ts";

/** A fault in or with one file, ready to be shown. */
class FileError extends Error {
  readonly excerpt: string | undefined;

  constructor(file: string, cause: unknown, excerpt?: string) {
    super(`${file}: ${cause instanceof XmlError ? cause.message : describeSystemError(cause)}`, { cause });
    this.excerpt = excerpt ?? (cause instanceof XmlError ? cause.excerpt : undefined);
  }
}

const SYSTEM_ERRORS = new Map([
  ["ENOENT", "There is no such file or folder."],
  ["ENOTDIR", "A part of this path is a file, not a folder."],
  ["EEXIST", "A file stands in the way of this path."],
  ["EISDIR", "This is a folder, not a file."],
  ["EACCES", "Permission is denied."],
  ["EPERM", "Permission is denied."],
  ["EROFS", "The disk is read-only."],
  ["ENOSPC", "The disk is full. Free some space, or write elsewhere."],
  ["EDQUOT", "The disk quota is used up. Free some space, or write elsewhere."],
  ["EFBIG", "The file would be larger than the system allows."],
  ["ENAMETOOLONG", "The name is too long."],
]);

function describeSystemError(error: unknown): string {
  return SYSTEM_ERRORS.get(errorCode(error)!) ?? (error instanceof Error ? error.message : String(error));
}

/** Says which file an error is about, unless it says so already or is about the usage. */
export function inFile(file: string, error: unknown, excerpt?: string): unknown {
  const isUsage = error instanceof XmlError && error.code === "option";
  return isUsage || error instanceof FileError || isClosedPipe(error) ? error : new FileError(file, error, excerpt);
}

export function withFile<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw inFile(file, error);
  }
}

export function isClosedPipe(error: unknown): boolean {
  return errorCode(error) === "EPIPE";
}

export function say(text: string): void {
  printText(`${text.replace(/[^\P{Cc}\n]/gu, " ")}\n`, STDERR);
}

export function note(text: string): void {
  say(`rowtree: note: ${text}`);
}

export function report(error: unknown): void {
  const excerpt = error instanceof FileError || error instanceof XmlError ? error.excerpt : undefined;
  say(`rowtree: ${describeSystemError(error)}${excerpt ? `\n${excerpt.replace(/^/gm, "  ")}` : ""}`);
}
