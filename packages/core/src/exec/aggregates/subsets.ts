// The few records of a batch that went wrong. They are listed once, so that no table looks at the others.
import type { Batch } from '../../formats/columns/batch.ts';
import type { Subset } from '../../plan/plan.ts';

const CODES = { '5xx': [500, 599], '404': [404, 404] };
const ERROR_LEVELS = ['error', 'fatal'];

class Subsets {
  readonly #batch: Batch;
  readonly #lists: Record<Subset, Uint32Array>;
  readonly #levels: Uint8Array[];
  readonly #marks: Uint8Array[];
  #found: Partial<Record<Subset, Uint32Array>> = {};

  constructor(batch: Batch) {
    const { kernel } = batch;
    this.#batch = batch;
    this.#lists = { '5xx': kernel.words(), '404': kernel.words(), errors: kernel.words() };
    this.#levels = ERROR_LEVELS.map((level) => kernel.constant(level));
    this.#marks = ERROR_LEVELS.map(() => kernel.marks());
  }

  forget(): void {
    this.#found = {};
  }

  rowsOf(subset: Subset): Uint32Array {
    this.#found[subset] ??= subset === 'errors' ? this.#findErrors() : this.#findByStatus(subset);
    return this.#found[subset];
  }

  #findByStatus(subset: keyof typeof CODES): Uint32Array {
    const [{ kernel, rows }, status, list] = [this.#batch, this.#batch.field('status'), this.#lists[subset]];
    if (!status.hasSource()) return list.subarray(0, 0);
    const [least, most] = CODES[subset];
    return list.subarray(0, kernel.call.pickCodes(status.text().byteOffset, rows, least, most, list.byteOffset));
  }

  #findErrors(): Uint32Array {
    const { kernel, rows } = this.#batch;
    const [failed, level] = [this.rowsOf('5xx'), this.#batch.field('level')];
    if (!level.hasSource()) return failed;
    const [errors, [marks, fatal]] = [this.#lists.errors, this.#marks];
    for (const [index, { byteOffset, length }] of this.#levels.entries())
      kernel.call.markEqual(level.text().byteOffset, rows, byteOffset, length, this.#marks[index].byteOffset);
    for (let index = 0; index < failed.length; index++) marks[failed[index]] = 1;
    let count = 0;
    for (let row = 0; row < rows; row++) if (marks[row] | fatal[row]) errors[count++] = row;
    return errors.subarray(0, count);
  }
}

const OF_BATCHES = new WeakMap<Batch, Subsets>();

/** The rows of a batch that are in a subset: ascending, and in the kernel's memory. */
export function rowsIn(batch: Batch, subset: Subset): Uint32Array {
  const subsets = OF_BATCHES.get(batch) ?? batch.attach(new Subsets(batch));
  OF_BATCHES.set(batch, subsets);
  return subsets.rowsOf(subset);
}
