// Records of several lines. Each line is first read as a record of its own, as most are. Those that do not fit are tested
// for the start of a record. Then each record of several lines is joined, and read again as a whole.
//
// The reference parser takes over at each UNSURE row, and swallows the later lines of that record, whatever their tags.
// So only this must hold: a record that is tagged TEXT starts and ends where it would there.
import {
  BATCH_ROWS,
  BLANK,
  CONTINUED,
  HAS_LEAD_INS,
  NULL,
  REJECTED,
  TEXT,
  UNSURE,
  USES_STOPS,
} from '../src/kernel/layout';
import { LINE_FEED } from './ascii';
import { allocate, copy, equal } from './bytes';
import { CURSOR_BYTES, cursorAt, dropUnsure, FIRST_CURSOR } from './cursor';
import { Format } from './format';
import { lineOf, tagLine } from './lines';
import { runSteps } from './program';
import { reserve } from './scratch';
import { item, setItem, spanAt } from './span';
import { clearRow } from './step';
import { finishText } from './text';

// What a line is to the lines above it.
/** It starts a record, and was read as one. */
const READ: u8 = 0;
const STARTS: u8 = 1;
const FOLLOWS: u8 = 2;
/** A blank line among a wrapper's lines. */
const APART: u8 = 3;
const UNKNOWN: u8 = 4;

const roles = allocate(BATCH_ROWS);

export function noteTexts(texts: usize, end: usize): void {
  for (let at = FIRST_CURSOR; at < end; at += CURSOR_BYTES)
    spanAt(texts, cursorAt(at).row).set(cursorAt(at).start, cursorAt(at).end, TEXT);
}

function rewind(format: Format, first: usize, end: usize): void {
  for (; first < end; first += CURSOR_BYTES) {
    const cursor = cursorAt(first);
    cursor.reset(cursor.start, cursor.end, cursor.row);
    clearRow(format.columns, cursor.row);
  }
}

/** Gives the records that surely do not fit to the format's fallback, and leaves the rest to the reference parser. */
export function settleMisfits(format: Format, first: usize, end: usize): void {
  if (format.fallback !== null && first < end) {
    const sure = dropUnsure(first, end);
    rewind(format, first, sure);
    first = runSteps(format.fallback, first, sure);
  }
  for (; first < end; first += CURSOR_BYTES)
    tagLine(cursorAt(first).row, cursorAt(first).isUnsure || format.start !== null ? UNSURE : REJECTED);
}

/** The line after a lead-in starts no record, although it would anywhere else. */
function followLeadIns(firstRow: i32, endRow: i32): void {
  for (let row = endRow - 1; row > firstRow; row--)
    if (item<u8>(roles, row - 1) === STARTS && item<u8>(roles, row) <= STARTS) setItem<u8>(roles, row, FOLLOWS);
}

function findRoles(format: Format, texts: usize, firstRow: i32, endRow: i32, fit: usize, end: usize): void {
  for (let row = firstRow; row < endRow; row++) {
    const tag = lineOf(row).tag;
    const blank = spanAt(texts, row).tag === NULL ? APART : FOLLOWS;
    setItem<u8>(roles, row, tag === TEXT ? READ : tag === BLANK ? blank : UNKNOWN);
  }
  // Only a line that surely is no record by itself may be a lead-in.
  const tested = format.has(HAS_LEAD_INS) ? dropUnsure(fit, end) : end;
  rewind(format, fit, tested);
  const starting = runSteps(format.start, fit, tested);
  for (let at = fit; at < end; at += CURSOR_BYTES)
    setItem<u8>(roles, cursorAt(at).row, at < starting ? STARTS : cursorAt(at).isUnsure ? UNKNOWN : FOLLOWS);
  if (format.has(HAS_LEAD_INS)) followLeadIns(firstRow, endRow);
}

