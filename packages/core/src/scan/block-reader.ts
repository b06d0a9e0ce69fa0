import { isUtf8 } from 'node:buffer';
import { type Format, isRecord, type Parsed, Rejection } from '../formats/format.ts';
import { KIND_MASK, NULL, TEXT, UNSURE } from '../kernel/layout.ts';
import { endOf, setSpan, setTag, startOf, tagOf } from '../kernel/spans.ts';
import { MAX_RECORD_BYTES, MAX_SAMPLE_BYTES, RECORD_TOO_LONG, SPRAWLING_LINES } from '../limits.ts';
import { BYTE_ORDER_MARK, cleanRecord, countLeadingNuls, decodeRecord } from '../parsing/clean.ts';
import { lineEnd } from '../parsing/framing.ts';
import type { Batch } from './batch.ts';
import { addReject, type Tally } from './tally.ts';

const BLANK = /^[ \t\r]*$/;
const [TAB, SPACE] = Buffer.from('\t ');

/** What the kernel does not look for: length, bad UTF-8 and byte-order marks. */
function needsCleaning(bytes: Buffer): boolean {
  return bytes.length > MAX_RECORD_BYTES || !isUtf8(bytes) || bytes.includes(BYTE_ORDER_MARK);
}

const HOLE = '\0'.repeat(16);

function parseRecord(format: Format, text: string): Parsed {
  if (format.spec.isLiteral ? text === '' : BLANK.test(text)) return 'blank';
  return text.includes(HOLE)
    ? new Rejection('a run of NUL bytes, as a crash leaves, joins two pieces of the log here')
    : format.parse(text);
}

function countTabs(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(TAB); at !== -1; at = bytes.indexOf(TAB, at + 1)) count++;
  return count;
}

interface BlockReaderOptions {
  stopsAtReject: boolean;
  /** Whether a record keeps its own bytes as its line, even if they had to be cleaned. */
  keepsBytes: boolean;
}

/**
 * Turns a block into batches of records. The kernel reads what it can; the lines that it is unsure of go to
 * the reference parser, and those that are no record are counted and dropped. Places count from the block's start.
 */
export class BlockReader {
  readonly #rowList: Uint32Array;
  #block: Buffer = Buffer.alloc(0);
  #offset = 0;
  #nextRecord: ((start: number) => number) | undefined;
  /** The place up to which lines are accounted for. */
  #settled = 0;

  constructor(
    readonly batch: Batch,
    readonly options: BlockReaderOptions,
  ) {
    this.#rowList = batch.kernel.words();
  }

  /** `block` is in the kernel's memory, and `offset` is its place in the input. */
  read(block: Buffer, offset: number, tally: Tally, onBatch: () => void): void {
    const { batch } = this;
    let mayNeedCleaning: boolean | undefined;
    this.#block = block;
    this.#offset = offset;
    this.#nextRecord = batch.format.framing?.splitter(block);
    this.#settled = 0;
    while (this.#settled < block.length && !this.#isStopped(tally)) {
      batch.scan(block.byteOffset + this.#settled, block.byteOffset + block.length);
      if (batch.kernel.call.sawHighBytes() || block.length > MAX_RECORD_BYTES) mayNeedCleaning ??= needsCleaning(block);
      if (mayNeedCleaning) this.#distrustOddLines();
      if (mayNeedCleaning || batch.format.framing?.startsAt || batch.kernel.call.unsureCount() > 0) {
        this.#settleBatch(tally);
        batch.keep(this.#rowList, this.#pick(TEXT));
      } else {
        tally.lines.total += batch.rows;
        this.#settled = this.#endOf(batch.rows - 1) + 1;
      }
      if (batch.rows > 0) onBatch();
    }
    const folded = batch.format.foldsLines ? countTabs(block) : 0;
    tally.lines.continued += folded;
    tally.lines.total += folded;
  }

  #isStopped(tally: Tally): boolean {
    return this.options.stopsAtReject && tally.lines.rejected > 0;
  }

  #pick(tag: number): number {
    const { kernel, lines, rows } = this.batch;
    return kernel.call.pickRows(lines.byteOffset, rows, KIND_MASK, tag, this.#rowList.byteOffset);
  }

  #startOf(row: number): number {
    return startOf(this.batch.lines, row) - this.#block.byteOffset;
  }

