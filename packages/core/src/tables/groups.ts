import type { Accumulator } from '../aggregates/accumulator.ts';
import { AGGREGATES } from '../aggregates/registry.ts';
import { ByteReader, ByteWriter } from '../binary.ts';
import { entryOf } from '../collections.ts';
import { Arena } from '../kernel/arena.ts';
import { Dictionary } from '../kernel/dictionary.ts';
import { Growing } from '../kernel/growing.ts';
import type { Kernel, Spans } from '../kernel/kernel.ts';
import { BATCH_ROWS } from '../kernel/layout.ts';
import type { TableSpec } from '../query/plan.ts';
import type { Batch } from '../scan/batch.ts';
import type { Zone } from '../time/zone.ts';
import { GroupKeys } from './group-keys.ts';

/** A frame ends at the first group past this much state, so that large sketches do not make huge frames. */
const FRAME_BYTES = 256 * 1024;

/** Some of a table's groups, at most a batch of them, with their keys. Valid until the table is next used. */
export interface GroupSlice {
  ids: Uint32Array;
  keys: Spans;
}

/** The groups of a table that are in memory: a dictionary of keys, and accumulators indexed by its ids. */
export class Groups {
  readonly keys: GroupKeys;
  /** The accumulator of each aggregate. */
  readonly columns: Accumulator[];
  /** By group, a bit for each key that was a literal in some record: 200 and "200" are one group, shown as 200. */
  readonly literalKeys: Growing<Uint32Array>;

  readonly #kernel: Kernel;
  readonly #dictionary: Dictionary;
  readonly #accumulators: Accumulator[];
  readonly #scratch: Arena;
  readonly #incoming: Spans;
  readonly #oneAddress: Uint32Array;

  constructor(
    readonly spec: TableSpec,
    kernel: Kernel,
    zone: Zone,
  ) {
    const byState = new Map<string, Accumulator>();
    this.columns = spec.aggregates.map(({ kind, field = '' }) => {
      const { state, create } = AGGREGATES[kind];
      return entryOf(byState, `${state} ${field}`, () => create(field, kernel));
    });
    this.#accumulators = [...byState.values()];
    this.keys = new GroupKeys(spec.keys, kernel, zone);
    this.literalKeys = new Growing<Uint32Array>(kernel, Uint32Array);
    this.#kernel = kernel;
    this.#dictionary = new Dictionary(kernel);
    this.#scratch = new Arena(kernel);
    this.#incoming = kernel.spans();
    this.#oneAddress = kernel.words(1);
    // A table without keys has its one row even when no record matches.
    if (spec.keys.length === 0) this.#intern(this.#incoming, 1);
  }

  get size(): number {
    return this.#dictionary.size;
  }

  get keyBytes(): number {
    return this.#dictionary.bytes;
  }

  get bytes(): number {
    return this.#accumulators.reduce((sum, { bytes }) => sum + bytes, this.keyBytes + this.literalKeys.items.byteLength);
  }

  add(batch: Batch): void {
    let ids: Uint32Array | undefined;
    if (this.spec.keys.length > 0) {
      ids = this.#intern(this.keys.encode(batch), batch.rows);
      this.keys.noteLiterals(batch, ids, this.literalKeys.items);
    }
    for (const accumulator of this.#accumulators) accumulator.add(ids, batch);
  }

  /** The given groups, or all. */
  *slices(ids?: Uint32Array): Generator<GroupSlice> {
    const total = ids?.length ?? this.size;
    const counting = new Uint32Array(ids ? 0 : BATCH_ROWS);
    for (let first = 0; first < total; first += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, total - first);
      if (!ids) for (let row = 0; row < rows; row++) counting[row] = first + row;
      const slice = ids?.subarray(first, first + rows) ?? counting.subarray(0, rows);
      yield { ids: slice, keys: this.#dictionary.lookUp(slice) };
    }
  }

  hashesOf({ ids, keys }: GroupSlice): Uint32Array {
    return this.#dictionary.hash(keys, ids.length);
  }

  /** The given groups, or all, as frames: a count, the keys, then each group's state. Each frame overwrites the last. */
  *encode(ids: Uint32Array = new Uint32Array(this.size).map((_, id) => id)): Generator<Uint8Array> {
    const [frame, states] = [new ByteWriter(), new ByteWriter()];
    for (let first = 0, end = 0; first < ids.length; first = end) {
      for (; end < ids.length && end - first < BATCH_ROWS && states.length < FRAME_BYTES; end++) {
        states.word(this.literalKeys.items[ids[end]]);
        for (const accumulator of this.#accumulators) accumulator.write(ids[end], states);
      }
      frame.word(end - first);
      frame.bytes(this.#packKeys(ids.subarray(first, end)));
      frame.bytes(states.take());
      yield frame.take();
    }
  }

  /** Adds the groups of a frame. `editKeys` may change their keys first, in place. */
  merge(frame: Uint8Array, editKeys?: (keys: Spans, rows: number) => void): void {
    const reader = new ByteReader(frame);
    const rows = reader.word();
    const packed = reader.bytes();
    this.#scratch.clear();
    const start = this.#scratch.reserve(packed.length);
    this.#kernel.view(start, packed.length).set(packed);
    this.#kernel.call.splitKeys(start, rows, this.#incoming.byteOffset);
    editKeys?.(this.#incoming, rows);

    const ids = this.#intern(this.#incoming, rows);
    const states = new ByteReader(reader.bytes());
    for (let row = 0; row < rows; row++) {
      this.literalKeys.items[ids[row]] |= states.word();
      for (const accumulator of this.#accumulators) accumulator.merge(ids[row], states);
    }
  }

  /** Drops all groups but the given ones, or keeps all and only edits their keys. */
  rebuild(ids?: Uint32Array, editKeys?: (keys: Spans, rows: number) => void): void {
    const frames = Array.from(this.encode(ids), (frame) => frame.slice());
    this.clear(true);
    for (const frame of frames) this.merge(frame, editKeys);
  }

  /** `willRefill` keeps the arrays at their size. */
  clear(willRefill: boolean): void {
    this.#dictionary.clear(willRefill);
    this.literalKeys.clear(willRefill);
    for (const accumulator of this.#accumulators) accumulator.clear(willRefill);
  }

  #intern(column: Spans, rows: number): Uint32Array {
    const ids = this.#dictionary.intern(column, rows);
    this.literalKeys.reserve(this.size);
    for (const accumulator of this.#accumulators) accumulator.reserve(this.size);
    return ids;
  }

  #packKeys(ids: Uint32Array): Uint8Array {
    const { call } = this.#kernel;
    const keys = this.#dictionary.lookUp(ids);
    const length = call.totalLength(keys.byteOffset, ids.length) + ids.length * Int32Array.BYTES_PER_ELEMENT;
    this.#scratch.clear();
    const start = this.#scratch.reserve(length);
    this.#oneAddress[0] = keys.byteOffset;
    call.joinKeys(this.#oneAddress.byteOffset, 1, ids.length, start, this.#incoming.byteOffset);
    return this.#kernel.view(start, length);
  }
}
