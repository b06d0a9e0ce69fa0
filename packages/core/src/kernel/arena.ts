import { toText, type Value } from '../base/value.ts';
import type { Kernel, Spans } from './kernel.ts';
import { LITERAL, NULL, TEXT } from './layout.ts';
import { setSpan } from './spans.ts';

const PAGE_BYTES = 256 * 1024;
const MAX_BYTES_PER_CHARACTER = 3;

/** Kernel memory for values that are not in the log as they stand, freed all at once. */
export class Arena {
  readonly #kernel: Kernel;
  #pages: number[] = [];
  #cursor = 0;
  #end = 0;
  bytes = 0;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  /** The address of `length` free bytes. The kernel may write a little past them, so fill each before the next. */
  reserve(length: number): number {
    if (this.#pages.length === 0 || this.#cursor + length > this.#end) {
      const size = Math.max(PAGE_BYTES, length);
      this.#cursor = this.#kernel.call.allocate(size);
      this.#end = this.#cursor + size;
      this.#pages.push(this.#cursor);
      this.bytes += size;
    }
    this.#cursor += length;
    return this.#cursor - length;
  }

  /** Stores a value and points a span at it. */
  put(column: Spans, row: number, value: Value, rankBits = 0): void {
    if (value === null) {
      setSpan(column, row, 0, 0, NULL);
      return;
    }
    const text = toText(value);
    const room = text.length < 1024 ? text.length * MAX_BYTES_PER_CHARACTER : Buffer.byteLength(text);
    const start = this.reserve(room);
    const length = this.#kernel.memoryTo(start + room).write(text, start, room);
    this.#cursor = start + length;
    setSpan(column, row, start, length, rankBits | (typeof value === 'string' ? TEXT : LITERAL));
  }

  clear(): void {
    for (const page of this.#pages) this.#kernel.call.free(page);
    this.#pages = [];
    this.bytes = 0;
  }
}
