import { entryOf } from '../base/collections.ts';
import { addPeriod, addSkipped, addUnusable, appendTally, emptyTally, type Tally } from '../base/tally.ts';
import { type Zones, zonesOf } from '../base/time/zone.ts';
import { goesByTime } from '../expr/aggregates.ts';
import { addComputed, loggedFields } from '../expr/columns/computed-columns.ts';
import { compileFilter } from '../expr/filter.ts';
import { fieldsComparedAsNumbers } from '../expr/lists.ts';
import { fieldsTested, hasTest } from '../expr/predicate.ts';
import { Batch } from '../formats/columns/batch.ts';
import { BlockCutter } from '../formats/cutting/block-cutter.ts';
import type { Format } from '../formats/format.ts';
import { Kernel } from '../kernel/kernel.ts';
import { fieldsRead, numericFields, type Plan } from '../plan/plan.ts';
import { BlockReader } from './block-reader.ts';
import { limitsTime, periodOf } from './no-match.ts';
import { RowEncoder } from './rows/row-encoder.ts';
import { rowShape } from './rows/row-shape.ts';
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
}

type BlockHandler = (block: Buffer, offset: number, path: string, tally: Tally) => void;

/** Gets each format's batch. What it returns is called whenever that holds records that passed the filter. */
export type Listener = (batch: Batch) => (block: Buffer, offset: number) => void;

/** Runs a plan over ranges, one after another, and gathers their aggregates. One serves one thread. */
export class Scanner {
  readonly aggregation: Aggregation;
  readonly #plan: Plan;
  readonly #listener: Listener | undefined;
  readonly #zones: Zones;
  readonly #kernel = new Kernel();
  readonly #handlers = new Map<Format, BlockHandler>();
  readonly #readers: BlockReader[] = [];
  #buffer: Buffer;

  constructor(plan: Plan, storage: Storage, listener?: Listener) {
    this.#plan = plan;
    this.#listener = listener;
    this.#zones = zonesOf(plan);
    this.#buffer = this.#kernel.allocate(BLOCK_BYTES + 1);
    this.aggregation = new Aggregation(plan.tables, { kernel: this.#kernel, zone: this.#zones.output, storage });
  }

  /** How often the kernel has needed help with a line: to read all of it, or a stamp of a kind that it had not met. */
  get slowLines(): number {
    return this.#readers.reduce((sum, reader) => sum + reader.slowLines, this.#kernel.stampsAsked);
  }

  close(): void {
    this.#kernel.close();
  }

  /** Takes a range's bytes in its own space, which is the kernel's memory, and scans each block as it fills. */
  cutterFor({ path, format, start }: Omit<Range, 'end'>, tally: Tally): BlockCutter {
    const handle = entryOf(this.#handlers, format, () => this.#handlerFor(format));
    return new BlockCutter(
      format,
      {
        block: (block, offset) => handle(block, offset, path, tally),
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
   * A search mostly finds nothing in a block. So after a block without a match, the next is first read for the filter
   * alone, and again with the fields of its rows only if it has one.
   */
  #handlerFor(format: Format): BlockHandler {
    const plan = this.#plan;
    const whole = this.#compile(plan, format);
    if (!plan.filter || !plan.rows || plan.strict || this.#listener) return whole;
    // Each input's tally must show whether it has these, even if none of its records match.
    const tested = fieldsTested(plan.filter);
    const inComputed = fieldsRead({ computed: plan.computed, tables: [] }).filter((field) =>
      plan.namedFields.includes(field),
    );
    const unseen = new Set(plan.namedFields);
    let search: BlockHandler | undefined;
    let isSparse = false;
    return (block, offset, path, tally) => {
      if (isSparse && !tally.stall) {
        search ??= this.#compile({ ...plan, rows: undefined, namedFields: [...tested, ...inComputed] }, format);
        const trial = emptyTally(tally.maxRejects - tally.rejects.length);
        search(block, offset, path, trial);
        if (trial.lines.matched === 0) return appendTally(tally, trial);
      }
      const { matched } = tally.lines;
      whole(block, offset, path, tally);
      for (const field of tally.seenFields) unseen.delete(field);
      isSparse = unseen.size === 0 && tally.lines.matched === matched;
    };
  }

  #compile(plan: Plan, format: Format): BlockHandler {
    const { computed = [] } = plan;
    const read = [...fieldsRead(plan), ...((plan.rows && rowShape(plan.rows, format)?.fields) ?? [])];
    const fields = loggedFields(read, computed, format);
    const greps = hasTest(plan.filter, 'grep');
    const batch = new Batch(this.#kernel, format, fields, this.#zones, {
      wantsWrittenTexts: greps,
      namedFields: plan.namedFields,
    });
    // Text to look for is UTF-8, so it needs cleaned lines.
    const keepsBytes = plan.rows?.encoding === 'raw' && !greps;
    const reader = new BlockReader(batch, { stopsAtReject: plan.strict, keepsBytes });
    this.#readers.push(reader);
    let current = emptyTally();
    addComputed(batch, computed, (field, isExcused) => countUnusable(field, current, isExcused));
    if (plan.tables.some(({ aggregates }) => aggregates.some(goesByTime))) batch.offsets();
    const filter = plan.filter && compileFilter(plan.filter, batch, (field) => countUnusable(field, current));
    const encoder = plan.rows && plan.rows.encoding !== 'objects' && new RowEncoder(batch, plan.rows);
    const hear = this.#listener?.(batch);
    const checksEveryTime = fieldsRead({ ...plan, rows: undefined }).includes('time');
    const compared = computed.flatMap(([, one]) => ('predicate' in one ? fieldsComparedAsNumbers(one.predicate) : []));
    const converted = [
      ...numericFields(plan),
      ...compared,
      ...(fields.has('time') && !checksEveryTime ? ['time'] : []),
    ];
    let notesPeriod = limitsTime(plan.filter);

    const countUnusable = (field: string, tally: Tally, isExcused?: (row: number) => boolean) => {
      const unusable = batch.field(field).unusable(isExcused);
      if (unusable) addUnusable(tally.unusable, field, unusable);
    };

    const onBatch = (block: Buffer, offset: number, tally: Tally) => {
      current = tally;
      for (const field of plan.namedFields) {
        if (!tally.seenFields.has(field) && batch.field(field).hasSource()) tally.seenFields.add(field);
      }
      // Before the filter, which would hide the records whose time it could not read.
      if (checksEveryTime) countUnusable('time', tally);
      const records = batch.rows;
      if (notesPeriod) addPeriod(tally, periodOf(batch.field('time').numbers(), records));
      filter?.();
      tally.lines.matched += batch.rows;
      tally.lines.filtered += records - batch.rows;
      if (batch.rows === 0) return;
      notesPeriod = false;
      for (const field of converted) countUnusable(field, tally);
      this.aggregation.add(batch);
      if (encoder) tally.output.push(encoder.encode());
      hear?.(block, offset);
    };

    return (block, offset, path, tally) => {
      batch.path = path;
      reader.read(block, offset, tally, () => onBatch(block, offset, tally));
    };
  }
}
