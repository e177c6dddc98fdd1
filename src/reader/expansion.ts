import { LESS_THAN } from "../syntax/characters.ts";
import { Fault } from "../syntax/fault.ts";
import { characterOf, referenceAt } from "../syntax/references.ts";
import { Tokenizer } from "../syntax/tokenizer.ts";
import type { Dtd, Entity } from "./dtd.ts";

/** The document or an entity's text, with the text token that is being read in it. */
interface Level {
  readonly tokenizer: Tokenizer;
  readonly entity: Entity | undefined;
  /** How many elements were open when it was entered. An entity must leave as many. */
  readonly depth: number;
  run: string;
  at: number;
}

/** Works through a text token that holds references, and through the entities that those lead to. */
export class Expansion {
  /** The characters, or the unknown entity's name, that `next` found. */
  text = "";
  readonly #dtd: Dtd;
  readonly #levels: Level[];

  constructor(document: Tokenizer, dtd: Dtd) {
    this.#dtd = dtd;
    this.#levels = [{ tokenizer: document, entity: undefined, depth: 0, run: rawText(document), at: 0 }];
  }

  /** The innermost level, where markup is to be scanned. */
  get current(): Level {
    return this.#levels[this.#levels.length - 1];
  }

  /** Moves on, with `depth` elements open. At "markup" the caller scans one token; undefined is the end. */
  next(depth: number): "text" | "reference" | "markup" | undefined {
    this.text = "";
    for (;;) {
      const level = this.current;
      const { tokenizer, entity } = level;
      if (level.at < level.run.length) {
        if (!this.#readRun(level, depth)) return this.text === "" ? this.#takeUnknown(level) : "text";
      } else if (entity === undefined) return this.text === "" ? undefined : "text";
      else if (tokenizer.end === tokenizer.text.length) {
        if (depth !== level.depth) throw new Fault("An element that starts in an entity must end in it.", 0);
        entity.isOpen = false;
        this.#levels.pop();
      } else if (tokenizer.text.charCodeAt(tokenizer.end) === LESS_THAN) return this.text === "" ? "markup" : "text";
      else {
        tokenizer.next();
        level.run = rawText(tokenizer);
        level.at = 0;
      }
    }
  }

  /** Reads up to and through the next reference. False, and stopping before it, when its text is unknown. */
  #readRun(level: Level, depth: number): boolean {
    const found = level.run.indexOf("&", level.at);
    const end = found < 0 ? level.run.length : found;
    this.text += level.run.slice(level.at, end);
    level.at = end;
    if (found < 0) return true;
    const name = referenceAt(level.run, found);
    const character = characterOf(name, found);
    if (character !== undefined) this.text += character;
    else {
      const entity = this.#dtd.lookUp(name, found);
      if (entity?.text === undefined) return false;
      this.#dtd.open(entity, this.#levels.length, found);
      const tokenizer = new Tokenizer(entity.text, true);
      tokenizer.mostAttributes = this.#dtd.limits.attributes;
      this.#levels.push({ tokenizer, entity, depth, run: "", at: 0 });
    }
    level.at += name.length + 2;
    return true;
  }

  #takeUnknown(level: Level): "reference" {
    this.text = referenceAt(level.run, level.at);
    level.at += this.text.length + 2;
    return "reference";
  }

  /** The fault as seen from the document: at the reference that led to it. */
  relocate(fault: Fault): Fault {
    const [{ tokenizer, at }, outermost] = this.#levels;
    if (!outermost) return new Fault(fault.reason, tokenizer.start + at, fault.code);
    const offset = tokenizer.start + at - outermost.entity!.name.length - 2;
    return new Fault(`In &${this.current.entity!.name};: ${fault.reason}`, offset, fault.code);
  }
}

function rawText({ text, start, end }: Tokenizer): string {
  return text.slice(start, end);
}
