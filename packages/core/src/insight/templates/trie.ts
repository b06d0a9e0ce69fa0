import { IdTable } from './id-table.ts';
import { IntList } from './int-list.ts';

export const ROOT = 0;

const hashOf = (parent: number, label: number) => Math.imul(parent, 0x9e3779b1) ^ label;

/** Numbers lists of whole numbers: a list is a node, and its parent is the list without its last label. */
export class Trie {
  readonly #parents = new IntList();
  readonly #labels = new IntList();
  /** Most nodes are made right after their parent, and are found there. This has the others. */
  readonly #branches = new IdTable();

  constructor() {
    this.#parents.push(-1);
    this.#labels.push(0);
  }

  /** The number of nodes. */
  get size(): number {
    return this.#parents.length;
  }

  parentOf(node: number): number {
    return this.#parents.items[node];
  }

  labelOf(node: number): number {
    return this.#labels.items[node];
  }

  labelsTo(node: number): number[] {
    const parents = this.#parents.items;
    let depth = 0;
    for (let at = node; at !== ROOT; at = parents[at]) depth++;
    const labels = new Array<number>(depth);
    for (let at = node; at !== ROOT; at = parents[at]) labels[--depth] = this.#labels.items[at];
    return labels;
  }

  /** ROOT if there is no such child. */
  find(parent: number, label: number): number {
    if (parent + 1 === this.size) return ROOT;
    if (this.#is(parent + 1, parent, label)) return parent + 1;
    const hash = hashOf(parent, label);
    let node = this.#branches.first(hash);
    while (node !== ROOT && !this.#is(node, parent, label)) node = this.#branches.next(hash);
    return node;
  }

  intern(parent: number, label: number): number {
    const known = this.find(parent, label);
    if (known !== ROOT) return known;
    const node = this.size;
    if (node !== parent + 1) this.#branches.add(hashOf(parent, label), node);
    this.#parents.push(parent);
    this.#labels.push(label);
    return node;
  }

  #is(node: number, parent: number, label: number): boolean {
    return this.#parents.items[node] === parent && this.#labels.items[node] === label;
  }
}
