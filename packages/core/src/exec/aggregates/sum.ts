import { scale } from '../../base/units.ts';
import type { AggregateSpec } from '../../expr/aggregates.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { SUM_COUNT, SUM_DROPPED, SUM_TOTAL, SUM_WIDTH } from '../../kernel/layout.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';

const MAX_EXACT_SUM = 2 ** 100;

/** `sum` and `avg`. A test is 1 or 0, so its sum is a count and its mean a share. */
export class Sum extends FloatStates implements Accumulator {
  constructor(
    kernel: Kernel,
    readonly field: string,
  ) {
    super(kernel, SUM_WIDTH);
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const numbers = batch.field(this.field).numbers().byteOffset;
    this.kernel.call.sumNumbers(this.states.byteOffset, groups?.byteOffset ?? 0, batch.rows, numbers);
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    this.kernel.call.mergeSums(this.states.byteOffset, groups.byteOffset, groups.length, states.byteOffset);
  }

  value(group: number, { kind }: AggregateSpec): number | string | null {
    const { states } = this;
    const at = group * SUM_WIDTH;
    if (states[at + SUM_COUNT] === 0) return kind === 'matches' ? 0 : null;
    const [total, dropped] = [states[at + SUM_TOTAL], states[at + SUM_DROPPED]];
    const sum = total + dropped;
    if (!Number.isFinite(sum)) return String(total);
    // A JSON reader would round a whole number this large, so it is given as its digits.
    const isLargeWhole =
      Math.abs(sum) > Number.MAX_SAFE_INTEGER && Math.abs(sum) < MAX_EXACT_SUM && Number.isInteger(dropped);
    if (kind === 'sum' && isLargeWhole) return String(BigInt(total) + BigInt(dropped));
    const isMean = kind === 'avg' || kind === 'share';
    const value = isMean ? sum / states[at + SUM_COUNT] : sum;
    // The last digits only show how decimals were rounded to binary: 0.1 + 0.2 is 0.3.
    return isMean ? value : scale(value, 1);
  }
}
