import { asBuffer } from '../../base/bytes.ts';
import type { Dictionary } from '../../kernel/dictionary.ts';
import { Growing } from '../../kernel/growing.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { BATCH_ROWS } from '../../kernel/layout.ts';
import type { IndexedHashes } from '../aggregates/distinct.ts';

const HASH_WORDS = 2;

/** The hashes of a table's keys. A text is hashed once, however often it comes. */
export class KeyHashes implements IndexedHashes {
  /** For the batch that the table got last. */
  readonly ids: Uint32Array;
  readonly #byId: Growing<Uint32Array>;
  readonly #newIds: Uint32Array;
  #known = 0;

  constructor(
    readonly dictionary: Dictionary,
    readonly kernel: Kernel,
  ) {
    this.ids = kernel.words();
    this.#byId = new Growing<Uint32Array>(kernel, Uint32Array);
    this.#newIds = kernel.words();
  }

  get hashes(): Uint32Array {
    return this.#byId.items;
  }

  fill(ids: Uint32Array, rows: number): void {
    const [{ call }, { dictionary }] = [this.kernel, this];
    this.#byId.reserve(dictionary.size * HASH_WORDS);
    while (this.#known < dictionary.size) {
      const newIds = this.#newIds.subarray(0, Math.min(BATCH_ROWS, dictionary.size - this.#known));
      call.countUp(newIds.byteOffset, newIds.length, this.#known);
      const to = this.#byId.address + this.#known * HASH_WORDS * Uint32Array.BYTES_PER_ELEMENT;
      call.hashSpans(dictionary.lookUp(newIds).byteOffset, newIds.length, to);
      this.#known += newIds.length;
    }
    // Thinning a top list overwrites the dictionary's own array.
    asBuffer(this.ids).fill(asBuffer(ids), 0, rows * Uint32Array.BYTES_PER_ELEMENT);
  }

  /** For when the dictionary gives out its ids anew. */
  forget(): void {
    this.#known = 0;
  }
}
