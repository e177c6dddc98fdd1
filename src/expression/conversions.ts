import type { Budget } from "../budget.ts";
import { quote, XmlError } from "../error.ts";
import { overLimit } from "../limits.ts";
import { DatePattern, noSuchDate } from "./date_pattern.ts";
import { type DateOrder, type DateTime, provenOrder, readDate } from "./date_text.ts";
import { Decimal } from "./decimal.ts";
import { type ColumnTexts, Evidence, type Rule } from "./evidence.ts";
import { type DecimalMark, provenMark, readNumber, readPlainNumber, tooManyDigits } from "./number_text.ts";
import { TimeZone } from "./time_zone.ts";
import { Cell, textOf, type Value } from "./values.ts";

export interface ConversionSettings {
  readonly budget: Budget;
  readonly decimal: DecimalMark | undefined;
  readonly prefersPoint: boolean;
}

const NAME_THE_MARK = 'Name the decimal mark with --decimal . or --decimal , (the option "decimal").';
const NAME_THE_PATTERN = "Give the pattern, as in date(x, 'DD/MM/YYYY') or date(x, 'MM/DD/YYYY').";
const NUMBER_IN_TEXT = /\d+(?:[.,]\d+)*/g;
const DATE_IN_TEXT = /(?<!\d)\d{1,2}[-/.]\d{1,2}[-/.]\d{4}/g;
/** What the slower conversions count as, in steps. */
const COST = { typedNumber: 10, largeNumber: 100, date: 20, pattern: 100, zone: 2000 };
const MOST_CACHED = 512;

/** Reads values as numbers and dates, by what their columns prove. */
export class Conversions {
  readonly budget: Budget;
  readonly #settings: ConversionSettings;
  readonly #texts: ColumnTexts;
  readonly #marks = new Map<number, Evidence<DecimalMark>>();
  readonly #orders = new Map<number, Evidence<DateOrder>>();
  readonly #authored = new Set<unknown>();
  readonly #cache = new Map<string, unknown>();

  constructor(texts: ColumnTexts, settings: ConversionSettings) {
    this.budget = settings.budget;
    this.#settings = settings;
    this.#texts = texts;
  }

  /** A text of the template's, or a parameter, does not follow the table's decimal mark: its `1.125` has a point. */
  noteAuthored(value: unknown): void {
    if (typeof value === "string" && value.includes(".")) this.#authored.add(value);
  }

