import { quote, XmlError } from "../error.ts";
import type { Cell } from "./values.ts";

const LONGEST_SEARCHED = 1000;

/** The cells of a column, as far as they may be looked at. */
export interface ColumnTexts {
  /** Rows are counted from the start of the table. */
  readonly seenRows: number;
  textsAt(column: number, row: number): Iterable<Cell>;
  describe(cell: Cell): string;
  blame(error: XmlError, cell: Cell): unknown;
}

export interface Rule<Reading> {
  readonly proofOf: (text: string) => Reading | undefined;
  /** What to look at within each cell; by default, the whole. */
  readonly parts: RegExp | undefined;
  readonly remedy: string;
}

/** What the cells of one column prove about how its cells read: their decimal mark, or their order of day and month. */
export class Evidence<Reading extends string> {
  readonly #column: number;
  readonly #texts: ColumnTexts;
  readonly #rule: Rule<Reading>;
  /** The first proof of each reading, in words. */
  readonly #proofs = new Map<Reading, string>();
  #checkedRows = 0;
  /** A cell that was read one of two ways, and that a later proof of the other way would make wrong. */
  #relied: { reading: Reading; cell: string } | undefined;

  constructor(
    column: number,
    texts: ColumnTexts,
    rule: Rule<Reading>,
  ) {
    this.#column = column;
    this.#texts = texts;
    this.#rule = rule;
  }

  /** Looks at the rows that have come since the last time. */
  gather(): void {
    const texts = this.#texts;
    for (; this.#checkedRows < texts.seenRows && this.#proofs.size < 2; this.#checkedRows++) {
      for (const cell of texts.textsAt(this.#column, this.#checkedRows)) {
        const reading = this.#proofOf(cell);
        if (reading === undefined || this.#proofs.has(reading)) continue;
        this.#proofs.set(reading, texts.describe(cell));
        if (!this.#relied || this.#relied.reading === reading) continue;
        const reason = `${
          quote(cell.text)
        } shows that ${this.#relied.cell}, already written, was misread. ${this.#rule.remedy}`;
        throw texts.blame(new XmlError("ambiguous", reason), cell);
      }
    }
  }

  #proofOf({ text, isNumber }: Cell): Reading | undefined {
    const { parts, proofOf } = this.#rule;
    if (isNumber) return undefined;
    return parts ? text.slice(0, LONGEST_SEARCHED).match(parts)?.map(proofOf).find(Boolean) : proofOf(text);
  }

  /** The reading for a cell that has two. `fallback` holds where the column proves nothing. */
  settle(cell: Cell, fallback: Reading | undefined): Reading {
    this.gather();
    const [reading = fallback] = this.#proofs.keys();
    if (reading === undefined || this.#proofs.size > 1) {
      const why = reading
        ? `its column has both: ${[...this.#proofs.values()].join(" and ")}`
        : "no other cell settles it";
      throw new XmlError("ambiguous", `${quote(cell.text)} can be read two ways, and ${why}. ${this.#rule.remedy}`);
    }
    this.#relied ??= { reading, cell: this.#texts.describe(cell) };
    return reading;
  }
}
