import { MAX_RUNS_AT_ONCE, mergeSorted } from './order.ts';
import { type Extent, readFrames, type Storage, TemporaryFile } from './temporary-file.ts';

const FRAME_BYTES = 16 * 1024;
const MAX_RUN_BYTES = 12 * 1024 * 1024;

/** Sorts any number of items in bounded memory, through sorted runs on disk. Items must survive JSON. */
export class Sorter<Item> {
  /** Once known: no item after this one is among the first `top`. */
  cutoff: Item | undefined;
  #items: Item[] = [];
  #bytes = 0;
  #runs: Extent[] = [];
  readonly #file: TemporaryFile;
  readonly #runBytes: number;

  constructor(
    readonly compare: (left: Item, right: Item) => number,
    readonly sizeOf: (item: Item) => number,
    /** Infinity for all. */
    readonly top: number,
    readonly storage: Storage,
  ) {
    this.#file = new TemporaryFile(storage);
    this.#runBytes = Math.min(MAX_RUN_BYTES, Math.max(storage.memory, FRAME_BYTES * 16));
  }

  add(item: Item): void {
    if (this.cutoff !== undefined && this.compare(item, this.cutoff) > 0) return;
    this.#items.push(item);
    this.#bytes += this.sizeOf(item);
    if (this.#items.length >= this.top * 2) {
      this.#items.sort(this.compare).length = this.top;
      this.cutoff = this.#items[this.top - 1];
      this.#bytes = this.#items.reduce((sum, kept) => sum + this.sizeOf(kept), 0);
    }
    // What fits in memory needs no disk. Past that, small runs keep the heap small.
    if (this.#bytes > (this.#runs.length > 0 ? this.#runBytes : Math.max(this.#runBytes, this.storage.memory / 8))) {
      this.#runs.push(this.#writeRun(this.#items.sort(this.compare)));
      this.#items = [];
      this.#bytes = 0;
    }
  }

  *sorted(): Generator<Item> {
    const readRuns = (runs: Extent[]) => runs.map((run) => this.#readRun(run));
    while (this.#runs.length > MAX_RUNS_AT_ONCE) {
      this.#runs.push(this.#writeRun(mergeSorted(readRuns(this.#runs.splice(0, MAX_RUNS_AT_ONCE)), this.compare)));
    }
    let count = 0;
    for (const item of mergeSorted([this.#items.sort(this.compare).values(), ...readRuns(this.#runs)], this.compare)) {
      if (count++ === this.top) return;
      yield item;
    }
  }

  #writeRun(items: Iterable<Item>): Extent {
    return this.#file.append(this.#toFrames(items));
  }

  *#toFrames(items: Iterable<Item>): Generator<Buffer> {
    let frame: Item[] = [];
    let bytes = 0;
    for (const item of items) {
      frame.push(item);
      bytes += this.sizeOf(item);
      if (bytes < FRAME_BYTES) continue;
      yield Buffer.from(JSON.stringify(frame));
      frame = [];
      bytes = 0;
    }
    yield Buffer.from(JSON.stringify(frame));
  }

  *#readRun(run: Extent): Generator<Item> {
    for (const frame of readFrames(run)) yield* JSON.parse(frame.toString());
  }
}
