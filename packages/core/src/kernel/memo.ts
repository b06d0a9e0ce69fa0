import { grown } from '../collections.ts';
import type { Value } from '../value.ts';
import { Arena } from './arena.ts';
import { Dictionary } from './dictionary.ts';
import type { Kernel, Spans } from './kernel.ts';
import { NULL, RANK_MASK, SPAN_WORDS } from './layout.ts';
import { lengthOf, setSpan, startOf, tagOf } from './spans.ts';

const MAX_BYTES = 12 * 1024 * 1024;

/** Runs a costly function once for each distinct text, within bounded memory. */
export class Memo {
  readonly #kernel: Kernel;
  readonly #compute: (text: string) => Value;
  readonly #texts: Dictionary;
  readonly #arena: Arena;
  readonly #picked: Uint32Array;
  readonly #gathered: Spans;
  /** By the id of the text. */
  #results: Spans = new Uint32Array(0);

  constructor(kernel: Kernel, compute: (text: string) => Value) {
    this.#kernel = kernel;
    this.#compute = compute;
    this.#texts = new Dictionary(kernel);
    this.#arena = new Arena(kernel);
    this.#picked = kernel.words();
    this.#gathered = kernel.spans();
  }

  /** Replaces each value whose tag, masked, is `wanted` by the function's result. Nulls stay. */
  apply(column: Spans, rows: number, mask = 0, wanted = 0): void {
    const { call } = this.#kernel;
    const picked = this.#picked;
    const count = call.pickRows(column.byteOffset, rows, mask, wanted, picked.byteOffset);
    if (count === 0) return;
    call.gather(column.byteOffset, picked.byteOffset, count, this.#gathered.byteOffset);

    let known = this.#texts.size;
    const ids = this.#texts.intern(this.#gathered, count);
    this.#results = grown(this.#results, this.#texts.size * SPAN_WORDS);
    const results = this.#results;
    for (let index = 0; index < count; index++) {
      const id = ids[index];
      const row = picked[index];
      if (id === known) this.#arena.put(results, known++, this.#compute(this.#kernel.textAt(column, row)));
      const kind = tagOf(results, id);
      const tag = kind === NULL ? NULL : kind | (tagOf(column, row) & RANK_MASK);
      setSpan(column, row, startOf(results, id), lengthOf(results, id), tag);
    }
  }

  /** Starts afresh when full. Call it only between batches, because columns point at the results. */
  trim(): void {
    if (this.#texts.bytes + this.#arena.bytes <= MAX_BYTES) return;
    this.#texts.clear(true);
    this.#arena.clear();
  }
}
