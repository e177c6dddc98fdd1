import { XmlError } from "../../error.ts";
import { GroupStore } from "../../grouping/group_store.ts";
import { findGroups, type KeyPart } from "../../grouping/partition.ts";
import type { Feed } from "../../table/feed.ts";
import type { Context } from "./context.ts";
import { NO_ROWS, Scope } from "./scope.ts";
import type { Test } from "./selection.ts";

export interface Grouping {
  readonly rowTest: Test | undefined;
  /** With no key, all rows are one group. */
  readonly key: readonly KeyPart[];
  /** A group is handed out in parts of at most this many rows. */
  readonly mostRows: number;
}

/** Hands out the groups of rows that are promised to be adjacent, each as it ends, and lets go of its rows. */
export class SortedGroups {
  /** From 1, of the last that was handed out, among the parts of its group. */
  part = 0;
  readonly #feed: Feed;
  readonly #context: Context;
  readonly #grouping: Grouping;
  /** The keys seen so far, which is all that is kept of ended groups. */
  readonly #store: GroupStore;
  readonly #row = new Scope().moveTo(new Int32Array(1), 0, 1);
  readonly #found = new Int32Array(1);
  readonly #scope = new Scope();
  #members = NO_ROWS;
  #memberCount = 0;
  #nextRow = 0;
  #group = -1;
  /** The group of the row at `#nextRow`, when that was found but not yet joined. */
  #waitingGroup: number | undefined;

  constructor(feed: Feed, context: Context, grouping: Grouping) {
    this.#feed = feed;
    this.#context = context;
    this.#grouping = grouping;
    this.#store = new GroupStore(context.budget);
  }

  get isDone(): boolean {
    return this.#feed.isDone;
  }

  /** The next whole group; undefined when more rows must be loaded first, or there are none. */
  next(): Scope | undefined {
    const { cells } = this.#context;
    while (this.#nextRow < cells.rowCount) {
      const group = this.#waitingGroup ??= this.#groupOfNextRow();
      if (group !== undefined && group !== this.#group) {
        if (this.#memberCount > 0) return this.#handOut();
        this.#group = group;
        this.part = 0;
      }
      this.#waitingGroup = undefined;
      if (group !== undefined) this.#join(this.#nextRow);
      this.#nextRow++;
      if (this.#memberCount === this.#grouping.mostRows) return this.#handOut();
    }
    if (!this.#feed.isDone) return undefined;
    if (this.#memberCount > 0) return this.#handOut();
    this.#context.conversions.gatherEvidence();
  }

  /** Lets go of the rows that were handed out, and loads more. */
  load(): Promise<void> | undefined {
    this.#context.conversions.gatherEvidence();
    const count = this.#memberCount > 0 ? this.#members[0] : this.#nextRow;
    this.#context.cells.drop(count);
    if (count > 0) { for (let index = 0; index < this.#memberCount; index++) this.#members[index] -= count; }
    this.#nextRow -= count;
    return this.#feed.pull();
  }

  /** Undefined for a row that is left out. */
  #groupOfNextRow(): number | undefined {
    const { cells } = this.#context;
    const { rowTest, key } = this.#grouping;
    this.#context.seenRows = cells.dropped + this.#nextRow + 1;
    this.#row.rows[0] = this.#nextRow;
    if (rowTest && !rowTest(this.#row)) return undefined;
    findGroups(key, this.#store, this.#row, this.#found);
    const group = this.#found[0];
    if (group >= this.#group) return group;
    const reason = "The rows are not sorted as promised: this one belongs to a group that has ended. " +
      "Sort them by the outermost key, or leave out --sorted.";
    throw new XmlError("unsorted", reason, cells.placeOf(this.#nextRow));
  }

  #join(row: number): void {
    if (this.#memberCount === this.#members.length) {
      this.#members = this.#context.budget.grow(this.#members, this.#memberCount + 1);
    }
    this.#members[this.#memberCount++] = row;
  }

  #handOut(): Scope {
    this.#scope.moveTo(this.#members, 0, this.#memberCount);
    this.#memberCount = 0;
    this.part++;
    return this.#scope;
  }
}
