import type { ByteReader, ByteWriter } from '../../base/binary.ts';

/** In seconds. Each divides the next, so wider cells are sums of narrower ones. After the last they double. */
const WIDTHS = [1, 5, 10, 30, 60, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400];

const EMPTY_BYTES = 80;
const MAP_BYTES = 280;
const CELL_BYTES = 32;

export const nextWidth = (seconds: number) => WIDTHS.find((width) => width > seconds) ?? 2 * seconds;

/** Records by time, in cells of `width` seconds. Cell n starts n widths after 1970. Cells without a record are left out. */
export interface TimeCounts {
  width: number;
  /** Ascending. */
  cells: number[];
  counts: number[];
}

/** Reads the value of a `histogram` aggregate. */
export function readTimeCounts(value: unknown): TimeCounts {
  const [width = 1, ...pairs] = typeof value === 'string' ? value.split(' ').map(Number) : [];
  const counts: TimeCounts = { width, cells: [], counts: [] };
  for (let at = 0, cell = 0; at < pairs.length; at += 2) {
    cell += pairs[at];
    counts.cells.push(cell);
    counts.counts.push(pairs[at + 1]);
  }
  return counts;
}

/**
 * Counts times exactly, in the narrowest cells of which at most `limit` have any. That width depends only on the set of
 * times, so histograms merge in any order, and one stray date does not coarsen the rest.
 */
export class TimeHistogram {
  /** In seconds. */
  width = 1;
  /** Rare groups are many, and most have one cell. That is kept here, and only a second one makes a map. */
  #cell = 0;
  #count = 0;
  #counts: Map<number, number> | undefined;

  constructor(readonly limit: number) {}

  get bytes(): number {
    return this.#counts ? MAP_BYTES + this.#counts.size * CELL_BYTES : EMPTY_BYTES;
  }

  add(seconds: number, count = 1): void {
    const cell = Math.floor(seconds / this.width);
    if (!this.#counts && (this.#count === 0 || cell === this.#cell)) {
      this.#cell = cell;
      this.#count += count;
      return;
    }
    this.#counts ??= new Map(this.#entries());
    this.#counts.set(cell, (this.#counts.get(cell) ?? 0) + count);
    while (this.#counts.size > this.limit) this.#widen(nextWidth(this.width));
  }

  write(writer: ByteWriter): void {
    writer.float(this.width);
    writer.word(this.#counts?.size ?? Math.min(1, this.#count));
    for (const [cell, count] of this.#entries()) {
      writer.float(cell);
      writer.float(count);
    }
  }

  merge(reader: ByteReader): void {
    const width = reader.float();
    if (width > this.width) this.#widen(width);
    for (let left = reader.word(); left > 0; left--) this.add(reader.float() * width, reader.float());
  }

  /** The width, and then for each cell its distance from the one before and its count. */
  toString(): string {
    if (!this.#counts) return (this.#count > 0 ? [this.width, this.#cell, this.#count] : [this.width]).join(' ');
    const cells = Float64Array.from(this.#counts.keys()).sort();
    let text = String(this.width);
    for (const [at, cell] of cells.entries()) text += ` ${cell - (cells[at - 1] ?? 0)} ${this.#counts.get(cell)}`;
    return text;
  }

  #entries(): Iterable<[cell: number, count: number]> {
    return this.#counts ?? (this.#count > 0 ? [[this.#cell, this.#count]] : []);
  }

  #widen(width: number): void {
    const wider = new Map<number, number>();
    for (const [narrow, count] of this.#entries()) {
      const cell = Math.floor((narrow * this.width) / width);
      wider.set(cell, (wider.get(cell) ?? 0) + count);
    }
    [this.width, this.#counts] = [width, wider];
  }
}
