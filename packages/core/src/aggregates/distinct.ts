import { NULL } from '../kernel/layout.ts';
import { kindOf } from '../kernel/spans.ts';
import type { Batch } from '../scan/batch.ts';
import { DistinctSketch, fingerprint } from '../sketches/distinct-sketch.ts';
import type { Accumulator } from './accumulator.ts';
import { SketchStates } from './sketch-states.ts';

export class Distinct extends SketchStates<DistinctSketch> implements Accumulator {
  constructor(readonly field: string) {
    super(() => new DistinctSketch());
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const column = batch.field(this.field).text();
    const hashes = batch.field(this.field).hashes();
    if (!groups && this.of(0)?.addAll(hashes, column, batch.rows)) return;
    for (let row = 0, { rows } = batch; row < rows; row++) {
      if (kindOf(column, row) !== NULL) this.addTo(groups ? groups[row] : 0, fingerprint(hashes, row));
    }
  }

  value(group: number): number {
    return this.of(group)?.count() ?? 0;
  }

  isEstimate(group: number): boolean {
    return this.of(group)?.isEstimate ?? false;
  }
}
