import type { RowChunk } from '../../base/tally.ts';
import { ChunkBuilder } from './chunk-builder.ts';
import { HeldRows } from './held-rows.ts';

const PIECE_BYTES = 512 * 1024;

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
  readonly #builder = new ChunkBuilder(PIECE_BYTES);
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
  *release(bound: number): Generator<Uint8Array> {
    if (bound <= this.#released) return;
    let [start, end] = [0, 0];
    for (const { chunk, keys, least } of this.#held.sort((left, right) => left.input - right.input)) {
      if (least >= bound) continue;
      this.#rows.add(chunk);
      start += countBelow(keys, this.#released);
      end += countBelow(keys, bound);
    }
    this.#held = this.#held.filter(({ most }) => most >= bound);
    this.#released = bound;
    for (const { bytes } of this.#rows.take(start, end, this.#builder)) yield bytes;
  }
}
