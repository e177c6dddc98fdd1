import type { Name } from "../syntax/names.ts";

/** Children are counted for this many names, divided by the depth, so that memory stays level in any document. */
const MOST_COUNTED_NAMES = 10_000;
const SHORT_CHAIN = 16;

/** An element that a reader has entered. It knows its ancestors, so its path is worked out only when asked for. */
export class OpenElement {
  readonly name: Name;
  readonly parent: OpenElement | undefined;
  readonly depth: number;
  /** From 1, among the siblings of the same name. */
  readonly ordinal: number;
  namespace = "";
  namespacesMark = 0;
  /** The URIs that it declares, by prefix. */
  declarations: ReadonlyMap<string, string> | undefined = undefined;
  /** The first child of each name, chained; it counts the children of that name. */
  #firstCounter: OpenElement | undefined;
  #nextCounter: OpenElement | undefined;
  #count = 1;
  #moreCounters: Map<string, OpenElement> | undefined;

  constructor(name: Name, parent: OpenElement | undefined) {
    this.name = name;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 1;
    this.ordinal = parent ? parent.#countChild(this) : 1;
  }

  #countChild(child: OpenElement): number {
    let length = 0;
    for (let counter = this.#firstCounter; counter !== undefined; counter = counter.#nextCounter, length++) {
      if (counter.name.text === child.name.text) return ++counter.#count;
    }
    if (length === SHORT_CHAIN) return this.#countInMap(child);
    child.#nextCounter = this.#firstCounter;
    this.#firstCounter = child;
    return 1;
  }

  #countInMap(child: OpenElement): number {
    const counters = this.#moreCounters ??= new Map();
    const counter: OpenElement | undefined = counters.get(child.name.text);
    if (counter) return ++counter.#count;
    if (counters.size * this.depth < MOST_COUNTED_NAMES) counters.set(child.name.text, child);
    return 1;
  }

  close(): void {
    this.#firstCounter = this.#moreCounters = undefined;
  }
}

/** Such as `/order/line[3]/@sku`. The first of its name carries no number. */
export function pathOf(element: OpenElement | undefined, attribute?: string): string {
  let path = attribute === undefined ? "" : `/@${attribute}`;
  for (; element; element = element.parent) {
    path = `/${element.name.text}${element.ordinal > 1 ? `[${element.ordinal}]` : ""}${path}`;
  }
  return path;
}

/** What a prefix stands for at an element, however far the reader has gone since. */
export function namespaceAt(element: OpenElement | undefined, prefix: string): string | undefined {
  while (element && !element.declarations?.has(prefix)) element = element.parent;
  return element?.declarations?.get(prefix);
}
