import { entryOf } from '../base/collections.ts';
import { addSkipped, appendTally, emptyTally, type Tally } from '../base/tally.ts';
import { zonesOf } from '../base/time/zone.ts';
import { BlockCutter } from '../formats/cutting/block-cutter.ts';
import type { Format } from '../formats/format.ts';
import { Kernel } from '../kernel/kernel.ts';
import { type Plan, withRows } from '../plan/plan.ts';
import { BlockScanner, type Listener, type Place, type Shared } from './block-scanner.ts';
import { bestKeysFor } from './rows/row-picker.ts';
import { Aggregation } from './tables/aggregation.ts';
import type { Storage } from './tables/temporary-file.ts';

/** Small enough to stay in the processor's cache while several loops pass over it. */
const BLOCK_BYTES = 512 * 1024;

/** Bytes of an input that start and end on record boundaries. */
interface Range {
  path: string;
  format: Format;
  start: number;
  end: number;
  linesAbove?: number;
}

type BlockHandler = (block: Buffer, place: Place, tally: Tally) => void;

/** Runs a plan over ranges, one after another, and gathers their aggregates. One serves one thread. */
export class Scanner {
  readonly aggregation: Aggregation;
  readonly #plan: Plan;
  readonly #shared: Shared;
  readonly #kernel = new Kernel();
  readonly #handlers = new Map<Format, BlockHandler>();
  readonly #scanners: BlockScanner[] = [];
  #buffer: Buffer;

  constructor(plan: Plan, storage: Storage, listener?: Listener) {
    this.#plan = plan;
    const [kernel, zones] = [this.#kernel, zonesOf(plan)];
    this.#buffer = this.#kernel.allocate(BLOCK_BYTES + 1);
    this.aggregation = new Aggregation(plan.tables, { kernel, zone: zones.output, storage });
    const best = plan.rows && bestKeysFor(plan.rows, storage);
    this.#shared = { kernel, zones, aggregation: this.aggregation, best, listener };
  }

  /** How often the kernel has needed help with a line: to read all of it, or a stamp of a kind that it had not met. */
  get slowLines(): number {
    return this.#scanners.reduce((sum, { reader }) => sum + reader.slowLines, this.#kernel.stampsAsked);
  }

  close(): void {
    this.#kernel.close();
  }

  /** Takes a range's bytes in its own space, which is the kernel's memory, and scans each block as it fills. */
  cutterFor({ path, format, start, linesAbove = Number.NaN }: Omit<Range, 'end'>, tally: Tally): BlockCutter {
    const handle = entryOf(this.#handlers, format, () => this.#handlerFor(format));
    return new BlockCutter(
      format,
      {
        block: (block, offset) => handle(block, { path, offset, linesAbove }, tally),
        skipped: (skipped) => addSkipped(tally, skipped),
        buffer: (size, kept) => this.#growBuffer(size, kept),
      },
      start,
      BLOCK_BYTES,
    );
  }

  /** `bytes` start with those of the range. */
  scanBytes(range: Range, tally: Tally, bytes: Uint8Array): void {
    const cutter = this.cutterFor(range, tally);
    for (let at = 0, length = range.end - range.start; at < length; ) {
      const space = cutter.space().subarray(0, length - at);
      // This is one `memcpy`, where `set` would copy into shared memory word by word.
      space.fill(bytes.subarray(at, at + space.length));
      at += space.length;
      cutter.commit(space.length);
    }
    cutter.end();
  }

  #growBuffer(size: number, kept: Buffer): Buffer {
    if (size <= this.#buffer.length) return this.#buffer;
    const larger = this.#kernel.allocate(size);
    larger.set(kept);
    this.#kernel.call.free(this.#buffer.byteOffset);
    this.#buffer = larger;
    return larger;
  }

  /**
   * A search mostly finds nothing in a block, and few blocks have one of the best rows. So after a block that gave no rows,
   * the next is first read for the filter and the sort key alone, and again with the fields of its rows only if it has some.
   */
  #handlerFor(format: Format): BlockHandler {
    const plan = this.#plan;
    const whole = this.#compile(plan, format);
    const { rows } = plan;
    if (!rows || !(plan.filter || this.#shared.best) || rows.context || plan.strict || this.#shared.listener)
      return (block, place, tally) => whole.scan(block, place, tally);
    // Each input's tally must show whether it has the named fields, even if none of its records match.
    const unseen = new Set(plan.namedFields);
    let search: BlockScanner | undefined;
    let isSparse = false;
    return (block, place, tally) => {
      if (isSparse && !tally.stall) {
        search ??= this.#compile(withRows(plan, { encoding: 'objects', fields: [], sort: rows.sort }), format);
        const trial = emptyTally(tally.maxRejects - tally.rejects.length);
        search.scan(block, { ...place, linesAbove: place.linesAbove + tally.lines.total }, trial);
        if (!search.hadRows) return appendTally(tally, trial);
      }
      whole.scan(block, place, tally);
      for (const field of tally.seenFields) unseen.delete(field);
      isSparse = unseen.size === 0 && !whole.hadRows;
    };
  }

  #compile(plan: Plan, format: Format): BlockScanner {
    const scanner = new BlockScanner(plan, format, this.#shared);
    this.#scanners.push(scanner);
    return scanner;
  }
}
