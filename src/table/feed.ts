import type { Budget } from "../budget.ts";
import { XmlError } from "../error.ts";
import { isChunk, iteratorOf, piecesOf } from "../syntax/chunks.ts";
import { Cells } from "./cells.ts";
import { type Column, foldName } from "./columns.ts";
import type { Loading } from "./loader.ts";
import { ObjectLoader } from "./object_loader.ts";
import { checkTableOptions, isTable, type Rows, type TableOptions } from "./options.ts";
import { RowCleaner } from "./row_cleaner.ts";
import { TextLoader } from "./text_loader.ts";

const OBJECTS_PER_PULL = 512;
/** How long, in milliseconds, rows that have come may wait for the rest of their batch. */
const LONGEST_WAIT = 10;
/** So much of a table tells how much room the whole will need, give or take the margin. */
const TELLING_LENGTH = 1 << 17;
const MARGIN = 1.25;

export interface FeedSettings {
  readonly columns: readonly Column[];
  readonly formulas: readonly Column[];
  readonly options: TableOptions;
  readonly budget: Budget;
  /** Output waits on these rows, so a slow source must not hold back a batch. */
  readonly isUrgent: boolean;
}

/** Loads rows of any kind into cells, a batch at a time. */
export class Feed {
  readonly cells: Cells;
  readonly options: TableOptions;
  readonly cleaner: RowCleaner;
  readonly isAsync: boolean;
  isDone = false;
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #loader: TextLoader | ObjectLoader;
  readonly #isUrgent: boolean;
  /** Of the text or bytes, where that is known and all rows are kept; 0 once room is made for them. */
  #totalLength: number;
  #loadedLength = 0;
  #next: Promise<IteratorResult<unknown>> | undefined;

  constructor(rows: Rows, { columns, formulas, options, budget, isUrgent }: FeedSettings) {
    if (isChunk(rows) || rows instanceof Blob || rows instanceof ArrayBuffer) {
      throw new XmlError("option", "Text or bytes are not rows. Wrap them in csv(…) or table(…).");
    }
    const given = Object.entries(checkTableOptions(options)).filter(([, value]) => value !== undefined);
    this.options = { ...isTable(rows) && rows.options, ...Object.fromEntries(given) };
    this.cells = new Cells(budget);
    const filled = (this.options.fillDown ?? []).map((name) => ({ name, path: name.split(".") }));
    const all = [...columns, ...filled];
    // Objects have a slot for each request, so every request for a filled column is filled.
    const isFilled = ({ name }: Column) => filled.some((it) => foldName(it.name) === foldName(name));
    this.cleaner = new RowCleaner(this.cells, this.options, [...all.keys()].filter((index) => isFilled(all[index])));
    const cleaner = this.cleaner.isNeeded ? this.cleaner : undefined;
    const loading: Loading = {
      cells: this.cells,
      columns: all,
      formulas,
      takesAllColumns: false,
      options: this.options,
      cleaner,
    };
    const input = isTable(rows) ? rows.input : rows;
    this.#loader = isTable(rows) ? new TextLoader(loading) : new ObjectLoader(loading);
    this.#iterator = iteratorOf(input);
    this.isAsync = !(input instanceof ArrayBuffer || Symbol.iterator in Object(input));
    this.#isUrgent = isUrgent;
    this.#totalLength = isUrgent ? 0 : isChunk(input) ? input.length : Number((input as Blob).size) || 0;
  }

  /** Loads some more. For a source that is not synchronous, wait for the promise. */
  pull(): Promise<void> | undefined {
    const count = this.#loader instanceof TextLoader ? 1 : OBJECTS_PER_PULL;
    if (this.isAsync) return this.#pullLater(count);
    for (let taken = 0; taken < count && !this.isDone; taken++) {
      this.#take(this.#iterator.next() as IteratorResult<unknown>);
    }
  }

  /** Lets go of a source that has not ended. One that is stuck in a read is not waited for. */
  close(): void {
    if (this.isDone) return;
    this.isDone = true;
    Promise.resolve(this.#iterator.return?.()).catch(() => {});
  }

  async #pullLater(count: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let timeout: Promise<void> | undefined;
    try {
      for (let taken = 0; taken < count && !this.isDone; taken++) {
        const next = this.#next ??= this.#iterator.next() as Promise<IteratorResult<unknown>>;
        const result = await (timeout ? Promise.race([next, timeout]) : next);
        if (!result || this.isDone) return;
        this.#next = undefined;
        this.#take(result);
        if (this.#isUrgent && count > 1) {
          timeout ??= new Promise((resolve) => timer = setTimeout(resolve, LONGEST_WAIT));
        }
      }
    } finally {
      clearTimeout(timer);
    }
  }

  #take({ done, value }: IteratorResult<unknown>): void {
    const loader = this.#loader;
    if (done) this.isDone = true;
    if (loader instanceof ObjectLoader) return done ? loader.finish() : loader.add(value, 0);
    if (done) loader.end();
    else for (const piece of piecesOf(value)) this.#load(piece, loader);
  }

  #load(piece: string | Uint8Array, loader: TextLoader): void {
    loader.push(piece);
    this.#loadedLength += piece.length;
    if (this.#loadedLength < TELLING_LENGTH || this.#totalLength <= this.#loadedLength) return;
    this.cells.expect(this.#totalLength / this.#loadedLength * MARGIN);
    this.#totalLength = 0;
  }
}
