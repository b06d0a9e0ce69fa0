import type { Batch } from '../../formats/columns/batch.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';
import { DistinctSketch, fingerprint } from '../sketches/distinct-sketch.ts';
import type { Accumulator } from './accumulator.ts';
import { SketchStates } from './sketch-states.ts';

export class Distinct extends SketchStates<DistinctSketch> implements Accumulator {
  /** While set, records are passed over, because their values will come from a table that has them all. */
  awaitsRollup = false;

  constructor(readonly field: string) {
    super(() => new DistinctSketch());
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    if (this.awaitsRollup) return;
    const field = batch.field(this.field);
    this.addValues(groups, field.text(), field.hashes(), batch.rows);
  }

  addValues(groups: Uint32Array | undefined, column: Spans, hashes: Uint32Array, rows: number): void {
    if (!groups && this.of(0)?.addAll(hashes, column, rows)) return;
    for (let row = 0; row < rows; row++) {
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