/** Lines join only within one stream of each wrapper. */
function sharesStreams(outer: Format, row: i32): bool {
  for (let format = outer; format.inner !== null; format = changetype<Format>(format.inner)) {
    if (format.streams === 0) continue;
    const own = spanAt(format.streams, row);
    const above = spanAt(format.streams, row - 1);
    if (own.keyLength !== above.keyLength || !equal(own.start, above.start, own.length)) return false;
  }
  return true;
}

/** Tags a record's later lines, and stretches its first over them. Returns the last that is part of its text. */
function markRecord(row: i32, endRow: i32, isWrapped: bool, cleanLines: usize): i32 {
  let last = row;
  for (let later = row + 1; later < endRow; later++) {
    if (lineOf(later).tag === BLANK && !isWrapped) continue;
    tagLine(later, CONTINUED);
    last = later;
    if (cleanLines !== 0) spanAt(cleanLines, row).tag |= spanAt(cleanLines, later).tag;
  }
  lineOf(row).length = lineOf(last).end - lineOf(row).start;
  if (cleanLines !== 0) spanAt(cleanLines, row).length = spanAt(cleanLines, last).end - spanAt(cleanLines, row).start;
  return last;
}

/** Each cursor comes with its record's last row in place of `at`. */
function readJoined(format: Format, texts: usize, end: usize, size: usize): void {
  const start = reserve(size);
  let to = start;
  for (let at = FIRST_CURSOR; at < end; at += CURSOR_BYTES) {
    const cursor = cursorAt(at);
    const record = to;
    for (let row = i32(cursor.row); row <= i32(cursor.at); row++) {
      to = copy(to, spanAt(texts, row).start, spanAt(texts, row).length);
      store<u8>(to++, LINE_FEED);
    }
    cursor.setText(record, to - 1);
    clearRow(format.columns, cursor.row);
  }
  finishText(start, to, format.has(USES_STOPS));
  noteTexts(texts, end);
  settleMisfits(format, runSteps(format.steps, FIRST_CURSOR, end), end);
}

/**
 * The cursors before `fit` were read, and those from there to `end` were not. Returns how many of the strip's rows are
 * settled: unless it `isLast`, its last record may go on.
 */
export function frameRecords(
  outer: Format,
  format: Format,
  texts: usize,
  cleanLines: usize,
  firstRow: i32,
  count: i32,
  fit: usize,
  end: usize,
  isLast: bool,
): i32 {
  if (fit === FIRST_CURSOR + usize(count) * CURSOR_BYTES) return isLast ? count : count - 1;
  const endRow = firstRow + count;
  const isWrapped = outer !== format;
  findRoles(format, texts, firstRow, endRow, fit, end);

  let unread = FIRST_CURSOR;
  let size: usize = 0;
  let row = firstRow;
  for (let next = row + 1; row < endRow; row = next++) {
    const role = item<u8>(roles, row);
    const isBlank = lineOf(row).tag === BLANK;
    // A line with no record above it stands alone. In a wrapper it is a record, which the fallback reads.
    if (role === APART || (role === FOLLOWS && !isWrapped)) {
      if (!isBlank) tagLine(row, UNSURE);
      continue;
    }
    while (next < endRow && item<u8>(roles, next) === FOLLOWS && sharesStreams(outer, next)) next++;
    if (next === endRow && !isLast) break;

    const mayGoOn = next < endRow && item<u8>(roles, next) === UNKNOWN;
    if (role === UNKNOWN || mayGoOn || (isBlank && next > row + 1)) {
      for (let unsure = row; unsure < next; unsure++) tagLine(unsure, UNSURE);
    } else if (!isBlank && (role !== READ || next > row + 1)) {
      const last = markRecord(row, next, isWrapped, cleanLines);
      if (role === READ && last === row) continue;
      for (let joined = row; joined <= last; joined++) size += spanAt(texts, joined).length + 1;
      cursorAt(unread).reset(usize(last), 0, row);
      unread += CURSOR_BYTES;
    }
  }
  if (unread > FIRST_CURSOR) readJoined(format, texts, unread, size);
  return row - firstRow;
}
