import type { ByteReader, ByteWriter } from '../binary.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { Batch } from '../scan/batch.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';

/** Counts records, or those that have a field. */
export class Count extends FloatStates implements Accumulator {
  constructor(
    kernel: Kernel,
    readonly field?: string,
  ) {
    super(kernel, 1);
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const { call } = this.kernel;
    const [states, ids] = [this.states.byteOffset, groups?.byteOffset ?? 0];
    if (this.field === undefined) call.countRows(states, this.groupCount, ids, batch.rows);
    else call.countValues(states, ids, batch.rows, batch.field(this.field).text().byteOffset);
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
