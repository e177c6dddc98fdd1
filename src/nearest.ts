import { quote } from "./error.ts";

/** Longer names are compared by their start, which keeps the search quick. */
const COMPARED_LENGTH = 40;

/** ` Did you mean "x"?` for the candidate nearest to a mistyped name, or nothing when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const typed = name.slice(0, COMPARED_LENGTH).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, typed.length / 2) + 0.5;
  for (const candidate of candidates) {
    const known = candidate.slice(0, COMPARED_LENGTH).toLowerCase();
    // People seldom get the first letter wrong, so it breaks ties.
    const distance = editDistance(typed, known) + (typed[0] === known[0] ? 0 : 0.25);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best === undefined ? "" : ` Did you mean ${quote(best)}?`;
}

/** Insertions, deletions, substitutions and swaps of neighbours each count as one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substituted = previous[j - 1] + Number(a[i - 1] !== b[j - 1]);
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, substituted, swapped ? older[j - 2] + 1 : Infinity);
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length];
}
