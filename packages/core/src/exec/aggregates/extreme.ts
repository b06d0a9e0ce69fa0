import type { Batch } from '../../formats/columns/batch.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';

/** `max`, or with a sign of -1 `min`, which is the largest of the negated values. */
export class Extreme extends FloatStates implements Accumulator {
  constructor(
    kernel: Kernel,
    readonly field: string,
    readonly sign: 1 | -1,
  ) {
    super(kernel, 1, Number.NEGATIVE_INFINITY);
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const numbers = batch.field(this.field).numbers().byteOffset;
    this.kernel.call.keepLargest(this.states.byteOffset, groups?.byteOffset ?? 0, batch.rows, numbers, this.sign);
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    this.kernel.call.keepLargest(this.states.byteOffset, groups.byteOffset, groups.length, states.byteOffset, 1);
  }

  value(group: number): number | null {
    return this.states[group] === this.initial ? null : this.states[group] * this.sign + 0;
  }
}
