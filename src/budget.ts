import { XmlError } from "./error.ts";
import { overLimit, type ResolvedLimits } from "./limits.ts";

/** Offsets are 32-bit integers, which engines keep unboxed. */
const LONGEST_ARRAY = 2 ** 31 - 1;

/** Counts the work and the memory of one run against its limits. */
export class Budget {
  readonly limits: ResolvedLimits;
  steps = 0;
  #held = 0;

  constructor(limits: ResolvedLimits) {
    this.limits = limits;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.limits.evaluations) {
      throw overLimit("The template takes too many steps", "evaluations", { limits: this.limits });
    }
  }

  /** Going over a text takes a step for each 32 bytes, so that long values buy no free work. */
  spendOnText(length: number): void {
    if (length >= 32) this.spend(Math.floor(length / 32));
  }

  /** Notes memory that is taken, or with a negative count, given back. */
  hold(bytes: number): void {
    this.#held += bytes;
    if (this.#held > this.limits.memory) {
      throw overLimit("The job needs too much memory", "memory", { limits: this.limits });
    }
  }

  /** A copy of `array` with room for `length` items. Only the first `used` are copied, so the rest stay unmapped. */
  grow<T extends Uint8Array | Int32Array>(array: T, length: number, used: number = array.length): T {
    if (length > LONGEST_ARRAY) {
      throw new XmlError("limit", "More than 2 GiB would be held at once. Sort the rows and use --sorted.");
    }
    // It doubles; but near the limit it grows by less, down to a quarter, so as not to ask for what it will not use.
    const spare = Math.floor((this.limits.memory - this.#held) / array.BYTES_PER_ELEMENT / 2);
    const roomy = Math.max(length, array.length + Math.max(Math.min(array.length, spare), array.length >> 2), 64);
    const size = Math.min(roomy, LONGEST_ARRAY);
    this.hold((size - array.length) * array.BYTES_PER_ELEMENT);
    const grown = new (array.constructor as new (length: number) => T)(size);
    grown.set(array.subarray(0, used));
    return grown;
  }
}
