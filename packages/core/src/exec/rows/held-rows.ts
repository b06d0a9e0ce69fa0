import type { RowChunk, SortKey } from '../../base/tally.ts';
import { compareCells } from '../tables/order.ts';
import type { ChunkBuilder } from './chunk-builder.ts';

/** About what it takes to hold and to sort a row, beside its text. */
const ROW_BYTES = 32;

/** Rows in memory, to be sorted. Its arrays are used again, because fresh memory takes longer than sorting a log does. */
export class HeldRows {
  rows = 0;
  bytes = 0;
  #chunks: { chunk: RowChunk; firstRow: number }[] = [];
  #keys: SortKey[] = [];
  #chunkOf = new Uint32Array();
  #order = new Uint32Array();
  #spare = new Uint32Array();

  constructor(readonly direction: number) {}

  add(chunk: RowChunk): void {
    const { bytes, ends, keys } = chunk;
    const texts = Array.isArray(keys) ? keys.reduce((sum: number, key) => sum + String(key).length, 0) : 0;
    this.#chunks.push({ chunk, firstRow: this.rows });
    this.rows += ends.length;
    this.bytes += bytes.length + texts + ends.length * ROW_BYTES;
  }

  /** Gives the rows that stand from `start` to `end` in sorted order, and forgets all. None may be added meanwhile. */
  *take(start: number, end: number, builder: ChunkBuilder): Generator<RowChunk> {
    const chunks = this.#chunks;
    const order = this.takeOrder();
    for (let place = start; place < end; ) {
      for (; place < end && !builder.isFull; place++) {
        const { chunk, firstRow } = chunks[this.#chunkOf[order[place]]];
        builder.add(chunk, order[place] - firstRow);
      }
      yield* builder.take();
    }
  }

  /** The rows in sorted order, each as its number in the order of adding. It forgets all. */
  takeOrder(): Uint32Array {
    this.#index();
    if (this.#chunks[0]?.chunk.keys) this.#sort(0, this.rows);
    [this.#chunks, this.rows, this.bytes] = [[], 0, 0];
    return this.#order;
  }

  #index(): void {
    if (this.#order.length < this.rows)
      [this.#chunkOf, this.#order, this.#spare] = [0, 0, 0].map(() => new Uint32Array(this.rows * 2));
    for (const [index, { chunk, firstRow }] of this.#chunks.entries()) {
      const { keys, ends } = chunk;
      this.#chunkOf.fill(index, firstRow, firstRow + ends.length);
      for (let row = 0; row < ends.length; row++) {
        this.#order[firstRow + row] = firstRow + row;
        if (keys) this.#keys[firstRow + row] = keys[row];
      }
    }
  }

  #isAfter(left: number, right: number): boolean {
    return compareCells(this.#keys[left], this.#keys[right], this.direction) > 0;
  }

  /** A merge sort that moves only what is out of place, which in most logs is little. */
  #sort(start: number, end: number): void {
    if (end - start < 2) return;
    const order = this.#order;
    const spare = this.#spare;
    const middle = (start + end) >>> 1;
    this.#sort(start, middle);
    this.#sort(middle, end);
    let left = middle;
    for (; left > start && this.#isAfter(order[left - 1], order[middle]); left--) spare[left - 1] = order[left - 1];
    for (let to = left, right = middle; left < middle; to++)
      order[to] = right < end && this.#isAfter(spare[left], order[right]) ? order[right++] : spare[left++];
  }
}
