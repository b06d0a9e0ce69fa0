import { isUtf8 } from 'node:buffer';
import { countLeadingNuls } from '../base/bytes.ts';
import { MAX_RECORD_BYTES, MAX_SAMPLE_BYTES, RECORD_TOO_LONG, SPRAWLING_LINES } from '../base/limits.ts';
import { finishesSoon, mapInTime, StallError } from '../base/regex-limit.ts';
import { addReject, type Tally } from '../base/tally.ts';
import { cleanRecord, decodeRecord } from '../formats/clean.ts';
import type { Batch } from '../formats/columns/batch.ts';
import type { Format } from '../formats/format.ts';
import { lineEnd } from '../formats/framing.ts';
import { isRecord, type Parsed, Rejection } from '../formats/parsed.ts';
import { parseRecords } from '../formats/sample.ts';
import { BLANK, CONTINUED, KIND_MASK, NULL, REJECTED, TEXT, UNSURE } from '../kernel/layout.ts';
import { endOf, setSpan, setTag, startOf, tagOf } from '../kernel/spans.ts';

const BLANK_LINE = /^[ \t\r]*$/;
const [TAB, SPACE] = Buffer.from('\t ');

/** The kernel checks neither a record's length nor its UTF-8. */
function isSoundText(bytes: Buffer): boolean {
  return bytes.length <= MAX_RECORD_BYTES && isUtf8(bytes);
}

const HOLE = '\0'.repeat(16);

/** `row` is its index in the batch. */
function parseRecord(format: Format, text: string, row: number): Parsed {
  if (format.spec.isLiteral ? text === '' : BLANK_LINE.test(text)) return 'blank';
  if (text.includes(HOLE))
    return new Rejection('a run of NUL bytes, as a crash leaves, joins two pieces of the log here');
  const pattern = format.backtrackingRegex;
  if (pattern === undefined) return format.parse(text);
  return mapInTime([text], format.parse, { pattern, lineOf: () => row + 1 })[0];
}

interface BlockReaderOptions {
  stopsAtReject: boolean;
  /** Whether a record keeps its own bytes as its line, even if they had to be cleaned. */
  keepsBytes: boolean;
}

/**
 * Turns a block into batches of records. The kernel reads what it can; the lines that it is unsure of go to
 * the reference parser, and those that are no record are counted and dropped. Offsets count from the block's start.
 */
export class BlockReader {
  /** How many lines the kernel has left to the reference parser. */
  slowLines = 0;
  readonly #rowList: Uint32Array;
  #block: Buffer = Buffer.alloc(0);
  #offset = 0;
  #nextRecord: ((start: number) => number) | undefined;
  /** The offset up to which lines are accounted for. */
  #settled = 0;
  #isSound: boolean | undefined;
  /** A bit for each tag but TEXT that a row may have. */
  #tags = 0;

  constructor(
    readonly batch: Batch,
    readonly options: BlockReaderOptions,
  ) {
    this.#rowList = batch.kernel.words();
  }

  /** `block` is in the kernel's memory, and `offset` is where it starts in the input. `linesAbove` are those above the tally's. */
  read(block: Buffer, offset: number, linesAbove: number, tally: Tally, onBatch: () => void): void {
    const { batch } = this;
    this.#block = block;
    this.#offset = offset;
    this.#nextRecord = batch.format.framing?.splitter(block);
    this.#settled = 0;
    this.#isSound = undefined;
    while (this.#settled < block.length && !this.#isStopped(tally)) {
      const linesBefore = tally.lines.total;
      batch.linesAbove = linesAbove + linesBefore;
      try {
        this.#readBatch(tally);
        if (batch.rows > 0) onBatch();
      } catch (error) {
        if (!(error instanceof StallError)) throw error;
        tally.stall = { ...error.stall, line: linesBefore + error.stall.line };
      }
    }
    const folded = batch.format.foldsLines ? this.#countTabs(block.length) : 0;
    tally.lines.continued += folded;
    tally.lines.total += folded;
  }

