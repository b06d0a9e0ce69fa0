// Looks for a text in a column. With `Loose` as `bool`, the text has a mask for each byte, whose bits do not count.
import { NULL } from '../src/kernel/layout';
import { byteAt, equal, repeated, WINDOW } from './bytes';
import { setItem, spanAt } from './span';

const SAMPLED_BYTES: usize = 1024;
/** Spans with no more than this between them are searched as one text. */
const MAX_SEARCHED_GAP: usize = 256;

/** The places in the text that is looked for of the two bytes that are compared first. */
let rarest: usize = 0;
let nextRarest: usize = 0;
let masks: usize = 0;

function maskAt<Loose>(place: usize): v128 {
  return repeated(isBoolean<Loose>() ? byteAt(masks + place) : 0);
}

function fitsAt<Loose>(at: usize, wanted: v128, mask: v128): v128 {
  return i8x16.eq(isBoolean<Loose>() ? v128.or(v128.load(at), mask) : v128.load(at), wanted);
}

function isAt<Loose>(at: usize, text: usize, length: usize): bool {
  if (!isBoolean<Loose>()) return equal(at, text, length);
  for (let place: usize = 0; place < length; place++)
    if ((byteAt(at + place) | byteAt(masks + place)) !== byteAt(text + place)) return false;
  return true;
}

/** Chooses the bytes of a text that are rarest in a sample of what is searched. */
function chooseRareBytes<Loose>(start: usize, end: usize, text: usize, length: usize): void {
  let least = i32.MAX_VALUE;
  let nextLeast = least;
  rarest = 0;
  for (let place: usize = 0; place < min(length, WINDOW); place++) {
    let count = 0;
    for (let at = start; at < min(end, start + SAMPLED_BYTES); at += sizeof<v128>())
      count += popcnt(i8x16.bitmask(fitsAt<Loose>(at, repeated(byteAt(text + place)), maskAt<Loose>(place))));
    if (count > nextLeast) continue;
    nextRarest = count < least ? rarest : place;
    nextLeast = max(count, least);
    if (count < least) rarest = place;
    least = min(count, least);
  }
}

/** Where a text first stands, or `end`. It compares only where its two rarest bytes both fit. */
function findText<Loose>(start: usize, end: usize, text: usize, length: usize): usize {
  if (length === 0) return start;
  const first = repeated(byteAt(text + rarest));
  const second = repeated(byteAt(text + nextRarest));
  const firstMask = maskAt<Loose>(rarest);
  const secondMask = maskAt<Loose>(nextRarest);
  for (let at = start, one = at + rarest, other = at + nextRarest; at + length <= end; at += WINDOW) {
    const at0 = v128.and(fitsAt<Loose>(one, first, firstMask), fitsAt<Loose>(other, second, secondMask));
    const at16 = v128.and(fitsAt<Loose>(one + 16, first, firstMask), fitsAt<Loose>(other + 16, second, secondMask));
    const at32 = v128.and(fitsAt<Loose>(one + 32, first, firstMask), fitsAt<Loose>(other + 32, second, secondMask));
    const at48 = v128.and(fitsAt<Loose>(one + 48, first, firstMask), fitsAt<Loose>(other + 48, second, secondMask));
    if (v128.any_true(v128.or(v128.or(at0, at16), v128.or(at32, at48)))) {
      let hits = u64(u32(i8x16.bitmask(at0) | (i8x16.bitmask(at16) << 16)));
      hits |= u64(i8x16.bitmask(at32) | (i8x16.bitmask(at48) << 16)) << 32;
      for (; hits; hits &= hits - 1) {
        const candidate = at + usize(ctz(hits));
        if (candidate + length <= end && isAt<Loose>(candidate, text, length)) return candidate;
      }
    }
    one += WINDOW;
    other += WINDOW;
  }
  return end;
}

function mark<Loose>(column: usize, rows: i32, text: usize, length: usize, marks: usize): void {
  memory.fill(marks, 0, rows);
  for (let row = 0, after = 1; row < rows; after = row + 1) {
    while (after < rows && spanAt(column, after).start - spanAt(column, after - 1).end <= MAX_SEARCHED_GAP) after++;
    const end = spanAt(column, after - 1).end;
    if (row === 0) chooseRareBytes<Loose>(spanAt(column, 0).start, end, text, length);
    for (; row < after; row++) {
      const found = findText<Loose>(spanAt(column, row).start, end, text, length);
      while (row < after && spanAt(column, row).end < found + length) row++;
      if (row === after) break;
      const span = spanAt(column, row);
      // What was found may start before this row.
      const isIn = found >= span.start || findText<Loose>(span.start, span.end, text, length) + length <= span.end;
      setItem<bool>(marks, row, isIn && span.kind !== NULL);
    }
  }
}

export function markContaining(column: usize, rows: i32, text: usize, length: usize, marks: usize): void {
  mark<i32>(column, rows, text, length, marks);
}

/** The masks follow the text, which has all their bits set. */
export function markResembling(column: usize, rows: i32, text: usize, length: usize, marks: usize): void {
  masks = text + length;
  mark<bool>(column, rows, text, length, marks);
}
