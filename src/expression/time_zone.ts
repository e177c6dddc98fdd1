import { quote, XmlError } from "../error.ts";
import { ISO_DATE_TIME } from "./date_pattern.ts";
import { type DateTime, offsetOf } from "./date_text.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const MOST_KNOWN_DAYS = 4096;

/** The time since 1970 if the date were in UTC. */
function wallTime({ year, month, day, hour, minute, second }: DateTime): number {
  const date = new Date(Date.UTC(2000, 0, 1, hour, minute, second));
  return date.setUTCFullYear(year, month - 1, day);
}

function inUtc(date: DateTime, offsetMilliseconds: number): DateTime {
  const utc = new Date(wallTime(date) - offsetMilliseconds);
  const [year, month, day] = [utc.getUTCFullYear(), utc.getUTCMonth() + 1, utc.getUTCDate()];
  if (year < 1 || year > 9999) throw new XmlError("value", "In UTC this time lies outside the years 1 to 9999.");
  const [hour, minute, second] = [utc.getUTCHours(), utc.getUTCMinutes(), utc.getUTCSeconds()];
  return { year, month, day, hour, minute, second, fraction: date.fraction, offset: 0 };
}

/** A date that has an offset, in UTC. */
export function toUtc(date: DateTime): DateTime {
  return inUtc(date, date.offset! * MINUTE);
}

/** A fixed offset, or a zone whose rules the platform knows. */
export class TimeZone {
  readonly #name: string;
  readonly #fixedOffset: number;
  readonly #format: Intl.DateTimeFormat | undefined;
  /** Asking the platform is slow, so the offset at the start of each day is kept. */
  readonly #dayOffsets = new Map<number, number>();

  constructor(name: string) {
    this.#name = name;
    this.#fixedOffset = offsetOf(name) * MINUTE;
    if (!Number.isNaN(this.#fixedOffset)) return;
    try {
      this.#format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    } catch {
      throw new XmlError(
        "expression",
        `${quote(name)} is not a time zone. Use one such as 'Europe/Berlin' or '+02:00'.`,
      );
    }
  }

  /** A time that the clocks skip, or show twice, is an error. */
  toUtc(date: DateTime): DateTime {
    if (!this.#format) return inUtc(date, this.#fixedOffset);
    const wall = wallTime(date);
    const day = Math.floor(wall / DAY);
    const [before, after] = [this.#offsetOnDay(day - 1), this.#offsetOnDay(day + 2)];
    const fitting = before === after ? [before] : [before, after].filter((it) => this.#offsetAt(wall - it) === it);
    if (fitting.length === 1) return inUtc(date, fitting[0]);
    const time = `${ISO_DATE_TIME.write(date)} ${
      fitting.length === 0 ? "does not exist" : "comes twice"
    } in ${this.#name}`;
    const reason = `${time}, as the clocks change then. Write its offset after it, such as +01:00.`;
    throw new XmlError(fitting.length === 0 ? "value" : "ambiguous", reason);
  }

  #offsetOnDay(day: number): number {
    if (this.#dayOffsets.size === MOST_KNOWN_DAYS) this.#dayOffsets.clear();
    if (!this.#dayOffsets.has(day)) this.#dayOffsets.set(day, this.#offsetAt(day * DAY));
    return this.#dayOffsets.get(day)!;
  }

  #offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:([+−-])(\d+):(\d+)(?::(\d+))?)?$/.exec(
      this.#format!.format(instant),
    )!;
    return (sign === "+" ? 1 : -1) * ((Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000);
  }
}
