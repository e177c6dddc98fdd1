import { XmlError } from "../error.ts";
import { concatBytes, NO_BYTES, startsWithBytes } from "../syntax/chunks.ts";
import { decodeUtf8 } from "../syntax/utf8.ts";
import { binaryFile } from "./binary_files.ts";
import { CsvLoader } from "./csv_loader.ts";
import { JsonLoader, type RowSink } from "./json_loader.ts";
import type { Loader, Loading } from "./loader.ts";
import { TableDecoder } from "./table_decoder.ts";

const UTF8_MARK = "\xef\xbb\xbf";
/** The format shows in the first characters that are not white space, if those come this early. */
const HEAD_LENGTH = 4096;
const STILL_OPEN = /^\s*(?:[[{]\s*|<[^\n\r]{0,16})?$/;
const JSON_START = /^\s*(?:\[\s*[[\]{]|\{\s*["}])/;
const MARKUP_START = /^\s*<(?:\?xml|!doctype|html|table)/i;

/** Loads a table from chunks of text or bytes: decodes them, and picks the loader for their format. */
export class TextLoader {
  readonly #loading: Loading;
  readonly #decoder: TableDecoder;
  readonly #objects: RowSink | undefined;
  #loader: Loader | undefined;
  #head = NO_BYTES;
  #isText = false;
  /** Of the first bytes: how many were seen, and how many were controls that text does not have. */
  #seenCount = 0;
  #controlCount = 0;

  /** `objects` takes the rows of JSON in place of the cells. */
  constructor(loading: Loading, objects?: RowSink) {
    this.#loading = loading;
    this.#decoder = new TableDecoder(loading.options);
    this.#objects = objects;
  }

  push(chunk: string | Uint8Array): void {
    this.#isText = typeof chunk === "string";
    this.#load(chunk, false);
  }

  end(): void {
    this.#load(this.#isText ? "" : NO_BYTES, true);
  }

  #load(chunk: string | Uint8Array, isLast: boolean): void {
    if (typeof chunk !== "string") this.#countControls(chunk);
    const bytes = this.#decoder.decode(chunk, isLast);
    const { fault } = this.#decoder;
    try {
      if (this.#loader) this.#loader.push(bytes, isLast && !fault);
      else this.#start(this.#head.length > 0 ? concatBytes([this.#head, bytes]) : bytes, isLast);
      if (fault) throw new XmlError("encoding", fault, { line: this.#loader!.lastLine() });
    } catch (error) {
      throw error instanceof XmlError && this.#looksBinary ? binaryFile() : error;
    }
  }

  #countControls(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && this.#seenCount < HEAD_LENGTH; at++, this.#seenCount++) {
      if (bytes[at] < 0x09 || (bytes[at] > 0x0d && bytes[at] < 0x1c)) this.#controlCount++;
    }
  }

  /** Asked only once reading has failed, so that a stray control in a real table is no reason to refuse it. */
  get #looksBinary(): boolean {
    return !this.#decoder.isUtf16 && this.#controlCount > 1 && this.#controlCount * 25 > this.#seenCount;
  }

  #start(head: Uint8Array, isLast: boolean): void {
    while (startsWithBytes(head, UTF8_MARK)) head = head.subarray(UTF8_MARK.length);
    const text = decodeUtf8(head.subarray(0, HEAD_LENGTH));
    const { fault } = this.#decoder;
    if (!isLast && !fault && head.length < HEAD_LENGTH && STILL_OPEN.test(text)) {
      this.#head = concatBytes([head]);
      return;
    }
    if (MARKUP_START.test(text)) {
      throw new XmlError("table", 'This is XML or HTML, not a table. Save it as CSV, or read XML with "rowtree rows".');
    }
    const { format, delimiter } = this.#loading.options;
    const isJson = format ? format !== "csv" : delimiter === undefined && JSON_START.test(text);
    this.#loader = isJson ? new JsonLoader(this.#loading, this.#objects) : new CsvLoader(this.#loading);
    this.#loader.push(head, isLast && !fault);
  }
}
