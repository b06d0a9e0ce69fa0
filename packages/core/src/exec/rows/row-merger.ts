import { copyOf } from '../../base/bytes.ts';
import type { RowChunk } from '../../base/tally.ts';
import { HeldRows } from './held-rows.ts';

interface Held {
  input: number;
  chunk: RowChunk;
  keys: Float64Array;
  least: number;
  most: number;
}

function countBelow(keys: Float64Array, bound: number): number {
  let count = 0;
  for (let row = 0; row < keys.length; row++) if (keys[row] < bound) count++;
  return count;
}

/** Puts rows in ascending order of their numbers, for a caller that knows when no lower one can come. Ties are as in `RowSorter`. */
export class RowMerger {
  readonly #rows = new HeldRows(1);
  /** The due chunks, and then their rows in order. Within one buffer, a row is copied without making a view of it. */
  #bytes = new Uint8Array();
  #starts = new Uint32Array();
  #held: Held[] = [];
  /** The rows below this have been given out, though their chunks may still be held. */
  #released = Number.NEGATIVE_INFINITY;

  /** False if a row has no number, or comes too late. An input's chunks must come in its order. */
  add(input: number, chunk: RowChunk): boolean {
    const { keys } = chunk;
    if (!(keys instanceof Float64Array)) return false;
    let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let row = 0; row < keys.length; row++) {
      least = Math.min(least, keys[row]);
      most = Math.max(most, keys[row]);
    }
    this.#held.push({ input, chunk, keys, least, most });
    return least >= this.#released;
  }

  /** The lines of the rows below a bound that have not been given out yet. */
  release(bound: number): Uint8Array {
    const due = this.#held.filter(({ least }) => least < bound).sort((left, right) => left.input - right.input);
    let [start, end] = [0, 0];
    for (const { chunk, keys } of due) {
      this.#rows.add(chunk);
      start += countBelow(keys, this.#released);
      end += countBelow(keys, bound);
    }
    this.#held = this.#held.filter(({ most }) => most >= bound);
    this.#released = bound;
    const size = this.#gather(due);
    const [order, bytes, starts] = [this.#rows.takeOrder(), this.#bytes, this.#starts];
    let to = size;
    for (let place = start; place < end; place++) {
      const row = order[place];
      bytes.copyWithin(to, starts[row], starts[row + 1]);
      to += starts[row + 1] - starts[row];
    }
    return copyOf(bytes.subarray(size, to));
  }

  /** Puts the chunks one after the other, and returns their size. */
  #gather(due: Held[]): number {
    const { rows, bytes } = this.#rows;
    if (this.#bytes.length < 2 * bytes) this.#bytes = new Uint8Array(3 * bytes);
    if (this.#starts.length <= rows) this.#starts = new Uint32Array(2 * rows + 1);
    const starts = this.#starts;
    let [size, row] = [0, 0];
    for (const { chunk } of due) {
      const { ends } = chunk;
      this.#bytes.set(chunk.bytes, size);
      for (let at = 0; at < ends.length; at++) starts[++row] = size + ends[at];
      size = starts[row];
    }
    return size;
  }
}
