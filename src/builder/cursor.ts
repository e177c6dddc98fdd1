import { quote, XmlError } from "../error.ts";
import { GroupStore } from "../grouping/group_store.ts";
import type { Elements } from "./elements.ts";
import type { Key } from "./handles.ts";
import type { SkeletonNode } from "./skeleton.ts";

/** Where one element of the skeleton stands. */
class Station {
  key: Key | undefined = undefined;
  /** The element that the keys select, or 0 until that is looked up again. */
  element = 0;
  store: GroupStore | undefined = undefined;
  /** By the store's numbers. */
  readonly groups: number[] = [];
  /** The last look-up, which the next one usually repeats. */
  lastParent = 0;
  lastKey = "";
  lastGroup = 0;
}

/** Holds the keys, and finds or makes the elements that they select. */
export class Cursor {
  readonly root: number;
  readonly #elements: Elements;
  readonly #nodes: readonly SkeletonNode[];
  readonly #stations: Station[];
  #rootKey: string | undefined;

  constructor(elements: Elements, nodes: readonly SkeletonNode[]) {
    this.#elements = elements;
    this.#nodes = nodes;
    this.#stations = nodes.map(() => new Station());
    this.root = elements.create(nodes[0].children.length);
  }

  setKey(node: SkeletonNode, key: Key): void {
    if (node.parent === undefined) this.#setRootKey(key);
    this.#stations[node.index].key = key;
    for (let index = node.index; index < node.end; index++) this.#stations[index].element = 0;
  }

  #setRootKey(key: Key): void {
    if (key.text !== undefined && (this.#rootKey ??= key.text) !== key.text) {
      throw new XmlError("conflict", `A document has one root, so it cannot have a second key, ${quote(key.text)}.`);
    }
    key.select(this.root);
  }

  clearKeys(): void {
    this.settleKeys();
    for (const station of this.#stations) [station.key, station.element] = [undefined, 0];
  }

  /** Gives the attributes of keys that nothing was added under to their elements, where those exist. */
  settleKeys(): void {
    for (const node of this.#nodes) {
      if (node.children.length > 0 && this.#stations[node.index].key) this.branch(node, false);
    }
  }

  /** The element, which has children in the skeleton, that the keys select. Without `creates`, 0 if there is none. */
  branch(node: SkeletonNode, creates: boolean): number {
    const station = this.#stations[node.index];
    if (station.element !== 0) return station.element;
    if (node.parent === undefined) return station.element = this.root;
    const parent = this.branch(node.parent, creates);
    if (parent === 0) return 0;
    const element = station.key?.text === undefined
      ? this.#unkeyed(node, parent, creates)
      : this.#keyed(node, parent, creates);
    if (element !== 0) station.key?.select(element);
    return station.element = element;
  }

  addLeaf(node: SkeletonNode): number {
    const elements = this.#elements;
    const parent = this.branch(node.parent!, true);
    const { key } = this.#stations[node.index];
    const list = key?.text === undefined
      ? elements.childList(parent, node.place, false)
      : elements.childList(this.#keyed(node, parent, true), 0, false);
    const leaf = elements.append(list, elements.create(0));
    key?.select(leaf);
    return leaf;
  }

  #unkeyed(node: SkeletonNode, parent: number, creates: boolean): number {
    const elements = this.#elements;
    const list = elements.childList(parent, node.place, false);
    return elements.first(list) || (creates ? elements.append(list, elements.create(node.children.length)) : 0);
  }

  /** For a leaf, this is a record that is not written, and holds the leaves of one key. */
  #keyed(node: SkeletonNode, parent: number, creates: boolean): number {
    const elements = this.#elements;
    const station = this.#stations[node.index];
    const key = station.key!.text!;
    if (parent !== station.lastParent || key !== station.lastKey) {
      station.lastGroup = (station.store ??= new GroupStore(elements.budget)).findText(parent, key);
      station.lastParent = parent;
      station.lastKey = key;
      if (station.lastGroup === station.groups.length) station.groups.push(0);
    }
    if (station.groups[station.lastGroup] === 0 && creates) {
      const list = elements.childList(parent, node.place, true);
      station.groups[station.lastGroup] = elements.append(list, elements.create(node.children.length || 1));
    }
    return station.groups[station.lastGroup];
  }
}
