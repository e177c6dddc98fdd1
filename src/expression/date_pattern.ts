import { quote, XmlError } from "../error.ts";
import { type DateTime, existing, MIDNIGHT, monthNumber, MONTHS, splitTime } from "./date_text.ts";
import { plainForm } from "./values.ts";

const FIELDS = {
  YYYY: "year",
  YY: "year",
  MMM: "month",
  MM: "month",
  DD: "day",
  HH: "hour",
  mm: "minute",
  ss: "second",
} as const;
type FieldToken = keyof typeof FIELDS;

const TOKEN = /(Y+|M+|D+|H+|m+|s+|y+|d+|h+)/;
const LONGEST_PATTERN = 100;
/** As in POSIX: 69 to 99 are of the 1900s, and 00 to 68 of the 2000s. */
const FIRST_OLD_YEAR = 69;

/** A pattern such as `DD.MM.YYYY`, for reading or writing. */
export class DatePattern {
  readonly #text: string;
  /** Fixed text at the even places, and tokens at the odd ones. */
  readonly #parts: string[];
  #matcher: RegExp | undefined;

  constructor(text: string) {
    this.#text = text;
    this.#parts = text.slice(0, LONGEST_PATTERN).split(TOKEN);
    const unknown = this.#tokens.find((token) => !Object.hasOwn(FIELDS, token));
    if (unknown || this.#parts.length === 1 || text.length > LONGEST_PATTERN) {
      throw new XmlError("expression", `${quote(text)} is not a date pattern. Use ${Object.keys(FIELDS).join(" ")}.`);
    }
    if (/HH:MM|MM:ss/.test(text) || (text.includes("mm") && !/HH|ss/.test(text))) {
      throw new XmlError("expression", `In ${quote(text)}, MM is the month and mm the minute. Swap them.`);
    }
  }

  /** It ends in Z, and so speaks of UTC. */
  get isUtc(): boolean {
    return this.#text.endsWith("Z");
  }

  get #tokens(): FieldToken[] {
    return this.#parts.filter((_, index) => index % 2 === 1) as FieldToken[];
  }

  /** Makes the pattern ready to read with, which takes a whole date. */
  forReading(): this {
    const fields = this.#tokens.map((token) => FIELDS[token]);
    if (
      new Set(fields).size < fields.length || !(["year", "month", "day"] as const).every((it) => fields.includes(it))
    ) {
      throw new XmlError("expression", `To read with, ${quote(this.#text)} needs the year, month and day, once each.`);
    }
    const source = this.#parts.map((part, index) => index % 2 === 0 ? fixedSource(part) : this.#tokenSource(index));
    this.#matcher = new RegExp(`^${source.join("")}$`, "i");
    return this;
  }

  /** A number may lack its leading zero where fixed text sets it off. */
  #tokenSource(index: number): string {
    const parts = this.#parts;
    if (parts[index] === "MMM") return "([a-z]{3,9})";
    const isSetOff = (index === 1 || parts[index - 1] !== "") &&
      (index === parts.length - 2 || parts[index + 1] !== "");
    return `(\\d{${isSetOff && parts[index][0] !== "Y" ? "1," : ""}${parts[index].length}})`;
  }

  read(text: string): DateTime {
    const [written, time] = this.#text.includes("HH") ? [plainForm(text), MIDNIGHT] : splitTime(plainForm(text));
    const match = this.#matcher!.exec(written);
    if (!match) throw new XmlError("value", `${quote(text)} does not fit the pattern ${quote(this.#text)}.`);
    const date = { year: 0, month: 0, day: 0, ...time, offset: this.isUtc ? 0 : time.offset };
    this.#tokens.forEach((token, index) => {
      const field = match[index + 1];
      const century = token !== "YY" ? 0 : Number(field) >= FIRST_OLD_YEAR ? 1900 : 2000;
      date[FIELDS[token]] = token === "MMM" ? monthNumber(field) : century + Number(field);
    });
    return existing(date) ?? noSuchDate(text);
  }

  write(date: DateTime): string {
    return this.#parts.map((part, index) => {
      if (index % 2 === 0) return part;
      if (part === "MMM") return MONTHS[date.month - 1].slice(0, 3);
      return String(date[FIELDS[part as FieldToken]]).padStart(part.length, "0").slice(-part.length);
    }).join("");
  }
}

function fixedSource(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+");
}

export function noSuchDate(text: string): never {
  throw new XmlError("value", `${quote(text)} is a date or time that does not exist. Correct it.`);
}

export const ISO_DATE: DatePattern = new DatePattern("YYYY-MM-DD");
export const ISO_DATE_TIME: DatePattern = new DatePattern("YYYY-MM-DDTHH:mm:ss");
