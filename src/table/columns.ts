import { quote, XmlError, type XmlErrorPlace } from "../error.ts";
import { didYouMean } from "../nearest.ts";

/** A column that a template asks a table for. */
export interface Column {
  /** As a header would have it: `customer.city`. */
  readonly name: string;
  /** The keys that lead to it in nested data. */
  readonly path: readonly string[];
  /** Where it was asked for. */
  readonly place?: () => XmlErrorPlace;
}

/** The form in which names are compared when they do not match exactly. */
export function foldName(name: string): string {
  return name.normalize("NFKC").replace(/[\u200b\ufeff]/g, "").replace(/\s+/g, " ").trim().toUpperCase().toLowerCase();
}

/** Finds columns among a header's names. */
export class NameIndex {
  readonly names: readonly string[];
  readonly #exact = new Map<string, number[]>();
  readonly #folded = new Map<string, number[]>();

  constructor(names: readonly string[]) {
    this.names = names;
    names.forEach((name, index) => {
      addTo(this.#exact, name, index);
      addTo(this.#folded, foldName(name), index);
    });
  }

  matches(name: string): number[] {
    return this.#exact.get(name) ?? this.#folded.get(foldName(name)) ?? [];
  }

  /** For a hole that is computed: a column of the same name leaves open which was meant. */
  refuse({ name, place }: Column): void {
    if (!this.#exact.has(name)) return;
    const reason =
      `This is a column's name, and an expression too. Write {[${name}]} for the column, or {(${name})} to compute it.`;
    throw new XmlError("ambiguous", reason, place?.());
  }

  /** The one match. */
  require(column: Column): number {
    const [first, second] = this.matches(column.name);
    if (first === undefined) throw missingColumn(column, this.names);
    if (second === undefined) return first;
    throw twoColumns(
      column,
      `columns ${first + 1} (${quote(this.names[first])}) and ${second + 1} (${quote(this.names[second])})`,
    );
  }
}

function addTo(lists: Map<string, number[]>, key: string, index: number): void {
  if (lists.has(key)) lists.get(key)!.push(index);
  else lists.set(key, [index]);
}

const MOST_LISTED = 12;

export function missingColumn({ name, place }: Column, names: readonly string[]): XmlError {
  const named = names.filter((it) => it.trim() !== "");
  const listed = named.slice(0, MOST_LISTED).map(quote).join(", ") + (named.length > MOST_LISTED ? ", …" : "");
  const longer = named.find((it) => it.startsWith(name) && /^ ?[^\p{L}\p{N}_ .]/u.test(it.slice(name.length)));
  const hint = longer
    ? ` For ${quote(longer)}, write the name in square brackets.`
    : /^not | and | or /.test(name)
    ? ` For a condition, write {(${name})}.`
    : didYouMean(name, named);
  const known = named.length > 0 ? ` Its columns are ${listed}.` : " It is empty; it needs a header row, or --columns.";
  return new XmlError("column", `The table has no column ${quote(name)}.${hint}${known}`, {
    ...place?.(),
    field: name,
  });
}

export function twoColumns({ name }: Pick<Column, "name">, both: string): XmlError {
  return new XmlError("column", `The name matches two ${both}. Rename one of them.`, { field: name });
}
