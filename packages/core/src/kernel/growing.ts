import { asBuffer } from '../base/bytes.ts';
import type { Arena } from './arena.ts';
import type { Kernel } from './kernel.ts';

interface NumbersType<Numbers> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Numbers;
  BYTES_PER_ELEMENT: number;
}

/** An array in the kernel's memory that grows, and moves when it does. */
export class Growing<Numbers extends Uint32Array | Float64Array> {
  items: Numbers;

  constructor(
    readonly kernel: Kernel,
    readonly type: NumbersType<Numbers>,
    /** What a new item holds. */
    readonly initial = 0,
  ) {
    this.items = this.#allocate(0);
  }

  get address(): number {
    return this.items.byteOffset;
  }

  reserve(length: number): void {
    const old = this.items;
    if (length <= old.length) return;
    this.items = this.#allocate(Math.max(length, old.length * 2));
    // Typed arrays fill and copy shared memory word by word, which a Buffer does not.
    const bytes = asBuffer(this.items);
    if (old.length > 0) bytes.fill(asBuffer(old), 0, old.byteLength);
    if (this.initial === 0) bytes.fill(0, old.byteLength);
    else this.items.fill(this.initial, old.length);
    this.kernel.call.free(old.byteOffset);
  }

  /** The bytes of `width` items for each of some ids, which are in the kernel's memory. */
  gather(ids: Uint32Array, width: number, scratch: Arena): Uint8Array {
    const bytesEach = width * this.type.BYTES_PER_ELEMENT;
    const start = scratch.reserve(ids.length * bytesEach);
    this.kernel.call.gatherWords(
      this.address,
      bytesEach / Uint32Array.BYTES_PER_ELEMENT,
      ids.byteOffset,
      ids.length,
      start,
    );
    return this.kernel.view(start, ids.length * bytesEach);
  }

  /** `willRefill` keeps it at its size. */
  clear(willRefill: boolean): void {
    if (willRefill) {
      this.items.fill(this.initial);
    } else {
      this.kernel.call.free(this.address);
      this.items = this.#allocate(0);
    }
  }

  #allocate(length: number): Numbers {
    const { buffer, byteOffset } = this.kernel.allocate(length * this.type.BYTES_PER_ELEMENT);
    return new this.type(buffer, byteOffset, length);
  }
}
