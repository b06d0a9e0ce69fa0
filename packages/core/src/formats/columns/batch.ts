import { entryOf } from '../../base/collections.ts';
import type { Zones } from '../../base/time/zone.ts';
import type { Row, Value } from '../../base/value.ts';
import { Arena } from '../../kernel/arena.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { BATCH_ROWS, UNSURE } from '../../kernel/layout.ts';
import { type MapRows, Memo } from '../../kernel/memo.ts';
import { endOf, lengthOf, startOf } from '../../kernel/spans.ts';
import { cleanRecord } from '../clean.ts';
import { allSourcesOf, sourcesOf } from '../fields/sources.ts';
import type { FieldSource, Format, KernelFormat } from '../format.ts';
import { putFirstValue, type Slot } from '../grammar/captures.ts';
import { isRecord } from '../parsed.ts';
import type { Column, RowHolder } from './column.ts';
import { EmbeddedValues } from './embedded-values.ts';
import { FieldColumn } from './field-column.ts';

const [TAB, SPACE] = Buffer.from('\t ');

/** Up to BATCH_ROWS records of one format, as columns. The kernel fills the slots, and fields are computed from those. */
export class Batch {
  rows = 0;
  /** The input's path, for the field `file`. */
  path = '';
  /** Of the batch in its input, for the field `line`. NaN if they were not counted. */
  linesAbove = Number.NaN;
  /** Each record's text, up to its line feed. */
  readonly lines: Spans;
  /** For a wrapper, if asked for: what the program wrote in each record. */
  readonly writtenTexts: Spans | undefined;
  /** Memory that lasts as long as the batch. */
  readonly scratch: Arena;

  readonly #fields = new Map<string, Column>();
  readonly #holders: RowHolder[] = [];
  readonly #embedded = new Map<string, EmbeddedValues>();
  readonly #slotsById = new Map<string, Slot>();
  readonly #slots: Slot[];
  /** For the fields that the format lacks. */
  readonly #nulls: Spans;
  #compiled: KernelFormat;
  readonly #texts: Spans | undefined;
  /** How many rows of the format's columns may not be null. */
  #usedRows = BATCH_ROWS;
  #lineIndexes: Uint32Array | undefined;
  /** By line index. */
  #offsets: Float64Array | undefined;
  /** By line index: the line ends of the block that stand as tabs before it. */
  #foldedLines: Float64Array | undefined;
  readonly #memos = new Map<(text: string) => Value, Memo>();

