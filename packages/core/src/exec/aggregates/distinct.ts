import type { Batch } from '../../formats/columns/batch.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { BATCH_ROWS, NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';
import { DistinctSketch, fingerprint } from '../sketches/distinct-sketch.ts';
import type { Accumulator } from './accumulator.ts';
import { SketchStates } from './sketch-states.ts';

export class Distinct extends SketchStates<DistinctSketch> implements Accumulator {
  /** While set, records are passed over, because their values will come from a table that has them all. */
  awaitsRollup = false;

  constructor(
    readonly field: string,
    readonly kernel: Kernel,
  ) {
    super(() => new DistinctSketch());
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    if (this.awaitsRollup) return;
    const field = batch.field(this.field);
    this.addValues(groups, field.text(), field.hashes(), batch.rows);
  }

  addValues(groups: Uint32Array | undefined, column: Spans, hashes: Uint32Array, rows: number): void {
    if (!groups && this.of(0)?.addAll(this.kernel, hashes, column, rows)) return;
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

/** The hashes of a field's distinct values, and for each row of a batch the place of its own among them. */
export interface IndexedHashes {
  readonly hashes: Uint32Array;
  readonly ids: Uint32Array;
}

/** `distinct` of several fields. A record counts if it has any of them, so a client without a user agent is a visitor. */
export class DistinctTuples extends Distinct {
  /** Of the last field, from a table that gets each batch before this one. */
  lastHashes: IndexedHashes | undefined;
  readonly #present: Spans;
  readonly #hashes: Uint32Array;
  readonly #everyRow: Uint32Array;

  constructor(
    readonly fields: string[],
    kernel: Kernel,
  ) {
    super(fields.join(', '), kernel);
    this.#present = kernel.spans();
    this.#hashes = kernel.hashes();
    this.#everyRow = kernel.words();
    kernel.call.countUp(this.#everyRow.byteOffset, BATCH_ROWS, 0);
  }

  override add(groups: Uint32Array | undefined, batch: Batch): void {
    const [{ rows, kernel }, all] = [batch, this.#hashes];
    const [first, ...others] = this.fields.map((field) => batch.field(field));
    if (this.lastHashes && ![first, ...others].some((column) => column.hasSource())) return;
    kernel.call.copyColumn(first.text().byteOffset, rows, this.#present.byteOffset);
    for (const [index, column] of others.entries()) {
      const known = index === others.length - 1 ? this.lastHashes : undefined;
      const { hashes, ids } = known ?? { hashes: column.hashes(), ids: this.#everyRow };
      const before = index === 0 ? first.hashes() : all;
      kernel.call.combineHashes(before.byteOffset, hashes.byteOffset, ids.byteOffset, rows, all.byteOffset);
      kernel.call.fillNulls(this.#present.byteOffset, column.text().byteOffset, rows);
    }
    this.addValues(groups, this.#present, all, rows);
  }
}
