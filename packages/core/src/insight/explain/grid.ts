import { DAY, SECOND } from '../../base/units.ts';
import { nextWidth, type TimeCounts } from '../../exec/sketches/time-histogram.ts';
import { sumOf } from './statistics.ts';

export const MAX_CELLS = 5000;
/** At either end, up to this share of the records may have a stray date. */
const STRAY_SHARE = 0.005;

const commonDivisor = (left: number, right: number): number =>
  right === 0 ? left : commonDivisor(right, left % right);

/** The cells `from` one up `to` another. */
export interface Stretch {
  from: number;
  to: number;
}

/** Counts by cell, with the sum of any stretch at hand. */
export class Series {
  readonly #sums: Float64Array;

  constructor(readonly counts: Float64Array) {
    this.#sums = new Float64Array(counts.length + 1);
    for (let cell = 0; cell < counts.length; cell++) this.#sums[cell + 1] = this.#sums[cell] + counts[cell];
  }

  /** A stretch may reach past either end. */
  sum(from = 0, to = this.counts.length): number {
    const { length } = this.counts;
    return this.#sums[Math.max(0, Math.min(length, to))] - this.#sums[Math.max(0, Math.min(length, from))];
  }
}

/** Equal cells of time, from a log's first records to its last. Times are in milliseconds. */
export class Grid {
  readonly length: number;
  readonly #first: number;

  private constructor(
    readonly since: number,
    readonly until: number,
    readonly width: number,
  ) {
    this.#first = Math.floor(since / width);
    this.length = Math.ceil(until / width) - this.#first;
  }

  /** Undefined if no record has a time. A few records far from all others are left off. */
  static over(parts: TimeCounts[]): Grid | undefined {
    const seconds = Math.max(1, ...parts.map(({ width }) => width));
    const cells = parts
      .flatMap(({ width, cells, counts }) =>
        cells.map((cell, at) => ({ cell: Math.floor((cell * width) / seconds), count: counts[at] })),
      )
      .sort((left, right) => left.cell - right.cell);
    if (cells.length === 0) return undefined;
    const strays = STRAY_SHARE * sumOf(cells.map(({ count }) => count));
    let [first, last] = [0, cells.length - 1];
    for (let passed = cells[first].count; passed <= strays; ) passed += cells[++first].count;
    for (let passed = cells[last].count; passed <= strays; ) passed += cells[--last].count;
    const reach = Math.max(60, cells[last].cell - cells[first].cell);
    while (first > 0 && cells[first].cell - cells[first - 1].cell <= reach) first--;
    while (last < cells.length - 1 && cells[last + 1].cell - cells[last].cell <= reach) last++;
    const [since, until] = [cells[first].cell * seconds, (cells[last].cell + 1) * seconds];
    // Where stamps have only whole minutes, narrower cells would be a burst and a gap in turn.
    const tick =
      cells.slice(first, last + 1).reduce((divisor, { cell }) => commonDivisor(divisor, cell - cells[first].cell), 0) *
      seconds;
    let width = seconds;
    while (tick > 0 && tick % nextWidth(width) === 0) width = nextWidth(width);
    const end = until + width - seconds;
    while ((end - since) / width > MAX_CELLS) width = nextWidth(width);
    return new Grid(since * SECOND, end * SECOND, width * SECOND);
  }

  get cellsPerDay(): number {
    return DAY / this.width;
  }

  /** The same span in cells that these counts fit. */
  fitting({ width }: TimeCounts): Grid {
    return width * SECOND > this.width ? new Grid(this.since, this.until, width * SECOND) : this;
  }

  timeOf(cell: number): number {
    return (this.#first + cell) * this.width;
  }

  cellOf(time: number): number {
    return Math.floor(time / this.width) - this.#first;
  }

  /** The cells that a time from `since` up to `until` touches. */
  stretchOf({ since, until }: { since: number; until: number }): Stretch {
    return { from: this.cellOf(since), to: this.cellOf(until - 1) + 1 };
  }

  seriesOf(parts: TimeCounts[]): Series {
    const sums = new Float64Array(this.length);
    for (const { width, cells, counts } of parts)
      for (let at = 0; at < cells.length; at++) {
        const cell = this.cellOf(cells[at] * width * SECOND);
        if (cell >= 0 && cell < sums.length) sums[cell] += counts[at];
      }
    return new Series(sums);
  }
}
