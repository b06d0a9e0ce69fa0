import { entryOf } from '../../base/collections.ts';
import type { RowChunk } from '../../base/tally.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import { ChunkBuilder, startOfRow } from './chunk-builder.ts';

/** A row that is a match, or may be context. `record` counts the records of its input. */
interface Candidate {
  input: number;
  record: number;
  isMatch: boolean;
  chunk: RowChunk;
  row: number;
}

/** An array from whose front items are dropped in constant time. */
class Queue {
  #items: Candidate[] = [];
  #first = 0;

  get first(): Candidate | undefined {
    return this.#items[this.#first];
  }

  push(item: Candidate): void {
    this.#items.push(item);
  }

  shift(): void {
    if (++this.#first * 2 < this.#items.length) return;
    [this.#items, this.#first] = [this.#items.slice(this.#first), 0];
  }

  takeAll(): Candidate[] {
    const all = this.#items.slice(this.#first);
    [this.#items, this.#first] = [[], 0];
    return all;
  }
}

interface InputState {
  records: number;
  /** The last record that the latest match takes with it. */
  reach: number;
  /** The latest rows that were not shown. */
  waiting: Queue;
}

/** The last `count` matches, and the rows that they may show. */
interface Tail {
  count: number;
  matches: Queue;
  rows: Queue;
  /** How many matches there have been. */
  seen: number;
}

const CHUNK_BYTES = 256 * 1024;

/** Holds only its own bytes, and not all of its chunk's. */
function detached({ chunk, row, ...rest }: Candidate): Candidate {
  const bytes = chunk.bytes.slice(startOfRow(chunk, row), chunk.ends[row]);
  return { ...rest, chunk: { bytes, ends: Uint32Array.of(bytes.length) }, row: 0 };
}

export interface ContextOptions {
  /** How many matches count: the first, or the last until `release`. */
  limit?: number;
  tail?: number;
  /** What stands between rows that are not neighbours. */
  separator?: Uint8Array;
}

/** Of the rows that workers offer, passes on the matches and the records around them, each once. */
export class Context {
  readonly #before: number;
  readonly #after: number;
  readonly #separator: Uint8Array | undefined;
  readonly #inputs = new Map<number, InputState>();
  readonly #builder = new ChunkBuilder(CHUNK_BYTES);
  #matchesLeft: number;
  #tail: Tail | undefined;
  #last: Candidate | undefined;
  #current: InputState | undefined;

  constructor({ before, after }: NonNullable<RowsSpec['context']>, { limit, tail, separator }: ContextOptions) {
    [this.#before, this.#after, this.#separator] = [before, after, separator];
    this.#matchesLeft = limit ?? Number.POSITIVE_INFINITY;
    if (tail !== undefined) this.#tail = { count: tail, rows: new Queue(), matches: new Queue(), seen: 0 };
  }

  /** Whether the limit is reached, and the last match has all its context. */
  get isDone(): boolean {
    const state = this.#current;
    return this.#matchesLeft === 0 && (!state || state.records > state.reach);
  }

  *add(input: number, chunk: RowChunk): Generator<RowChunk> {
    if (!chunk.context) throw new Error('The rows were not picked for context');
    const { records, indexes, matches } = chunk.context;
    const state = this.#stateOf(input);
    for (let row = 0; row < indexes.length; row++)
      this.#offer({ input, record: state.records + indexes[row], isMatch: matches[row] === 1, chunk, row }, state);
    state.records += records;
    yield* this.#builder.take();
  }

  /** Gives the last matches, which were held. From then on, rows pass as they come. */
  *release(): Generator<RowChunk> {
    const tail = this.#tail;
    if (!tail) return;
    this.#tail = undefined;
    for (const state of this.#inputs.values()) state.reach = -1;
    const waiting = Array.from(this.#inputs.values(), (state) => [state, state.waiting.takeAll()] as const);
    const { input: firstInput = 0, record: firstRecord = 0 } = tail.matches.first ?? {};
    for (const row of tail.rows.takeAll()) {
      row.isMatch &&= tail.count > 0 && (row.input !== firstInput || row.record >= firstRecord);
      this.#offer(row, this.#stateOf(row.input));
      if (this.#builder.isFull) yield* this.#builder.take();
    }
    for (const [state, rows] of waiting) for (const row of rows) this.#offer(row, state);
    yield* this.#builder.take();
  }

  #stateOf(input: number): InputState {
    this.#current = entryOf(this.#inputs, input, () => ({ records: 0, reach: -1, waiting: new Queue() }));
    return this.#current;
  }

  #offer(row: Candidate, state: InputState): void {
    const { waiting } = state;
    while (waiting.first && waiting.first.record < row.record - this.#before) waiting.shift();
    if (row.isMatch && this.#matchesLeft > 0) {
      if (!this.#tail) this.#matchesLeft--;
      state.reach = row.record + this.#after;
      for (const earlier of waiting.takeAll()) this.#show(earlier);
    }
    if (row.record <= state.reach) this.#show(row);
    else if (this.#before > 0) waiting.push(row);
  }

  #show(row: Candidate): void {
    if (this.#tail) {
      this.#hold(detached(row), this.#tail);
      return;
    }
    const last = this.#last;
    if (this.#separator && last && (last.input !== row.input || last.record + 1 !== row.record))
      this.#builder.addBytes(this.#separator);
    this.#builder.add(row.chunk, row.row);
    this.#last = row;
  }

  #hold(row: Candidate, tail: Tail): void {
    const { rows, matches } = tail;
    rows.push(row);
    if (!row.isMatch) return;
    matches.push(row);
    if (++tail.seen <= tail.count) return;
    matches.shift();
    const { input, record } = matches.first ?? row;
    while (rows.first && (rows.first.input !== input || rows.first.record < record - this.#before)) rows.shift();
  }
}
