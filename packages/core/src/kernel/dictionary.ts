import type { Kernel, Spans } from './kernel.ts';

/** Gives each distinct text an id, counting from 0. Null is a text of its own. */
export class Dictionary {
  readonly #kernel: Kernel;
  readonly #address: number;
  readonly #ids: Uint32Array;
  readonly #hashes: Uint32Array;
  readonly #texts: Spans;
  size = 0;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#address = kernel.call.createDictionary();
    this.#ids = kernel.words();
    this.#hashes = kernel.hashes();
    this.#texts = kernel.spans();
  }

  get bytes(): number {
    return this.#kernel.call.dictionaryBytes(this.#address);
  }

  // Each array returned below is overwritten by the next call.

  hash(column: Spans, rows: number): Uint32Array {
    this.#kernel.call.hashSpans(column.byteOffset, rows, this.#hashes.byteOffset);
    return this.#hashes;
  }

  /** Each row's id. */
  intern(column: Spans, rows: number): Uint32Array {
    this.size = this.#kernel.call.intern(this.#address, column.byteOffset, rows, this.#ids.byteOffset);
    return this.#ids;
  }

  /** The texts of at most a batch of ids, which are in the kernel's memory. */
  lookUp(ids: Uint32Array): Spans {
    this.#kernel.call.lookUp(this.#address, ids.byteOffset, ids.length, this.#texts.byteOffset);
    return this.#texts;
  }

  /** `willRefill` keeps the hash table at its size, which saves growing it again. */
  clear(willRefill: boolean): void {
    this.#kernel.call.clearDictionary(this.#address, willRefill);
    this.size = 0;
  }
}
