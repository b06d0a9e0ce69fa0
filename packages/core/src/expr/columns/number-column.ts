import { printTime } from '../../base/time/print.ts';
import type { Value } from '../../base/value.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Column } from '../../formats/columns/column.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { SPAN_WORDS } from '../../kernel/layout.ts';
import { withoutNoise } from '../evaluate-row.ts';
import type { ValueType } from '../functions/definition.ts';

/** A computed field that is a number, a time or a test. NaN is null, and a test is 1 or 0. */
export class NumberColumn implements Column {
  readonly #batch: Batch;
  readonly #compute: (numbers: Float64Array, rows: number) => void;
  readonly #type: ValueType;
  readonly #numbers: Float64Array;
  readonly #text: Spans;
  readonly #hashes: Uint32Array;
  readonly #leftRows: Uint32Array;
  #isComputed = false;
  #hasText = false;

  constructor(batch: Batch, type: ValueType, compute: (numbers: Float64Array, rows: number) => void) {
    const { kernel } = batch;
    this.#batch = batch;
    this.#type = type;
    this.#compute = compute;
    this.#numbers = kernel.floats();
    this.#text = kernel.spans();
    this.#hashes = kernel.hashes();
    this.#leftRows = kernel.words();
  }

  startBatch(): void {
    this.#isComputed = false;
  }

  keep(rowList: Uint32Array, count: number): void {
    const numbers = this.#numbers;
    if (this.#isComputed) for (let row = 0; row < count; row++) numbers[row] = numbers[rowList[row]];
  }

  forget(): void {
    this.#hasText = false;
  }

  numbers(): Float64Array {
    if (!this.#isComputed) this.#compute(this.#numbers, this.#batch.rows);
    this.#isComputed = true;
    return this.#numbers;
  }

  text(): Spans {
    if (!this.#hasText) this.#print();
    this.#hasText = true;
    return this.#text;
  }

  hashes(): Uint32Array {
    this.#batch.kernel.call.hashSpans(this.text().byteOffset, this.#batch.rows, this.#hashes.byteOffset);
    return this.#hashes;
  }

  hasSource(): boolean {
    return this.numbers().subarray(0, this.#batch.rows).some(Number.isFinite);
  }

  mayHaveLiterals(): boolean {
    return this.#type !== 'time';
  }

  hasUnusable(): boolean {
    return false;
  }

  unusable(): undefined {
    return undefined;
  }

  #valueOf(number: number): Value {
    if (Number.isNaN(number)) return null;
    if (this.#type === 'time') return printTime(Math.floor(number), this.#batch.zones.output);
    return this.#type === 'boolean' ? number === 1 : withoutNoise(number);
  }

  /** The kernel spells whole numbers. Rows that have the same other value share its text. */
  #print(): void {
    const { kernel, rows, scratch } = this.#batch;
    const [numbers, text, leftRows] = [this.numbers(), this.#text, this.#leftRows];
    let left = rows;
    if (this.#type === 'number')
      left = kernel.call.printIntegers(numbers.byteOffset, rows, text.byteOffset, leftRows.byteOffset);
    else kernel.call.countUp(leftRows.byteOffset, rows, 0);
    const firstRows = new Map<number, number>();
    for (let index = 0; index < left; index++) {
      const row = leftRows[index];
      const first = firstRows.get(numbers[row]);
      if (first === undefined) {
        firstRows.set(numbers[row], row);
        scratch.put(text, row, this.#valueOf(numbers[row]));
      } else
        for (let word = 0; word < SPAN_WORDS; word++) text[row * SPAN_WORDS + word] = text[first * SPAN_WORDS + word];
    }
  }
}
