import { XmlError } from "../../error.ts";
import type { Limits } from "../../limits.ts";
import { textOfUnits } from "../../syntax/decoders.ts";
import type { TableOptions } from "../../table/options.ts";
import { explainOverflow } from "../compile/compile.ts";
import { draftFromDocument } from "./from_document.ts";
import { draftFromTable } from "./from_table.ts";
import type { Draft } from "./spelling.ts";
import { surveyTable } from "./survey.ts";

export interface DraftOptions extends TableOptions {
  /** The columns to group a table by, outermost first. */
  group?: readonly string[];
  limits?: Limits;
}

/** Drafts a template from a table or from a sample document, whichever the content is. */
export async function draft(input: Uint8Array, options: DraftOptions): Promise<Draft> {
  try {
    if (options.format || !looksLikeXml(input)) {
      return draftFromTable(surveyTable(input, options), options.group ?? []);
    }
    if (options.group?.length) {
      throw new XmlError("option", "--group is for a table. A document shows its groups itself.");
    }
    return await draftFromDocument(input, { limits: options.limits });
  } catch (error) {
    throw explainOverflow(error);
  }
}

/** The first character, past any byte-order mark and the zero bytes of UTF-16, is `<`. */
function looksLikeXml(bytes: Uint8Array): boolean {
  return /^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(textOfUnits(bytes.subarray(0, 1024)));
}