  #endOf(row: number): number {
    return endOf(this.batch.lines, row) - this.#block.byteOffset;
  }

  #distrustOddLines(): void {
    const { lines, rows } = this.batch;
    for (let row = 0; row < rows; row++) {
      if (tagOf(lines, row) === TEXT && needsCleaning(this.#block.subarray(this.#startOf(row), this.#endOf(row))))
        setTag(lines, row, UNSURE);
    }
  }

  #settleBatch(tally: Tally): void {
    const { format, lines, rows } = this.batch;
    const linesBefore = tally.lines.total;
    const batchEnd = this.#endOf(rows - 1) + 1;
    const startsAt = format.framing?.startsAt;
    // The last record may go on in lines that did not fit in the batch.
    if (startsAt) setTag(lines, rows - 1, UNSURE);
    tally.lines.total += rows;

    let firstOpenRow = 0;
    for (const unsure of this.#rowList.subarray(0, this.#pick(UNSURE))) {
      if (unsure < firstOpenRow) continue;
      const continuesAbove = unsure > firstOpenRow && startsAt?.(this.#block, this.#startOf(unsure), true) === false;
      const row = continuesAbove ? unsure - 1 : unsure;
      firstOpenRow = row + this.#settleRecord(row, linesBefore + row + 1, tally);
      for (let later = row + 1; later < Math.min(rows, firstOpenRow); later++) setTag(lines, later, NULL);
      if (this.#isStopped(tally)) {
        for (let later = row; later < rows; later++) setTag(lines, later, NULL);
        break;
      }
    }
    tally.lines.total += Math.max(0, firstOpenRow - rows);
    this.#settled = Math.max(this.#settled, batchEnd);
  }

  /** Reads the record that starts in `row` with the reference parser. Returns its number of lines. */
  #settleRecord(row: number, line: number, tally: Tally): number {
    const { format, lines, scratch } = this.batch;
    const block = this.#block;
    const keepsLinesAsWritten = format.framing?.keepsLinesAsWritten ?? false;
    let end = this.#endOf(row);
    const nuls = block[this.#startOf(row)] === 0 ? countLeadingNuls(block.subarray(this.#startOf(row), end)) : 0;
    const start = this.#startOf(row) + nuls;
    const next = this.#nextRecord?.(start) ?? end + 1;
    const isOversized = next - 1 - start > MAX_RECORD_BYTES;
    let lineCount = 1;
    for (let at = end + 1; at < next; lineCount++) {
      const atEnd = lineEnd(block, at);
      const isBlank =
        !isOversized &&
        !keepsLinesAsWritten &&
        block[atEnd - 1] <= SPACE &&
        BLANK.test(block.toString('latin1', at, atEnd));
      tally.lines[isBlank ? 'blank' : 'continued']++;
      if (!isBlank) end = atEnd;
      at = atEnd + 1;
    }
    this.#settled = next;
    tally.oddities.nulBytes += nuls;
    setTag(lines, row, NULL);

    const bytes = block.subarray(start, isOversized ? Math.min(end, start + MAX_SAMPLE_BYTES) : end);
    const { text, repair, isChanged } = (format.spec.isLiteral ? decodeRecord : cleanRecord)(
      bytes,
      format.spec.mayBeLegacy,
      keepsLinesAsWritten,
    );
    const parsed = isOversized ? new Rejection(RECORD_TOO_LONG) : parseRecord(format, text);
    if (isRecord(parsed)) {
      this.batch.setRecord(row, parsed);
      if (repair) tally.oddities[repair]++;
      if (lineCount > SPRAWLING_LINES) tally.oddities.sprawling++;
      if (format.isFragment?.(parsed)) tally.oddities.fragments++;
      if (isChanged && !this.options.keepsBytes) scratch.put(lines, row, text);
      else setSpan(lines, row, block.byteOffset + start, end - start, TEXT);
    } else if (parsed instanceof Rejection) {
      const folded =
        format.foldsLines && tally.rejects.length < tally.maxRejects ? countTabs(block.subarray(0, start)) : 0;
      addReject(tally, {
        line: line + folded,
        offset: this.#offset + start,
        reason: parsed.reason,
        text: text.split(/\r?\n/, 1)[0],
      });
    } else {
      tally.lines[parsed]++;
    }
    return lineCount;
  }
}
