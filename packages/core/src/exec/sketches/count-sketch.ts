import type { ByteReader, ByteWriter } from '../../base/binary.ts';

// Each of the four rows is indexed by its own 16 bits of a key's hash.
const ROWS = 4;
const WIDTH = 1 << 16;

/** The least of four cells typically falls at this quantile of all cells. */
const TYPICAL_QUANTILE = 0.16;
/** All four exceed this one for about one key in a million. */
const RARE_QUANTILE = 0.97;

/** A count-min sketch. It is a plain sum, so it comes out the same in whatever order and pieces it is fed. */
export class CountSketch {
  readonly #cells = new Float64Array(ROWS * WIDTH);
  total = 0;

  add(lowHash: number, highHash: number, count: number): void {
    const cells = this.#cells;
    cells[lowHash & 0xffff] += count;
    cells[WIDTH + (lowHash >>> 16)] += count;
    cells[2 * WIDTH + (highHash & 0xffff)] += count;
    cells[3 * WIDTH + (highHash >>> 16)] += count;
    this.total += count;
  }

  /** The key's count plus the noise of the keys that share its cells. */
  upperBound(lowHash: number, highHash: number): number {
    const cells = this.#cells;
    return Math.min(
      cells[lowHash & 0xffff],
      cells[WIDTH + (lowHash >>> 16)],
      cells[2 * WIDTH + (highHash & 0xffff)],
      cells[3 * WIDTH + (highHash >>> 16)],
    );
  }

  /** How much noise an upper bound typically holds, and how far from that it can be. The cells themselves show it. */
  noise(): { typical: number; error: number } {
    const sorted = this.#cells.toSorted();
    const [least, typical, rare] = [0, TYPICAL_QUANTILE, RARE_QUANTILE].map(
      (share) => sorted[Math.floor(share * sorted.length)],
    );
    return { typical, error: Math.max(1, rare - typical, typical - least) };
  }

  write(writer: ByteWriter): void {
    writer.float(this.total);
    writer.floats(this.#cells);
  }

  merge(reader: ByteReader): void {
    this.total += reader.float();
    reader.eachFloat((count, index) => {
      this.#cells[index] += count;
    });
  }
}
