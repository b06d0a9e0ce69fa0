import type { ByteReader, ByteWriter } from '../binary.ts';
import { NULL } from '../kernel/layout.ts';
import { kindOf } from '../kernel/spans.ts';
import type { Batch } from '../scan/batch.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';

/** Counts records, or those that have a field. */
export class Count extends FloatStates implements Accumulator {
  constructor(readonly field?: string) {
    super(1);
  }

  add(groups: Uint32Array, batch: Batch): void {
    const { states } = this;
    const { rows } = batch;
    if (this.field === undefined) {
      for (let row = 0; row < rows; row++) states[groups[row]]++;
    } else {
      const column = batch.field(this.field).text();
      for (let row = 0; row < rows; row++) states[groups[row]] += Number(kindOf(column, row) !== NULL);
    }
  }

  write(group: number, writer: ByteWriter): void {
    writer.float(this.states[group]);
  }

  merge(group: number, reader: ByteReader): void {
    this.states[group] += reader.float();
  }

  value(group: number): number {
    return this.states[group];
  }
}
