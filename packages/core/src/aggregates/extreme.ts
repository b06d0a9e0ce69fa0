import type { ByteReader, ByteWriter } from '../binary.ts';
import type { Batch } from '../scan/batch.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';

/** `max`, or with a sign of -1 `min`, which is the largest of the negated values. */
export class Extreme extends FloatStates implements Accumulator {
  constructor(
    readonly field: string,
    readonly sign: 1 | -1,
  ) {
    super(1, Number.NEGATIVE_INFINITY);
  }

  add(groups: Uint32Array, batch: Batch): void {
    const { states, sign } = this;
    const numbers = batch.field(this.field).numbers();
    for (let row = 0, { rows } = batch; row < rows; row++) {
      const value = numbers[row] * sign;
      if (value > states[groups[row]]) states[groups[row]] = value;
    }
  }

  write(group: number, writer: ByteWriter): void {
    writer.float(this.states[group]);
  }

  merge(group: number, reader: ByteReader): void {
    this.states[group] = Math.max(this.states[group], reader.float());
  }

  value(group: number): number | null {
    return this.states[group] === this.initial ? null : this.states[group] * this.sign + 0;
  }
}
