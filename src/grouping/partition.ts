import type { Budget } from "../budget.ts";
import { GroupStore } from "./group_store.ts";

/** A stretch of a list of row numbers. */
export interface RowRange {
  readonly rows: Int32Array;
  readonly start: number;
  readonly end: number;
}

/** For one part of a key: replaces each row's group so far, in `groups`, by its group under that one. */
export type KeyPart = (store: GroupStore, range: RowRange, groups: Int32Array) => void;

const NO_PARENT = -1;

/** Puts the group of each row in `groups`, from its start. */
export function findGroups(key: readonly KeyPart[], store: GroupStore, range: RowRange, groups: Int32Array): void {
  for (let index = range.end - range.start; index-- > 0;) groups[index] = NO_PARENT;
  for (const part of key) part(store, range, groups);
}

/** Splits rows into groups by a key, in first-seen order. Its arrays are reused, so a split replaces the last. */
export class Partition {
  /** Group `n` has the rows from `bounds[n]` up to `bounds[n + 1]`. */
  rows: Int32Array = new Int32Array(0);
  bounds: Int32Array = new Int32Array(0);
  count = 0;
  #groups: Int32Array = new Int32Array(0);
  readonly #key: readonly KeyPart[];
  readonly #store: GroupStore;
  readonly #budget: Budget;

  constructor(key: readonly KeyPart[], budget: Budget) {
    this.#key = key;
    this.#store = new GroupStore(budget);
    this.#budget = budget;
  }

  split(range: RowRange): void {
    const length = range.end - range.start;
    this.#budget.spend(length * this.#key.length);
    if (length > this.rows.length) this.rows = this.#budget.grow(this.rows, length, 0);
    if (length > this.#groups.length) this.#groups = this.#budget.grow(this.#groups, length, 0);
    this.#store.clear();
    findGroups(this.#key, this.#store, range, this.#groups);
    this.#countRows(length);
    this.#placeRows(range);
    this.#dropEmptyGroups();
  }

  /** Leaves each group's start at `bounds[group + 1]`, where placing its rows turns it into the group's end. */
  #countRows(length: number): void {
    const { size } = this.#store;
    if (size + 2 > this.bounds.length) this.bounds = this.#budget.grow(this.bounds, size + 2, 0);
    const bounds = this.bounds;
    const groups = this.#groups;
    for (let group = 0; group < size + 2; group++) bounds[group] = 0;
    for (let index = 0; index < length; index++) bounds[groups[index] + 2]++;
    for (let group = 2; group < size + 2; group++) bounds[group] += bounds[group - 1];
  }

  #placeRows({ rows, start, end }: RowRange): void {
    const { rows: placed, bounds } = this;
    const groups = this.#groups;
    for (let index = start; index < end; index++) placed[bounds[groups[index - start] + 1]++] = rows[index];
  }

  /** The leading parts of a key are groups of the store too, but have no rows. */
  #dropEmptyGroups(): void {
    const bounds = this.bounds;
    let count = 0;
    for (let group = 1; group <= this.#store.size; group++) {
      if (bounds[group] > bounds[count]) bounds[++count] = bounds[group];
    }
    this.count = count;
  }
}
