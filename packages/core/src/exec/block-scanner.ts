import { addPeriod, addUnusable, emptyTally, type Tally } from '../base/tally.ts';
import type { Zones } from '../base/time/zone.ts';
import { goesByTime } from '../expr/aggregates.ts';
import { limitsTime } from '../expr/clock.ts';
import { addComputed, loggedFields } from '../expr/columns/computed-columns.ts';
import { addLineColumn, lacksLine } from '../expr/columns/line-column.ts';
import { compileFilter, compileMarker } from '../expr/filter.ts';
import { fieldsComparedAsNumbers } from '../expr/lists.ts';
import { hasTest } from '../expr/predicate.ts';
import { Batch } from '../formats/columns/batch.ts';
import type { Format } from '../formats/format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { fieldsRead, numericFields, type Plan, readsLine } from '../plan/plan.ts';
import { BlockReader } from './block-reader.ts';
import { periodOf } from './no-match.ts';
import { PrettyEncoder, prettyShape } from './rows/pretty/pretty-encoder.ts';
import { RowEncoder } from './rows/row-encoder.ts';
import { type BestKeys, RowPicker } from './rows/row-picker.ts';
import { fieldsOfRows } from './rows/row-shape.ts';
import type { Aggregation } from './tables/aggregation.ts';

/** Gets each format's batch. What it returns is called whenever that holds records that passed the filter. */
export type Listener = (batch: Batch) => (block: Buffer, offset: number) => void;

/** Where a block is in its input. `linesAbove` are those above the lines of its tally. */
export interface Place {
  path: string;
  offset: number;
  linesAbove: number;
}

/** What all formats have in common on one thread. */
export interface Shared {
  kernel: Kernel;
  zones: Zones;
  aggregation: Aggregation;
  best: BestKeys | undefined;
  listener: Listener | undefined;
}

function batchFor(plan: Plan, format: Format, { kernel, zones }: Shared): { batch: Batch; hasTime: boolean } {
  const { computed = [], rows, namedFields } = plan;
  const ofRows =
    (rows?.encoding === 'pretty' ? prettyShape(rows, format).fields : rows && fieldsOfRows(rows, format)) ?? [];
  const fields = loggedFields([...fieldsRead(plan), ...ofRows, ...(plan.sorted ? ['time'] : [])], computed, format);
  const numbersLines = readsLine(plan) && lacksLine(format) && fields.delete('line');
  if (numbersLines && format.keys === 'any') fields.add('.line');
  const batch = new Batch(kernel, format, fields, zones, {
    wantsWrittenTexts: hasTest(plan.filter, 'grep'),
    namedFields,
  });
  if (numbersLines) addLineColumn(batch);
  if (plan.tables.some(({ aggregates }) => aggregates.some(goesByTime))) batch.offsets();
  return { batch, hasTime: fields.has('time') };
}

/** Runs a plan over the blocks of one format. */
export class BlockScanner {
  readonly reader: BlockReader;
  /** Whether the last block had records that become rows. */
  hadRows = false;
  readonly #batch: Batch;
  readonly #filter: (() => void) | undefined;
  /** In place of the filter, where the records around a match are rows too. */
  readonly #markMatches: (() => Uint8Array) | undefined;
  readonly #picker: RowPicker | undefined;
  readonly #encoder: RowEncoder | PrettyEncoder | undefined;
  readonly #hear: ReturnType<Listener> | undefined;
  readonly #checksEveryTime: boolean;
  /** The fields that matches must have as numbers. */
  readonly #converted: string[];
  #notesPeriod: boolean;
  #tally = emptyTally();

