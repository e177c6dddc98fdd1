import { Fault } from "../syntax/fault.ts";
import { undeclaredEntity } from "../syntax/references.ts";
import { TextScan } from "../syntax/text_scan.ts";
import { checkTarget } from "./declaration.ts";
import { type AttributeList, type AttributeValue, collapseSpaces, type Dtd, type Entity } from "./dtd.ts";
import { DtdCursor } from "./dtd_cursor.ts";
import {
  readAttributeType,
  readDefaultValue,
  readElementDeclaration,
  readEntityValue,
  readExternalId,
  readNotationDeclaration,
} from "./dtd_grammar.ts";
import type { XmlDoctype } from "./events.ts";

const KEYWORD = /<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)/y;

/** Checks a DOCTYPE whole, and enters what its internal subset declares in a `Dtd`. */
export class DoctypeReader {
  readonly #dtd: Dtd;
  readonly #parameterEntities = new Map<string, Entity>();
  #cursor: DtdCursor;
  /** The parameter entities being read, each with the cursor to go back to. */
  readonly #open: { entity: Entity; outer: DtdCursor }[] = [];
  /** Section 5.1: an entity that was not read may have declared things first, so later declarations do not count. */
  #isPastUnread = false;
  /** A fault only if no parameter entity reference follows, which is not known until the subset ends. */
  #undeclaredInDefault: Fault | undefined;

  constructor(dtd: Dtd, text: string, offset: number) {
    this.#dtd = dtd;
    this.#cursor = new DtdCursor(text, offset);
  }

  /** [28] doctypedecl */
  read(): XmlDoctype {
    const cursor = this.#cursor;
    cursor.expect("<!DOCTYPE");
    cursor.expectSpace();
    const doctype: XmlDoctype = { kind: "doctype", name: cursor.qualifiedName().text };
    if (cursor.skipSpace() && !cursor.sees("[") && !cursor.sees(">")) {
      Object.assign(doctype, readExternalId(cursor));
      this.#dtd.mayDeclareMore = true;
      cursor.skipSpace();
    }
    if (cursor.skip("[")) {
      const start = cursor.at;
      this.#readSubset();
      doctype.subset = cursor.text.slice(start, cursor.at - 1);
      cursor.skipSpace();
    }
    cursor.expect(">");
    if (this.#undeclaredInDefault && this.#dtd.requiresDeclarations) throw this.#undeclaredInDefault;
    return doctype;
  }

  /** [28b] intSubset */
  #readSubset(): void {
    try {
      for (;;) {
        this.#cursor.skipSpace();
        if (this.#open.length === 0 && this.#cursor.skip("]")) return;
        if (this.#open.length > 0 && this.#cursor.isAtEnd) this.#leaveParameterEntity();
        else if (this.#cursor.skip("%")) this.#enterParameterEntity();
        else this.#readMarkup();
      }
    } catch (error) {
      if (!(error instanceof Fault) || this.#open.length === 0) throw error;
      const [{ entity, outer }] = this.#open;
      throw new Fault(`In %${entity.name};: ${error.reason}`, outer.at - entity.name.length - 2, error.code);
    }
  }

  /** [69] PEReference, between declarations */
  #enterParameterEntity(): void {
    const start = this.#cursor.at - 1;
    const name = this.#cursor.plainName();
    this.#cursor.expect(";");
    const entity = this.#parameterEntities.get(name);
    if (!entity && this.#dtd.isStandalone) throw undeclaredEntity(`%${name}`, start);
    this.#dtd.mayDeclareMore = true;
    if (entity?.text === undefined) {
      this.#isPastUnread = !this.#dtd.isStandalone;
      return;
    }
    this.#dtd.open(entity, this.#open.length, start);
    this.#open.push({ entity, outer: this.#cursor });
    this.#cursor = new DtdCursor(entity.text, 0);
  }

  #leaveParameterEntity(): void {
    const { entity, outer } = this.#open.pop()!;
    entity.isOpen = false;
    this.#cursor = outer;
  }

  /** [29] markupdecl */
  #readMarkup(): void {
    const cursor = this.#cursor;
    if (cursor.sees("<!--") || cursor.sees("<?")) return this.#readCommentOrInstruction();
    const keyword = cursor.take(KEYWORD);
    if (keyword === "") throw cursor.expected("a declaration such as <!ELEMENT or <!ENTITY");
    cursor.expectSpace();
    if (keyword === "<!ELEMENT") readElementDeclaration(cursor);
    else if (keyword === "<!ATTLIST") this.#readAttributeList();
    else if (keyword === "<!ENTITY") this.#readEntity();
    else readNotationDeclaration(cursor);
    cursor.skipSpace();
    cursor.expect(">");
  }

  #readCommentOrInstruction(): void {
    const { text, at } = this.#cursor;
    const token = new TextScan(text, at);
    const kind = token.next();
    if (kind === undefined) throw new Fault("This markup is never closed.", at);
    if (kind === "instruction") checkTarget(token.name, at);
    this.#cursor.at = token.end;
  }

  /** [52] AttlistDecl, after its keyword */
  #readAttributeList(): void {
    const cursor = this.#cursor;
    const element = cursor.qualifiedName().text;
    const list: AttributeList = this.#dtd.attributeLists.get(element) ?? { isTokenized: new Map(), defaults: [] };
    while (cursor.skipSpace() && !cursor.sees(">")) {
      const name = cursor.qualifiedName();
      cursor.expectSpace();
      const isTokenized = readAttributeType(cursor);
      cursor.expectSpace();
      const given = this.#readDefault();
      if (this.#isPastUnread || list.isTokenized.has(name.text)) continue;
      this.#dtd.attributeLists.set(element, list);
      list.isTokenized.set(name.text, isTokenized);
      if (given) list.defaults.push({ ...given, name, value: isTokenized ? collapseSpaces(given.value) : given.value });
    }
  }

  /** [60] DefaultDecl */
  #readDefault(): AttributeValue | undefined {
    const [cursor, dtd] = [this.#cursor, this.#dtd];
    if (cursor.skip("#REQUIRED") || cursor.skip("#IMPLIED")) return undefined;
    if (cursor.skip("#FIXED")) cursor.expectSpace();
    const start = cursor.at + 1;
    const raw = readDefaultValue(cursor);
    if (this.#isPastUnread) return undefined;
    const { mayDeclareMore } = dtd;
    dtd.mayDeclareMore = true;
    const given = dtd.attributeValue(raw, start);
    dtd.mayDeclareMore = mayDeclareMore;
    const unknown = given.parts?.find((part) => typeof part !== "string");
    if (unknown && !dtd.keepsReferences) this.#undeclaredInDefault ??= undeclaredEntity(unknown.name, start);
    return given;
  }

  /** [70] EntityDecl, after its keyword */
  #readEntity(): void {
    const cursor = this.#cursor;
    const isParameter = cursor.skip("%");
    if (isParameter) cursor.expectSpace();
    const name = cursor.plainName();
    cursor.expectSpace();
    const text = cursor.isAtLiteral ? readEntityValue(cursor) : undefined;
    if (text === undefined) readExternalId(cursor);
    const isUnparsed = text === undefined && !isParameter && cursor.skipSpace() && cursor.skip("NDATA");
    if (isUnparsed) {
      cursor.expectSpace();
      cursor.plainName();
    }
    const entities = isParameter ? this.#parameterEntities : this.#dtd.entities;
    if (this.#isPastUnread || entities.has(name)) return;
    entities.set(name, { name, text, isUnparsed, isFromParameterEntity: this.#open.length > 0, isOpen: false });
  }
}
