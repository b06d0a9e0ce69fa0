import type { Arena } from '../../kernel/arena.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { parseEmbedded } from '../fields/embedded.ts';
import { putFirstValue, type Slot } from '../grammar/captures.ts';
import { buildKeyTree } from '../grammar/key-tree.ts';

interface Context {
  readonly kernel: Kernel;
  readonly scratch: Arena;
  readonly rows: number;
}

/** The wanted pairs and JSON keys inside one field of a batch. One pass finds them all, once the first is needed. */
export class EmbeddedValues {
  readonly #batch: Context;
  readonly #texts: () => Spans;
  readonly #targets: (Pick<Slot, 'keys' | 'column'> & { firstRank: number })[] = [];
  readonly #unsureRows: Uint32Array;
  #keyTree: number | undefined;
  #isRead = false;

  constructor(batch: Context, texts: () => Spans) {
    this.#batch = batch;
    this.#texts = texts;
    this.#unsureRows = batch.kernel.words();
  }

  /** Asks for the first of `keys` that has a value, before any batch is read. The function gives its column. */
  want(keys: string[], firstRank: number): () => Spans {
    const column = this.#batch.kernel.spans();
    this.#targets.push({ keys, firstRank, column });
    return () => {
      if (!this.#isRead) this.#read();
      return column;
    };
  }

  forget(): void {
    this.#isRead = false;
  }

  #read(): void {
    const { kernel, scratch, rows } = this.#batch;
    const texts = this.#texts();
    this.#isRead = true;
    this.#keyTree ??= buildKeyTree(
      kernel,
      this.#targets.map((target) => ({ ...target, column: target.column.byteOffset })),
    );
    for (const { column } of this.#targets) kernel.call.clearColumn(column.byteOffset, rows);
    const unsure = kernel.call.readEmbedded(texts.byteOffset, rows, this.#keyTree, this.#unsureRows.byteOffset);
    for (const row of this.#unsureRows.subarray(0, unsure)) {
      const record = parseEmbedded(kernel.textAt(texts, row));
      for (const target of this.#targets) putFirstValue(scratch, target, row, record, target.firstRank);
    }
  }
}
