// Numbers as people type them.
import { overLimit, type ResolvedLimits } from "../limits.ts";
import { Decimal } from "./decimal.ts";
import { plainForm } from "./values.ts";

export type DecimalMark = "." | ",";

/** What a text means under each decimal mark. Where it has no mark, both are the same object. */
export type NumberReadings = Partial<Record<DecimalMark, Decimal>>;

const CURRENCY = "(?:[A-Z]{0,3}(?!¢)\\p{Sc}|[A-Z]{3}|kr\\.?|zł|Kč|Ft|Fr\\.|円|元)";
const SIGN = "[-+−–]";
const AFFIXED = new RegExp(
  `^(?<open>\\()?(?<sign>${SIGN})? ?(?:(?<before>${CURRENCY}) ?)?(?<lateOpen>\\()?(?<lateSign>${SIGN})?` +
    "(?<body>[\\d.,](?:[\\d.,'’ ]*[\\d.,])?)(?:[eE](?<exponent>[-+]?\\d+))?(?<lastSign>-)?" +
    `(?<earlyClose>\\))?(?: ?(?<after>${CURRENCY}))?(?<close>\\))?$`,
  "u",
);

/** Digits in one run, in threes, or in India's twos and a three; then the decimals. */
const BODIES = {
  ".": /^(\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d{2})+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};
/** Room for the signs, currency and group marks around the longest number. */
const LONGEST_AFFIXES = 32;

let currencyCodes: Set<string> | undefined;

function isCurrency(affix: string | undefined): boolean {
  if (affix === undefined || !/^[A-Z]{3}$/.test(affix)) return true;
  return (currencyCodes ??= new Set(Intl.supportedValuesOf("currency"))).has(affix);
}

export function readNumber(text: string, limits: ResolvedLimits): NumberReadings {
  // The dash of "1.000,-" stands for no cents, and is no minus.
  text = plainForm(text).replace(/(?<=\d[.,])[-–]{1,2}(?!\d)/, "00");
  if (text.length > limits.digits * 2 + LONGEST_AFFIXES) return /^.?[\d., ]+$/.test(text) ? tooManyDigits(limits) : {};
  const parts = AFFIXED.exec(text)?.groups;
  if (!parts || !/\d/.test(parts.body) || (parts.before && parts.after)) return {};
  const signs = [parts.sign, parts.lateSign, parts.lastSign, parts.open, parts.lateOpen].filter(Boolean);
  const closers = Number(!!parts.earlyClose) + Number(!!parts.close);
  if (signs.length > 1 || closers !== Number(signs[0] === "(") || !isCurrency(parts.before ?? parts.after)) return {};
  const exponent = Number(parts.exponent ?? 0);
  if (Math.abs(exponent) > limits.digits) tooManyDigits(limits);
  const under = (mark: DecimalMark): Decimal | undefined => {
    const [, whole, groupMark, decimals = ""] = BODIES[mark].exec(parts.body) ?? [];
    if (whole === undefined || (groupMark && parts.exponent)) return undefined;
    const units = BigInt(whole.replace(/\D/g, "") + decimals);
    const number = new Decimal(signs.length > 0 && signs[0] !== "+" ? -units : units, decimals.length - exponent);
    return number.digitCount > limits.digits ? tooManyDigits(limits) : number;
  };
  const withPoint = under(".");
  return { ".": withPoint, ",": /[.,]/.test(parts.body) ? under(",") : withPoint };
}

export function tooManyDigits(limits: ResolvedLimits): never {
  throw overLimit("A number has too many digits", "digits", { limits });
}

/** The decimal mark that a text proves, by being a number under just one. */
export function provenMark({ ".": withPoint, ",": withComma }: NumberReadings): DecimalMark | undefined {
  return withPoint && !withComma ? "." : withComma && !withPoint ? "," : undefined;
}

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
/** So many digits are exact in a double. */
const SAFE_DIGITS = 15;

/** The quick way for the likes of `-12.50`. Undefined for all else, and for `1.234`, which needs its column's word. */
export function readPlainNumber(text: string): Decimal | undefined {
  const start = Number(text.charCodeAt(0) === MINUS);
  if (text.length === start || text.length > SAFE_DIGITS) return undefined;
  let units = 0;
  let scale = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (digit !== POINT - ZERO || scale > 0 || (scale = text.length - at - 1) === 0) return undefined;
  }
  return scale === 3 ? undefined : new Decimal(BigInt(start ? -units : units), scale);
}
