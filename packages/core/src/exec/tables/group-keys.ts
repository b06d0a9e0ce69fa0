import { entryOf } from '../../base/collections.ts';
import { type Bucket, bucketStarts } from '../../base/time/bucket.ts';
import type { Zone } from '../../base/time/zone.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { CLASSES } from '../../formats/fields/classes.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { NULL, NULL_LENGTH } from '../../kernel/layout.ts';
import { kindOf, lengthOf, startOf } from '../../kernel/spans.ts';
import type { KeySpec } from '../../plan/plan.ts';

/** Text, or for `time` the start of a bucket. */
type KeyValue = string | number | null;

const LENGTH_BYTES = Int32Array.BYTES_PER_ELEMENT;

/**
 * A group's key as bytes, and back. A single field is its text, and a time is its 8-byte float. Several are
 * joined, each after its length. So a group costs one dictionary probe however many fields it has.
 */
export class GroupKeys {
  readonly #times: Float64Array;
  readonly #timeKeys: Spans;
  readonly #joined: Spans;
  readonly #addresses: Uint32Array;
  readonly #classes = new Map<string, Spans>();
  #bucketStart = (time: number) => time;

  constructor(
    readonly specs: KeySpec[],
    readonly kernel: Kernel,
    readonly zone: Zone,
  ) {
    this.#times = kernel.floats();
    this.#timeKeys = kernel.spans();
    this.#joined = kernel.spans();
    this.#addresses = kernel.words(specs.length);
    for (const { bucket } of specs) if (bucket) this.setBucket(bucket);
  }

  setBucket(bucket: Bucket): void {
    this.#bucketStart = bucketStarts(bucket, this.zone);
  }

  /** Each row's key. */
  encode(batch: Batch): Spans {
    return this.specs.length === 1 ? this.#columnOf(this.specs[0], batch) : this.#join(batch);
  }

  #columnOf({ field, classes }: KeySpec, batch: Batch): Spans {
    if (field === 'time') return this.#encodeTimes(batch);
    const text = batch.field(field).text();
    if (!classes) return text;
    const column = entryOf(this.#classes, field, () => this.kernel.spans());
    this.kernel.call.copyColumn(text.byteOffset, batch.rows, column.byteOffset);
    batch.memo(CLASSES[classes]).apply(column, batch.rows);
    return column;
  }

  #join(batch: Batch): Spans {
    const { call } = this.kernel;
    const { rows } = batch;
    const columns = this.specs.map((spec) => this.#columnOf(spec, batch));
    const length = columns.reduce(
      (sum, column) => sum + call.totalLength(column.byteOffset, rows) + rows * LENGTH_BYTES,
      0,
    );
    this.#addresses.set(columns.map((column) => column.byteOffset));
    call.joinKeys(
      this.#addresses.byteOffset,
      columns.length,
      rows,
      batch.scratch.reserve(length),
      this.#joined.byteOffset,
    );
    return this.#joined;
  }

  noteLiterals(batch: Batch, groups: Uint32Array, literalKeys: Uint32Array): void {
    const { call } = this.kernel;
    const { rows } = batch;
    for (let index = 0; index < this.specs.length; index++) {
      const { field, classes } = this.specs[index];
      if (field === 'time' || classes || !batch.field(field).mayHaveLiterals()) continue;
      call.markLiterals(
        literalKeys.byteOffset,
        groups.byteOffset,
        rows,
        batch.field(field).text().byteOffset,
        1 << index,
      );
    }
  }

  decode(keys: Spans, row: number): KeyValue[] {
    let at = startOf(keys, row);
    const memory = this.kernel.memoryTo(at + lengthOf(keys, row));
    return this.specs.map(({ field }) => {
      let length = kindOf(keys, row) === NULL ? NULL_LENGTH : lengthOf(keys, row);
      if (this.specs.length > 1) {
        length = memory.readInt32LE(at);
        at += LENGTH_BYTES;
      }
      if (length === NULL_LENGTH) return null;
      at += length;
      return field === 'time' ? memory.readDoubleLE(at - length) : memory.toString('utf8', at - length, at);
    });
  }

  /** Whether a key of one field sorts after `other`, as far as that shows in ASCII without decoding it. */
  surelyFollows(keys: Spans, row: number, other: unknown): boolean {
    if (typeof other !== 'string' || this.specs.length > 1) return false;
    const start = startOf(keys, row);
    const length = Math.min(other.length, lengthOf(keys, row));
    const memory = this.kernel.memoryTo(start + length);
    for (let index = 0; index < length && other.charCodeAt(index) < 0x80; index++) {
      if (memory[start + index] !== other.charCodeAt(index)) return memory[start + index] > other.charCodeAt(index);
    }
    return false;
  }

  /** Moves keys that start with a time into the current buckets. */
  readonly rebucket = (keys: Spans, rows: number): void => {
    const memory = new DataView(this.kernel.memoryTo(Number.POSITIVE_INFINITY).buffer);
    for (let row = 0; row < rows; row++) {
      const start = startOf(keys, row);
      const isJoined = this.specs.length > 1;
      const hasTime = isJoined ? memory.getInt32(start, true) !== NULL_LENGTH : kindOf(keys, row) !== NULL;
      const at = isJoined ? start + LENGTH_BYTES : start;
      if (hasTime) memory.setFloat64(at, this.#bucketStart(memory.getFloat64(at, true)) + 0, true);
    }
  };

  #encodeTimes(batch: Batch): Spans {
    const times = batch.field('time').numbers();
    const starts = this.#times;
    const bucketStart = this.#bucketStart;
    let lastTime = Number.NaN;
    let lastStart = Number.NaN;
    for (let row = 0, { rows } = batch; row < rows; row++) {
      if (times[row] !== lastTime) {
        lastTime = times[row];
        // Adding zero turns -0 into 0, whose bytes differ.
        lastStart = Number.isNaN(lastTime) ? lastTime : bucketStart(lastTime) + 0;
      }
      starts[row] = lastStart;
    }
    this.kernel.call.floatsAsKeys(starts.byteOffset, batch.rows, this.#timeKeys.byteOffset);
    return this.#timeKeys;
  }
}
