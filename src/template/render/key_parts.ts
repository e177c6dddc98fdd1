import type { KeyPart } from "../../grouping/partition.ts";
import { BATCH, CellKind, type Cells } from "../../table/cells.ts";
import { Scope } from "./scope.ts";

type KeyText = (row: Scope) => string;

export function computedKeyPart(textOf: KeyText): KeyPart {
  const row = new Scope();
  return (store, range, groups) => {
    for (let index = 0; index < range.end - range.start; index++) {
      groups[index] = store.findText(groups[index], textOf(row.moveToRow(range as Scope, range.start + index)));
    }
  };
}

/** Groups by a column's bytes, with no string made. `textOf` is asked only about a list or an object, which it refuses. */
export function cellKeyPart(cells: Cells, column: number, textOf: KeyText): KeyPart {
  const slot = cells.slots[column];
  return (store, range, groups) => {
    const { rows, start, end } = range;
    const { bytes, ends, width } = cells;
    for (let index = start; index < end; index++) {
      if ((index - start) % BATCH === 0) cells.fetchCells(range, index, slot);
      const cell = rows[index] * width + slot;
      const hasText = cells.hasText(cell);
      if (!hasText && cells.kindOf(cell) === CellKind.nested) textOf(new Scope().moveTo(rows, index, index + 1));
      groups[index - start] = store.find(groups[index - start], bytes, ends[cell], ends[hasText ? cell + 1 : cell]);
    }
  };
}
