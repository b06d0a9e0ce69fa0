import type { RowChunk, SortKey } from '../../base/tally.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import { compareCells, MAX_RUNS_AT_ONCE, mergeSorted } from '../tables/order.ts';
import { type Extent, type Storage, TemporaryFile } from '../tables/temporary-file.ts';
import { ChunkBuilder } from './chunk-builder.ts';
import { HeldRows } from './held-rows.ts';
import { framesOf, readRun } from './row-frames.ts';

const FRAME_BYTES = 128 * 1024;
const MAX_RUN_BYTES = 32 * 1024 * 1024;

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

/** Sorts any number of encoded rows in bounded memory, through sorted runs on disk. Equal rows keep their order. */
export class RowSorter {
  readonly #held: HeldRows;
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
    this.#held = new HeldRows(this.#direction);
    this.#runBytes = Math.min(MAX_RUN_BYTES, Math.max(storage.memory / 4, FRAME_BYTES));
    this.#file = new TemporaryFile(storage);
  }

  add(chunk: RowChunk): void {
    this.#held.add(chunk);
    if (this.#held.rows >= 2 * (this.spec.wanted?.count ?? Number.POSITIVE_INFINITY))
      for (const kept of [...this.#takeHeld()]) this.#held.add(kept);
    if (this.#held.bytes < this.#runBytes) return;
    this.#spilledRows += this.#countWanted(this.#held.rows);
    this.#runs.push(this.#writeRun(this.#takeHeld(true)));
  }

  /** Undefined stands between long steps that give no rows. */
  *sorted(): Generator<RowChunk | undefined> {
    if (this.#runs.length === 0) return yield* this.#takeHeld();
    const rows = this.#spilledRows + this.#countWanted(this.#held.rows);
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

  #countWanted(rows: number): number {
    return Math.min(rows, this.spec.wanted?.count ?? rows);
  }

  /** Where the wanted ones start and end among so many sorted rows. */
  #wantedOf(rows: number): [number, number] {
    const count = this.#countWanted(rows);
    return this.spec.wanted?.end === 'last' ? [rows - count, rows] : [0, count];
  }

  /** The wanted ones of the held rows, in order. */
  #takeHeld(reusesBytes = false): Generator<RowChunk> {
    return this.#held.take(...this.#wantedOf(this.#held.rows), new ChunkBuilder(FRAME_BYTES, reusesBytes));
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
