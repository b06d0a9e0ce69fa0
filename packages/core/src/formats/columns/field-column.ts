import { printTime } from '../../base/time/print.ts';
import { parseTime } from '../../base/time/stamp.ts';
import type { Zones } from '../../base/time/zone.ts';
import { toText, type Value } from '../../base/value.ts';
import type { Arena } from '../../kernel/arena.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import {
  BATCH_ROWS,
  ENCODED,
  ESCAPED,
  ESCAPED_CELL,
  ESCAPED_JSON,
  KIND_MASK,
  LITERAL,
  NULL,
  RANK_MASK,
  RANK_SHIFT,
  RAW_JSON,
  SPAN_WORDS,
  TEXT,
} from '../../kernel/layout.ts';
import type { Memo } from '../../kernel/memo.ts';
import { kindOf } from '../../kernel/spans.ts';
import { stampsInValues } from '../../kernel/stamps.ts';
import { unescapeCell, unescapeText } from '../escapes.ts';
import type { DecimalMark } from '../fields/local-numbers.ts';
import { toQuantity } from '../fields/numbers.ts';
import { cutColumn } from '../fields/parts.ts';
import type { FieldSource, Format } from '../format.ts';
import { parseJson } from '../json-value.ts';

type Step = FieldSource & { rankBits: number; parameterName?: Buffer };

/** What a column needs of its batch. */
interface ColumnContext {
  readonly kernel: Kernel;
  readonly format: Format;
  readonly zones: Zones;
  readonly scratch: Arena;
  readonly rows: number;
  readonly path: string;
  memo(compute: (text: string) => Value): Memo;
}

/** The byte that the kernel takes as the decimal mark. With none, it leaves all fractions. */
const [POINT, COMMA] = Buffer.from('.,');
const MARK_BYTES: Record<DecimalMark, number> = { point: POINT, 'likely-point': POINT, comma: COMMA, unknown: 0 };

const UNESCAPERS = [
  [ESCAPED, unescapeText],
  [ESCAPED_CELL, unescapeCell],
] as const;

// What has been computed for the current rows.
const HAS_VALUES = 1;
const HAS_TEXT = 2;
const HAS_HASHES = 4;
const HAS_NUMBERS = 8;

/** One field of a batch. Each form of it is computed from its slot on first use, and holds until the rows change. */
export class FieldColumn {
  readonly #batch: ColumnContext;
  readonly #kernel: Kernel;
  readonly #slot: Spans;
  /** Values that no slot of the format gives: those inside other fields, or a computed field's. */
  readonly #embedded: (() => Spans)[];
  #isFilled = false;
  readonly #converts: boolean;
  /** The sources that do more than take a key. */
  readonly #steps: Step[];
  readonly #suffixes: { glue: number; slot: Spans }[];
  /** For a spreadsheet's column. */
  readonly #decimalMark: DecimalMark | undefined;
  /** Decoded and converted. JSON numbers stay as logged, which is all that arithmetic needs. */
  readonly #values: Spans;
  readonly #text: Spans;
  readonly #hashes: Uint32Array;
  readonly #numbers: Float64Array;
  readonly #leftRows: Uint32Array;
  readonly #isWallTime: Uint8Array;
  readonly #stamps: number;
  #computed = 0;
  #slotTags: number | undefined;
  readonly #unusableRows: Uint32Array;
  #unusableCount = 0;
  #isTold: Uint8Array | undefined;

