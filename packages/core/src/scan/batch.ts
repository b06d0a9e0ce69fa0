import { entryOf } from '../collections.ts';
import { sourcesOf } from '../fields/sources.ts';
import type { Format, LineScanner, Slot, Source } from '../formats/format.ts';
import { parseJson } from '../formats/json-value.ts';
import { Arena } from '../kernel/arena.ts';
import type { Kernel, Spans } from '../kernel/kernel.ts';
import { ESCAPED, KIND_MASK, NULL, RANK_MASK, RANK_SHIFT, RAW_JSON, SPAN_WORDS } from '../kernel/layout.ts';
import { Memo } from '../kernel/memo.ts';
import { kindOf } from '../kernel/spans.ts';
import { printTime } from '../time/print.ts';
import { parseTime } from '../time/stamp.ts';
import type { Zones } from '../time/zone.ts';
import { type Row, readKey, toNumber, toText, type Value } from '../value.ts';

/** An array that is computed from the slots on first use in each batch. */
class Lazy<Values> {
  version = -1;
  constructor(
    readonly values: Values,
    readonly compute: (values: Values) => void,
  ) {}
}

/**
 * Up to BATCH_ROWS records of one format, as columns. The kernel fills the slots; every column that a
 * query asks for is computed from them, once, and is valid until the batch changes.
 */
export class Batch {
  rows = 0;
  /** The input's path, for the field `file`. */
  path = '';
  /** Each record's text, up to its line feed. */
  readonly lines: Spans;
  /** Memory that lasts as long as the batch. */
  readonly scratch: Arena;

  readonly #fields = new Map<string, { sources: Source[]; slot: Slot }>();
  readonly #slots: Slot[];
  readonly #scanLines: LineScanner;
  readonly #memos = new Map<(text: string) => Value, Memo>();
  readonly #spanColumns = new Map<string, Lazy<Spans>>();
  readonly #numberColumns = new Map<string, Lazy<Float64Array>>();
  readonly #rowList: Uint32Array;
  readonly #isWallTime: Uint8Array;
  #version = 0;

