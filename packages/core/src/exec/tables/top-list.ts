import { ByteReader, ByteWriter } from '../../base/binary.ts';
import { TOP_LIST_EXACT_BYTES, TOP_LIST_EXACT_VALUES } from '../../base/limits.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { cutColumn } from '../../formats/fields/parts.ts';
import { partOf } from '../../formats/fields/sources.ts';
import type { Spans } from '../../kernel/kernel.ts';
import type { TableSpec } from '../../plan/plan.ts';
import { Count, SubsetCount } from '../aggregates/count.ts';
import { rowsIn } from '../aggregates/subsets.ts';
import { CountSketch } from '../sketches/count-sketch.ts';
import { DistinctSketch, fingerprint } from '../sketches/distinct-sketch.ts';
import { Groups } from './groups.ts';
import { type BoundedTable, ownFrames, type TableContext, type TableNotes, type TablePartial } from './table.ts';

/** Counts are ranked by a histogram of this many steps, which spares a sort. */
const HISTOGRAM_STEPS = 1024;

/** The count that half of the counts reach. */
function medianCount(counts: Float64Array): number {
  const histogram = new Uint32Array(HISTOGRAM_STEPS);
  for (let id = 0; id < counts.length; id++) histogram[Math.min(counts[id], HISTOGRAM_STEPS - 1)]++;
  for (let count = 0, seen = 0; count < HISTOGRAM_STEPS - 1; count++) {
    seen += histogram[count];
    if (seen > counts.length / 2) return count;
  }
  return counts.toSorted()[counts.length >> 1];
}

/**
 * Counts one field's values in bounded memory.
 *
 * Past the limit it follows Misra and Gries: every count gives up the median, and values that reach zero
 * go. A frequent value cannot be lost that way, but what survives depends on the order of input. So the
 * survivors are only candidates. What was given up goes into a count sketch, which does not depend on
 * order, and the result lists the candidates that this shows to be frequent enough to survive any order.
 */
export class TopList implements BoundedTable {
  readonly groups: Groups;
  readonly #counts: Count;
  #subsetKeys: Spans | undefined;
  #sketches: { counts: CountSketch; values: DistinctSketch } | undefined;

  constructor(spec: TableSpec, { kernel, zone }: TableContext) {
    this.groups = new Groups(spec, kernel, zone);
    const [counts] = this.groups.accumulatorOf;
    if (!(counts instanceof Count)) throw new Error('A top list only counts');
    this.#counts = counts;
  }

  add(batch: Batch): void {
    if (this.#counts instanceof SubsetCount) this.#addSubset(batch, this.#counts);
    else this.groups.add(batch);
    this.#thinIfFull();
  }

  toPartial(): TablePartial {
    const writer = new ByteWriter();
    this.#sketches?.counts.write(writer);
    this.#sketches?.values.write(writer);
    return { header: writer.take().slice(), frames: ownFrames(this.groups) };
  }

  merge({ header, frames }: TablePartial): void {
    if (header.length > 0) {
      const reader = new ByteReader(header);
      this.#startSketches().counts.merge(reader);
      this.#startSketches().values.merge(reader);
    }
    for (const frame of frames) {
      this.groups.merge(frame);
      this.#thinIfFull();
    }
  }

  *finish(): Generator<void, TableNotes> {
    const notes = this.#sketches ? this.#estimate() : {};
    yield;
    return notes;
  }

  /** The other records make no groups, and their keys are not worked out. */
  #addSubset(batch: Batch, counts: SubsetCount): void {
    const [{ groups }, { kernel }, rows] = [this, batch, rowsIn(batch, counts.subset)];
    if (rows.length === 0) return;
    const {
      rollsUp,
      keys: [{ field }],
    } = groups.spec;
    this.#subsetKeys ??= kernel.spans();
    const keys = this.#subsetKeys;
    kernel.call.gather(batch.field(rollsUp ?? field).text().byteOffset, rows.byteOffset, rows.length, keys.byteOffset);
    const part = rollsUp && partOf(field);
    if (part) cutColumn(kernel, batch.scratch, keys, rows.length, part);
    const ids = groups.intern(keys, rows.length);
    kernel.call.markLiterals(groups.literalKeys.address, ids.byteOffset, rows.length, keys.byteOffset, 1);
    counts.addEach(ids, rows.length);
  }

  #startSketches(): { counts: CountSketch; values: DistinctSketch } {
    this.#sketches ??= { counts: new CountSketch(), values: new DistinctSketch() };
    return this.#sketches;
  }

  #thinIfFull(): void {
    const { groups } = this;
    if (groups.size <= TOP_LIST_EXACT_VALUES && groups.keyBytes <= TOP_LIST_EXACT_BYTES) return;
    const counts = this.#counts.states.subarray(0, groups.size);
    const median = medianCount(counts);
    this.#sketchUpTo(median);
    for (let id = 0; id < counts.length; id++) counts[id] -= median;
    this.#keepCounted();
  }

  /** Adds each value's count, but at most `most`, to the sketches. */
  #sketchUpTo(most: number): void {
    const sketches = this.#startSketches();
    const counts = this.#counts.states;
    for (const slice of this.groups.slices()) {
      const hashes = this.groups.hashesOf(slice);
      const { ids } = slice;
      for (let row = 0; row < ids.length; row++) {
        sketches.counts.add(hashes[row * 2], hashes[row * 2 + 1], Math.min(most, counts[ids[row]]));
        sketches.values.add(fingerprint(hashes, row));
      }
    }
  }

  #keepCounted(): void {
    const counts = this.#counts.states;
    const kept: number[] = [];
    for (let id = 0, { size } = this.groups; id < size; id++) if (counts[id] > 0) kept.push(id);
    this.groups.rebuild(Uint32Array.from(kept));
  }

  /** Leaves only the values that stand out from the noise, with their estimates as counts. */
  #estimate(): TableNotes {
    this.#sketchUpTo(Number.POSITIVE_INFINITY);
    const sketches = this.#startSketches();
    const counts = this.#counts.states;
    const { typical, error } = sketches.counts.noise();
    // Each thinning takes the same from at least half of a full table, so no value has lost more than this.
    const mostLost = Math.floor(sketches.counts.total / (TOP_LIST_EXACT_VALUES / 2));
    for (const slice of this.groups.slices()) {
      const hashes = this.groups.hashesOf(slice);
      for (const [row, id] of slice.ids.entries()) {
        const sketched = sketches.counts.upperBound(hashes[row * 2], hashes[row * 2 + 1]) - typical;
        // A rare value can share all its cells with frequent ones; its own count gives that away.
        const estimate = sketched > counts[id] + mostLost + error ? counts[id] : sketched;
        counts[id] = estimate > mostLost + 2 * error ? estimate : 0;
      }
    }
    this.#keepCounted();
    return {
      estimated: [this.groups.spec.aggregates[0].name],
      errorBound: Math.max(error, mostLost),
      groups: sketches.values.count(),
    };
  }
}
