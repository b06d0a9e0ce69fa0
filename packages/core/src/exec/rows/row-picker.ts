// Which records of a batch a worker turns into rows. It cannot see other batches, so the main thread has the last word.
import type { RowChunk, SortKey } from '../../base/tally.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import { compareCells } from '../tables/order.ts';
import { Sorter } from '../tables/sorter.ts';
import type { Storage } from '../tables/temporary-file.ts';
import { sortKeysFor } from './sort-keys.ts';

/** For more rows than this, the keys alone would take much memory. */
const MAX_RANKED_KEYS = 100_000;

/** The keys of the wanted rows that one thread has seen. No row whose key is beyond its cutoff is wanted. */
export type BestKeys = Sorter<SortKey>;

export function bestKeysFor({ sort, wanted, context }: RowsSpec, storage: Storage): BestKeys | undefined {
  if (!sort || !wanted || context || wanted.count > MAX_RANKED_KEYS) return undefined;
  const [direction, end] = [sort.ascending ? 1 : -1, wanted.end === 'first' ? 1 : -1];
  const compare = (left: SortKey, right: SortKey) => compareCells(left, right, direction) * end;
  return new Sorter(compare, () => 0, wanted.count, storage);
}

export class RowPicker {
  readonly #picked: Uint32Array;
  readonly #keys: ReturnType<typeof sortKeysFor> | undefined;

  constructor(
    readonly batch: Batch,
    readonly spec: RowsSpec,
    readonly best: BestKeys | undefined,
  ) {
    this.#picked = batch.kernel.words();
    this.#keys = spec.sort && sortKeysFor(batch, spec.sort.field);
  }

  /** Whether `pick` would keep some record. */
  wantsAny(): boolean {
    const { best } = this;
    const cutoff = best?.cutoff;
    if (!best || !this.#keys || cutoff === undefined) return true;
    const keys = this.#keys();
    for (let row = 0; row < keys.length; row++) if (best.compare(keys[row], cutoff) <= 0) return true;
    return false;
  }

  /** Drops the records that cannot be shown. `matches` is needed for context, as the batch then still has all records. */
  pick(matches?: Uint8Array): Pick<RowChunk, 'keys' | 'context'> {
    const { best } = this;
    const { sort, wanted } = this.spec;
    const context = matches && this.#pickContext(matches);
    if (best && this.#keys) this.#pickBest(best, this.#keys());
    else if (wanted && !sort && !context) this.#pickLast(wanted.count);
    return { keys: this.#keys?.().slice(), context };
  }

  #pickLast(count: number): void {
    const { batch } = this;
    if (batch.rows <= count) return;
    batch.kernel.call.countUp(this.#picked.byteOffset, count, batch.rows - count);
    batch.keep(this.#picked, count);
  }

  #pickBest(best: BestKeys, keys: ArrayLike<SortKey>): void {
    const { cutoff, compare, top } = best;
    let rows: number[] = [];
    for (let row = 0; row < keys.length; row++)
      if (cutoff === undefined || compare(keys[row], cutoff) <= 0) rows.push(row);
    if (rows.length > top) {
      // Of equal rows, those nearest to the wanted end stay.
      if (this.spec.wanted?.end === 'last') rows.reverse();
      rows = rows.sort((left, right) => compare(keys[left], keys[right])).slice(0, top);
      rows.sort((left, right) => left - right);
    }
    for (const row of rows) best.add(keys[row]);
    this.#picked.set(rows);
    this.batch.keep(this.#picked, rows.length);
  }

  /** The records at either edge are kept too, as a neighbouring batch may have a match close by. */
  #pickContext(matches: Uint8Array): RowChunk['context'] {
    const { before = 0, after = 0 } = this.spec.context ?? {};
    const [picked, records] = [this.#picked, this.batch.rows];
    const found = matches.subarray(0, records);
    let [count, next] = [0, 0];
    const add = (from: number, to: number) => {
      for (next = Math.max(next, from); next < Math.min(to, records); ) picked[count++] = next++;
    };
    add(0, after);
    for (let row = found.indexOf(1); row !== -1; row = found.indexOf(1, row + 1)) add(row - before, row + after + 1);
    add(records - before, records);
    const [indexes, kept] = [picked.slice(0, count), new Uint8Array(count)];
    for (let row = 0; row < count; row++) kept[row] = found[indexes[row]];
    this.batch.keep(picked, count);
    return { records, indexes, matches: kept };
  }
}
