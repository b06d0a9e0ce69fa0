import { PADDING } from '../src/kernel/layout';
import { BACKSLASH, CARRIAGE_RETURN, isDigit, LINE_FEED, QUOTE, SPACE } from './ascii';

export const VECTOR: usize = 16;

/** Address 0 is never text, so parsers return it for "not sure". */
export const FAILED: usize = 0;

export function allocate(size: usize): usize {
  return heap.alloc(size + PADDING);
}

export function allocateZeroed(size: usize): usize {
  const start = allocate(size);
  memory.fill(start, 0, size);
  return start;
}

export function free(start: usize): void {
  heap.free(start);
}

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

export function matching(chunk: v128, byte: u8): v128 {
  return i8x16.eq(chunk, i8x16.splat(byte));
}

function atMost(chunk: v128, byte: u8): v128 {
  return i8x16.eq(i8x16.min_u(chunk, i8x16.splat(byte)), chunk);
}

/** The bytes that a JSON string cannot hold as they are. */
export function jsonStringStops(chunk: v128): v128 {
  return v128.or(v128.or(matching(chunk, QUOTE), matching(chunk, BACKSLASH)), atMost(chunk, SPACE - 1));
}

/** The first `length` bytes at `at`, at most 16, with zeros after them. */
export function loadHead(at: usize, length: usize): v128 {
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(at), i8x16.gt_s(i8x16.splat(i8(length)), positions));
}

/** The first `byte` from `at` on, or `end` if there is none before it. */
export function find(at: usize, end: usize, byte: u8): usize {
  for (; at < end; at += VECTOR) {
    const hits = i8x16.bitmask(matching(v128.load(at), byte));
    if (hits) return min(at + ctz(hits), end);
  }
  return end;
}

/** The first of two bytes, or of the controls up to a carriage return. Watching for those saves a pass for line ends. */
export function findStop(at: usize, byte: u8, otherByte: u8): usize {
  while (true) {
    const chunk = v128.load(at);
    const stops = v128.or(v128.or(matching(chunk, byte), matching(chunk, otherByte)), atMost(chunk, CARRIAGE_RETURN));
    const hits = i8x16.bitmask(stops);
    if (hits) return at + ctz(hits);
    at += VECTOR;
  }
}

/** The line feed that ends the line at `at`. A block always ends with one. */
export function findLineFeed(at: usize): usize {
  while (true) {
    const hits = i8x16.bitmask(matching(v128.load(at), LINE_FEED));
    if (hits) return at + ctz(hits);
    at += VECTOR;
  }
}

/** The line feed, if the line ends at `at`. */
export function expectLineEnd(at: usize): usize {
  if (byteAt(at) === CARRIAGE_RETURN) at++;
  return byteAt(at) === LINE_FEED ? at : FAILED;
}

export function skipDigits(at: usize): usize {
  while (isDigit(byteAt(at))) at++;
  return at;
}

export function equal(left: usize, right: usize, length: usize): bool {
  for (; length > VECTOR; length -= VECTOR) {
    if (v128.any_true(v128.xor(v128.load(left), v128.load(right)))) return false;
    left += VECTOR;
    right += VECTOR;
  }
  const differing = i8x16.bitmask(i8x16.ne(v128.load(left), v128.load(right)));
  return (differing & ((1 << i32(length)) - 1)) === 0;
}

/** Returns the end of the copy. Quicker than `memory.copy` for short text, but writes up to 15 bytes too many. */
export function copy(to: usize, from: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += VECTOR) v128.store(to + done, v128.load(from + done));
  return to + length;
}
