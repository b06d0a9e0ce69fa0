import { isUtf8 } from 'node:buffer';
import { Rejection } from '../formats/format.ts';
import { KIND_MASK, NULL, TEXT, UNSURE } from '../kernel/layout.ts';
import { endOf, lengthOf, setSpan, setTag, startOf, tagOf } from '../kernel/spans.ts';
import { MAX_RECORD_BYTES } from '../limits.ts';
import type { Batch } from './batch.ts';
import type { Oversized } from './block-cutter.ts';
import { LINE_FEED, startsRecordAt } from './boundaries.ts';
import { addReject, type Tally } from './tally.ts';

const BLANK = /^[ \t\r]*$/;
const TOO_LONG = `longer than the limit of ${MAX_RECORD_BYTES / 1024 / 1024} MiB for a record`;

export function tallyOversized(tally: Tally, { offset, head, lines }: Oversized): void {
  addReject(tally, { line: tally.lines.total + 1, offset, reason: TOO_LONG, text: head });
  tally.lines.continued += lines - 1;
  tally.lines.total += lines;
}

/**
 * Turns a block into batches of records. The kernel reads what it can; the lines that it is unsure of go to
 * the reference parser, and those that are no record are counted and dropped.
 */
export class BlockReader {
  readonly #rowList: Uint32Array;
  #block: Buffer = Buffer.alloc(0);
  #offset = 0;
  /** The address up to which lines are accounted for. */
  #settled = 0;

  constructor(
    readonly batch: Batch,
    readonly stopsAtReject: boolean,
  ) {
    this.#rowList = batch.kernel.words();
  }

  /** `block` is in the kernel's memory, and `offset` is its place in the input. */
  read(block: Buffer, offset: number, tally: Tally, onBatch: () => void): void {
    const { batch } = this;
    const end = block.byteOffset + block.length;
    const needsChecks = block.length > MAX_RECORD_BYTES || !isUtf8(block);
    this.#block = block;
    this.#offset = offset;
    this.#settled = block.byteOffset;
    while (this.#settled < end && !this.#isStopped(tally)) {
      batch.scan(this.#settled, end);
      if (needsChecks) this.#distrustOddLines();
      this.#settleBatch(tally);
      batch.keep(this.#rowList, this.#pick(TEXT));
      if (batch.rows > 0) onBatch();
    }
  }

  #isStopped(tally: Tally): boolean {
    return this.stopsAtReject && tally.lines.rejected > 0;
  }

  #pick(tag: number): number {
    const { kernel, lines, rows } = this.batch;
    return kernel.call.pickRows(lines.byteOffset, rows, KIND_MASK, tag, this.#rowList.byteOffset);
  }

  /** The kernel checks neither the length of a line nor its UTF-8. */
  #distrustOddLines(): void {
    const { kernel, lines, rows } = this.batch;
    for (let row = 0; row < rows; row++) {
      const length = lengthOf(lines, row);
      if (length > MAX_RECORD_BYTES || !isUtf8(kernel.view(startOf(lines, row), length))) setTag(lines, row, UNSURE);
    }
  }

  #settleBatch(tally: Tally): void {
    const { format, lines, rows } = this.batch;
    const linesBefore = tally.lines.total;
    const batchEnd = endOf(lines, rows - 1) + 1;
    // The last record may go on in lines that did not fit in the batch.
    if (format.startsRecord) setTag(lines, rows - 1, UNSURE);
    tally.lines.total += rows;

    for (const unsure of this.#rowList.subarray(0, this.#pick(UNSURE))) {
      setTag(lines, unsure, NULL);
      if (startOf(lines, unsure) < this.#settled) continue;
      const continuesAbove =
        unsure > 0 && tagOf(lines, unsure - 1) === TEXT && !this.#startsRecord(startOf(lines, unsure));
      const row = continuesAbove ? unsure - 1 : unsure;
      const lineCount = this.#settleRecord(row, linesBefore + row + 1, tally);
      tally.lines.total += Math.max(0, row + lineCount - rows);
      if (this.#isStopped(tally)) {
        this.batch.rows = row;
        break;
      }
    }
    this.#settled = Math.max(this.#settled, batchEnd);
  }

  #startsRecord(address: number): boolean {
    return startsRecordAt(this.batch.format, this.#block, address - this.#block.byteOffset, true) === true;
  }

  /** Reads the record that starts in `row` with the reference parser. Returns its number of lines. */
  #settleRecord(row: number, line: number, tally: Tally): number {
    const { kernel, format, lines } = this.batch;
    const block = this.#block;
    const start = startOf(lines, row);
    let end = endOf(lines, row);
    let next = end + 1;
    let later = 0;
    let blank = 0;
    if (format.startsRecord && this.#startsRecord(start)) {
      for (; next < block.byteOffset + block.length && !this.#startsRecord(next); later++) {
        const lineFeed = block.byteOffset + block.indexOf(LINE_FEED, next - block.byteOffset);
        if (BLANK.test(kernel.decode(next, lineFeed))) blank++;
        else end = lineFeed;
        next = lineFeed + 1;
      }
    }
    this.#settled = next;
    setTag(lines, row, NULL);

    const isOversized = next - 1 - start > MAX_RECORD_BYTES;
    const text = kernel.decode(start, isOversized ? Math.min(end, start + 4096) : end).replace(/\r(?=\n|$)/g, '');
    if (isOversized) blank = 0;
    tally.lines.blank += blank;
    tally.lines.continued += later - blank;
    if (!isOversized && BLANK.test(text)) {
      tally.lines.blank++;
      return 1;
    }

    const record = isOversized ? new Rejection(TOO_LONG) : format.parse(text);
    if (record instanceof Rejection) {
      const offset = this.#offset + start - block.byteOffset;
      addReject(tally, { line, offset, reason: record.reason, text: text.split('\n', 1)[0] });
    } else {
      this.batch.setRecord(row, record);
      setSpan(lines, row, start, end - start, TEXT);
    }
    return 1 + later;
  }
}
