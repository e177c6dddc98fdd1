export { XmlError } from "./src/error.ts";
export { parse } from "./src/tree/parse.ts";
export { stringify } from "./src/tree/stringify.ts";
