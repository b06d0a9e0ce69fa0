// The few records of a batch that went wrong. They are listed once, so that no table looks at the others.
import type { Batch } from '../../formats/columns/batch.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { SPAN_START, SPAN_WORDS } from '../../kernel/layout.ts';
import { lengthOf, startOf } from '../../kernel/spans.ts';
import type { Subset } from '../../plan/plan.ts';

const ZERO = '0'.charCodeAt(0);
const CODE_DIGITS = 3;
const ERROR_LEVELS = ['error', 'fatal'];

/** Lists the rows whose first character could be that of a failure. That spares reading each status as a number. */
function pickFrom400(column: Spans, rows: number, memory: Uint8Array, picked: Uint32Array): number {
  const [step, four] = [SPAN_WORDS, ZERO + 4];
  let count = 0;
  for (let row = 0, at = SPAN_START; row < rows; row++, at += step) {
    picked[count] = row;
    count += (four - 1 - memory[column[at]]) >>> 31;
  }
  return count;
}

/** NaN unless it is three digits. */
function codeOf(column: Spans, row: number, memory: Uint8Array): number {
  if (lengthOf(column, row) !== CODE_DIGITS) return Number.NaN;
  let code = 0;
  for (let at = startOf(column, row), end = at + CODE_DIGITS; at < end; at++) {
    const digit = memory[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    code = code * 10 + digit;
  }
  return code;
}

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
    this.#found[subset] ??= subset === 'errors' ? this.#findErrors() : this.#findByStatus()[subset];
    return this.#found[subset];
  }

  #findByStatus(): Record<'5xx' | '404', Uint32Array> {
    const status = this.#batch.field('status');
    const { kernel, rows } = this.#batch;
    const { '5xx': failed, '404': missing } = this.#lists;
    let [failures, misses] = [0, 0];
    if (status.hasSource()) {
      const column = status.text();
      const memory = kernel.memoryTo(Number.POSITIVE_INFINITY);
      const count = pickFrom400(column, rows, memory, failed);
      for (let index = 0; index < count; index++) {
        const row = failed[index];
        const code = codeOf(column, row, memory);
        if (code === 404) missing[misses++] = row;
        else if (code >= 500 && code < 600) failed[failures++] = row;
      }
    }
    return Object.assign(this.#found, { '5xx': failed.subarray(0, failures), '404': missing.subarray(0, misses) });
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
