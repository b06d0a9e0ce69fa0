// The first pass over text. It finds the lines of a strip, and their stops. Hardly a branch depends on the text.
import { BATCH_ROWS, REJECTED, TEXT } from '../src/kernel/layout';
import { LINE_FEED, SPACE } from './ascii';
import { allocate, byteAt } from './bytes';
import { CURSOR_BYTES, cursorAt, FIRST_CURSOR } from './cursor';
import { item, Span, setItem, spanAt } from './span';
import { CHUNK, startStops, stopBitsAt, storeStops } from './stops';

/** A strip is small enough to stay in the nearest cache while one loop after another passes over it. */
const STRIP_BYTES: usize = 20 * 1024;
const BATCHES_BETWEEN_TRIES = 16;

const lineFeeds = allocate((STRIP_BYTES + CHUNK) * sizeof<usize>());
let lineColumn: usize = 0;
let oddBytes = 0;
/** Set while so many lines have other bytes than printable ASCII that listing those costs more than it tells. */
let isMostlyOdd = false;
let batches = 0;
let lowestHead = 0;
let tags = 0;

export function startLines(lines: usize): void {
  lineColumn = lines;
  tags = 0;
  if (++batches % BATCHES_BETWEEN_TRIES === 0) isMostlyOdd = false;
}

export function lineOf(row: i32): Span {
  return spanAt(lineColumn, row);
}

/** For a line that is not the first of a record that the kernel read. */
export function tagLine(row: i32, tag: u32): void {
  lineOf(row).tag = tag;
  tags |= 1 << tag;
}

const tagCounts = memory.data((REJECTED + 1) * sizeof<i32>(), 4);

/** Lists the rows of the last batch that are records, and returns how many. It counts the others for `countOfTag`. */
export function pickRecords(rows: i32, picked: usize): i32 {
  memory.fill(tagCounts, 0, (REJECTED + 1) * sizeof<i32>());
  let next = picked;
  for (let row = 0, line = lineColumn; row < rows; row++, line += offsetof<Span>()) {
    const tag = changetype<Span>(line).tag;
    if (tag === TEXT) {
      store<i32>(next, row);
      next += sizeof<i32>();
    } else setItem<i32>(tagCounts, tag, countOfTag(tag) + 1);
  }
  return i32((next - picked) / sizeof<i32>());
}

export function countOfTag(tag: i32): i32 {
  return item<i32>(tagCounts, tag);
}

/** A bit for each tag but TEXT that a line of the last batch may have. */
export function otherTags(): i32 {
  return tags;
}

/** Whether the lines of the last strip have only printable ASCII. */
export function isStripPlain(): bool {
  return oddBytes === 0;
}

/** Whether one of them is empty, or starts with a space or with anything that is not printable ASCII. */
export function hasOddHeads(): bool {
  return lowestHead <= i32(SPACE);
}

/**
 * Lists the bytes from `chunk` to `end` that may be line feeds, and returns the end of the list. `Stops` is `bool` to note
 * the stops too. `Exact` is `bool` to list nothing else; otherwise it lists all that is not printable ASCII.
 */
function findLineFeeds<Stops, Exact>(chunk: usize, end: usize): usize {
  let bits = stopBitsAt(chunk);
  let list = lineFeeds;
  do {
    const first = v128.load(chunk);
    const second = v128.load(chunk, 16);
    const third = v128.load(chunk, 32);
    const fourth = v128.load(chunk, 48);
    if (isBoolean<Stops>()) storeStops(bits, first, second, third, fourth);
    let found = u64(candidatesIn<Exact>(first) | (candidatesIn<Exact>(second) << 16));
    found |= u64(candidatesIn<Exact>(third) | (candidatesIn<Exact>(fourth) << 16)) << 32;

    // One is written whether it is there or not, so only short lines cost a branch.
    store<usize>(list, chunk + usize(ctz(found)));
    const count = usize(popcnt(found));
    if (count > 1) listOthers(list, chunk, found);
    list += count * sizeof<usize>();
    chunk += CHUNK;
    bits += CHUNK / 8;
  } while (chunk < end);
  return list;
}

/** As signed numbers, the bytes beyond ASCII are below the space too. */
function candidatesIn<Exact>(text: v128): u32 {
  return i8x16.bitmask(
    isBoolean<Exact>() ? i8x16.eq(text, i8x16.splat(LINE_FEED)) : i8x16.lt_s(text, i8x16.splat(SPACE)),
  );
}

function listCandidates(chunk: usize, end: usize, usesStops: bool): usize {
  if (isMostlyOdd) return usesStops ? findLineFeeds<bool, bool>(chunk, end) : findLineFeeds<i32, bool>(chunk, end);
  return usesStops ? findLineFeeds<bool, i32>(chunk, end) : findLineFeeds<i32, i32>(chunk, end);
}

function listOthers(list: usize, chunk: usize, found: u64): void {
  for (found &= found - 1; found; found &= found - 1) {
    list += sizeof<usize>();
    store<usize>(list, chunk + usize(ctz(found)));
  }
}

/**
 * Finds the next lines, as rows from `firstRow` on, each with a cursor. Returns how many: at least `least`, unless the
 * text or the batch ends first.
 */
export function nextStrip(at: usize, end: usize, firstRow: i32, least: i32, usesStops: bool): i32 {
  let row = firstRow;
  let cursor = FIRST_CURSOR;
  let lowest = i32(i8.MAX_VALUE);
  let odd = i32(isMostlyOdd);
  for (let chunk = startStops(at, end); row < min(firstRow + least, BATCH_ROWS) && at < end; chunk += STRIP_BYTES) {
    const stop = min(end, chunk + STRIP_BYTES);
    let last = listCandidates(chunk, stop, usesStops);
    let next = lineFeeds;
    while (next < last && load<usize>(next) < at) next += sizeof<usize>();
    while (next < last && load<usize>(last - sizeof<usize>()) >= end) last -= sizeof<usize>();

    for (let line = changetype<usize>(lineOf(row)); next < last && row < BATCH_ROWS; next += sizeof<usize>()) {
      const lineFeed = load<usize>(next);
      if (byteAt(lineFeed) !== LINE_FEED) {
        odd++;
        continue;
      }
      cursorAt(cursor).reset(at, lineFeed, row++);
      changetype<Span>(line).set(at, lineFeed, TEXT);
      lowest = min(lowest, i32(load<i8>(at)));
      at = lineFeed + 1;
      line += offsetof<Span>();
      cursor += CURSOR_BYTES;
    }
  }
  lowestHead = lowest;
  oddBytes = odd;
  if (odd * 2 > row - firstRow) isMostlyOdd = true;
  return row - firstRow;
}
