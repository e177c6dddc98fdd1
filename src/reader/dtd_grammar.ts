// The productions of a DTD that need no knowledge of what is declared.
import { Fault } from "../syntax/fault.ts";
import { NAME_TOKEN } from "../syntax/names.ts";
import { characterOf, referenceAt } from "../syntax/references.ts";
import type { DtdCursor } from "./dtd_cursor.ts";

const REPETITION = /[?*+]/y;
const CONNECTOR = /[|,]/y;
const TOKENIZED_TYPE = /IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;
/** Not [13] PubidChar */
const NOT_IN_PUBLIC_ID = /[^ \r\na-zA-Z0-9\-'()+,./:=?;!*#@$_%]/;

/** [75] ExternalID, or for a notation also [83] PublicID */
export function readExternalId(cursor: DtdCursor, isNotation = false): { publicId?: string; systemId?: string } {
  if (cursor.skip("SYSTEM")) {
    cursor.expectSpace();
    return { systemId: cursor.literal() };
  }
  if (!cursor.skip("PUBLIC")) throw cursor.expected("SYSTEM or PUBLIC");
  cursor.expectSpace();
  const start = cursor.at + 1;
  const publicId = cursor.literal();
  const illegal = publicId.search(NOT_IN_PUBLIC_ID);
  if (illegal >= 0) throw new Fault("This character cannot stand in a public identifier.", start + illegal);
  const hasSpace = cursor.skipSpace();
  if (isNotation && !cursor.isAtLiteral) return { publicId };
  if (!hasSpace) throw cursor.expected("a space and a system identifier");
  return { publicId, systemId: cursor.literal() };
}

/** [45] elementdecl, after its keyword */
export function readElementDeclaration(cursor: DtdCursor): void {
  cursor.qualifiedName();
  cursor.expectSpace();
  if (cursor.skip("EMPTY") || cursor.skip("ANY")) return;
  if (!cursor.skip("(")) throw cursor.expected('EMPTY, ANY or "("');
  cursor.skipSpace();
  if (cursor.skip("#PCDATA")) readMixed(cursor);
  else readChildren(cursor);
}

/** [51] Mixed, after #PCDATA */
function readMixed(cursor: DtdCursor): void {
  let hasNames = false;
  for (cursor.skipSpace(); cursor.skip("|"); cursor.skipSpace()) {
    cursor.skipSpace();
    cursor.qualifiedName();
    hasNames = true;
  }
  cursor.expect(hasNames ? ")*" : ")");
  if (!hasNames) cursor.skip("*");
}

/** [47] children, after its first bracket */
function readChildren(cursor: DtdCursor): void {
  const connectors = [""];
  for (;;) {
    for (cursor.skipSpace(); cursor.skip("("); cursor.skipSpace()) connectors.push("");
    cursor.qualifiedName();
    cursor.take(REPETITION);
    for (cursor.skipSpace(); cursor.skip(")"); cursor.skipSpace()) {
      cursor.take(REPETITION);
      connectors.pop();
      if (connectors.length === 0) return;
    }
    const connector = cursor.take(CONNECTOR);
    if (connector === "") throw cursor.expected('"|", "," or ")"');
    if ((connectors[connectors.length - 1] ||= connector) !== connector) {
      throw new Fault('One group cannot mix "|" and ",". Add brackets.', cursor.at - 1);
    }
  }
}

/** [54] AttType. True for any type but CDATA. */
export function readAttributeType(cursor: DtdCursor): boolean {
  if (cursor.skip("CDATA")) return false;
  if (cursor.take(TOKENIZED_TYPE) !== "") return true;
  const isNotation = cursor.skip("NOTATION");
  if (isNotation) cursor.expectSpace();
  if (!cursor.skip("(")) throw cursor.expected("an attribute's type, such as CDATA");
  do {
    cursor.skipSpace();
    if (isNotation) cursor.plainName();
    else if (cursor.take(NAME_TOKEN) === "") throw cursor.expected("a name");
    cursor.skipSpace();
  } while (cursor.skip("|"));
  cursor.expect(")");
  return true;
}

/** [82] NotationDecl, after its keyword */
export function readNotationDeclaration(cursor: DtdCursor): void {
  cursor.plainName();
  cursor.expectSpace();
  readExternalId(cursor, true);
}

/** [9] EntityValue, as replacement text (section 4.5): only character references are replaced. */
export function readEntityValue(cursor: DtdCursor): string {
  const start = cursor.at + 1;
  return cursor.literal().replace(/%|&[^&%;]*;?/g, (written, index) => {
    if (written === "%") throw new Fault('"%" cannot stand in an entity here. Write it as &#37;.', start + index);
    const reference = referenceAt(cursor.text, start + index);
    return reference[0] === "#" ? characterOf(reference, start + index)! : written;
  });
}

/** [10] AttValue, checked but not expanded */
export function readDefaultValue(cursor: DtdCursor): string {
  const start = cursor.at + 1;
  const literal = cursor.literal();
  for (const { 0: mark, index } of literal.matchAll(/[<&]/g)) {
    if (mark === "<") throw new Fault('"<" cannot stand in a default value. Write it as &lt;.', start + index);
    characterOf(referenceAt(cursor.text, start + index), start + index);
  }
  return literal;
}
