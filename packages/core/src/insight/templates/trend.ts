// The records of each template over time, in buckets that all templates share.
import { nextWidth, readTimeCounts } from '../../exec/sketches/time-histogram.ts';

const MAX_BUCKETS = 20;
/** For each pattern's histogram. With several cells to a bucket, there are always at least half of the buckets. */
export const TREND_CELLS = 3 * MAX_BUCKETS;

const UNITS = { d: 86_400, h: 3600, m: 60, s: 1 };

/**
 * A bucket is some cells of the narrowest width at which the whole period has at most TREND_CELLS. No pattern's histogram
 * is coarser than that, so each of its cells lies in one bucket, and the counts are exact.
 */
export class Trends {
  /** These two are in seconds. */
  readonly #start: number;
  readonly #width: number;
  readonly #buckets: number;

  /** Of the first and the last record, in milliseconds. */
  constructor(first: number, last: number) {
    const cellOf = (time: number, width: number) => Math.floor(time / 1000 / width);
    const cellsAt = (width: number) => cellOf(last, width) - cellOf(first, width) + 1;
    let width = 1;
    while (cellsAt(width) > TREND_CELLS) width = nextWidth(width);
    const cellsPerBucket = Math.ceil(cellsAt(width) / MAX_BUCKETS);
    this.#start = cellOf(first, width) * width;
    this.#width = cellsPerBucket * width;
    this.#buckets = Math.ceil(cellsAt(width) / cellsPerBucket);
  }

  /** Such as `90m`. */
  get bucket(): string {
    const [unit, seconds] = Object.entries(UNITS).find(([, seconds]) => this.#width % seconds === 0) ?? ['s', 1];
    return `${this.#width / seconds}${unit}`;
  }

  sumOf(histograms: unknown[]): number[] {
    const trend = new Array<number>(this.#buckets).fill(0);
    for (const histogram of histograms) {
      const { width, cells, counts } = readTimeCounts(histogram);
      for (let at = 0; at < cells.length; at++)
        trend[Math.floor((cells[at] * width - this.#start) / this.#width)] += counts[at];
    }
    return trend;
  }
}