  constructor(
    readonly plan: Plan,
    format: Format,
    readonly shared: Shared,
  ) {
    const { computed = [], filter, rows } = plan;
    const { batch, hasTime } = batchFor(plan, format, shared);
    this.#batch = batch;
    // Text to look for is UTF-8, so it needs cleaned lines.
    const keepsBytes = rows?.encoding === 'raw' && !hasTest(filter, 'grep');
    this.reader = new BlockReader(batch, { stopsAtReject: plan.strict, keepsBytes });
    addComputed(batch, computed, (field, isExcused) => this.#countUnusable(field, isExcused));
    if (rows?.context) this.#markMatches = this.#matcher();
    else this.#filter = filter && compileFilter(filter, batch, (field) => this.#countUnusable(field));
    this.#picker = rows && new RowPicker(batch, rows, shared.best);
    if (rows?.encoding === 'pretty') this.#encoder = new PrettyEncoder(batch, rows, filter);
    else if (rows && rows.encoding !== 'objects') this.#encoder = new RowEncoder(batch, rows);
    this.#hear = shared.listener?.(batch);
    this.#checksEveryTime = fieldsRead({ ...plan, rows: undefined }).includes('time');
    this.#converted = [
      ...numericFields(plan),
      ...computed.flatMap(([, one]) => ('predicate' in one ? fieldsComparedAsNumbers(one.predicate) : [])),
      ...(hasTime && !this.#checksEveryTime ? ['time'] : []),
    ];
    this.#notesPeriod = plan.sorted ?? limitsTime(filter);
  }

  scan(block: Buffer, { path, offset, linesAbove }: Place, tally: Tally): void {
    this.#batch.path = path;
    this.#tally = tally;
    this.hadRows = false;
    this.reader.read(block, offset, linesAbove, tally, () => this.#onBatch(block, offset));
  }

  #matcher(): () => Uint8Array {
    const { filter = { test: 'all', of: [] } } = this.plan;
    const [marker, compared] = [compileMarker(filter, this.#batch), fieldsComparedAsNumbers(filter)];
    return () => {
      for (const field of compared) this.#countUnusable(field);
      return marker().subarray(0, this.#batch.rows);
    };
  }

  #countUnusable(field: string, isExcused?: (row: number) => boolean): void {
    const unusable = this.#batch.field(field).unusable(isExcused);
    if (unusable) addUnusable(this.#tally.unusable, field, unusable);
  }

  #onBatch(block: Buffer, offset: number): void {
    const [batch, tally, { plan }] = [this.#batch, this.#tally, this];
    for (const field of plan.namedFields) {
      if (!tally.seenFields.has(field) && batch.field(field).hasSource()) tally.seenFields.add(field);
    }
    // Before the filter, which would hide the records whose time it could not read.
    if (this.#checksEveryTime) this.#countUnusable('time');
    const records = batch.rows;
    if (this.#notesPeriod) addPeriod(tally, periodOf(batch.field('time').numbers(), records));
    this.#filter?.();
    const matches = this.#markMatches?.();
    const matched = matches ? matches.reduce((sum, mark) => sum + mark, 0) : batch.rows;
    tally.lines.matched += matched;
    tally.lines.filtered += records - matched;
    if (batch.rows === 0) return;
    if (matched > 0 && !plan.sorted) this.#notesPeriod = false;
    for (const field of this.#converted) this.#countUnusable(field);
    this.shared.aggregation.add(batch);
    if (this.#picker) this.#addRows(this.#picker, block, matches);
    this.#hear?.(block, offset);
  }

  #addRows(picker: RowPicker, block: Buffer, matches: Uint8Array | undefined): void {
    if (!this.#encoder) {
      this.hadRows ||= picker.wantsAny();
      return;
    }
    const picked = picker.pick(matches);
    // Even without rows, context must hear how many records went by.
    if (this.#batch.rows === 0 && !matches) return;
    this.hadRows = true;
    const chunk = this.#batch.rows > 0 ? this.#encoder.encode(block, picked.context?.matches) : undefined;
    this.#tally.output.push({ bytes: new Uint8Array(), ends: new Uint32Array(), ...chunk, ...picked });
  }
}
