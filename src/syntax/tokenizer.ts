import { codePointName, quote } from "../error.ts";
import * as characters from "./characters.ts";
import { codeTable, findForbidden, isSpace, isXmlChar } from "./characters.ts";
import { NO_BYTES } from "./chunks.ts";
import { codeMapOf, RARE } from "./code_map.ts";
import { Fault } from "./fault.ts";
import { NameScanner, NO_NAME } from "./name_scanner.ts";
import type { Name } from "./names.ts";
import * as wordwise from "./words.ts";

// Engines fold a module's own constants into hot loops, but load imported ones at each use.
const { AMPERSAND, APOSTROPHE, BANG, CLOSE_BRACKET, EQUALS } = characters;
const { GREATER_THAN, LESS_THAN, LF, QUESTION, QUOTE, SLASH, SPACE } = characters;
const { inEachByte, WORD } = wordwise;

/** The kinds of lexical token. `empty` is a tag that closes itself, and the XML declaration is an `instruction`. */
export type TokenKind = "text" | "start" | "empty" | "end" | "cdata" | "comment" | "instruction" | "doctype";

/** A scan's answer when the token may go on past the text at hand. */
const MORE = -1;

const NO_WORDS = new DataView(NO_BYTES.buffer);
const FOUR_SPACES = inEachByte(SPACE);

