import type { Batch } from '../../formats/columns/batch.ts';
import type { TableSpec } from '../../plan/plan.ts';
import { Groups } from './groups.ts';
import { type BoundedTable, ownFrames, type TableContext, type TableNotes, type TablePartial } from './table.ts';
import { type Extent, readFrames, type Storage, TemporaryFile } from './temporary-file.ts';

const PARTITION_BITS = 6;
const PARTITIONS = 1 << PARTITION_BITS;
/** Each depth takes its own bits from the high half of a key's hash. */
const MAX_DEPTH = Math.floor(32 / PARTITION_BITS);
/** An empty table's arrays, and one batch in them, take about this much. */
const MIN_MEMORY = 512 * 1024;

/** Groups go to disk this many at a time, so that gathering each partition's finds them in the cache. */
const SPILL_GROUPS = 128 * 1024;

/** One extent for each partition. */
type Spill = Extent[];

/**
 * Exact at any number of groups. When memory is full, all groups go to disk, partitioned by the hash of
 * their key. At the end each partition is merged alone, and split again if it still does not fit.
 */
export class ExactTable implements BoundedTable {
  readonly groups: Groups;
  readonly #storage: Storage;
  readonly #file: TemporaryFile;
  #spills: Spill[] = [];

  constructor(spec: TableSpec, { kernel, zone, storage }: TableContext) {
    this.groups = new Groups(spec, kernel, zone);
    this.#storage = storage;
    this.#file = new TemporaryFile(storage);
  }

  add(batch: Batch): void {
    this.groups.add(batch);
    this.#spillIfFull(this.#spills, 0);
  }

  /** All groups, also those that were spilled, so that no file need go with them. */
  *frames(): Generator<Uint8Array> {
    for (const extent of this.#spills.flat()) yield* readFrames(extent);
    yield* this.groups.encode();
  }

  toPartial(): TablePartial {
    if (this.#spills.length > 0) this.#spill(this.#spills, 0);
    return { header: new TextEncoder().encode(JSON.stringify(this.#spills)), frames: ownFrames(this.groups) };
  }

  merge({ header, frames }: TablePartial): void {
    if (header.length > 0) this.#spills = this.#spills.concat(JSON.parse(new TextDecoder().decode(header)));
    for (const frame of frames) {
      this.groups.merge(frame);
      this.#spillIfFull(this.#spills, 0);
    }
  }

  *finish(): Generator<void, TableNotes> {
    yield* this.#drain(this.#spills, 0);
    return {};
  }

  *#drain(spills: Spill[], depth: number): Generator<void> {
    if (spills.length === 0) return yield;
    this.#spill(spills, depth);
    for (let partition = 0; partition < PARTITIONS; partition++) {
      const deeper: Spill[] = [];
      for (const spill of spills) {
        for (const frame of readFrames(spill[partition])) {
          this.groups.merge(frame);
          if (depth + 1 < MAX_DEPTH) this.#spillIfFull(deeper, depth + 1);
        }
      }
      yield* this.#drain(deeper, depth + 1);
      this.groups.clear(this.groups.bytes < this.#limit / 2);
    }
  }

  get #limit(): number {
    return Math.max(MIN_MEMORY, this.#storage.memory);
  }

  #spillIfFull(spills: Spill[], depth: number): void {
    if (this.groups.size > 1 && this.groups.bytes > this.#limit) this.#spill(spills, depth);
  }

  #spill(spills: Spill[], depth: number): void {
    for (let first = 0; first < this.groups.size; first += SPILL_GROUPS) {
      const partitions = this.#partition(first, Math.min(SPILL_GROUPS, this.groups.size - first), depth);
      spills.push(partitions.map((ids) => this.#file.append(this.groups.encode(ids))));
    }
    this.groups.clear(false);
  }

  /** Of `count` groups from `first` on, the ids in each partition. */
  #partition(first: number, count: number, depth: number): Uint32Array[] {
    const ids = new Uint32Array(count);
    for (let index = 0; index < count; index++) ids[index] = first + index;
    const partitionOf = new Uint8Array(count);
    const sizes = new Uint32Array(PARTITIONS);
    for (const slice of this.groups.slices(ids)) {
      const hashes = this.groups.hashesOf(slice);
      for (let row = 0, index = slice.ids[0] - first; row < slice.ids.length; row++, index++) {
        partitionOf[index] = (hashes[row * 2 + 1] >>> (depth * PARTITION_BITS)) & (PARTITIONS - 1);
        sizes[partitionOf[index]]++;
      }
    }
    const members = Array.from(sizes, (size) => new Uint32Array(size));
    for (let index = count - 1; index >= 0; index--)
      members[partitionOf[index]][--sizes[partitionOf[index]]] = first + index;
    return members;
  }
}
