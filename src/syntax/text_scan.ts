import { isHighSurrogate } from "./characters.ts";
import { Fault } from "./fault.ts";
import { Tokenizer, type TokenKind } from "./tokenizer.ts";

const FIRST_WINDOW = 64;
const WIDE_WINDOW = 1 << 16;

/** Scans a whole text from any offset. The tokenizer sees a window of it, so one token costs only its own length. */
export class TextScan {
  start: number;
  end: number;
  readonly #text: string;
  readonly #tokenizer = new Tokenizer("", false);
  #windowStart: number;

  constructor(text: string, offset: number) {
    this.#text = text;
    this.start = this.end = this.#windowStart = offset;
  }

  get name(): string {
    return this.#tokenizer.name.text;
  }

  /** Undefined where the text ends inside markup; `end` is then the end of the text. */
  next(): TokenKind | undefined {
    const tokenizer = this.#tokenizer;
    this.start = this.end;
    try {
      let kind;
      while ((kind = tokenizer.next()) === undefined && !tokenizer.isFinal) this.#widen();
      this.end = kind ? this.#windowStart + tokenizer.end : this.#text.length;
      return kind;
    } catch (error) {
      throw error instanceof Fault ? new Fault(error.reason, this.#windowStart + error.offset, error.code) : error;
    }
  }

  #widen(): void {
    const { text, end: scanned } = this.#tokenizer;
    let end = this.start + Math.max(FIRST_WINDOW, Math.min(text.length * 2, WIDE_WINDOW), (text.length - scanned) * 2);
    if (isHighSurrogate(this.#text.charCodeAt(end - 1))) end++;
    this.#windowStart = this.start;
    this.#tokenizer.restart(this.#text.slice(this.start, end));
    this.#tokenizer.isFinal = end >= this.#text.length;
  }
}
