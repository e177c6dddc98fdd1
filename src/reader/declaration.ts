import { Fault } from "../syntax/fault.ts";
import type { XmlDeclaration } from "./events.ts";

const S = "[ \\t\\r\\n]";
const pseudoAttribute = (name: string, value: string) => `${S}+${name}${S}*=${S}*(?:"(${value})"|'(${value})')`;

/** [23] XMLDecl */
const DECLARATION = new RegExp(
  `^<\\?xml${pseudoAttribute("version", "1\\.[0-9]+")}(?:${pseudoAttribute("encoding", "[A-Za-z][\\w.-]*")})?` +
    `(?:${pseudoAttribute("standalone", "yes|no")})?${S}*\\?>$`,
);

export function readDeclaration(text: string): XmlDeclaration {
  const match = DECLARATION.exec(text);
  if (!match) throw new Fault('The XML declaration is malformed. Write <?xml version="1.0" encoding="UTF-8"?>.', 0);
  const [version, encoding, standalone] = [1, 3, 5].map((group) => match[group] ?? match[group + 1]);
  return { version, ...encoding && { encoding }, ...standalone && { standalone: standalone === "yes" } };
}

/** [17] PITarget */
export function checkTarget(target: string, offset: number): void {
  if (target === "xml") throw new Fault("The XML declaration must come first. Remove all that precedes it.", offset);
  if (target.toLowerCase() === "xml") throw new Fault(`The name "${target}" is reserved. Write "xml".`, offset);
  if (target.includes(":")) throw new Fault(`An instruction's name cannot hold a colon: "${target}".`, offset, "name");
}