  #readBatch(tally: Tally): void {
    const { batch } = this;
    const { call } = batch.kernel;
    const block = this.#block;
    const scan = () => batch.scan(block.byteOffset + this.#settled, block.byteOffset + block.length);
    if (batch.format.backtrackingRegex === undefined) scan();
    else if (!finishesSoon(scan)) {
      // This finds the record that stalls, or else shows that the scan ends.
      parseRecords(batch.format, block.subarray(this.#settled));
      scan();
    }
    batch.notePlaces(block.byteOffset, this.#offset);
    this.#settled = call.batchEnd() - block.byteOffset;
    if (call.sawHighBytes() || block.length > MAX_RECORD_BYTES) this.#isSound ??= isSoundText(block);
    this.#tags = call.otherTags();
    if (this.#isSound === false) this.#distrustOddLines();
    if (!this.options.keepsBytes) call.useCleanLines(batch.rows);
    if (this.#tags !== 0) this.#settleBatch(tally);
    else tally.lines.total += batch.rows;
  }

  #countTabs(end: number): number {
    return this.batch.kernel.call.countByte(this.#block.byteOffset, this.#block.byteOffset + end, TAB);
  }

  #isStopped(tally: Tally): boolean {
    return tally.stall !== undefined || (this.options.stopsAtReject && tally.lines.rejected > 0);
  }

  #pick(tag: number): number {
    const { kernel, lines, rows } = this.batch;
    if ((this.#tags & (1 << tag)) === 0) return 0;
    return kernel.call.pickRows(lines.byteOffset, rows, KIND_MASK, tag, this.#rowList.byteOffset);
  }

  #startOf(row: number): number {
    return startOf(this.batch.lines, row) - this.#block.byteOffset;
  }

  #endOf(row: number): number {
    return endOf(this.batch.lines, row) - this.#block.byteOffset;
  }

  /** Of a record that the kernel read. */
  #lastRowOf(row: number): number {
    const { format, lines, rows } = this.batch;
    // Blank lines belong to the record above them, unless each line is a record or a wrapper's.
    const blank = format.framing?.startsAt ? BLANK : CONTINUED;
    let last = row;
    while (last + 1 < rows && (tagOf(lines, last + 1) === CONTINUED || tagOf(lines, last + 1) === blank)) last++;
    return last;
  }

  #countSprawling(records: number, tally: Tally): void {
    for (const row of this.#rowList.subarray(0, records))
      if (this.#lastRowOf(row) - row >= SPRAWLING_LINES) tally.oddities.sprawling++;
  }

  #distrust(row: number): void {
    setTag(this.batch.lines, row, UNSURE);
    this.#tags |= 1 << UNSURE;
  }

  #distrustOddLines(): void {
    const { lines, rows } = this.batch;
    for (let row = 0; row < rows; row++) {
      if (tagOf(lines, row) !== TEXT && tagOf(lines, row) !== REJECTED) continue;
      // Blank lines count towards the length of the record above them.
      const last = this.#lastRowOf(row);
      if (!isSoundText(this.#block.subarray(this.#startOf(row), this.#endOf(last)))) this.#distrust(row);
    }
  }

  /** Has the reference parser read the unsure rows, counts the lines, and keeps only the records. */
  #settleBatch(tally: Tally): void {
    const { lines, rows } = this.batch;
    const { call } = this.batch.kernel;
    const linesBefore = tally.lines.total;
    // A rejected line needs the reference parser only if it is to be listed, with its reason.
    const room = tally.maxRejects - tally.rejects.length;
    const listed = room > 0 ? Math.min(this.#pick(REJECTED), room) : 0;
    for (let index = 0; index < listed; index++) this.#distrust(this.#rowList[index]);
    let firstOpenRow = 0;
    for (const row of this.#rowList.subarray(0, this.#pick(UNSURE))) {
      if (row < firstOpenRow) continue;
      firstOpenRow = row + this.#settleRecord(row, linesBefore + row + 1, tally);
      this.slowLines += firstOpenRow - row;
      for (let later = row + 1; later < Math.min(rows, firstOpenRow); later++) setTag(lines, later, NULL);
      if (this.#isStopped(tally)) {
        for (let later = row; later < rows; later++) setTag(lines, later, NULL);
        break;
      }
    }
    tally.lines.total += Math.max(rows, firstOpenRow);
    const records = call.pickRecords(rows, this.#rowList.byteOffset);
    const [continued, blank] = [call.countOfTag(CONTINUED), call.countOfTag(BLANK)];
    tally.lines.rejected += call.countOfTag(REJECTED);
    tally.lines.continued += continued;
    tally.lines.blank += blank;
    if (continued + blank >= SPRAWLING_LINES) this.#countSprawling(records, tally);
    this.batch.keep(this.#rowList, records);
  }

  /** Reads the record that starts in `row` with the reference parser. Returns its number of lines. */
  #settleRecord(row: number, line: number, tally: Tally): number {
    const { format, lines, scratch } = this.batch;
    const block = this.#block;
    const keepsLinesAsWritten = format.framing?.keepsLinesAsWritten ?? false;
    let end = lineEnd(block, this.#startOf(row));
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
        BLANK_LINE.test(block.toString('latin1', at, atEnd));
      tally.lines[isBlank ? 'blank' : 'continued']++;
      if (!isBlank) end = atEnd;
      at = atEnd + 1;
    }
    this.#settled = Math.max(this.#settled, next);
    tally.oddities.nulBytes += nuls;
    setTag(lines, row, NULL);

    const bytes = block.subarray(start, isOversized ? Math.min(end, start + MAX_SAMPLE_BYTES) : end);
    const { text, repair, isChanged } = (format.spec.isLiteral ? decodeRecord : cleanRecord)(
      bytes,
      format.spec.mayBeLegacy,
      keepsLinesAsWritten,
    );
    const parsed = isOversized ? new Rejection(RECORD_TOO_LONG) : parseRecord(format, text, row);
    if (isRecord(parsed)) {
      this.batch.setRecord(row, parsed, text);
      if (repair) tally.oddities[repair]++;
      if (lineCount > SPRAWLING_LINES) tally.oddities.sprawling++;
      if (format.isFragment?.(parsed)) tally.oddities.fragments++;
      if (isChanged && !this.options.keepsBytes) scratch.put(lines, row, text);
      else setSpan(lines, row, block.byteOffset + start, end - start, TEXT);
    } else if (parsed instanceof Rejection) {
      const folded = format.foldsLines && tally.rejects.length < tally.maxRejects ? this.#countTabs(start) : 0;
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
