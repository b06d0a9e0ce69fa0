import { ByteReader, ByteWriter } from '../../base/binary.ts';
import { entryOf } from '../../base/collections.ts';
import type { Zone } from '../../base/time/zone.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { Arena } from '../../kernel/arena.ts';
import { Dictionary } from '../../kernel/dictionary.ts';
import { Growing } from '../../kernel/growing.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { BATCH_ROWS, NULL, SPAN_WORDS } from '../../kernel/layout.ts';
import type { TableSpec } from '../../plan/plan.ts';
import type { Accumulator } from '../aggregates/accumulator.ts';
import { ACCUMULATORS, stateNameOf } from '../aggregates/registry.ts';
import { GroupKeys } from './group-keys.ts';
import { KeyHashes } from './key-hashes.ts';

/** A frame has about this much state at most, so that large sketches do not make huge frames. */
const FRAME_BYTES = 512 * 1024;

/** Some of a table's groups, at most a batch of them, with their keys. Valid until the table is next used. */
interface GroupSlice {
  ids: Uint32Array;
  keys: Spans;
}

/** The groups of a table that are in memory: a dictionary of keys, and accumulators indexed by its ids. */
export class Groups {
  readonly keys: GroupKeys;
  /** By aggregate. Some share one. */
  readonly accumulatorOf: Accumulator[];
  /** By group, a bit for each key that was a literal in some record: 200 and "200" are one group, shown as 200. */
  readonly literalKeys: Growing<Uint32Array>;

  readonly #kernel: Kernel;
  readonly #dictionary: Dictionary;
  readonly #accumulators: Accumulator[];
  readonly #scratch: Arena;
  readonly #incoming: Spans;
  readonly #sliceIds: Uint32Array;
  readonly #oneAddress: Uint32Array;
  #keyHashes: KeyHashes | undefined;

  constructor(
    readonly spec: TableSpec,
    kernel: Kernel,
    zone: Zone,
  ) {
    const byState = new Map<string, Accumulator>();
    this.accumulatorOf = spec.aggregates.map((aggregate) =>
      entryOf(byState, stateNameOf(aggregate), () =>
        ACCUMULATORS[aggregate.kind].create(aggregate.field ?? '', kernel, aggregate),
      ),
    );
    this.#accumulators = [...byState.values()];
    this.keys = new GroupKeys(spec.keys, kernel, zone);
    this.literalKeys = new Growing<Uint32Array>(kernel, Uint32Array);
    this.#kernel = kernel;
    this.#dictionary = new Dictionary(kernel);
    this.#scratch = new Arena(kernel);
    this.#incoming = kernel.spans();
    this.#sliceIds = kernel.words();
    this.#oneAddress = kernel.words(1);
    // A table without keys has its one row even when no record matches.
    if (spec.keys.length === 0) this.intern(this.#incoming.fill(NULL, 0, SPAN_WORDS), 1);
  }

  get size(): number {
    return this.#dictionary.size;
  }

  get keyBytes(): number {
    return this.#dictionary.bytes;
  }

  get bytes(): number {
    return this.#accumulators.reduce(
      (sum, { bytes }) => sum + bytes,
      this.keyBytes + this.literalKeys.items.byteLength,
    );
  }

