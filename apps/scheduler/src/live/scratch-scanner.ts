import { Scanner, temporaryStorage } from '@ripsaw/core/exec';
import type { Plan } from '@ripsaw/core/plan';

/** A scanner whose temporary files go when it is closed. */
export class ScratchScanner extends Scanner {
  readonly #storage: ReturnType<typeof temporaryStorage>;

  constructor(plan: Plan, memory: number) {
    const storage = temporaryStorage(memory);
    super(plan, storage);
    this.#storage = storage;
  }

  override close(): void {
    super.close();
    this.#storage.remove();
  }
}
