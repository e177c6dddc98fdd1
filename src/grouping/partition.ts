import type { Budget } from "../budget.ts";
import { GroupStore } from "./group_store.ts";

/** A stretch of a list of row numbers. */
export interface RowRange {
  readonly rows: Int32Array;
  readonly start: number;
  readonly end: number;
}

/** Finds the group, under `parent`, for one part of the key of the row at `index`. */
export type KeyPart = (store: GroupStore, parent: number, range: RowRange, index: number) => number;

const NO_PARENT = -1;

export function groupOf(store: GroupStore, key: readonly KeyPart[], range: RowRange, index: number): number {
  let group = NO_PARENT;
  for (let part = 0; part < key.length; part++) group = key[part](store, group, range, index);
  return group;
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
    this.#findGroups(range);
    this.#countRows(length);
    this.#placeRows(range);
    this.#dropEmptyGroups();
  }

  #findGroups(range: RowRange): void {
    const groups = this.#groups;
    for (let index = range.start; index < range.end; index++) {
      groups[index - range.start] = groupOf(this.#store, this.#key, range, index);
    }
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