const STOPS_TEXT = codeTable((code) => code === RARE || !isXmlChar(code) || "<&]".includes(String.fromCharCode(code)));
const STOPS_VALUE = codeTable((code) => code === RARE || code < SPACE || `<&"'`.includes(String.fromCharCode(code)));
const DOCTYPE_LANDMARK = /["'[\]>]|<!--|<\?/g;

/** Where an attribute stands in the text. */
export class AttributeSpan {
  name: Name = NO_NAME;
  start = 0;
  valueStart = 0;
  valueEnd = 0;
  /** The value has no reference, tab or line break, so it reads as it is written. */
  isPlain = true;
}

/**
 * The one tokenizer: a cursor that finds each token's bounds and checks its lexical form. It makes no strings, and its
 * fields describe the last token until the next scan.
 */
export class Tokenizer {
  text = "";
  /** No more text will follow, so a trailing run of characters is a whole token. */
  isFinal: boolean;
  start = 0;
  end = 0;
  name: Name = NO_NAME;
  /** The text token holds an `&`. */
  hasReference = false;
  /** The text token is one line break and the spaces after it. */
  isIndent = false;
  /** What a comment, a CDATA section or an instruction holds. */
  contentStart = 0;
  contentEnd = 0;
  attributeCount = 0;
  readonly attributes: AttributeSpan[] = [];
  /** A scan stops with a fault at this many attributes, before they cost memory. */
  mostAttributes = Infinity;
  #codes = NO_BYTES;
  #words: DataView = NO_WORDS;
  #kind: TokenKind = "text";
  #scannedName: Name = NO_NAME;
  readonly #names = new NameScanner();

  constructor(text: string, isFinal: boolean) {
    this.isFinal = isFinal;
    this.restart(text);
  }

  /** Goes on from the start of another text. This takes time in proportion to its length. */
  restart(text: string): void {
    this.text = text;
    this.#codes = codeMapOf(text, this.#codes);
    this.#words = new DataView(this.#codes.buffer);
    this.start = this.end = 0;
  }

  /** Scans the token at `end`. When it is incomplete, gives undefined and stays there, to resume with more text. */
  next(): TokenKind | undefined {
    const start = this.start = this.end;
    if (start >= this.text.length) return undefined;
    const end = this.#codes[start] === LESS_THAN ? this.#scanMarkup(start + 1) : this.#scanText(start);
    if (end === MORE) return undefined;
    this.end = end;
    return this.#kind;
  }

  #scanMarkup(at: number): number {
    if (at === this.text.length) return MORE;
    const code = this.#codes[at];
    if (code === SLASH) return this.#scanEndTag(at + 1);
    if (code === BANG) return this.#scanDeclaration(at + 1);
    if (code === QUESTION) return this.#scanInstruction(at + 1);
    return this.#scanStartTag(at);
  }

  /** [14] CharData, with the references in it */
  #scanText(at: number): number {
    const codes = this.#codes;
    this.#kind = "text";
    this.hasReference = false;
    const startsLine = codes[at] === LF;
    if (startsLine) at = this.#skipIndent(at + 1);
    this.isIndent = startsLine && codes[at] === LESS_THAN;
    if (this.isIndent) return at;
    for (;; at++) {
      while (STOPS_TEXT[codes[at]] === 0) at++;
      const code = codes[at];
      if (code === LESS_THAN) return at;
      if (at === this.text.length) return this.isFinal ? at : MORE;
      if (code === AMPERSAND) this.hasReference = true;
      else if (code !== CLOSE_BRACKET) at = this.#passRareCharacter(at);
      else if (this.text.startsWith("]]>", at)) throw new Fault('"]]>" cannot stand in text. Write "]]&gt;".', at);
    }
  }

  /** Most of a laid-out document's text is indentation. */
  #skipIndent(at: number): number {
    const words = this.#words;
    while (words.getInt32(at, true) === FOUR_SPACES) at += WORD;
    while (this.#codes[at] === SPACE) at++;
    return at;
  }

  /** Checks a control, a surrogate or what lies above those, and gives the offset of its last code unit. */
  #passRareCharacter(at: number): number {
    const code = this.text.codePointAt(at)!;
    if (!isXmlChar(code)) throw forbiddenCharacter(code, at);
    return code > 0xffff ? at + 1 : at;
  }

  /** [40] STag and [44] EmptyElemTag */
  #scanStartTag(at: number): number {
    this.#kind = "start";
    if ((at = this.#scanName(at, 'a name after "<" (write a literal "<" as &lt;)')) === MORE) return MORE;
    this.name = this.#scannedName;
    this.attributeCount = 0;
    for (;;) {
      const next = this.#skipSpace(at);
      if (next === MORE) return MORE;
      const code = this.#codes[next];
      if (code === GREATER_THAN) return next + 1;
      if (code === SLASH) {
        this.#kind = "empty";
        return this.#expect(next + 1, GREATER_THAN);
      }
      if (next === at) throw this.#expected('a space, ">" or "/>"', at);
      if ((at = this.#scanAttribute(next)) === MORE) return MORE;
    }
  }

  /** [41] Attribute */
  #scanAttribute(at: number): number {
    if (this.attributeCount >= this.mostAttributes) throw new Fault("Too many attributes", at, "limit");
    if (this.attributeCount === this.attributes.length) this.attributes.push(new AttributeSpan());
    const span = this.attributes[this.attributeCount++];
    span.start = at;
    if ((at = this.#scanName(at, `an attribute's name, ">" or "/>"`)) === MORE) return MORE;
    span.name = this.#scannedName;
    if ((at = this.#skipSpace(at)) === MORE) return MORE;
    if ((at = this.#skipSpace(this.#expect(at, EQUALS))) === MORE) return MORE;
    return this.#scanValue(at, span);
  }

  /** [10] AttValue */
  #scanValue(at: number, span: AttributeSpan): number {
    const codes = this.#codes;
    const delimiter = codes[at];
    if (delimiter !== QUOTE && delimiter !== APOSTROPHE) throw this.#expected("a value in quotes", at);
    span.valueStart = ++at;
    span.isPlain = true;
    for (;; at++) {
      while (STOPS_VALUE[codes[at]] === 0) at++;
      const code = codes[at];
      if (code === delimiter) return (span.valueEnd = at) + 1;
      if (at === this.text.length) return MORE;
      if (code === LESS_THAN) throw lessThanInValue(at);
      if (code === AMPERSAND || isSpace(code)) span.isPlain = false;
      else at = this.#passRareCharacter(at);
    }
  }

  /** [42] ETag */
  #scanEndTag(at: number): number {
    this.#kind = "end";
    if ((at = this.#scanName(at, 'a name after "</"')) === MORE) return MORE;
    this.name = this.#scannedName;
    if ((at = this.#skipSpace(at)) === MORE) return MORE;
    return this.#expect(at, GREATER_THAN);
  }

  /** [5] Name */
  #scanName(start: number, wanted: string): number {
    const name = this.#names.at(this.text, this.#words, start, this.#kind === "end");
    if (name === undefined) throw this.#expected(wanted, start);
    const end = start + name.text.length;
    this.#scannedName = name;
    return end === this.text.length ? MORE : end;
  }

  #scanDeclaration(at: number): number {
    const opening = this.text.slice(at, at + 7);
    if (opening.startsWith("--")) return this.#scanComment(at + 2);
    if (opening === "[CDATA[") return this.#scanContent("cdata", at + 7, "]]>");
    if (opening === "DOCTYPE") return this.#scanDoctype(at + 7);
    if (["--", "[CDATA[", "DOCTYPE"].some((keyword) => keyword.startsWith(opening))) return MORE;
    throw this.#expected('"--", "[CDATA[" or "DOCTYPE" after "<!"', at);
  }

  /** [15] Comment */
  #scanComment(at: number): number {
    const end = this.#scanContent("comment", at, "--");
    if (end === MORE || end === this.text.length) return MORE;
    if (this.#codes[end] === GREATER_THAN) return end + 1;
    throw new Fault('"--" cannot stand inside a comment. Put a space between the hyphens.', end - 2);
  }

  /** [16] PI */
  #scanInstruction(at: number): number {
    if ((at = this.#scanName(at, 'a name after "<?"')) === MORE) return MORE;
    this.name = this.#scannedName;
    const dataStart = this.#skipSpace(at);
    if (dataStart === MORE) return MORE;
    if (dataStart === at && !"?>".startsWith(this.text.slice(at, at + 2))) throw this.#expected('a space or "?>"', at);
    return this.#scanContent("instruction", dataStart, "?>");
  }

  /** [18] CDSect, and the like: any characters up to a terminator. */
  #scanContent(kind: TokenKind, start: number, terminator: string): number {
    const end = this.text.indexOf(terminator, start);
    if (end < 0) return MORE;
    this.#checkCharacters(start, end);
    this.#kind = kind;
    this.contentStart = start;
    this.contentEnd = end;
    return end + terminator.length;
  }

  /** [28] doctypedecl: only its bounds. What it declares is the reader's to check. */
  #scanDoctype(start: number): number {
    const text = this.text;
    let isInSubset = false;
    DOCTYPE_LANDMARK.lastIndex = start;
    for (let found; (found = DOCTYPE_LANDMARK.exec(text));) {
      const [mark] = found;
      if (mark === "[" || mark === "]") isInSubset = mark === "[";
      else if (mark !== ">") {
        const terminator = mark === "<!--" ? "-->" : mark === "<?" ? "?>" : mark;
        const end = text.indexOf(terminator, DOCTYPE_LANDMARK.lastIndex);
        if (end < 0) return MORE;
        DOCTYPE_LANDMARK.lastIndex = end + terminator.length;
      } else if (!isInSubset) return this.#finishDoctype(start, found.index);
    }
    return MORE;
  }

  #finishDoctype(start: number, end: number): number {
    this.#checkCharacters(start, end);
    if (!isSpace(this.#codes[start])) throw this.#expected("a space after DOCTYPE", start);
    this.contentStart = this.#scanName(this.#skipSpace(start), "the root's name");
    this.contentEnd = end;
    this.name = this.#scannedName;
    this.#kind = "doctype";
    return end + 1;
  }

  #checkCharacters(start: number, end: number): void {
    const found = findForbidden(this.text.slice(start, end));
    if (found >= 0) throw forbiddenCharacter(this.text.charCodeAt(start + found), start + found);
  }

  #skipSpace(at: number): number {
    const codes = this.#codes;
    if (codes[at] > SPACE) return at;
    while (isSpace(codes[at])) at++;
    return at < this.text.length ? at : MORE;
  }

  #expect(at: number, code: number): number {
    if (at === this.text.length) return MORE;
    if (this.#codes[at] !== code) throw this.#expected(`"${String.fromCharCode(code)}"`, at);
    return at + 1;
  }

  #expected(wanted: string, at: number): Fault {
    return expectedAt(this.text, at, wanted);
  }
}

export function expectedAt(text: string, at: number, wanted: string): Fault {
  const found = at < text.length ? quote(String.fromCodePoint(text.codePointAt(at)!)) : "the end";
  return new Fault(`Expected ${wanted}, but found ${found}.`, at);
}

export function lessThanInValue(at: number): Fault {
  return new Fault('"<" cannot stand in an attribute value. Write it as &lt;, or close the quote before it.', at);
}

function forbiddenCharacter(code: number, at: number): Fault {
  return new Fault(`XML forbids the character ${codePointName(code)}. Remove it.`, at, "character");
}
