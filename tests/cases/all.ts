import { encode } from "../support/tools.ts";
import { DOCUMENTS } from "./documents.ts";
import { GROUPING } from "./grouping.ts";
import { TABLES } from "./tables.ts";

/** One suite for the library, the command and HTTP. Each case has `xml`, or a `code` and `words`. */
export const CASES = [...GROUPING, ...DOCUMENTS, ...TABLES].map(([name, template, data, wanted, flags = []]) => {
  const args = [...flags, "--compact", "--no-declaration"];
  const query = new URLSearchParams(args.map((arg) => /^--([^=]*)=?([^]*)/.exec(arg).slice(1)));
  const [code, ...words] = Array.isArray(wanted) ? wanted : [];
  return {
    name,
    template,
    data: typeof data === "string" ? encode(data) : data,
    args,
    query,
    code,
    words,
    xml: `${wanted}\n`,
  };
});