  constructor(
    readonly kernel: Kernel,
    readonly format: Format,
    fields: Iterable<string>,
    readonly zones: Zones,
  ) {
    const slots = new Map<string, Slot>();
    for (const field of fields) {
      const sources = sourcesOf(format, field);
      const keys = sources.map((source) => source.key);
      const slot = entryOf(slots, JSON.stringify(keys), () => ({ keys, column: kernel.spans() }));
      this.#fields.set(field, { sources, slot });
    }
    this.#slots = [...slots.values()];
    this.#scanLines = format.compile(
      kernel,
      this.#slots.filter((slot) => slot.keys.length > 0),
    );
    this.lines = kernel.spans();
    this.scratch = new Arena(kernel);
    this.#rowList = kernel.words();
    this.#isWallTime = kernel.marks();
  }

  /** Starts a new batch, with one row for each line from `start` on. */
  scan(start: number, end: number): void {
    this.scratch.clear();
    for (const memo of this.#memos.values()) memo.trim();
    this.rows = this.#scanLines(start, end, this.lines);
    this.#version++;
  }

  /** Fills a row from the reference parser's record. */
  setRecord(row: number, record: Row): void {
    for (const { keys, column } of this.#slots) {
      let rank = 0;
      let value: Value = null;
      while (value === null && rank < keys.length) value = readKey(record, keys[rank++]);
      this.scratch.put(column, row, value, (rank - 1) << RANK_SHIFT);
    }
  }

  /** Keeps only the listed rows. The list is ascending and in the kernel's memory. */
  keep(rowList: Uint32Array, count: number): void {
    if (count === this.rows) return;
    for (const { byteOffset } of [this.lines, ...this.#slots.map((slot) => slot.column)]) {
      this.kernel.call.gather(byteOffset, rowList.byteOffset, count, byteOffset);
    }
    this.rows = count;
    this.#version++;
  }

  memo(compute: (text: string) => Value): Memo {
    return entryOf(this.#memos, compute, () => new Memo(this.kernel, compute));
  }

  /** Whether any row has one of the keys that the field comes from. */
  hasSource(field: string): boolean {
    return this.#tags(this.#field(field).slot.column) !== NULL;
  }

  /** The field as it is shown: each span is null, text or a literal. */
  text(field: string): Spans {
    if (field === 'time') return this.#spans('text time', (column) => this.#printTimes(column));
    const column = this.#values(field);
    if (this.#mayHave(column, RAW_JSON)) this.memo(parseJson).apply(column, this.rows, KIND_MASK, RAW_JSON);
    return column;
  }

  hashes(field: string): Uint32Array {
    const hash = (hashes: Uint32Array) =>
      this.kernel.call.hashSpans(this.text(field).byteOffset, this.rows, hashes.byteOffset);
    return this.#spans(`hashes ${field}`, hash);
  }

  /** NaN where there is no number. For `time`, milliseconds since 1970. */
  numbers(field: string): Float64Array {
    const compute = (numbers: Float64Array) =>
      field === 'time' ? this.#toTimes(numbers) : this.#toNumbers(field, numbers);
    return this.#current(entryOf(this.#numberColumns, field, () => new Lazy(this.kernel.floats(), compute)));
  }

  /** How many rows have a value that `numbers` could not use, and the first such value. */
  unusable(field: string): { count: number; example: string } | undefined {
    const numbers = this.numbers(field);
    const column = this.#values(field);
    let count = 0;
    let first = 0;
    for (let row = this.rows - 1; row >= 0; row--) {
      if (!Number.isNaN(numbers[row]) || kindOf(column, row) === NULL) continue;
      count++;
      first = row;
    }
    return count > 0 ? { count, example: this.#plainTextAt(column, first) } : undefined;
  }

  #field(field: string): { sources: Source[]; slot: Slot } {
    const found = this.#fields.get(field);
    if (!found) throw new Error(`The plan does not name the field ${field}`);
    return found;
  }

  #current<Values>(lazy: Lazy<Values>): Values {
    if (lazy.version !== this.#version) lazy.compute(lazy.values);
    lazy.version = this.#version;
    return lazy.values;
  }

  #spans(name: string, compute: (column: Spans) => void): Spans {
    return this.#current(entryOf(this.#spanColumns, name, () => new Lazy(this.kernel.spans(), compute)));
  }

  #tags(column: Spans): number {
    return this.kernel.call.combinedTags(column.byteOffset, this.rows);
  }

  /** A quick test that is never wrongly false. */
  #mayHave(column: Spans, tagBits: number): boolean {
    return (this.#tags(column) & tagBits) === tagBits;
  }

  #plainTextAt(column: Spans, row: number): string {
    const text = this.kernel.textAt(column, row);
    return kindOf(column, row) === RAW_JSON ? toText(parseJson(text)) : text;
  }

  /** The field's values, decoded and converted. JSON numbers stay as logged, which is all that arithmetic needs. */
  #values(field: string): Spans {
    return this.#spans(`values ${field}`, (column) => {
      const { sources, slot } = this.#field(field);
      const { rows } = this;
      column.set(slot.column.subarray(0, rows * SPAN_WORDS));
      const tags = this.#tags(column);
      if ((tags & ESCAPED) === ESCAPED) this.memo(this.format.unescape).apply(column, rows, KIND_MASK, ESCAPED);
      for (const [rank, { urlPart, convert }] of sources.entries()) {
        const rankBits = rank << RANK_SHIFT;
        if (tags === NULL || (tags & rankBits) !== rankBits || !(urlPart || convert)) continue;
        if (tags & RAW_JSON) this.memo(parseJson).apply(column, rows, RANK_MASK | KIND_MASK, rankBits | RAW_JSON);
        if (urlPart) this.kernel.call.cutUrls(column.byteOffset, rows, rankBits, urlPart === 'query');
        if (convert) this.memo(convert).apply(column, rows, RANK_MASK, rankBits);
      }
      if (field === 'file') this.#fillNulls(column, () => this.path);
    });
  }

  /** Gives each null row a value. Neighbours with the same value share its text. */
  #fillNulls(column: Spans, valueAt: (row: number) => Value): void {
    let last: { value: Value; row: number } | undefined;
    for (let row = 0; row < this.rows; row++) {
      if (kindOf(column, row) !== NULL) continue;
      const value = valueAt(row);
      if (last?.value === value) {
        for (let word = 0; word < SPAN_WORDS; word++)
          column[row * SPAN_WORDS + word] = column[last.row * SPAN_WORDS + word];
      } else {
        this.scratch.put(column, row, value);
        last = { value, row };
      }
    }
  }

  #toNumbers(field: string, numbers: Float64Array): void {
    const column = this.#values(field);
    const left = this.kernel.call.toNumbers(column.byteOffset, this.rows, numbers.byteOffset, this.#rowList.byteOffset);
    for (const row of this.#rowList.subarray(0, left)) numbers[row] = toNumber(this.kernel.textAt(column, row));
  }

  #toTimes(times: Float64Array): void {
    const column = this.#values('time');
    const zone = this.zones.input;
    const isWallTime = this.#isWallTime;
    const left = this.kernel.call.toTimes(
      column.byteOffset,
      this.rows,
      times.byteOffset,
      isWallTime.byteOffset,
      this.#rowList.byteOffset,
    );
    if (!zone.isUtc)
      for (let row = 0; row < this.rows; row++) if (isWallTime[row]) times[row] = zone.toInstant(times[row]);
    for (const row of this.#rowList.subarray(0, left)) times[row] = parseTime(this.#plainTextAt(column, row), zone);
  }

  #printTimes(column: Spans): void {
    const times = this.numbers('time');
    let text: Value = null;
    column.fill(NULL);
    this.#fillNulls(column, (row) => {
      if (times[row] !== times[row - 1])
        text = Number.isNaN(times[row]) ? null : printTime(times[row], this.zones.output);
      return text;
    });
  }
}