  number(value: Value): Decimal {
    if (value instanceof Decimal) return value;
    const text = textOf(value);
    const plain = readPlainNumber(text);
    if (plain && (plain.scale === 0 || this.#settings.decimal !== ",")) return plain;
    return this.#blaming(value, () => this.#typedNumber(text, value));
  }

  #typedNumber(text: string, value: Value): Decimal {
    this.budget.spend(COST.typedNumber + text.length);
    const { decimal, prefersPoint } = this.#settings;
    const readings = readNumber(text, this.budget.limits);
    const isCell = value instanceof Cell;
    const isTwofold = readings["."] && readings[","] && readings["."] !== readings[","];
    const hasPoint = isCell ? value.isNumber : isTwofold && this.#authored.has(value);
    const given = hasPoint ? "." : isCell || isTwofold ? decimal : undefined;
    if (given || !isTwofold) {
      const number = given ? readings[given] : readings["."] ?? readings[","];
      if (number) return number;
      const remedy = readings["."] || readings[","]
        ? ` with the decimal mark "${given}"`
        : ". Correct it, or pass over it with --null or rt:if";
      throw new XmlError("value", `${quote(text)} is not a number${remedy}.`);
    }
    const fallback = prefersPoint && text.includes(".") ? "." : undefined;
    if (isCell) return readings[this.#marksOf(value.column, value.isPart).settle(value, fallback)]!;
    if (fallback) return readings[fallback]!;
    throw new XmlError("ambiguous", `${quote(text)} can be read two ways. ${NAME_THE_MARK}`);
  }

  /** A count, such as a length or a number of decimals. */
  whole(value: Value, least: number): number {
    const number = Number(this.number(value).toString());
    if (Number.isInteger(number) && number >= least) return number;
    throw new XmlError("value", `Expected a whole number from ${least} on, but found ${quote(textOf(value))}.`);
  }

  /** Passes a computed number, if it is within the limit. */
  checked(number: Decimal): Decimal {
    if (number.isSmall && this.budget.limits.digits > 18) return number;
    const { digitCount } = number;
    this.budget.spend(Math.min(digitCount >> 3, COST.largeNumber));
    return digitCount > this.budget.limits.digits ? tooManyDigits(this.budget.limits) : number;
  }

  /** Call this before making a text of this length, of which `added` is new work. */
  checkLength(length: number, added: number = length): void {
    const { limits } = this.budget;
    if (length > limits.token) throw overLimit("A computed text is too long", "token", { limits });
    this.budget.spendOnText(added);
  }

  date(value: Value, pattern: string): DateTime {
    this.budget.spend(COST.date);
    const reader = pattern &&
      this.#cached(`from ${pattern}`, COST.pattern, () => new DatePattern(pattern).forReading());
    return this.#blaming(value, () => reader ? reader.read(textOf(value)) : this.#detectDate(textOf(value), value));
  }

  #detectDate(text: string, value: Value): DateTime {
    const readings = readDate(text);
    if (!readings) {
      const hint = /^\s*\d{5}([.,]\d+)?\s*$/.test(text)
        ? "If it is a spreadsheet's day number, format the column as dates and save it again."
        : "Correct it, or give its pattern, as in date(x, 'DD.MM.YY').";
      throw new XmlError(
        "value",
        `${
          quote(text)
        } is not a date as rowtree knows them, with a year of four digits and any zone as an offset. ${hint}`,
      );
    }
    const { "day first": dayFirst, "month first": monthFirst } = readings;
    if (!dayFirst || !monthFirst || dayFirst === monthFirst) return dayFirst ?? monthFirst ?? noSuchDate(text);
    const fallback = /^\D*\d+\./.test(text) ? "day first" : undefined;
    if (value instanceof Cell) return readings[this.#ordersOf(value.column, value.isPart).settle(value, fallback)]!;
    if (fallback) return dayFirst;
    throw new XmlError("ambiguous", `${quote(text)} can be read two ways. ${NAME_THE_PATTERN}`);
  }

  pattern(text: string): DatePattern {
    return this.#cached(`to ${text}`, COST.pattern, () => new DatePattern(text));
  }

  zone(name: string): TimeZone {
    this.budget.spend(COST.date);
    return this.#cached(`zone ${name}`, COST.zone, () => new TimeZone(name));
  }

  /** For rows that come and go: gathers what a column proves from the start, before any cell of it is read. */
  watch(column: number, reads: "number" | "date", hasParts: boolean): void {
    for (const isPart of hasParts ? [false, true] : [false]) {
      if (reads === "number") this.#marksOf(column, isPart);
      else this.#ordersOf(column, isPart);
    }
  }

  #marksOf(column: number, isPart: boolean): Evidence<DecimalMark> {
    const { limits } = this.budget;
    const proofOf = (text: string): DecimalMark | undefined => {
      if (!/[.,]/.test(text) || text.length > limits.digits) return undefined;
      // The size of an exponent proves nothing, and must not trip the limit on digits.
      return readPlainNumber(text) ? "." : provenMark(readNumber(text.replace(/(?<=\de[-+]?)\d+/i, "0"), limits));
    };
    return this.#evidence(this.#marks, column, {
      proofOf,
      parts: isPart ? NUMBER_IN_TEXT : undefined,
      remedy: NAME_THE_MARK,
    });
  }

  #ordersOf(column: number, isPart: boolean): Evidence<DateOrder> {
    const proofOf = (text: string) => provenOrder(readDate(text));
    return this.#evidence(this.#orders, column, {
      proofOf,
      parts: isPart ? DATE_IN_TEXT : undefined,
      remedy: NAME_THE_PATTERN,
    });
  }

  /** Call this before rows are let go. */
  gatherEvidence(): void {
    for (const evidence of this.#marks.values()) evidence.gather();
    for (const evidence of this.#orders.values()) evidence.gather();
  }

  #evidence<Reading extends string>(
    known: Map<number, Evidence<Reading>>,
    column: number,
    rule: Rule<Reading>,
  ): Evidence<Reading> {
    const key = column * 2 + Number(rule.parts !== undefined);
    if (!known.has(key)) known.set(key, new Evidence(column, this.#texts, rule));
    return known.get(key)!;
  }

  #cached<T>(key: string, cost: number, make: () => T): T {
    if (this.#cache.has(key)) return this.#cache.get(key) as T;
    if (this.#cache.size === MOST_CACHED) this.#cache.clear();
    this.budget.spend(cost);
    return this.#cache.set(key, make()).get(key) as T;
  }

  #blaming<T>(value: Value, convert: () => T): T {
    try {
      return convert();
    } catch (error) {
      throw error instanceof XmlError && value instanceof Cell ? this.#texts.blame(error, value) : error;
    }
  }
}
