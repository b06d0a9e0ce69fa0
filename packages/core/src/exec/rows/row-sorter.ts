import type { RowChunk, SortKey } from '../../base/tally.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import { compareCells, MAX_RUNS_AT_ONCE, mergeSorted } from '../tables/order.ts';
import { type Extent, type Storage, TemporaryFile } from '../tables/temporary-file.ts';
import { ChunkBuilder } from './chunk-builder.ts';
import { framesOf, readRun } from './row-frames.ts';

const FRAME_BYTES = 128 * 1024;
const MAX_RUN_BYTES = 32 * 1024 * 1024;
/** About what it takes to hold and to sort a row, beside its text. */
const ROW_BYTES = 48;

/** A row of a sorted run. */
interface Cursor {
  run: number;
  chunk: RowChunk;
  row: number;
  key: SortKey;
}

/** It gives the same cursor each time, moved on by a row. */
function* cursorsOf(run: number, chunks: Iterable<RowChunk>): Generator<Cursor> {
  let cursor: Cursor | undefined;
  for (const chunk of chunks) {
    cursor ??= { run, chunk, row: 0, key: null };
    cursor.chunk = chunk;
    for (let row = 0; row < chunk.ends.length; row++) {
      cursor.row = row;
      cursor.key = chunk.keys ? chunk.keys[row] : null;
      yield cursor;
    }
  }
}

function sizeOf({ bytes, ends, keys }: RowChunk): number {
  const texts = Array.isArray(keys) ? keys.reduce((sum: number, key) => sum + String(key).length, 0) : 0;
  return bytes.length + texts + ends.length * ROW_BYTES;
}

/** Sorts any number of encoded rows in bounded memory, through sorted runs on disk. Equal rows keep their order. */
export class RowSorter {
  #held: RowChunk[] = [];
  #heldRows = 0;
  #heldBytes = 0;
  #runs: Extent[] = [];
  #spilledRows = 0;
  readonly #direction: number;
  readonly #runBytes: number;
  readonly #file: TemporaryFile;

  /** Without `sort`, all rows are equal. */
  constructor(
    readonly spec: Pick<RowsSpec, 'sort' | 'wanted'>,
    storage: Storage,
  ) {
    this.#direction = spec.sort?.ascending ? 1 : -1;
    this.#runBytes = Math.min(MAX_RUN_BYTES, Math.max(storage.memory / 4, FRAME_BYTES));
    this.#file = new TemporaryFile(storage);
  }

  add(chunk: RowChunk): void {
    this.#hold(chunk);
    if (this.#heldRows >= 2 * (this.spec.wanted?.count ?? Number.POSITIVE_INFINITY))
      for (const kept of [...this.#takeHeld()]) this.#hold(kept);
    if (this.#heldBytes < this.#runBytes) return;
    this.#spilledRows += this.#countWanted(this.#heldRows);
    this.#runs.push(this.#writeRun(this.#takeHeld()));
  }

  /** Undefined stands between long steps that give no rows. */
  *sorted(): Generator<RowChunk | undefined> {
    if (this.#runs.length === 0) return yield* this.#takeHeld();
    const rows = this.#spilledRows + this.#countWanted(this.#heldRows);
    // Neighbours are merged, so that equal rows stay in order.
    for (let at = 0; this.#runs.length > MAX_RUNS_AT_ONCE; at = at + 2 < this.#runs.length ? at + 1 : 0) {
      const some = this.#runs.slice(at, at + Math.min(MAX_RUNS_AT_ONCE, this.#runs.length - MAX_RUNS_AT_ONCE + 1));
      const extents: Extent[] = [];
      for (const chunk of this.#merged(some.map(readRun))) {
        extents.push(this.#writeRun([chunk]));
        yield undefined;
      }
      this.#runs.splice(at, some.length, { ...extents[0], end: extents[extents.length - 1].end });
    }
    yield* this.#merged([...this.#runs.map(readRun), this.#takeHeld()], ...this.#wantedOf(rows));
  }

  #hold(chunk: RowChunk): void {
    this.#held.push(chunk);
    this.#heldRows += chunk.ends.length;
    this.#heldBytes += sizeOf(chunk);
  }

  #countWanted(rows: number): number {
    return Math.min(rows, this.spec.wanted?.count ?? rows);
  }

  /** Where the wanted ones start and end among so many sorted rows. */
  #wantedOf(rows: number): [number, number] {
    const count = this.#countWanted(rows);
    return this.spec.wanted?.end === 'last' ? [rows - count, rows] : [0, count];
  }

  /** The wanted ones of the held rows, in order. */
  *#takeHeld(): Generator<RowChunk> {
    const [chunks, rows, direction] = [this.#held, this.#heldRows, this.#direction];
    [this.#held, this.#heldRows, this.#heldBytes] = [[], 0, 0];
    const [chunkOf, rowOf] = [new Uint32Array(rows), new Uint32Array(rows)];
    const [order, keys]: [number[], SortKey[]] = [[], []];
    for (const [index, chunk] of chunks.entries())
      for (let row = 0; row < chunk.ends.length; row++) {
        chunkOf[order.length] = index;
        rowOf[order.length] = row;
        order.push(order.length);
        if (chunk.keys) keys.push(chunk.keys[row]);
      }
    if (this.spec.sort) order.sort((left, right) => compareCells(keys[left], keys[right], direction));
    const builder = new ChunkBuilder(FRAME_BYTES);
    for (let [place, end] = this.#wantedOf(rows); place < end; place++) {
      builder.add(chunks[chunkOf[order[place]]], rowOf[order[place]]);
      if (builder.isFull) yield* builder.take();
    }
    yield* builder.take();
  }

  *#merged(runs: Iterable<RowChunk>[], start = 0, end = Number.POSITIVE_INFINITY): Generator<RowChunk> {
    const [builder, direction] = [new ChunkBuilder(FRAME_BYTES), this.#direction];
    const compare = (left: Cursor, right: Cursor) =>
      compareCells(left.key, right.key, direction) || left.run - right.run;
    let place = 0;
    const cursors = runs.map((chunks, run) => cursorsOf(run, chunks));
    for (const { chunk, row } of mergeSorted(cursors, compare)) {
      if (place === end) break;
      if (place++ >= start) builder.add(chunk, row);
      if (builder.isFull) yield* builder.take();
    }
    yield* builder.take();
  }

  #writeRun(chunks: Iterable<RowChunk>): Extent {
    return this.#file.append(framesOf(chunks));
  }
}
