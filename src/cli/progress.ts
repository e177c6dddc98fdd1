import { isTerminal, printText, STDERR, STDOUT } from "./standard_streams.ts";

const QUIET_START = 1000;
const REDRAW_INTERVAL = 200;
const CLEAR_LINE = "\r\x1b[K";

/** On a terminal, shows how a run of over a second is getting on, and sums it up in one line. */
export class Progress {
  readonly #start = performance.now();
  readonly #writesToStdout: boolean;
  #nextDraw = this.#start + QUIET_START;
  #isDrawn = false;
  #rows = 0;
  #bytes = 0;

  constructor(writesToStdout: boolean) {
    this.#writesToStdout = writesToStdout;
  }

  update(rows: number, newBytes: number): void {
    this.#rows = rows;
    this.#bytes += newBytes;
    if (performance.now() < this.#nextDraw) return;
    // A line that is drawn over and over would garble XML that goes to the same terminal.
    this.#isDrawn ||= isTerminal(STDERR) && !(this.#writesToStdout && isTerminal(STDOUT));
    this.#nextDraw = this.#isDrawn ? performance.now() + REDRAW_INTERVAL : Infinity;
    if (this.#isDrawn) printText(`${CLEAR_LINE}${this.#figures()}…`, STDERR);
  }

  clear(): void {
    if (this.#isDrawn) printText(CLEAR_LINE, STDERR);
  }

  finish(): void {
    if (performance.now() - this.#start >= QUIET_START && isTerminal(STDERR)) printText(`${this.#figures()}\n`, STDERR);
  }

  #figures(): string {
    const seconds = (performance.now() - this.#start) / 1000;
    const size = this.#bytes < 1e6
      ? `${this.#bytes.toLocaleString("en")} bytes`
      : `${(this.#bytes / 1e6).toFixed(1)} MB`;
    return `${this.#rows.toLocaleString("en")} rows, ${size}, ${seconds.toFixed(1)} s`;
  }
}
