import type { Batch } from '../scan/batch.ts';
import { QuantileSketch } from '../sketches/quantile-sketch.ts';
import type { Accumulator } from './accumulator.ts';
import type { AggregateSpec } from './registry.ts';
import { SketchStates } from './sketch-states.ts';

export class Percentile extends SketchStates<QuantileSketch> implements Accumulator {
  constructor(readonly field: string) {
    super(() => new QuantileSketch());
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const numbers = batch.field(this.field).numbers();
    for (let row = 0, { rows } = batch; row < rows; row++) {
      if (!Number.isNaN(numbers[row])) this.addTo(groups ? groups[row] : 0, numbers[row]);
    }
  }

  value(group: number, { percent = 50 }: AggregateSpec): number | null {
    return this.sketches[group]?.percentile(percent) ?? null;
  }

  isEstimate(group: number): boolean {
    return this.sketches[group] !== undefined;
  }
}
