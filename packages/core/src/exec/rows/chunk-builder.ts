import { copyOf } from '../../base/bytes.ts';
import type { RowChunk, SortKey } from '../../base/tally.ts';
import { packKeys } from './sort-keys.ts';

export const startOfRow = ({ ends }: RowChunk, row: number) => (row === 0 ? 0 : ends[row - 1]);

/** Gathers rows of other chunks into a new one. Neighbours are copied together. */
export class ChunkBuilder {
  /** In bytes. */
  size = 0;
  #bytes = Buffer.alloc(0);
  #ends: number[] = [];
  #keys: SortKey[] = [];
  /** What has been added, but not yet copied. */
  #source: Uint8Array | undefined;
  #from = 0;
  #to = 0;

  /** It is full at `fullSize` bytes, but takes any number. With `reusesBytes`, each chunk is overwritten by the next. */
  constructor(
    readonly fullSize: number,
    readonly reusesBytes = false,
  ) {}

  get isFull(): boolean {
    return this.size >= this.fullSize;
  }

  /** A chunk's memory may be used again once its last row has been added. */
  add(chunk: RowChunk, row: number): void {
    this.addBytes(chunk.bytes, startOfRow(chunk, row), chunk.ends[row]);
    this.#ends.push(this.size);
    if (chunk.keys) this.#keys.push(chunk.keys[row]);
    if (row === chunk.ends.length - 1) this.#copy();
  }

  /** They become the start of the next row. */
  addBytes(bytes: Uint8Array, from = 0, to = bytes.length): void {
    if (bytes !== this.#source || from !== this.#to) {
      this.#copy();
      this.#source = bytes;
      this.#from = from;
    }
    this.#to = to;
    this.size += to - from;
  }

  /** The rows so far, if there are any. */
  *take(): Generator<RowChunk> {
    if (this.#ends.length === 0) return;
    this.#copy();
    const keys = this.#keys.length > 0 ? packKeys(this.#keys) : undefined;
    const bytes = this.#bytes.subarray(0, this.size);
    const chunk = { bytes: this.reusesBytes ? bytes : copyOf(bytes), ends: new Uint32Array(this.#ends), keys };
    [this.size, this.#ends, this.#keys] = [0, [], []];
    yield chunk;
  }

  #copy(): void {
    const source = this.#source;
    if (!source) return;
    if (this.size > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], this.size * 2);
    const length = this.#to - this.#from;
    this.#bytes.set(new Uint8Array(source.buffer, source.byteOffset + this.#from, length), this.size - length);
    this.#source = undefined;
  }
}
