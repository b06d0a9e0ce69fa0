import type { Batch } from '../../formats/columns/batch.ts';
import { TimeHistogram } from '../sketches/time-histogram.ts';
import type { Accumulator } from './accumulator.ts';
import { SketchStates } from './sketch-states.ts';

/** For each group: the start and the end of the cell that it last counted in, in milliseconds, and what is pending there. */
const [SINCE, UNTIL, PENDING, STRIDE] = [0, 1, 2, 3];

/** Each group's records over time. Most records fall in the same cell as the one before, and only raise a number. */
export class Histogram implements Accumulator {
  readonly #histograms: SketchStates<TimeHistogram>;
  #current = new Float64Array(STRIDE);

  constructor(cells: number) {
    this.#histograms = new SketchStates(() => new TimeHistogram(cells));
  }

  get bytes(): number {
    return this.#histograms.bytes + this.#current.byteLength;
  }

  reserve(groups: number): void {
    if (groups * STRIDE <= this.#current.length) return;
    const larger = new Float64Array(2 * groups * STRIDE);
    larger.set(this.#current);
    this.#current = larger;
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const [times, current] = [batch.field('time').numbers(), this.#current];
    for (let row = 0, { rows } = batch; row < rows; row++) {
      const group = groups ? groups[row] : 0;
      const at = group * STRIDE;
      const time = times[row];
      if (time >= current[at + SINCE] && time < current[at + UNTIL]) current[at + PENDING]++;
      else if (!Number.isNaN(time)) this.#enter(group, time);
    }
  }

  bytesOf(groups: Uint32Array): number {
    return this.#histograms.bytesOf(groups);
  }

  encode(groups: Uint32Array): Uint8Array {
    for (const group of groups) this.#flush(group);
    return this.#histograms.encode(groups);
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    this.#histograms.merge(groups, states);
  }

  value(group: number): string | null {
    this.#flush(group);
    return this.#histograms.of(group)?.toString() ?? null;
  }

  clear(): void {
    this.#histograms.clear();
    this.#current = new Float64Array(STRIDE);
  }

  #enter(group: number, time: number): void {
    this.#flush(group);
    const width = 1000 * (this.#histograms.of(group)?.width ?? 1);
    const at = group * STRIDE;
    this.#current[at + SINCE] = Math.floor(time / width) * width;
    this.#current[at + UNTIL] = this.#current[at + SINCE] + width;
    this.#current[at + PENDING] = 1;
  }

  #flush(group: number): void {
    const at = group * STRIDE;
    if (!this.#current[at + PENDING]) return;
    this.#histograms.addTo(group, this.#current[at + SINCE] / 1000, this.#current[at + PENDING]);
    this.#current[at + PENDING] = 0;
  }
}