  constructor(
    readonly kernel: Kernel,
    readonly format: Format,
    fields: Iterable<string>,
    readonly zones: Zones,
    { wantsWrittenTexts, namedFields }: { wantsWrittenTexts: boolean; namedFields: string[] },
  ) {
    this.#nulls = kernel.spans();
    kernel.call.clearColumn(this.#nulls.byteOffset, BATCH_ROWS);
    for (const field of fields) {
      // A summary has only what the format itself gives, so that it does not search each message for a dozen fields.
      const isGiven = namedFields.includes(field) || sourcesOf(format, field).length > 0;
      this.#fields.set(field, this.#addColumn(field, isGiven ? allSourcesOf(format, field) : []));
    }
    this.#slots = [...this.#slotsById.values()];
    this.#compiled = format.compile(kernel, this.#slots, { skipsRare: true });
    this.writtenTexts = wantsWrittenTexts && format.writtenText ? kernel.spans() : undefined;
    this.#texts = this.writtenTexts ?? (this.#compiled.joinsLines ? kernel.spans() : undefined);
    this.lines = kernel.spans();
    this.scratch = new Arena(kernel);
  }

  /** Starts a new batch, with one row for each line from `start` on. */
  scan(start: number, end: number): void {
    this.scratch.clear();
    for (const memo of this.#memos.values()) memo.trim();
    const { call } = this.kernel;
    const { address, columns, isPartial, fillSlots } = this.#compiled;
    for (const column of columns) call.clearColumn(column, this.#usedRows);
    this.#usedRows = call.scanRecords(address, start, end, this.lines.byteOffset, this.#texts?.byteOffset ?? 0);
    if (isPartial && call.otherTags() & (1 << UNSURE)) {
      this.#compiled = this.format.compile(this.kernel, this.#slots, { skipsRare: false });
      this.#usedRows = BATCH_ROWS;
      this.scan(start, end);
    } else {
      fillSlots(this.#usedRows);
      if (this.#lineIndexes) call.countUp(this.#lineIndexes.byteOffset, this.#usedRows, 0);
      for (const holder of this.#holders) holder.startBatch?.();
      this.#resize(this.#usedRows);
    }
  }

  /** Fills a row from the reference parser's record, and the text that it was read from. */
  setRecord(row: number, record: Row, text: string): void {
    if (this.writtenTexts) this.scratch.put(this.writtenTexts, row, this.format.writtenText?.(text) ?? null);
    for (const slot of this.#slots) putFirstValue(this.scratch, slot, row, record);
  }

  /** A row's whole record, from the reference parser. */
  recordAt(row: number): Row | null {
    const bytes = this.kernel.view(startOf(this.lines, row), lengthOf(this.lines, row));
    const parsed = this.format.parse(cleanRecord(bytes).text);
    return isRecord(parsed) ? parsed : null;
  }

  /** Keeps only the listed rows. The list is ascending and in the kernel's memory. */
  keep(rowList: Uint32Array, count: number): void {
    if (count === this.rows) return;
    const gather = ({ byteOffset }: Spans) =>
      this.kernel.call.gather(byteOffset, rowList.byteOffset, count, byteOffset);
    gather(this.lines);
    const indexes = this.#lineIndexes;
    if (indexes) for (let row = 0; row < count; row++) indexes[row] = indexes[rowList[row]];
    if (this.writtenTexts) gather(this.writtenTexts);
    for (const { column } of this.#slots) gather(column);
    for (const holder of this.#holders) holder.keep?.(rowList, count);
    this.#resize(count);
  }

  /** For each row, which line of the batch it was before any rows were dropped. Ask for it before the first scan. */
  lineIndexes(): Uint32Array {
    this.#lineIndexes ??= this.kernel.words();
    return this.#lineIndexes;
  }

  /** Where each row's record starts in its input. Ask for it before the first scan. */
  offsets(): (row: number) => number {
    const indexes = this.lineIndexes();
    this.#offsets ??= new Float64Array(BATCH_ROWS);
    const offsets = this.#offsets;
    return (row) => offsets[indexes[row]];
  }

  /** The number of each row's first line in its input. Ask for it before the first scan. */
  lineNumbers(): (row: number) => number {
    const indexes = this.lineIndexes();
    if (!this.format.foldsLines) return (row) => this.linesAbove + indexes[row] + 1;
    this.#foldedLines ??= new Float64Array(BATCH_ROWS);
    const folded = this.#foldedLines;
    return (row) => this.linesAbove + indexes[row] + folded[indexes[row]] + 1;
  }

  /** Call it right after a scan, with the block's address and its offset in the input. */
  notePlaces(address: number, offset: number): void {
    const [offsets, folded, { lines, rows, kernel }] = [this.#offsets, this.#foldedLines, this];
    if (offsets) for (let row = 0; row < rows; row++) offsets[row] = startOf(lines, row) - address + offset;
    for (let row = 0, from = address, count = 0; folded && row < rows; row++) {
      let start = startOf(lines, row);
      for (const memory = kernel.memoryTo(endOf(lines, row)); start < endOf(lines, row) && memory[start] <= SPACE; )
        start++;
      count += kernel.call.countByte(from, start, TAB);
      [folded[row], from] = [count, start];
    }
  }

  attach<Holder extends RowHolder>(holder: Holder): Holder {
    this.#holders.push(holder);
    return holder;
  }

  /** A column of what `compute` gives, which is asked once for each record. One named `time` reads that as times. */
  textColumn(name: string, compute: () => Spans): Column {
    const { call } = this.kernel;
    const slot = this.kernel.spans();
    let isComputed = false;
    const fill = () => {
      isComputed = true;
      return compute();
    };
    call.clearColumn(slot.byteOffset, BATCH_ROWS);
    this.attach({
      startBatch() {
        if (isComputed) call.clearColumn(slot.byteOffset, BATCH_ROWS);
        isComputed = false;
      },
      keep: (rowList, count) => isComputed && call.gather(slot.byteOffset, rowList.byteOffset, count, slot.byteOffset),
    });
    return this.attach(new FieldColumn(this, name, [{ key: '' }], () => slot, [fill]));
  }

  setField(name: string, column: Column): void {
    this.#fields.set(name, column);
  }

  field(name: string): Column {
    const field = this.#fields.get(name);
    if (!field) throw new Error(`The plan does not name the field ${name}`);
    return field;
  }

  memo(compute: (text: string) => Value, mapRows?: MapRows): Memo {
    return entryOf(this.#memos, compute, () => new Memo(this.kernel, compute, mapRows));
  }

  /** Fields with the same sources share a slot. */
  #slotFor(sources: FieldSource[], takesTime: boolean, isOnlyText: boolean): Spans {
    const { kernel } = this;
    if (sources.length === 0) return this.#nulls;
    const id = JSON.stringify([sources.map(({ key, within }) => [key, within?.field]), takesTime, isOnlyText]);
    const keys = sources.filter(({ within }) => !within).map(({ key }) => key);
    return entryOf(this.#slotsById, id, () => ({ keys, takesTime, isOnlyText, column: kernel.spans() })).column;
  }

  #addColumn(name: string, sources: FieldSource[], isOnlyText = false): FieldColumn {
    const takesTime = name === 'time' && sources.every(({ append, convert }) => !append && !convert);
    const embedded = sources.flatMap(({ within }, rank) => {
      if (!within || within === sources[rank - 1]?.within) return [];
      const keys = sources.filter((source) => source.within === within).map(({ key }) => key);
      return this.#embeddedIn(within).want(keys, rank);
    });
    return this.attach(
      new FieldColumn(this, name, sources, (some) => this.#slotFor(some, takesTime, isOnlyText), embedded),
    );
  }

  #embeddedIn({ field, sources }: NonNullable<FieldSource['within']>): EmbeddedValues {
    return entryOf(this.#embedded, field, () => {
      // With several keys, an object must be seen, as it hides the keys after it.
      const holder = this.#addColumn(
        '',
        sources,
        sources.filter(({ within }) => !within).length === 1 && field.startsWith('.'),
      );
      return this.attach(new EmbeddedValues(this, () => holder.decoded()));
    });
  }

  #resize(rows: number): void {
    this.rows = rows;
    for (const holder of this.#holders) holder.forget?.();
  }
}
