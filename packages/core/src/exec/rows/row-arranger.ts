import type { RowChunk } from '../../base/tally.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import type { Storage } from '../tables/temporary-file.ts';
import { Context } from './context.ts';
import { RowSorter } from './row-sorter.ts';

/** As grep writes it. */
function separatorFor({ encoding, sort }: RowsSpec): Uint8Array | undefined {
  return encoding === 'ndjson' || sort ? undefined : Buffer.from('--\n');
}

/** Makes the output of the workers' rows, which come in the order of the input: it adds context, sorts and cuts. */
export class RowArranger {
  readonly #context: Context | undefined;
  #sorter: RowSorter | undefined;
  #rowsLeft: number;

  constructor(spec: RowsSpec, limit: number | undefined, storage: Storage) {
    const { context, sort, wanted } = spec;
    // Once rows are sorted, a match and its context part ways.
    const countsMatches = context !== undefined && !sort;
    const counts = countsMatches && { limit, tail: wanted?.count };
    this.#context = context && new Context(context, { ...counts, separator: separatorFor(spec) });
    if (sort || (wanted && !context)) this.#sorter = new RowSorter(spec, storage);
    this.#rowsLeft = (countsMatches ? undefined : limit) ?? Number.POSITIVE_INFINITY;
  }

  /** Whether no further row can be shown. */
  get isDone(): boolean {
    return this.#rowsLeft <= 0 || this.#context?.isDone === true;
  }

  /** Gives the lines that can be shown already. */
  *add(input: number, chunks: RowChunk[]): Generator<Uint8Array> {
    for (const offered of chunks) {
      for (const chunk of this.#context?.add(input, offered) ?? [offered]) {
        if (this.#sorter) this.#sorter.add(chunk);
        else yield* this.#cut(chunk);
      }
    }
  }

  /** Gives the lines that had to wait for all the others, and undefined where a long step gave none. Later rows do not wait. */
  *release(): Generator<Uint8Array | undefined> {
    const sorter = this.#sorter;
    this.#sorter = undefined;
    for (const chunk of sorter?.sorted() ?? this.#context?.release() ?? []) {
      if (chunk) yield* this.#cut(chunk);
      else yield undefined;
      if (this.#rowsLeft <= 0) return;
    }
  }

  *#cut({ bytes, ends }: RowChunk): Generator<Uint8Array> {
    const count = Math.min(this.#rowsLeft, ends.length);
    this.#rowsLeft -= count;
    if (count > 0) yield bytes.subarray(0, ends[count - 1]);
  }
}