  constructor(
    batch: ColumnContext,
    readonly name: string,
    readonly sources: FieldSource[],
    slotFor: (sources: FieldSource[]) => Spans,
    embedded: (() => Spans)[],
  ) {
    const { kernel } = batch;
    this.#batch = batch;
    this.#kernel = kernel;
    const slot = slotFor(sources);
    this.#embedded = embedded;
    this.#slot = slot;
    this.#converts = sources.some((source) => source.convert);
    this.#steps = sources
      .map((source, rank) => ({
        ...source,
        rankBits: rank << RANK_SHIFT,
        parameterName: source.parameter === undefined ? undefined : kernel.constant(source.parameter),
      }))
      .filter(({ part, convert }) => part || convert);
    this.#suffixes = (sources[0]?.append ?? []).map(([glue, key]) => ({
      glue: glue.charCodeAt(0),
      slot: slotFor([{ key }]),
    }));
    const { columns, decimalMarks } = batch.format.spec;
    this.#decimalMark = sources[0]?.convert ? undefined : decimalMarks?.[columns?.indexOf(sources[0]?.key) ?? -1];
    // Fields may share a slot. Decoding it in place suits them all, but any other change needs a copy.
    const changesValues = name === 'file' || sources.some(({ append, part, convert }) => append || part || convert);
    this.#values = changesValues ? kernel.spans() : slot;
    this.#text = name === 'time' ? kernel.spans() : this.#values;
    this.#hashes = kernel.hashes();
    this.#numbers = kernel.floats();
    this.#leftRows = kernel.words();
    this.#unusableRows = kernel.words();
    this.#isWallTime = kernel.marks();
    this.#stamps = name === 'time' ? stampsInValues(kernel, batch.format.spec.timeHints) : 0;
  }

  startBatch(): void {
    this.#isFilled = false;
    this.#isTold?.fill(0);
  }

  keep(rowList: Uint32Array, count: number): void {
    const isTold = this.#isTold;
    if (isTold) for (let row = 0; row < count; row++) isTold[row] = isTold[rowList[row]];
  }

  forget(): void {
    this.#computed = 0;
    this.#slotTags = undefined;
  }

  /** Whether any row has one of the keys that the field comes from. */
  hasSource(): boolean {
    return this.#tags() !== NULL;
  }

  /** Never wrongly false. */
  mayHaveLiterals(): boolean {
    const tags = this.#converts
      ? this.#kernel.call.combinedTags(this.text().byteOffset, this.#batch.rows)
      : this.#tags();
    return (tags & (LITERAL | RAW_JSON)) !== 0;
  }

  /** The field as it is shown: each span is null, text or a literal. */
  text(): Spans {
    if (this.#isDue(HAS_TEXT)) {
      this.#computeValues();
      if (this.name === 'time') this.#printTimes();
      else if (this.#tags() & RAW_JSON) this.#applyMemo(parseJson, KIND_MASK, RAW_JSON);
    }
    return this.#text;
  }

  /** The same where only text is of use: JSON's numbers and objects stay as they were logged. */
  decoded(): Spans {
    this.#computeValues();
    return this.#values;
  }

  hashes(): Uint32Array {
    if (this.#isDue(HAS_HASHES))
      this.#kernel.call.hashSpans(this.text().byteOffset, this.#batch.rows, this.#hashes.byteOffset);
    return this.#hashes;
  }

  /** NaN where there is no number. For `time`, milliseconds since 1970. */
  numbers(): Float64Array {
    if (this.#isDue(HAS_NUMBERS)) this.#computeNumbers();
    return this.#numbers;
  }

  /** Whether some row has a value that `numbers` could not use. */
  hasUnusable(): boolean {
    this.numbers();
    return this.#unusableCount > 0;
  }

  /** How many of those rows have not been told of before, and the first one's value. So each counts once. */
  unusable(isExcused?: (row: number) => boolean): { count: number; example: string } | undefined {
    if (!this.hasUnusable()) return undefined;
    this.#isTold ??= new Uint8Array(BATCH_ROWS);
    const isTold = this.#isTold;
    const rows = this.#unusableRows.subarray(0, this.#unusableCount).filter((row) => !isTold[row] && !isExcused?.(row));
    for (const row of rows) isTold[row] = 1;
    return rows.length > 0 ? { count: rows.length, example: this.#plainTextAt(rows[0]) } : undefined;
  }

  #isDue(form: number): boolean {
    const isDue = (this.#computed & form) === 0;
    this.#computed |= form;
    return isDue;
  }

  /** The slot's tags or-ed together: a quick test for a kind or a rank that is never wrongly false. */
  #tags(): number {
    if (!this.#isFilled) this.#fillFromEmbedded();
    this.#slotTags ??= this.#kernel.call.combinedTags(this.#slot.byteOffset, this.#batch.rows);
    return this.#slotTags;
  }

  #fillFromEmbedded(): void {
    const [{ call }, { rows }, slot] = [this.#kernel, this.#batch, this.#slot.byteOffset];
    this.#isFilled = true;
    for (const values of this.#embedded) {
      if (call.pickRows(slot, rows, 0, 0, this.#leftRows.byteOffset) === rows) break;
      call.fillNulls(slot, values().byteOffset, rows);
    }
  }

  #applyMemo(compute: (text: string) => Value, mask: number, wanted: number): void {
    this.#batch.memo(compute).apply(this.#values, this.#batch.rows, mask, wanted);
  }

  #plainTextAt(row: number): string {
    const text = this.#kernel.textAt(this.#values, row);
    return kindOf(this.#values, row) === RAW_JSON ? toText(parseJson(text)) : text;
  }

  #computeValues(): void {
    if (!this.#isDue(HAS_VALUES)) return;
    const values = this.#values;
    const tags = this.#tags();
    if (values !== this.#slot) this.#kernel.call.copyColumn(this.#slot.byteOffset, this.#batch.rows, values.byteOffset);
    this.#unescape(values, tags);
    if (this.#suffixes.length > 0) for (const { glue, slot } of this.#suffixes) this.#append(glue, slot);
    for (let index = 0; index < this.#steps.length && tags !== NULL; index++) this.#applyStep(this.#steps[index], tags);
    if (this.name === 'file') this.#fillNulls(values, () => this.#batch.path);
  }

  #applyStep({ part, parameterName, convert, keepsIntegers, rankBits }: Step, tags: number): void {
    if ((tags & rankBits) !== rankBits) return;
    if (tags & RAW_JSON) this.#applyMemo(parseJson, RANK_MASK | KIND_MASK, rankBits | RAW_JSON);
    if (part) cutColumn(this.#kernel, this.#batch.scratch, this.#values, this.#batch.rows, part, rankBits);
    if (parameterName)
      this.#kernel.call.cutParameters(
        this.#values.byteOffset,
        this.#batch.rows,
        rankBits,
        parameterName.byteOffset,
        parameterName.length,
      );
    if (!convert) return;
    if (parameterName) {
      this.#applyMemo(convert, RANK_MASK | KIND_MASK, rankBits | ENCODED);
      return;
    }
    const isDone =
      keepsIntegers && this.#kernel.call.markIntegers(this.#values.byteOffset, this.#batch.rows, rankBits) === 0;
    if (!isDone) this.#applyMemo(convert, tags & RANK_MASK ? RANK_MASK : 0, rankBits);
  }

  #unescape(column: Spans, tags: number): void {
    const { rows } = this.#batch;
    if ((tags & ESCAPED_JSON) === ESCAPED_JSON) this.#kernel.call.unescapeColumn(column.byteOffset, rows);
    for (const [kind, undo] of UNESCAPERS)
      if ((tags & kind) === kind) this.#batch.memo(undo).apply(column, rows, KIND_MASK, kind);
  }

  #append(glue: number, slot: Spans): void {
    const { rows, scratch } = this.#batch;
    const { call } = this.#kernel;
    this.#unescape(slot, call.combinedTags(slot.byteOffset, rows));
    const room = call.totalLength(this.#values.byteOffset, rows) + call.totalLength(slot.byteOffset, rows) + rows;
    call.appendColumn(this.#values.byteOffset, slot.byteOffset, glue, rows, scratch.reserve(room));
  }

  /** For the values that the kernel leaves. */
  #toNumber(text: string): number {
    const { zones, format } = this.#batch;
    if (this.name === 'time') return parseTime(text, zones.input, format.spec.timeHints);
    return toQuantity(text, this.#decimalMark);
  }

  #computeNumbers(): void {
    this.#computeValues();
    const { rows, zones } = this.#batch;
    const { call } = this.#kernel;
    const numbers = this.#numbers;
    const isWallTime = this.#isWallTime;
    const leftRows = this.#leftRows;
    const isTime = this.name === 'time';
    const left = isTime
      ? call.toTimes(
          this.#stamps,
          this.#values.byteOffset,
          rows,
          numbers.byteOffset,
          isWallTime.byteOffset,
          leftRows.byteOffset,
        )
      : call.toNumbers(
          this.#values.byteOffset,
          rows,
          MARK_BYTES[this.#decimalMark ?? 'point'],
          numbers.byteOffset,
          leftRows.byteOffset,
        );
    if (isTime && !zones.input.isUtc) {
      for (let row = 0; row < rows; row++)
        if (isWallTime[row] && !Number.isNaN(numbers[row])) numbers[row] = zones.input.toInstant(numbers[row]);
    }
    this.#unusableCount = 0;
    if (left > 0) this.#readLeftRows(left);
  }

  #readLeftRows(left: number): void {
    const numbers = this.#numbers;
    const isTime = this.name === 'time';
    let last = { text: '', number: Number.NaN };
    for (let index = 0; index < left; index++) {
      const row = this.#leftRows[index];
      // The kernel has had any time in text read for it.
      if (!isTime || kindOf(this.#values, row) !== TEXT) {
        const text = isTime ? this.#plainTextAt(row) : this.#kernel.textAt(this.#values, row);
        if (text !== last.text) last = { text, number: this.#toNumber(text) };
        numbers[row] = last.number;
      }
      if (Number.isNaN(numbers[row])) this.#unusableRows[this.#unusableCount++] = row;
    }
  }

  #printTimes(): void {
    const times = this.numbers();
    let text: Value = null;
    this.#kernel.call.clearColumn(this.#text.byteOffset, this.#batch.rows);
    this.#fillNulls(this.#text, (row) => {
      if (times[row] !== times[row - 1])
        text = Number.isNaN(times[row]) ? null : printTime(times[row], this.#batch.zones.output);
      return text;
    });
  }

  /** Gives each null row a value. Neighbours with the same value share its text. */
  #fillNulls(column: Spans, valueAt: (row: number) => Value): void {
    let last: { value: Value; row: number } | undefined;
    for (let row = 0; row < this.#batch.rows; row++) {
      if (kindOf(column, row) !== NULL) continue;
      const value = valueAt(row);
      if (last?.value === value) {
        for (let word = 0; word < SPAN_WORDS; word++)
          column[row * SPAN_WORDS + word] = column[last.row * SPAN_WORDS + word];
      } else {
        this.#batch.scratch.put(column, row, value);
        last = { value, row };
      }
    }
  }
}
