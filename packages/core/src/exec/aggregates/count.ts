import type { Batch } from '../../formats/columns/batch.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import type { Subset } from '../../plan/plan.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';
import { rowsIn } from './subsets.ts';

const SAMPLED_COUNTS = 2048;

/** The places of all counts that reach the `top`th largest of the first few, which is never more than the true one. */
function largestOf(counts: Float64Array, top: number): Uint32Array {
  // Frequent keys tend to arrive first.
  const least = counts.slice(0, Math.max(SAMPLED_COUNTS, top)).sort().at(-top) ?? 0;
  const ids = new Uint32Array(counts.length);
  let found = 0;
  for (let id = 0; id < counts.length; id++) if (counts[id] >= least) ids[found++] = id;
  return ids.subarray(0, found);
}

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
    const states = this.states.byteOffset;
    const ids = groups?.byteOffset ?? 0;
    if (this.field === undefined) call.countRows(states, this.groupCount, ids, batch.rows);
    else call.countValues(states, ids, batch.rows, batch.field(this.field).text().byteOffset);
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    this.kernel.call.mergeCounts(this.states.byteOffset, groups.byteOffset, groups.length, states.byteOffset);
  }

  leaders(top: number): Uint32Array {
    return largestOf(this.states.subarray(0, this.groupCount), top);
  }

  value(group: number): number {
    return this.states[group];
  }
}

export class SubsetCount extends Count {
  constructor(
    kernel: Kernel,
    readonly subset: Subset,
  ) {
    super(kernel);
  }

  override add(groups: Uint32Array | undefined, batch: Batch): void {
    const [{ states }, rows] = [this, rowsIn(batch, this.subset)];
    if (!groups) states[0] += rows.length;
    else for (let index = 0; index < rows.length; index++) states[groups[rows[index]]]++;
  }

  /** For a table that has looked up the keys of the subset's rows alone. */
  addEach(groups: Uint32Array, count: number): void {
    const { states } = this;
    for (let index = 0; index < count; index++) states[groups[index]]++;
  }
}
