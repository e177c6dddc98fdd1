/** Gives whole numbers below a bound, the same ones for the same seed. */
export function seededRandom(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return Math.floor(((seed >>> 0) / 2 ** 32) * bound);
  };
}

export function csvLine(cells: string[], quotesAll = false): string {
  return `${
    cells.map((cell) => quotesAll || /[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell).join(",")
  }\n`;
}

export function csvOf(rows: Record<string, string>[], quotesAll = false): string {
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => csvLine(cells, quotesAll)).join("");
}
