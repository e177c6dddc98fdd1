import type { Budget } from "../budget.ts";
import { NO_BYTES } from "../syntax/chunks.ts";
import { BYTES_PER_UNIT, encodeInto } from "../syntax/utf8.ts";

const HASH = 0;
const PARENT = 1;
const KEY_START = 2;
const KEY_END = 3;
const RECORD = 4;
const FEWEST_SLOTS = 16;
const NO_NUMBERS = new Int32Array(0);

/**
 * Numbers each distinct (parent, key bytes) from 0, in first-seen order. It is one open hash table in typed arrays,
 * with no string or object for a group. A key of several parts is a chain, each part the parent of the next.
 */
export class GroupStore {
  size = 0;
  /** A group's number plus one; 0 is a free slot. */
  #slots: Int32Array = new Int32Array(FEWEST_SLOTS);
  #mask = FEWEST_SLOTS - 1;
  #records: Int32Array = NO_NUMBERS;
  #keys = NO_BYTES;
  #keysLength = 0;
  #last = 0;
  #scratch = NO_BYTES;
  /** Both are random and every byte is mixed in whole, so keys cannot be made to collide in advance. */
  readonly #seed = (Math.random() * 2 ** 32) | 0;
  readonly #multiplier = (Math.random() * 2 ** 32) | 0x40010001;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Forgets all groups, in constant time, and keeps the memory. */
  clear(): void {
    this.size = this.#keysLength = 0;
    this.#mask = FEWEST_SLOTS - 1;
    for (let slot = 0; slot < FEWEST_SLOTS; slot++) this.#slots[slot] = 0;
  }

  /** The number of the group, which is `size - 1` if it is new. */
  find(parent: number, key: Uint8Array, start: number, end: number): number {
    this.#budget.spendOnText(end - start);
    // Rows often come in runs of one key, and comparing is quicker than hashing.
    if (this.#last < this.size && this.#is(this.#last, parent, key, start, end)) return this.#last;
    return this.#last = this.#search(parent, key, start, end);
  }

  #search(parent: number, key: Uint8Array, start: number, end: number): number {
    const hash = this.#hash(parent, key, start, end);
    const slots = this.#slots;
    for (let slot = hash & this.#mask;; slot = (slot + 1) & this.#mask) {
      const group = slots[slot] - 1;
      if (group < 0) {
        slots[slot] = this.size + 1;
        return this.#add(hash, parent, key, start, end);
      }
      if (this.#records[group * RECORD + HASH] === hash && this.#is(group, parent, key, start, end)) return group;
    }
  }

  findText(parent: number, key: string): number {
    const needed = key.length * BYTES_PER_UNIT;
    if (needed > this.#scratch.length) this.#scratch = this.#budget.grow(this.#scratch, needed, 0);
    return this.find(parent, this.#scratch, 0, encodeInto(key, this.#scratch, 0));
  }

  /** Whether `group` is the one for this parent and key. Keys tend to differ at their ends, so those come first. */
  #is(group: number, parent: number, key: Uint8Array, start: number, end: number): boolean {
    const records = this.#records;
    const record = group * RECORD;
    let at = records[record + KEY_END];
    if (records[record + PARENT] !== parent || at - records[record + KEY_START] !== end - start) return false;
    const keys = this.#keys;
    while (end > start) if (key[--end] !== keys[--at]) return false;
    return true;
  }

  #hash(parent: number, key: Uint8Array, start: number, end: number): number {
    const multiplier = this.#multiplier;
    let hash = Math.imul(parent ^ this.#seed, multiplier);
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ key[at], multiplier);
    hash = Math.imul(hash ^ (hash >>> 16), 0x2c1b3c6d);
    return hash ^ (hash >>> 15);
  }

  #add(hash: number, parent: number, key: Uint8Array, start: number, end: number): number {
    const record = this.size * RECORD;
    let at = this.#keysLength;
    if (record === this.#records.length || at + end - start > this.#keys.length) this.#makeRoom(end - start);
    const records = this.#records;
    const keys = this.#keys;
    records[record + HASH] = hash;
    records[record + PARENT] = parent;
    records[record + KEY_START] = at;
    while (start < end) keys[at++] = key[start++];
    records[record + KEY_END] = this.#keysLength = at;
    if (++this.size * 2 > this.#mask) this.#spread();
    return this.size - 1;
  }

  #makeRoom(keyLength: number): void {
    const [used, keysEnd] = [this.size * RECORD, this.#keysLength + keyLength];
    if (used === this.#records.length) {
      const grown = this.#budget.grow(this.#records, used + RECORD);
      this.#records = grown.subarray(0, grown.length - grown.length % RECORD);
    }
    if (keysEnd > this.#keys.length) this.#keys = this.#budget.grow(this.#keys, keysEnd, this.#keysLength);
  }

  #spread(): void {
    const count = (this.#mask + 1) * (this.size < 1 << 16 ? 4 : 2);
    if (count > this.#slots.length) this.#slots = this.#budget.grow(this.#slots, count, 0);
    else this.#slots.fill(0, 0, count);
    const [slots, records, mask] = [this.#slots, this.#records, this.#mask = count - 1];
    for (let group = 0; group < this.size; group++) {
      let slot = records[group * RECORD + HASH] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = group + 1;
    }
  }
}
