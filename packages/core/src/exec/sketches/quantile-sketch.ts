import type { ByteReader, ByteWriter } from '../../base/binary.ts';

const MAX_EXACT_VALUES = 128;
const OBJECT_BYTES = 160;

// A bucket is the floats that share a sign, an exponent and this many leading bits. Its middle is
// within 1/128 of all of them.
const BUCKET_BITS = 6;
const DROPPED_BITS = 20 - BUCKET_BITS;
const PAGE_BUCKETS = 1 << BUCKET_BITS;
const PAGE_BYTES = PAGE_BUCKETS * 8 + 96;

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);
const HIGH_HALF = new Int32Array(Float64Array.of(1).buffer).findIndex(Boolean);

/** Buckets are numbered in the order of their values. */
function bucketOf(value: number): number {
  float[0] = value;
  const magnitude = (halves[HIGH_HALF] & 0x7fffffff) >> DROPPED_BITS;
  return value < 0 ? -magnitude : magnitude;
}

function lowerEdge(magnitude: number): number {
  float[0] = 0;
  halves[HIGH_HALF] = magnitude << DROPPED_BITS;
  return float[0];
}

/** Percentiles within 1% of the nearest-rank value. It keeps the values while they are few, then counts buckets. */
export class QuantileSketch {
  bytes = OBJECT_BYTES;
  #values: number[] = [];
  /** One page of counts for each power of two in use. */
  #pages: Map<number, number[]> | undefined;
  #min = Number.POSITIVE_INFINITY;
  #max = Number.NEGATIVE_INFINITY;
  #isWhole = true;

  add(value: number): void {
    if (value < this.#min) this.#min = value;
    if (value > this.#max) this.#max = value;
    if (this.#isWhole) this.#isWhole = Number.isInteger(value);
    if (!this.#pages && this.#values.length < MAX_EXACT_VALUES) {
      this.#values.push(value);
      this.bytes += 12;
    } else {
      this.#count(bucketOf(value), 1);
    }
  }

  write(writer: ByteWriter): void {
    writer.floats(this.#values);
    const buckets = this.#buckets();
    writer.word(buckets.length);
    if (buckets.length === 0) return;
    writer.float(this.#min);
    writer.float(this.#max);
    writer.word(Number(this.#isWhole));
    for (const [bucket, count] of buckets) {
      writer.word(bucket);
      writer.float(count);
    }
  }

  merge(reader: ByteReader): void {
    reader.eachFloat((value) => this.add(value));
    const buckets = reader.word();
    if (buckets === 0) return;
    this.#min = Math.min(this.#min, reader.float());
    this.#max = Math.max(this.#max, reader.float());
    if (reader.word() === 0) this.#isWhole = false;
    for (let index = 0; index < buckets; index++) this.#count(reader.word() | 0, reader.float());
  }

  percentile(percent: number): number {
    const buckets = this.#buckets();
    const total = buckets.reduce((sum, [, count]) => sum + count, this.#values.length);
    // Without the rounding, 99.9% of 1000 would be a hair over 999.
    let rank = Math.max(1, Math.ceil(Number(((percent * total) / 100).toPrecision(15))));
    if (rank === 1 || rank === total) return rank === 1 ? this.#min : this.#max;
    if (!this.#pages) return this.#values.sort((left, right) => left - right)[rank - 1];
    for (const [bucket, count] of buckets) {
      rank -= count;
      if (rank <= 0) return Math.min(this.#max, Math.max(this.#min, this.#middleOf(bucket)));
    }
    return this.#max;
  }

  #middleOf(bucket: number): number {
    if (bucket === 0) return 0;
    const [low, high] = [lowerEdge(Math.abs(bucket)), lowerEdge(Math.abs(bucket) + 1)];
    const middle = low / 2 + high / 2;
    return Math.sign(bucket) * (this.#isWhole ? Math.floor(middle) : Number(middle.toPrecision(4)));
  }

  /** The buckets in use and their counts, in order. */
  #buckets(): [bucket: number, count: number][] {
    const buckets: [number, number][] = [];
    if (!this.#pages) return buckets;
    for (const [page, counts] of [...this.#pages].sort(([left], [right]) => left - right)) {
      for (let index = 0; index < PAGE_BUCKETS; index++) {
        if (counts[index] > 0) buckets.push([page * PAGE_BUCKETS + index, counts[index]]);
      }
    }
    return buckets;
  }

  #count(bucket: number, count: number): void {
    if (!this.#pages) {
      this.#pages = new Map();
      for (const value of this.#values) this.#count(bucketOf(value), 1);
      this.#values = [];
    }
    let counts = this.#pages.get(bucket >> BUCKET_BITS);
    if (!counts) {
      counts = new Array(PAGE_BUCKETS).fill(0);
      this.#pages.set(bucket >> BUCKET_BITS, counts);
      this.bytes += PAGE_BYTES;
    }
    counts[bucket & (PAGE_BUCKETS - 1)] += count;
  }
}
