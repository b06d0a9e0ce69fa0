// General loops over columns of spans.
import { NULL, RANK_MASK, TEXT } from '../src/kernel/layout';
import { copy, equal, matchesInWindow, repeated, WINDOW } from './bytes';
import { item, Span, setItem, spanAt } from './span';

/** Lists the rows that have a value and whose tag, masked, is `wanted`. Returns how many. */
export function pickRows(column: usize, rows: i32, mask: u32, wanted: u32, picked: usize): i32 {
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const tag = spanAt(column, row).tag;
    setItem<i32>(picked, count, row);
    count += i32((tag & mask) === wanted) & i32(tag !== NULL);
  }
  return count;
}

export function countUp(list: usize, count: i32, first: i32): void {
  for (let index = 0; index < count; index++) setItem<i32>(list, index, first + index);
}

/** Copies the picked rows to the start of `to`, which may be `from`. */
export function gather(from: usize, picked: usize, count: i32, to: usize): void {
  for (let row = 0; row < count; row++) spanAt(to, row).copyFrom(spanAt(from, item<i32>(picked, row)));
}

/** Replaces each picked row by the span of `results` that its id names. The rows keep their rank. */
export function scatter(results: usize, ids: usize, picked: usize, count: i32, column: usize): void {
  for (let index = 0; index < count; index++) {
    const span = spanAt(column, item<i32>(picked, index));
    const rankBits = span.tag & RANK_MASK;
    span.copyFrom(spanAt(results, item<i32>(ids, index)));
    span.tag |= rankBits & -u32(span.tag !== NULL);
  }
}

/** Fills from another column, at a rank, the rows that are null or have a higher rank. With `winsTies`, the same rank too. */
export function fillColumn(column: usize, from: usize, rows: i32, rankBits: u32, winsTies: bool): void {
  for (let row = 0; row < rows; row++) {
    const value = spanAt(from, row);
    const span = spanAt(column, row);
    if (value.tag === NULL || (span.tag !== NULL && (span.tag & RANK_MASK) < rankBits + u32(!winsTies))) continue;
    span.copyFrom(value);
    span.tag |= rankBits;
  }
}

/** Fills the null rows from another column, with the ranks that they have there. */
export function fillNulls(column: usize, from: usize, rows: i32): void {
  for (let row = 0; row < rows; row++)
    if (spanAt(column, row).tag === NULL) spanAt(column, row).copyFrom(spanAt(from, row));
}

// JavaScript fills and copies shared memory word by word, so it leaves these two to the kernel.

export function clearColumn(column: usize, rows: i32): void {
  memory.fill(column, 0, rows * offsetof<Span>());
}

export function copyColumn(from: usize, rows: i32, to: usize): void {
  memory.copy(to, from, rows * offsetof<Span>());
}

/** Every tag of a column, or-ed together. */
export function combinedTags(column: usize, rows: i32): u32 {
  // Four spans are three vectors.
  let first = i32x4.splat(0);
  let second = first;
  let third = first;
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    const at = changetype<usize>(spanAt(column, row));
    first = v128.or(first, v128.load(at));
    second = v128.or(second, v128.load(at, 16));
    third = v128.or(third, v128.load(at, 32));
  }
  let tags =
    i32x4.extract_lane(first, 2) |
    i32x4.extract_lane(second, 1) |
    i32x4.extract_lane(third, 0) |
    i32x4.extract_lane(third, 3);
  for (; row < rows; row++) tags |= spanAt(column, row).tag;
  return tags;
}

export function countByte(at: usize, end: usize, byte: u8): i32 {
  let count: u64 = 0;
  for (; at + WINDOW <= end; at += WINDOW) count += popcnt(matchesInWindow(at, repeated(byte)));
  return i32(count + popcnt(matchesInWindow(at, repeated(byte)) & ((u64(1) << u64(end - at)) - 1)));
}

export function totalLength(column: usize, rows: i32): usize {
  let total: usize = 0;
  for (let row = 0; row < rows; row++) total += spanAt(column, row).length;
  return total;
}

/** Writes a value, the glue byte and the other value at `to` for each row that has both, and points `column` at that. */
export function appendColumn(column: usize, other: usize, glue: u8, rows: i32, to: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    const suffix = spanAt(other, row);
    if (span.kind === NULL || suffix.kind === NULL) continue;
    const start = to;
    to = copy(to, span.start, span.length);
    store<u8>(to, glue);
    to = copy(to + 1, suffix.start, suffix.length);
    span.set(start, to, TEXT);
  }
}

/** `sides` has a bit for each of below, equal and above `value`. NaN is none of them. */
export function markNumbers(numbers: usize, rows: i32, value: f64, sides: i32, marks: usize): void {
  for (let row = 0; row < rows; row++) {
    const number = item<f64>(numbers, row);
    const side = i32(number < value) | (i32(number === value) << 1) | (i32(number > value) << 2);
    setItem<bool>(marks, row, (side & sides) !== 0);
  }
}

/** Lists the marked rows, and returns how many. */
export function pickMarked(marks: usize, rows: i32, picked: usize): i32 {
  let count = 0;
  for (let row = 0; row < rows; row++) {
    setItem<i32>(picked, count, row);
    count += item<u8>(marks, row);
  }
  return count;
}

export function markEqual(column: usize, rows: i32, text: usize, length: i32, marks: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    setItem<bool>(marks, row, span.keyLength === length && equal(span.start, text, length));
  }
}

/** Points spans at the bytes of floats, so that times can be keys. NaN becomes null. */
export function floatsAsKeys(floats: usize, rows: i32, column: usize): void {
  for (let row = 0; row < rows; row++) {
    const at = floats + usize(row) * sizeof<f64>();
    if (Number.isNaN(load<f64>(at))) spanAt(column, row).clear();
    else spanAt(column, row).set(at, at + sizeof<f64>(), TEXT);
  }
}

/** Writes each row's values at `to`, each after its 32-bit length, and points `joined` at them. Returns the end. */
export function joinKeys(columns: usize, columnCount: i32, rows: i32, to: usize, joined: usize): usize {
  for (let row = 0; row < rows; row++) {
    const start = to;
    for (let index = 0; index < columnCount; index++) {
      const span = spanAt(item<usize>(columns, index), row);
      store<i32>(to, span.keyLength);
      to = copy(to + sizeof<i32>(), span.start, span.length);
    }
    spanAt(joined, row).set(start, to, TEXT);
  }
  return to;
}

/** Points `column` at the keys of one column that `joinKeys` wrote. */
export function splitKeys(at: usize, rows: i32, column: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    span.setKey(at + sizeof<i32>(), load<i32>(at), TEXT);
    at += sizeof<i32>() + span.length;
  }
}
