// Reads a batch of records, strip by strip: cleans the lines, takes off any wrappers, runs the format's steps, and joins
// the lines that belong together. The format's columns must be all null beforehand.
import { BATCH_ROWS, NULL, TAKES_LINES_RAW, TEXT, UNSURE, USES_STOPS } from '../src/kernel/layout';
import { CARRIAGE_RETURN } from './ascii';
import { allocate, byteAt } from './bytes';
import { clearColumn } from './columns';
import { CURSOR_BYTES, cursorAt, FIRST_CURSOR } from './cursor';
import { Format } from './format';
import { frameRecords, noteTexts, settleMisfits } from './framing';
import { hasOddHeads, isStripPlain, lineOf, nextStrip, startLines, tagLine } from './lines';
import { runSteps } from './program';
import { clearScratch } from './scratch';
import { Span, spanAt } from './span';
import { clearRow } from './step';
import { describeText, HAS_ESCAPES, HAS_HIGH_BYTES, HAS_NULS, removeColours, sift, traitsOf } from './text';
import { unwrap } from './wrapper';

/** Each line without its colour codes, if the batch has any. */
const cleanLines = allocate(BATCH_ROWS * offsetof<Span>());
let batchTraits = 0;
let scanned: usize = 0;

/** Whether the lines of the last batch may have bytes beyond ASCII. The kernel takes those for UTF-8 unseen. */
export function sawHighBytes(): bool {
  return (batchTraits & HAS_HIGH_BYTES) !== 0;
}

/** Where the line after the last batch starts. */
export function batchEnd(): usize {
  return scanned;
}

/** Points the lines of the records that the kernel read at their text without colour codes. */
export function useCleanLines(rows: i32): void {
  if ((batchTraits & HAS_ESCAPES) === 0) return;
  for (let row = 0; row < rows; row++)
    if (lineOf(row).tag === TEXT && spanAt(cleanLines, row).tag !== NULL) lineOf(row).copyFrom(spanAt(cleanLines, row));
}

/** Returns the strip's traits. */
function cleanStrip(format: Format, end: usize): i32 {
  const isPlain = isStripPlain();
  let traits = isPlain ? 0 : traitsOf(cursorAt(FIRST_CURSOR).start, cursorAt(end - CURSOR_BYTES).end);
  if (format.has(TAKES_LINES_RAW)) traits &= HAS_HIGH_BYTES;
  describeText(isPlain, traits);
  if (isPlain) return traits;
  for (let at = FIRST_CURSOR; at < end; at += CURSOR_BYTES) {
    const cursor = cursorAt(at);
    cursor.end -= usize(i32(byteAt(cursor.end - 1) === CARRIAGE_RETURN) & i32(cursor.end > cursor.start));
  }
  if (traits & HAS_ESCAPES) {
    if ((batchTraits & HAS_ESCAPES) === 0) clearColumn(cleanLines, BATCH_ROWS);
    removeColours(FIRST_CURSOR, end, format.has(USES_STOPS), cleanLines);
  }
  batchTraits |= traits;
  return traits;
}

/** Returns how many of the strip's rows it settled. The others are a record that may go on in the next strip. */
function readStrip(outer: Format, texts: usize, firstRow: i32, count: i32, isLast: bool): i32 {
  let end = FIRST_CURSOR + usize(count) * CURSOR_BYTES;
  const traits = cleanStrip(outer, end);
  if (texts !== 0 && outer.inner === null) noteTexts(texts, end);
  else if (texts !== 0) clearColumn(changetype<usize>(spanAt(texts, firstRow)), count);
  if ((hasOddHeads() || (traits & (HAS_NULS | HAS_ESCAPES)) !== 0) && !outer.has(TAKES_LINES_RAW))
    end = sift(FIRST_CURSOR, end, (traits & HAS_NULS) !== 0);

  let format = outer;
  while (format.inner !== null) {
    end = unwrap(format, end);
    format = changetype<Format>(format.inner);
    if (format.inner === null && texts !== 0) noteTexts(texts, end);
    if (format.inner === null) end = sift(FIRST_CURSOR, end, false);
  }

  const fit = runSteps(format.steps, FIRST_CURSOR, end);
  if (format.start === null) {
    settleMisfits(format, fit, end);
    return count;
  }
  const copies = traits & HAS_ESCAPES ? cleanLines : 0;
  return frameRecords(outer, format, texts, copies, firstRow, count, fit, end, isLast);
}

function clearRows(outer: Format, firstRow: i32, endRow: i32): void {
  for (let format: Format | null = outer; format !== null; format = format.inner)
    for (let row = firstRow; row < endRow; row++) clearRow(format.columns, row);
}

/**
 * Fills `lines` with a row for each line from `start` on, and returns how many. `texts` gets the text that each record's
 * own format read. It may be 0 unless records can have several lines.
 */
export function scanRecords(format: Format, start: usize, end: usize, lines: usize, texts: usize): i32 {
  startLines(lines);
  clearScratch();
  batchTraits = 0;
  let rows = 0;
  for (let least = 1; start < end && rows < BATCH_ROWS; ) {
    const count = nextStrip(start, end, rows, least, format.has(USES_STOPS));
    const next = lineOf(rows + count - 1).end + 1;
    let settled = readStrip(format, texts, rows, count, next === end);
    if (settled === 0 && count === BATCH_ROWS) for (; settled < count; settled++) tagLine(settled, UNSURE);
    clearRows(format, rows + settled, rows + count);
    if (settled < count && rows + count === BATCH_ROWS && rows + settled > 0) end = start;
    start = settled < count ? lineOf(rows + settled).start : next;
    least = settled === 0 ? 2 * count : 1;
    rows += settled;
  }
  scanned = start;
  return rows;
}
