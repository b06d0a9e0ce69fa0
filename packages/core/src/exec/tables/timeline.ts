import { ByteReader, ByteWriter } from '../../base/binary.ts';
import { type Bucket, fitBucket } from '../../base/time/bucket.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { TableSpec } from '../../plan/plan.ts';
import { Groups } from './groups.ts';
import { type BoundedTable, ownFrames, type TableContext, type TableNotes, type TablePartial } from './table.ts';

/** Groups by time, and perhaps by a class. Its buckets widen with the span seen, so that they stay few over any span. */
export class Timeline implements BoundedTable {
  readonly groups: Groups;
  #first = Number.POSITIVE_INFINITY;
  #last = Number.NEGATIVE_INFINITY;
  #bucket: Bucket | undefined;

  constructor(spec: TableSpec, { kernel, zone }: TableContext) {
    this.groups = new Groups(spec, kernel, zone);
  }

  add(batch: Batch): void {
    const times = batch.field('time').numbers();
    const { call } = batch.kernel;
    this.#cover(-call.largest(batch.rows, times.byteOffset, -1), call.largest(batch.rows, times.byteOffset, 1));
    this.groups.add(batch);
  }

  toPartial(): TablePartial {
    const writer = new ByteWriter();
    writer.float(this.#first);
    writer.float(this.#last);
    return { header: writer.take().slice(), frames: ownFrames(this.groups) };
  }

  merge({ header, frames }: TablePartial): void {
    const reader = new ByteReader(header);
    if (!reader.isAtEnd) this.#cover(reader.float(), reader.float());
    for (const frame of frames) this.groups.merge(frame, this.groups.keys.rebucket);
  }

  *finish(): Generator<void, TableNotes> {
    const { bucket } = fitBucket(this.#last - this.#first);
    this.#regroup(bucket);
    yield;
    return { bucket: bucket.name };
  }

  #cover(first: number, last: number): void {
    this.#first = Math.min(this.#first, first);
    this.#last = Math.max(this.#last, last);
    this.#regroup(fitBucket(this.#last - this.#first).base);
  }

  #regroup(bucket: Bucket): void {
    if (bucket === this.#bucket) return;
    this.#bucket = bucket;
    this.groups.keys.setBucket(bucket);
    this.groups.rebuild(undefined, this.groups.keys.rebucket);
  }
}