  add(batch: Batch): void {
    let ids: Uint32Array | undefined;
    if (this.spec.keys[0]?.isInput) {
      ids = this.#idsOfInput(batch);
    } else if (this.spec.keys.length > 0) {
      ids = this.intern(this.keys.encode(batch), batch.rows);
      this.#keyHashes?.fill(ids, batch.rows);
      this.keys.noteLiterals(batch, ids, this.literalKeys.items);
    }
    for (let index = 0; index < this.#accumulators.length; index++) this.#accumulators[index].add(ids, batch);
  }

  /** The group of each key, which is made if it is new. The next call overwrites the array. */
  intern(column: Spans, rows: number): Uint32Array {
    const known = this.size;
    const ids = this.#dictionary.intern(column, rows);
    if (this.size > known) this.#reserve();
    return ids;
  }

  /** From now on, `add` notes the hash of each row's key here. */
  keepHashes(): KeyHashes {
    this.#keyHashes ??= new KeyHashes(this.#dictionary, this.#kernel);
    return this.#keyHashes;
  }

  /** The given groups, or all. */
  *slices(ids?: Uint32Array): Generator<GroupSlice> {
    for (const slice of this.#idSlices(ids)) yield { ids: slice, keys: this.#dictionary.lookUp(slice) };
  }

  hashesOf({ ids, keys }: GroupSlice): Uint32Array {
    return this.#dictionary.hash(keys, ids.length);
  }

  /** The given groups, or all, as frames: a count, the keys, and each kind of state. Each frame overwrites the last. */
  *encode(ids?: Uint32Array): Generator<Uint8Array> {
    const frame = new ByteWriter();
    for (const slice of this.#idSlices(ids)) {
      for (let rest = slice; rest.length > 0; ) {
        const members = rest.subarray(0, this.#fittingInFrame(rest));
        rest = rest.subarray(members.length);
        this.#scratch.clear();
        frame.word(members.length);
        frame.bytes(this.#packKeys(members));
        frame.bytes(this.literalKeys.gather(members, 1, this.#scratch));
        for (const accumulator of this.#accumulators) frame.bytes(accumulator.encode(members, this.#scratch));
        yield frame.take();
      }
    }
  }

  /** Adds the groups of a frame. `editKeys` may change their keys first, in place. */
  merge(frame: Uint8Array, editKeys?: (keys: Spans, rows: number) => void): void {
    const { call } = this.#kernel;
    this.#scratch.clear();
    const reader = new ByteReader(this.#kernel.view(this.#scratch.reserve(frame.length), frame.length).fill(frame));
    const rows = reader.word();
    call.splitKeys(reader.bytes().byteOffset, rows, this.#incoming.byteOffset);
    editKeys?.(this.#incoming, rows);

    const ids = this.intern(this.#incoming, rows).subarray(0, rows);
    call.mergeBits(this.literalKeys.address, ids.byteOffset, rows, reader.bytes().byteOffset);
    for (const accumulator of this.#accumulators) accumulator.merge(ids, reader.bytes());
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
    this.#keyHashes?.forget();
    this.literalKeys.clear(willRefill);
    for (const accumulator of this.#accumulators) accumulator.clear(willRefill);
  }

  /** The given ids, or all, a batch at a time and in the kernel's memory. */
  *#idSlices(ids?: Uint32Array): Generator<Uint32Array> {
    const total = ids?.length ?? this.size;
    for (let first = 0; first < total; first += BATCH_ROWS) {
      const slice = this.#sliceIds.subarray(0, Math.min(BATCH_ROWS, total - first));
      if (ids) slice.set(ids.subarray(first, first + slice.length));
      else this.#kernel.call.countUp(slice.byteOffset, slice.length, first);
      yield slice;
    }
  }

  #fittingInFrame(ids: Uint32Array): number {
    const bytesOf = (some: Uint32Array) =>
      this.#accumulators.reduce((sum, states) => sum + (states.bytesOf?.(some) ?? 0), 0);
    let count = ids.length;
    while (count > 1 && bytesOf(ids.subarray(0, count)) > FRAME_BYTES) count >>= 1;
    return count;
  }

  /** One look-up serves a whole batch. The first group needs no list of ids, which makes a single input cheap. */
  #idsOfInput({ scratch, path, rows }: Batch): Uint32Array | undefined {
    scratch.put(this.#incoming, 0, path);
    const ids = this.intern(this.#incoming, 1);
    return ids[0] === 0 ? undefined : ids.fill(ids[0], 1, rows);
  }

  #reserve(): void {
    this.literalKeys.reserve(this.size);
    for (const accumulator of this.#accumulators) accumulator.reserve?.(this.size);
  }

  #packKeys(ids: Uint32Array): Uint8Array {
    const { call } = this.#kernel;
    const keys = this.#dictionary.lookUp(ids);
    const length = call.totalLength(keys.byteOffset, ids.length) + ids.length * Int32Array.BYTES_PER_ELEMENT;
    const start = this.#scratch.reserve(length);
    this.#oneAddress[0] = keys.byteOffset;
    call.joinKeys(this.#oneAddress.byteOffset, 1, ids.length, start, this.#incoming.byteOffset);
    return this.#kernel.view(start, length);
  }
}
