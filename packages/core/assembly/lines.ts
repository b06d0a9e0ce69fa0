// The first pass over text. It finds the lines of a strip, and their stops. No branch depends on the text.
import { BATCH_ROWS, TEXT } from '../src/kernel/layout';
import { LINE_FEED, SPACE } from './ascii';
import { allocate } from './bytes';
import { CURSOR_BYTES, cursorAt, FIRST_CURSOR } from './cursor';
import { Span, spanAt } from './span';
import { CHUNK, startStops, stopBitsAt, storeStops } from './stops';

/** A strip is small enough to stay in the nearest cache while one loop after another passes over it. */
const STRIP_BYTES: usize = 20 * 1024;

const lineFeeds = allocate((STRIP_BYTES + CHUNK) * sizeof<usize>());
let lineColumn: usize = 0;
let oddBytes = 0;
let lowestHead = 0;
let tags = 0;

export function startLines(lines: usize): void {
  lineColumn = lines;
  tags = 0;
}

export function lineOf(row: i32): Span {
  return spanAt(lineColumn, row);
}

/** For a line that is not the first of a record that the kernel read. */
export function tagLine(row: i32, tag: u32): void {
  lineOf(row).tag = tag;
  tags |= 1 << tag;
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

function lineFeedsIn(text: v128): v128 {
  return i8x16.eq(text, i8x16.splat(LINE_FEED));
}

/** As signed numbers, the bytes beyond ASCII are below the space too. */
function oddBytesIn(text: v128, lineFeeds: v128): v128 {
  return v128.xor(i8x16.lt_s(text, i8x16.splat(SPACE)), lineFeeds);
}

/** Lists the line feeds from `chunk` to `end`, and returns the end of the list. `Stops` is `bool` to note the stops too. */
function findLineFeeds<Stops>(chunk: usize, end: usize): usize {
  let bits = stopBitsAt(chunk);
  let list = lineFeeds;
  let odd = i8x16.splat(0);
  do {
    const first = v128.load(chunk);
    const second = v128.load(chunk, 16);
    const third = v128.load(chunk, 32);
    const fourth = v128.load(chunk, 48);
    if (isBoolean<Stops>()) storeStops(bits, first, second, third, fourth);
    const inFirst = lineFeedsIn(first);
    const inSecond = lineFeedsIn(second);
    const inThird = lineFeedsIn(third);
    const inFourth = lineFeedsIn(fourth);
    odd = v128.or(odd, v128.or(oddBytesIn(first, inFirst), oddBytesIn(second, inSecond)));
    odd = v128.or(odd, v128.or(oddBytesIn(third, inThird), oddBytesIn(fourth, inFourth)));
    let found = u64(u32(i8x16.bitmask(inFirst) | (i8x16.bitmask(inSecond) << 16)));
    found |= u64(i8x16.bitmask(inThird) | (i8x16.bitmask(inFourth) << 16)) << 32;

    // One is written whether it is there or not, so only short lines cost a branch.
    store<usize>(list, chunk + usize(ctz(found)));
    const count = usize(popcnt(found));
    if (count > 1) listOthers(list, chunk, found);
    list += count * sizeof<usize>();
    chunk += CHUNK;
    bits += CHUNK / 8;
  } while (chunk < end);
  oddBytes |= i8x16.bitmask(odd);
  return list;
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
  oddBytes = 0;
  for (let chunk = startStops(at, end); row < min(firstRow + least, BATCH_ROWS) && at < end; chunk += STRIP_BYTES) {
    const stop = min(end, chunk + STRIP_BYTES);
    let last = usesStops ? findLineFeeds<bool>(chunk, stop) : findLineFeeds<i32>(chunk, stop);
    let next = lineFeeds;
    while (next < last && load<usize>(next) < at) next += sizeof<usize>();
    while (next < last && load<usize>(last - sizeof<usize>()) >= end) last -= sizeof<usize>();
    last = min(last, next + usize(BATCH_ROWS - row) * sizeof<usize>());

    for (let line = changetype<usize>(lineOf(row)); next < last; line += offsetof<Span>()) {
      const lineFeed = load<usize>(next);
      cursorAt(cursor).reset(at, lineFeed, row++);
      changetype<Span>(line).set(at, lineFeed, TEXT);
      lowest = min(lowest, i32(load<i8>(at)));
      at = lineFeed + 1;
      next += sizeof<usize>();
      cursor += CURSOR_BYTES;
    }
  }
  lowestHead = lowest;
  return row - firstRow;
}
