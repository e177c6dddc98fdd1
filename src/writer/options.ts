import { XmlError } from "../error.ts";
import { isAllSpace } from "../syntax/characters.ts";

/** Options of everything that writes XML. */
export interface WriteOptions {
  /** The spaces for each level, or a text such as `"\t"`. With 0, the root stands on one line. */
  indent?: number | string;
  /** The line end between elements. Default `"\n"`. */
  newline?: "\n" | "\r\n";
  /** Whether the XML declaration is written. Without it, the bytes are UTF-8. */
  declaration?: boolean;
  /** What becomes of a character that XML forbids. Default `"error"`. */
  invalidChars?: "error" | "strip";
}

const WIDEST_INDENT = 16;

/** The line ends and indentation of one document. */
export class Layout {
  readonly newline: string;
  readonly indent: string;

  constructor({ indent = 2, newline = "\n" }: WriteOptions) {
    const width = typeof indent === "string" && isAllSpace(indent) ? indent.length : indent as number;
    if (!Number.isInteger(width) || width < 0 || width > WIDEST_INDENT) {
      throw new XmlError("option", `The indent must be 0 to ${WIDEST_INDENT} spaces or tabs, or their number.`);
    }
    if (newline !== "\n" && newline !== "\r\n") throw new XmlError("option", 'The newline must be "\\n" or "\\r\\n".');
    this.indent = typeof indent === "string" ? indent : " ".repeat(indent);
    this.newline = newline;
  }

  /** What goes before a tag that has `depth` ancestors. */
  lineBreak(depth: number): string {
    return this.indent && this.newline + this.indent.repeat(depth);
  }
}

export function stripsInvalid({ invalidChars = "error" }: WriteOptions): boolean {
  if (invalidChars !== "error" && invalidChars !== "strip") {
    throw new XmlError("option", 'The option invalidChars must be "error" or "strip".');
  }
  return invalidChars === "strip";
}
