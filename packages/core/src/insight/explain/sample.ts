// The values of some thousands of records. A value that hardly repeats is forgotten, which bounds the memory.
import { entryOf } from '../../base/collections.ts';

export type Scalar = string | number | boolean;

/** One value of one field. */
export interface Item {
  field: string;
  value: Scalar;
}

interface Entry extends Item {
  id: number;
  count: number;
  /** The last row that has it. */
  row: number;
}

const MAX_ENTRIES = 150_000;
const MAX_VALUE_LENGTH = 2000;
const LEAST_REPEATS = 2;

export class Sample {
  constructor(
    readonly items: Item[],
    /** A row's items are those of `ids` from its start up to the next row's. */
    readonly starts: number[],
    readonly ids: Int32Array,
    /** How many different values each field has, at least. */
    readonly variety: Map<string, number>,
  ) {}

  hasAll(row: number, items: number[]): boolean {
    return items.every((item) => this.#has(row, item));
  }

  #has(row: number, item: number): boolean {
    for (let at = this.starts[row], end = this.starts[row + 1]; at < end; at++) if (this.ids[at] === item) return true;
    return false;
  }

  /** By item: how many of the rows have it. */
  count(rows: number[]): Float64Array {
    const [counts, { starts, ids }] = [new Float64Array(this.items.length), this];
    for (const row of rows) for (let at = starts[row]; at < starts[row + 1]; at++) counts[ids[at]]++;
    return counts;
  }
}

export class SampleBuilder {
  readonly #entries = new Map<string, Map<string, Entry>>();
  readonly #starts = [0];
  #ids = new Int32Array(1 << 16);
  #used = 0;
  #nextId = 0;
  #held = 0;

  /** The number of the row that is being filled. */
  get row(): number {
    return this.#starts.length - 1;
  }

  add(field: string, value: Scalar): void {
    const text = String(value);
    if (text.length > MAX_VALUE_LENGTH) return;
    const ofField = entryOf(this.#entries, field, () => new Map<string, Entry>());
    let entry = ofField.get(text);
    if (!entry) {
      entry = { field, value, id: this.#nextId++, count: 0, row: -1 };
      ofField.set(text, entry);
      this.#held++;
    }
    if (entry.row === this.row) return;
    entry.row = this.row;
    entry.count++;
    if (this.#used === this.#ids.length) {
      const larger = new Int32Array(2 * this.#used);
      larger.set(this.#ids);
      this.#ids = larger;
    }
    this.#ids[this.#used++] = entry.id;
  }

  endRow(): void {
    this.#starts.push(this.#used);
    if (this.#held > MAX_ENTRIES)
      for (let least = LEAST_REPEATS; this.#held > MAX_ENTRIES / 2; least++) this.#forget(least);
  }

  finish(): Sample {
    const variety = new Map(Array.from(this.#entries, ([field, values]) => [field, values.size]));
    this.#forget(LEAST_REPEATS);
    const entries = [...this.#entries.values()].flatMap((values) => [...values.values()]);
    const itemOf = new Int32Array(this.#nextId).fill(-1);
    for (const [item, { id }] of entries.entries()) itemOf[id] = item;
    const [ids, starts] = [this.#ids, [0]];
    for (let row = 0, kept = 0; row < this.row; row++) {
      for (let at = this.#starts[row]; at < this.#starts[row + 1]; at++)
        if (itemOf[ids[at]] >= 0) ids[kept++] = itemOf[ids[at]];
      starts.push(kept);
    }
    return new Sample(entries, starts, ids, variety);
  }

  #forget(least: number): void {
    for (const [field, values] of this.#entries) {
      for (const [text, { count }] of values) if (count < least && values.delete(text)) this.#held--;
      if (values.size === 0) this.#entries.delete(field);
    }
  }
}
