const DIVISION_DECIMALS = 20;
const SMALL_POWERS = Array.from({ length: 32 }, (_, exponent) => 10n ** BigInt(exponent));

function powerOfTen(exponent: number): bigint {
  return SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/** Rounds half away from zero. */
function divideRounding(dividend: bigint, divisor: bigint): bigint {
  const quotient = (magnitude(dividend) * 2n + magnitude(divisor)) / (magnitude(divisor) * 2n);
  return (dividend < 0n) === (divisor < 0n) ? quotient : -quotient;
}

function magnitude(units: bigint): bigint {
  return units < 0n ? -units : units;
}

/** An exact decimal number: `units` times ten to the power of minus `scale`. */
export class Decimal {
  readonly units: bigint;
  readonly scale: number;

  constructor(units: bigint, scale = 0) {
    this.units = scale < 0 ? units * powerOfTen(-scale) : units;
    this.scale = scale < 0 ? 0 : scale;
  }

  /** From digits with an optional sign and point. */
  static parse(text: string): Decimal {
    const point = text.indexOf(".");
    if (point < 0) return new Decimal(BigInt(text));
    return new Decimal(BigInt(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1);
  }

  get isZero(): boolean {
    return this.units === 0n;
  }

  /** Few enough digits that no limit can matter and no operation is slow. */
  get isSmall(): boolean {
    return this.scale < 18 && this.units < SMALL_POWERS[18] && this.units > -SMALL_POWERS[18];
  }

  get digitCount(): number {
    return Math.max(magnitude(this.units).toString().length, this.scale);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.#unitsAt(scale) + other.#unitsAt(scale), scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  /** Keeps 20 decimals, less trailing zeros. */
  dividedBy(other: Decimal): Decimal {
    const dividend = this.units * powerOfTen(DIVISION_DECIMALS + other.scale);
    let units = divideRounding(dividend, other.units * powerOfTen(this.scale));
    let scale = DIVISION_DECIMALS;
    for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negated() : this;
  }

  round(decimals: number): Decimal {
    if (decimals >= this.scale) return new Decimal(this.#unitsAt(decimals), decimals);
    return new Decimal(divideRounding(this.units, powerOfTen(this.scale - decimals)), decimals);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const units = this.#unitsAt(scale);
    const otherUnits = other.#unitsAt(scale);
    return units < otherUnits ? -1 : units > otherUnits ? 1 : 0;
  }

  toString(): string {
    if (this.scale === 0) return this.units.toString();
    const digits = magnitude(this.units).toString().padStart(this.scale + 1, "0");
    return `${this.units < 0n ? "-" : ""}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  #unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }
}
