// Partials are little-endian, whatever the machine.

import { asBuffer } from './bytes.ts';

export class ByteWriter {
  #bytes = new Uint8Array(4096);
  #view = new DataView(this.#bytes.buffer);
  length = 0;

  #advance(size: number): number {
    if (this.length + size > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(this.length + size, this.#bytes.length * 2));
      larger.set(this.#bytes.subarray(0, this.length));
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    this.length += size;
    return this.length - size;
  }

  word(value: number): void {
    const at = this.#advance(4);
    this.#view.setUint32(at, value, true);
  }

  float(value: number): void {
    const at = this.#advance(8);
    this.#view.setFloat64(at, value, true);
  }

  /** With their length. */
  floats(values: ArrayLike<number>): void {
    this.word(values.length);
    for (let index = 0; index < values.length; index++) this.float(values[index]);
  }

  /** With their length. */
  bytes(bytes: Uint8Array): void {
    this.word(bytes.length);
    const at = this.#advance(bytes.length);
    // This is one `memcpy`, where `set` would copy from shared memory word by word.
    if (bytes.length > 0) asBuffer(this.#bytes).fill(bytes, at, at + bytes.length);
  }

  /** What was written since the last call. Further writing overwrites it. */
  take(): Uint8Array {
    const written = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return written;
  }
}

export class ByteReader {
  readonly #view: DataView;
  #at = 0;

  constructor(readonly source: Uint8Array) {
    this.#view = new DataView(source.buffer, source.byteOffset, source.length);
  }

  get isAtEnd(): boolean {
    return this.#at >= this.source.length;
  }

  word(): number {
    this.#at += 4;
    return this.#view.getUint32(this.#at - 4, true);
  }

  float(): number {
    this.#at += 8;
    return this.#view.getFloat64(this.#at - 8, true);
  }

  eachFloat(visit: (value: number, index: number) => void): void {
    for (let index = 0, length = this.word(); index < length; index++) visit(this.float(), index);
  }

  bytes(): Uint8Array {
    const length = this.word();
    this.#at += length;
    return this.source.subarray(this.#at - length, this.#at);
  }
}
