// Dates and times as people type them.
import { plainForm } from "./values.ts";

/** A date as it was written, with its time and offset if it had them. */
export interface DateTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** The digits after the seconds' point. */
  fraction: string;
  /** Minutes ahead of UTC. */
  offset?: number;
}

export type DateOrder = "day first" | "month first";

/** What a text means under each order. Where the order does not matter, both are the same object. */
export type DateReadings = Partial<Record<DateOrder, DateTime>>;

export const MONTHS: readonly string[] =
  "January February March April May June July August September October November December".split(" ");

const LONGEST_DATE = 100;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const CLOCK = /(?:T|,? (?:at )?)(\d{1,2})(?::|(?<=T\d\d))(\d{2})(?::?(\d{2})(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?/;
const ZONE = /(?: ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d{2}(?::?\d{2})?)(?: UTC| \([^()]*\))?)?/;
const TIME = new RegExp(`${CLOCK.source}${ZONE.source}$`, "i");
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d{1,2})\2 ?(\d{1,2})\.?|年(\d{1,2})月(\d{1,2})日|(\d{2})(\d{2}))$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/;
const DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|\\.)?";
const MONTH = "(?<month>[a-z]{3,9})\\.?";
const YEAR = "(?<year>\\d{4})";
const WITH_MONTH_NAME = [[DAY, MONTH, YEAR], [MONTH, DAY, YEAR], [YEAR, MONTH, DAY]]
  .map((parts) => new RegExp(`^${parts.join("(?:,? |[-/,])?")}$`, "i"));

export const MIDNIGHT: Omit<DateTime, "year" | "month" | "day"> = { hour: 0, minute: 0, second: 0, fraction: "" };

/** Undefined when the text is not shaped like a date. One that is, but does not exist, has no readings. */
export function readDate(text: string): DateReadings | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  text = plainForm(text).replace(WEEKDAY, "");
  const [date, time] = splitTime(text);
  const at = (year: string, month: string | number, day: string) =>
    existing({ year: Number(year), month: Number(month), day: Number(day), ...time });
  const either = (found: DateTime | undefined) => ({ "day first": found, "month first": found });
  let match = YEAR_FIRST.exec(date);
  if (match) return either(at(match[1], match[3] ?? match[5] ?? match[7], match[4] ?? match[6] ?? match[8]));
  if ((match = YEAR_LAST.exec(date))) {
    const [, first, , second, year] = match;
    if (Number(first) === Number(second)) return either(at(year, first, second));
    return { "day first": at(year, second, first), "month first": at(year, first, second) };
  }
  const named = WITH_MONTH_NAME.map((pattern) => pattern.exec(date)?.groups).find(Boolean);
  return named && monthNumber(named.month) ? either(at(named.year, monthNumber(named.month), named.day)) : undefined;
}

/** The text before a time at its end, and that time; midnight where there is none. */
export function splitTime(text: string): [date: string, time: typeof MIDNIGHT] {
  const match = text.length > LONGEST_DATE ? null : TIME.exec(text);
  return match ? [text.slice(0, match.index), timeOf(match)] : [text, MIDNIGHT];
}

function timeOf([, hour, minute, second = "0", fraction = "", half, zone]: RegExpExecArray): typeof MIDNIGHT {
  const onDial = Number(hour) >= 1 && Number(hour) <= 12 ? Number(hour) % 12 : NaN;
  return {
    hour: half ? onDial + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour),
    minute: Number(minute),
    second: Number(second),
    fraction,
    offset: zone === undefined ? undefined : offsetOf(zone),
  };
}

/** Minutes for `Z`, `UTC`, `+02:00` and the like; NaN for what is no offset. */
export function offsetOf(zone: string): number {
  if (/^(?:Z|UTC|GMT)$/i.test(zone)) return 0;
  const [, sign, hours, minutes = "0"] = /^(?:UTC|GMT)?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/i.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** From 1, for an English name or the start of one; 0 for anything else. */
export function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

export function existing(date: DateTime): DateTime | undefined {
  const { year, month, day, hour, minute, second, offset } = date;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  const isDate = year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= days;
  return isDate && hour < 24 && minute < 60 && second < 60 && !Number.isNaN(offset) ? date : undefined;
}

/** The order that a text proves, by being a date under just one. */
export function provenOrder(readings: DateReadings | undefined): DateOrder | undefined {
  const { "day first": dayFirst, "month first": monthFirst } = readings ?? {};
  return dayFirst && !monthFirst ? "day first" : monthFirst && !dayFirst ? "month first" : undefined;
}
