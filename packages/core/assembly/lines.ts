// The first pass over text. It finds the lines of a strip, and notes where their stops are: quotes, backslashes and
// control characters. No branch depends on the text, and afterwards the end of a quoted value is a count of zero bits.
import { BATCH_ROWS, TEXT, UNSURE } from '../src/kernel/layout';
import { LINE_FEED } from './ascii';
import { allocate, free, jsonStringStops } from './bytes';
import { Span, spanAt } from './span';

/** A strip is small enough to stay in the nearest cache while one loop after another passes over it. */
const STRIP_BYTES: usize = 24 * 1024;
const CHUNK: usize = 64;

/** A line of the strip, and how far it has been read. */
@unmanaged
export class Cursor {
  at: usize;
  row: i32;
}

export const FIRST_CURSOR = memory.data(BATCH_ROWS * offsetof<Cursor>(), 8);

const lineFeeds = allocate((STRIP_BYTES + CHUNK) * sizeof<usize>());
let lineColumn: usize = 0;
let stops: usize = 0;
let stopsCapacity: usize = 0;
/** The bit for the byte at address `a` is bit `a % 8` of the byte at `stopsBase + a / 8`. */
let stopsBase: usize = 0;
let highBits = 0;
let unsureRows = 0;

export function lineOf(row: i32): Span {
  return spanAt(lineColumn, row);
}

export function markUnsure(row: i32): void {
  lineOf(row).tag = UNSURE;
  unsureRows++;
}

export function markRead(row: i32): void {
  lineOf(row).tag = TEXT;
  unsureRows--;
}

export function unsureCount(): i32 {
  return unsureRows;
}

/** Whether the lines of the last batch may have bytes beyond ASCII. The kernel takes those for text unseen. */
export function sawHighBytes(): bool {
  return highBits !== 0;
}

export function startBatch(at: usize, end: usize, lines: usize): void {
  lineColumn = lines;
  highBits = 0;
  unsureRows = 0;
  const needed = (end - at + 2 * CHUNK) / 8;
  if (needed <= stopsCapacity) return;
  if (stops !== 0) free(stops);
  stops = allocate(needed);
  stopsCapacity = needed;
}

function stopsOf(text: v128): i32 {
  return i8x16.bitmask(jsonStringStops(text));
}

function lineFeedsOf(text: v128): u32 {
  return i8x16.bitmask(i8x16.eq(text, i8x16.splat(LINE_FEED)));
}

/** Notes the stops from `chunk` to `end`, and lists the line feeds. Returns the end of the list. */
function findLineFeeds(chunk: usize, end: usize): usize {
  let bits = stopsBase + chunk / 8;
  let list = lineFeeds;
  let seen = i8x16.splat(0);
  do {
    const first = v128.load(chunk);
    const second = v128.load(chunk, 16);
    const third = v128.load(chunk, 32);
    const fourth = v128.load(chunk, 48);
    seen = v128.or(seen, v128.or(v128.or(first, second), v128.or(third, fourth)));
    store<u16>(bits, stopsOf(first));
    store<u16>(bits, stopsOf(second), 2);
    store<u16>(bits, stopsOf(third), 4);
    store<u16>(bits, stopsOf(fourth), 6);
    let found = u64(lineFeedsOf(first) | (lineFeedsOf(second) << 16));
    found |= u64(lineFeedsOf(third) | (lineFeedsOf(fourth) << 16)) << 32;

    // One is written whether it is there or not, so only short lines cost a branch.
    store<usize>(list, chunk + usize(ctz(found)));
    const count = usize(popcnt(found));
    if (count > 1) listOthers(list, chunk, found);
    list += count * sizeof<usize>();
    chunk += CHUNK;
    bits += CHUNK / 8;
  } while (chunk < end);
  highBits |= i8x16.bitmask(seen);
  return list;
}

function listOthers(list: usize, chunk: usize, found: u64): void {
  for (found &= found - 1; found; found &= found - 1) {
    list += sizeof<usize>();
    store<usize>(list, chunk + usize(ctz(found)));
  }
}

/** Finds the next lines, as rows from `firstRow` on, each with a cursor at its start. Returns how many; 0 at the end. */
export function nextStrip(start: usize, end: usize, firstRow: i32): i32 {
  let at = firstRow === 0 ? start : lineOf(firstRow - 1).end + 1;
  let row = firstRow;
  let chunk = at & ~(CHUNK - 1);
  stopsBase = stops - chunk / 8;
  // It takes more than one turn only for a line that is longer than a strip.
  for (; row === firstRow && row < BATCH_ROWS && at < end; chunk += STRIP_BYTES) {
    let last = findLineFeeds(chunk, min(end, chunk + STRIP_BYTES));
    let next = lineFeeds;
    while (next < last && load<usize>(next) < at) next += sizeof<usize>();
    while (next < last && load<usize>(last - sizeof<usize>()) >= end) last -= sizeof<usize>();
    last = min(last, next + usize(BATCH_ROWS - row) * sizeof<usize>());

    let cursor = FIRST_CURSOR;
    for (let line = changetype<usize>(lineOf(row)); next < last; line += offsetof<Span>()) {
      changetype<Cursor>(cursor).at = at;
      changetype<Cursor>(cursor).row = row++;
      const lineFeed = load<usize>(next);
      changetype<Span>(line).set(at, lineFeed, TEXT);
      at = lineFeed + 1;
      next += sizeof<usize>();
      cursor += offsetof<Cursor>();
    }
  }
  return row - firstRow;
}

/** The first stop from `at` on. The line feed is one, so it is never in the next line. */
export function nextStop(at: usize): usize {
  let bits = stopsBase + (at >> 3);
  const near = load<u64>(bits) >> (at & 7);
  if (near) return at + usize(ctz(near));
  at &= ~7;
  do {
    bits += 8;
    at += 64;
  } while (load<u64>(bits) === 0);
  return at + usize(ctz(load<u64>(bits)));
}

/** For formats that have only a reference parser. */
export function scanLines(start: usize, end: usize, lines: usize): i32 {
  startBatch(start, end, lines);
  let rows = 0;
  for (let count = nextStrip(start, end, 0); count > 0; count = nextStrip(start, end, rows)) {
    for (; count > 0; count--) markUnsure(rows++);
  }
  return rows;
}
