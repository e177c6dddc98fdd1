import type { XmlErrorCode } from "../error.ts";

/**
 * A fault at an offset of the text being scanned. Lines are counted only when one is caught and turned into an
 * `XmlError`, by whoever knows where that text stands in the document.
 */
export class Fault {
  readonly code: XmlErrorCode;
  readonly reason: string;
  readonly offset: number;

  constructor(reason: string, offset: number, code: XmlErrorCode = "syntax") {
    this.code = code;
    this.reason = reason;
    this.offset = offset;
  }
}
