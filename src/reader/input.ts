import { BYTE_ORDER_MARK, CR, isHighSurrogate, normalizeLineEnds } from "../syntax/characters.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { DocumentDecoder } from "../syntax/document_decoder.ts";
import { Fault } from "../syntax/fault.ts";
import { FIRST_POSITION, type Position, positionAt } from "../syntax/position.ts";
import { Tokenizer } from "../syntax/tokenizer.ts";

/** The part of a document that is at hand, and where it starts. */
export interface TextWindow {
  readonly text: string;
  readonly origin: Position;
}

/** An unfinished token longer than this is scanned again only once its text has doubled, to keep reading linear. */
const SHORT_TOKEN = 1024;

/** Feeds the tokenizer from chunks: decodes them, normalises line ends, and lets go of what has been read. */
export class Input {
  readonly tokenizer: Tokenizer = new Tokenizer("", false);
  window: TextWindow = { text: "", origin: FIRST_POSITION };
  readonly #encoding: string | undefined;
  #decoder: DocumentDecoder | undefined;
  #waiting: string[] = [];
  #waitingLength = 0;
  /** A last CR or half of a surrogate pair, whose meaning the next chunk settles. */
  #held = "";
  #hasStarted = false;
  #hasEnded = false;

  /** `encoding` overrides what the bytes declare. */
  constructor(encoding: string | undefined) {
    this.#encoding = encoding;
  }

  push(chunk: string | Uint8Array, isLast = false): void {
    if (this.#decoder?.fault) return;
    if (typeof chunk !== "string") this.#decoder ??= new DocumentDecoder(this.#encoding);
    let text = this.#held + (typeof chunk === "string" ? chunk : this.#decoder!.decode(chunk, isLast));
    if (!this.#hasStarted && text !== "") {
      this.#hasStarted = true;
      if (text.charCodeAt(0) === BYTE_ORDER_MARK) text = text.slice(1);
    }
    const last = text.charCodeAt(text.length - 1);
    const isHeld = !isLast && !this.#decoder?.fault && (last === CR || isHighSurrogate(last));
    this.#held = isHeld ? text.slice(-1) : "";
    text = normalizeLineEnds(isHeld ? text.slice(0, -1) : text);
    if (text !== "") this.#waiting.push(text);
    this.#waitingLength += text.length;
    this.#hasEnded = isLast;
  }

  end(): void {
    this.push(this.#decoder ? NO_BYTES : "", true);
  }

  /** The length of the token that is still unfinished. */
  get restLength(): number {
    return this.tokenizer.text.length - this.tokenizer.end;
  }

  /** Gives the tokenizer what has come since it stopped. False when there is nothing new to scan. */
  refill(): boolean {
    const { tokenizer, restLength } = this;
    const fault = this.#decoder?.fault;
    if (this.#waitingLength === 0) {
      if (fault) throw new Fault(fault, tokenizer.text.length, "encoding");
      if (tokenizer.isFinal || !this.#hasEnded) return false;
      return tokenizer.isFinal = true;
    }
    if (restLength > SHORT_TOKEN && this.#waitingLength < restLength && !this.#hasEnded && !fault) return false;
    const origin = positionAt(tokenizer.text, tokenizer.end, this.window.origin);
    tokenizer.restart([tokenizer.text.slice(tokenizer.end), ...this.#waiting].join(""));
    this.#waitingLength = 0;
    this.#waiting = [];
    this.window = { text: tokenizer.text, origin };
    return true;
  }
}
