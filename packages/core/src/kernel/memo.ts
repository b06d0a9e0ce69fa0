import type { Value } from '../base/value.ts';
import { Arena } from './arena.ts';
import { Dictionary } from './dictionary.ts';
import { Growing } from './growing.ts';
import type { Kernel, Spans } from './kernel.ts';
import { BATCH_ROWS, NULL, SPAN_WORDS } from './layout.ts';
import { kindOf } from './spans.ts';

const MAX_BYTES = 12 * 1024 * 1024;

/** Computes the rows that have a new text. */
export type MapRows = (rows: number[], compute: (row: number) => Value) => Value[];

/** Runs a costly function once for each distinct text, within bounded memory. */
export class Memo {
  readonly #kernel: Kernel;
  readonly #compute: (text: string) => Value;
  readonly #mapRows: MapRows;
  readonly #texts: Dictionary;
  readonly #arena: Arena;
  readonly #picked: Uint32Array;
  readonly #everyRow: Uint32Array;
  readonly #gathered: Spans;
  /** By the id of the text. */
  readonly #results: Growing<Spans>;

  constructor(kernel: Kernel, compute: (text: string) => Value, mapRows: MapRows = (rows, run) => rows.map(run)) {
    this.#mapRows = mapRows;
    this.#kernel = kernel;
    this.#compute = compute;
    this.#texts = new Dictionary(kernel);
    this.#arena = new Arena(kernel);
    this.#picked = kernel.words();
    this.#everyRow = kernel.words();
    kernel.call.countUp(this.#everyRow.byteOffset, BATCH_ROWS, 0);
    this.#gathered = kernel.spans();
    this.#results = new Growing<Spans>(kernel, Uint32Array);
  }

  /** Replaces each value whose tag, masked, is `wanted` by the function's result. Nulls stay. */
  apply(column: Spans, rows: number, mask = 0, wanted = 0): void {
    const { call } = this.#kernel;
    // Listing the rows that have a value takes longer than looking up the nulls too.
    const picked = mask === 0 ? this.#everyRow : this.#picked;
    const count = mask === 0 ? rows : call.pickRows(column.byteOffset, rows, mask, wanted, picked.byteOffset);
    if (count === 0) return;
    if (count < rows) call.gather(column.byteOffset, picked.byteOffset, count, this.#gathered.byteOffset);

    const known = this.#texts.size;
    const ids = this.#texts.intern(count < rows ? this.#gathered : column, count);
    const { size } = this.#texts;
    if (size > known) {
      this.#results.reserve(size * SPAN_WORDS);
      const newRows: number[] = [];
      for (let index = 0; known + newRows.length < size; index++)
        if (ids[index] === known + newRows.length) newRows.push(picked[index]);
      const results = this.#mapRows(newRows, (row) =>
        kindOf(column, row) === NULL ? null : this.#compute(this.#kernel.textAt(column, row)),
      );
      for (let index = 0; index < results.length; index++)
        this.#arena.put(this.#results.items, known + index, results[index]);
    }
    call.scatter(this.#results.address, ids.byteOffset, picked.byteOffset, count, column.byteOffset);
  }

  /** Starts afresh when full. Call it only between batches, because columns point at the results. */
  trim(): void {
    if (this.#texts.bytes + this.#arena.bytes <= MAX_BYTES) return;
    this.#texts.clear(true);
    this.#arena.clear();
  }
}
