import { quote } from "../error.ts";
import { badModel, type Scalar } from "./specs.ts";

/** XML Schema lets white space stand around every value but a string. */
function typed(expected: string, pattern: RegExp, codec: Omit<Scalar, "expected">): Scalar {
  const padded = new RegExp(`^[ \\t\\r\\n]*(?:${pattern.source})[ \\t\\r\\n]*$`);
  return { expected, read: (text) => padded.test(text) ? codec.read(text.trim()) : undefined, write: codec.write };
}

export const STRING: Scalar = {
  expected: "a string",
  read: (text) => text,
  write: (value) => typeof value === "string" ? value : undefined,
};

export const INT: Scalar = typed("an integer within ±9007199254740991 (beyond that, use x.bigint())", /[+-]?\d+/, {
  read(text) {
    const value = Number(text);
    return Number.isSafeInteger(value) ? value + 0 : undefined;
  },
  write: (value) => Number.isSafeInteger(value) ? String(value) : undefined,
});

export const BIGINT: Scalar = typed("a bigint", /[+-]?\d+/, {
  read: BigInt,
  write: (value) => typeof value === "bigint" ? String(value) : undefined,
});

const SPECIAL_FLOATS = new Map([["INF", Infinity], ["+INF", Infinity], ["-INF", -Infinity], ["NaN", NaN]]);

export const FLOAT: Scalar = typed("a number", /[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)|NaN/, {
  read(text) {
    const value = Number(text);
    return Number.isFinite(value) ? value : SPECIAL_FLOATS.get(text);
  },
  write(value) {
    if (typeof value !== "number") return undefined;
    return Object.is(value, -0)
      ? "-0"
      : Number.isFinite(value)
      ? String(value)
      : String(value).replace("Infinity", "INF");
  },
});

export const DECIMAL: Scalar = typed('a decimal as text, such as "12.50"', /[+-]?(?:\d+(?:\.\d*)?|\.\d+)/, {
  read: (text) => text,
  write: (value) => typeof value === "string" && DECIMAL.read(value) === value ? value : undefined,
});

export const BOOLEAN: Scalar = typed("true or false", /true|false|1|0/, {
  read: (text) => text === "true" || text === "1",
  write: (value) => typeof value === "boolean" ? String(value) : undefined,
});

function isoOf(value: unknown): string | undefined {
  const year = value instanceof Date ? value.getUTCFullYear() : NaN;
  return year >= 0 && year <= 9999 ? (value as Date).toISOString() : undefined;
}

/** `Date` would roll the 30th of February over into March. */
function existingDay(text: string): Date | undefined {
  const date = new Date(text.slice(0, 10));
  return isoOf(date)?.startsWith(text.slice(0, 10)) ? date : undefined;
}

const MIDNIGHT = "T00:00:00.000Z";

export const DATE: Scalar = typed("a date such as 2025-03-04, which as a Date is midnight UTC", /\d{4}-\d\d-\d\dZ?/, {
  read: existingDay,
  write: (value) => isoOf(value)?.endsWith(MIDNIGHT) ? isoOf(value)!.slice(0, -MIDNIGHT.length) : undefined,
});

export const DATE_TIME: Scalar = typed(
  "a date and time with its offset, such as 2025-03-04T10:00:00Z",
  /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)/,
  {
    read: (text) => existingDay(text) && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined,
    write: (value) => isoOf(value)?.replace(".000Z", "Z"),
  },
);

export function enumOf(spellings: [value: string, spelling: string][]): Scalar {
  const bySpelling = new Map(spellings.map(([value, spelling]) => [spelling, value]));
  const byValue = new Map<unknown, string>(spellings);
  if (bySpelling.size < byValue.size || byValue.size === 0) {
    badModel("An enum needs values, each with its own spelling.");
  }
  const listed = spellings.map(([value, spelling]) =>
    quote(value) + (spelling === value ? "" : ` (in XML ${quote(spelling)})`)
  );
  return {
    expected: `one of ${listed.join(", ")}`,
    read: (text) => bySpelling.get(text) ?? bySpelling.get(text.trim()),
    write: (value) => byValue.get(value),
  };
}

/** What a custom scalar's function threw, as the reason of an error. */
export function failureOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
