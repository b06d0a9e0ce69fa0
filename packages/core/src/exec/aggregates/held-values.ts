import type { Arena } from '../../kernel/arena.ts';
import { Growing } from '../../kernel/growing.ts';
import type { Kernel } from '../../kernel/kernel.ts';

// One value, as assembly/held-values.ts lays it out.
const BYTES = 16;
const FLOATS = 2;
const WORDS = 4;
const GROUP_WORD = 2;
const EARLIER_WORD = 3;

/** Values by group, in the kernel. Holding and merging them there is far quicker than making an object for each group. */
export class HeldValues {
  count = 0;
  readonly #heads: Growing<Uint32Array>;
  readonly #values: Growing<Float64Array>;

  constructor(readonly kernel: Kernel) {
    this.#heads = new Growing<Uint32Array>(kernel, Uint32Array);
    this.#values = new Growing<Float64Array>(kernel, Float64Array);
  }

  get bytes(): number {
    return this.#heads.items.byteLength + this.#values.items.byteLength;
  }

  reserve(groups: number): void {
    this.#heads.reserve(groups);
  }

  has(group: number): boolean {
    return this.#heads.items[group] !== 0;
  }

  add(groups: Uint32Array | undefined, rows: number, numbers: Float64Array): void {
    this.#values.reserve((this.count + rows) * FLOATS);
    const [heads, values] = [this.#heads.address, this.#values.address];
    this.count = this.kernel.call.holdNumbers(
      heads,
      values,
      this.count,
      groups?.byteOffset ?? 0,
      rows,
      numbers.byteOffset,
    );
  }

  encode(groups: Uint32Array, scratch: Arena): Uint8Array {
    const start = scratch.reserve(this.count * BYTES);
    const count = this.kernel.call.gatherHeld(
      this.#heads.address,
      this.#values.address,
      groups.byteOffset,
      groups.length,
      start,
    );
    return this.kernel.view(start, count * BYTES);
  }

  merge(groups: Uint32Array, encoded: Uint8Array): void {
    const added = encoded.length / BYTES;
    this.#values.reserve((this.count + added) * FLOATS);
    const [heads, values] = [this.#heads.address, this.#values.address];
    this.count = this.kernel.call.mergeHeld(heads, values, this.count, groups.byteOffset, encoded.byteOffset, added);
  }

  /** Gives one group's values away. */
  takeOf(group: number, take: (group: number, value: number) => void): void {
    const [heads, floats, words] = [this.#heads.items, this.#values.items, this.#words()];
    for (let next = heads[group]; next > 0; next = words[(next - 1) * WORDS + EARLIER_WORD]) {
      take(group, floats[(next - 1) * FLOATS]);
      floats[(next - 1) * FLOATS] = Number.NaN;
    }
    heads[group] = 0;
  }

  takeAll(take: (group: number, value: number) => void): void {
    const [heads, floats, words] = [this.#heads.items, this.#values.items, this.#words()];
    for (let place = 0; place < this.count; place++) {
      const group = words[place * WORDS + GROUP_WORD];
      heads[group] = 0;
      if (!Number.isNaN(floats[place * FLOATS])) take(group, floats[place * FLOATS]);
    }
    this.count = 0;
  }

  clear(willRefill: boolean): void {
    this.#heads.clear(willRefill);
    this.#values.clear(false);
    this.count = 0;
  }

  #words(): Uint32Array {
    return new Uint32Array(this.#values.items.buffer, this.#values.address, this.count * WORDS);
  }
}
