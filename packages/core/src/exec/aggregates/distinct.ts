import type { Batch } from '../../formats/columns/batch.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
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

/** Odd, so that multiplying by it loses nothing. */
const SPREADER = 0x9e3779b1;

/** `distinct` of several fields. A record counts if it has any of them, so a client without a user agent is a visitor. */
export class DistinctTuples extends Distinct {
  readonly #present: Spans;
  readonly #hashes: Uint32Array;

  constructor(
    readonly fields: string[],
    kernel: Kernel,
  ) {
    super(fields.join(', '));
    this.#present = kernel.spans();
    this.#hashes = kernel.hashes();
  }

  override add(groups: Uint32Array | undefined, batch: Batch): void {
    const [{ rows, kernel }, all] = [batch, this.#hashes];
    kernel.call.clearColumn(this.#present.byteOffset, rows);
    all.fill(0, 0, 2 * rows);
    for (const field of this.fields) {
      const [column, hashes] = [batch.field(field).text(), batch.field(field).hashes()];
      kernel.call.fillNulls(this.#present.byteOffset, column.byteOffset, rows);
      for (let row = 0; row < rows; row++) {
        const [low, high] = [all[2 * row], all[2 * row + 1]];
        const isNull = kindOf(column, row) === NULL;
        // The halves change places, so that the order of the fields matters.
        all[2 * row] = Math.imul(high ^ (high >>> 15), SPREADER) + (isNull ? 1 : hashes[2 * row]);
        all[2 * row + 1] = Math.imul(low ^ (low >>> 15), SPREADER) + (isNull ? SPREADER : hashes[2 * row + 1]);
      }
    }
    this.addValues(groups, this.#present, all, rows);
  }
}
