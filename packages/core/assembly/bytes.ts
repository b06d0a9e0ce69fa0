import * as layout from '../src/kernel/layout';
import { BACKSLASH, CASE_BIT, LOWER_A, QUOTE, SPACE, ZERO } from './ascii';

export const VECTOR: usize = 16;

export const FAILED: usize = layout.FAILED;
export const MISFIT: usize = layout.MISFIT;

export function allocate(size: usize): usize {
  return heap.alloc(size + layout.PADDING);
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

const REPEATED = memory.data(256 * 16, 16);
for (let byte = 0; byte < 256; byte++) v128.store(REPEATED + usize(byte) * VECTOR, i8x16.splat(i8(byte)));

/** A byte in each lane. V8 would build the constant anew in each turn of most loops, which takes three instructions. */
export function repeated(byte: u32): v128 {
  return v128.load(REPEATED + usize(byte & 0xff) * VECTOR);
}

export function matching(chunk: v128, byte: u8): v128 {
  return i8x16.eq(chunk, repeated(byte));
}

export const WINDOW: usize = 64;

/** A bit for each byte of a window that is the one in `wanted`. */
export function matchesInWindow(at: usize, wanted: v128): u64 {
  const low =
    i8x16.bitmask(i8x16.eq(v128.load(at), wanted)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), wanted)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), wanted)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), wanted)) << 16);
  return u64(u32(low)) | (u64(high) << 32);
}

/** Marks the bytes among the `count` from `first` on. The offset makes one signed comparison test both bounds. */
export function inRange(chunk: v128, first: u8, count: u8): v128 {
  return i8x16.lt_s(i8x16.add(chunk, repeated(0x80 - first)), repeated(0x80 + count));
}

export function lettersIn(text: v128): v128 {
  return inRange(v128.or(text, repeated(CASE_BIT)), LOWER_A, 26);
}

export function isControl(chunk: v128): v128 {
  return i8x16.eq(i8x16.min_u(chunk, repeated(SPACE - 1)), chunk);
}

/** The bytes that a JSON string cannot hold as they are. Flipping one bit puts the quote right after the controls. */
export function jsonStringStops(chunk: v128): v128 {
  const flipped = v128.xor(chunk, i8x16.splat(i8(0x80 | (QUOTE ^ SPACE))));
  return v128.or(i8x16.lt_s(flipped, i8x16.splat(i8(0x80 + SPACE + 1))), i8x16.eq(chunk, i8x16.splat(BACKSLASH)));
}

/** How many bytes from `at` on are in a range, up to 16. */
export function countInRange(at: usize, first: u8, count: u8): usize {
  return ctz(~i8x16.bitmask(inRange(v128.load(at), first, count)));
}

const ONES_THEN_ZEROS = memory.data<i64>([-1, -1, 0, 0]);

export function vectorMask(length: usize): v128 {
  return v128.load(ONES_THEN_ZEROS + VECTOR - length);
}

/** The first `length` bytes at `at`, at most 16, with zeros after them. */
export function loadHead(at: usize, length: usize): v128 {
  return v128.and(v128.load(at), vectorMask(length));
}

/** For a load of eight bytes, of which `length` count. */
export function headMask(length: usize): u64 {
  return load<u64>(ONES_THEN_ZEROS + VECTOR - length);
}

/** The first `byte` from `at` on, or `end` if there is none before it. */
export function find(at: usize, end: usize, byte: u8): usize {
  // Most values fit one wide stride, and then no branch depends on where the byte is.
  let hits = 0;
  at -= 2 * VECTOR;
  do {
    at += 2 * VECTOR;
    hits = i8x16.bitmask(matching(v128.load(at), byte)) | (i8x16.bitmask(matching(v128.load(at, VECTOR), byte)) << 16);
  } while (i32(hits === 0) & i32(at + 2 * VECTOR < end));
  return min(at + ctz(hits), end);
}

/** The first of two bytes, or of the control characters. So it never runs into the next line. */
export function findStop(at: usize, byte: u8, otherByte: u8): usize {
  while (true) {
    const chunk = v128.load(at);
    const hits = i8x16.bitmask(v128.or(v128.or(matching(chunk, byte), matching(chunk, otherByte)), isControl(chunk)));
    if (hits) return at + ctz(hits);
    at += VECTOR;
  }
}

/** The same for one byte. */
export function findByteOrControl(at: usize, byte: u8): usize {
  while (true) {
    const chunk = v128.load(at);
    const hits = i8x16.bitmask(v128.or(matching(chunk, byte), isControl(chunk)));
    if (hits) return at + ctz(hits);
    at += VECTOR;
  }
}

export function skipSpaces(at: usize): usize {
  while (byteAt(at) === SPACE) at++;
  return at;
}

export function skipDigits(at: usize): usize {
  while (true) {
    const digits = countInRange(at, ZERO, 10);
    at += digits;
    if (digits < VECTOR) return at;
  }
}

function differences(left: usize, right: usize, offset: usize): v128 {
  return v128.xor(v128.load(left + offset), v128.load(right + offset));
}

/** Loads that would pass the end overlap the last one instead, so up to 64 bytes no branch depends on the length. */
export function equal(left: usize, right: usize, length: usize): bool {
  const last = max(length, VECTOR) - VECTOR;
  let found = differences(left, right, last);
  let offset: usize = 0;
  do {
    const later = v128.or(
      differences(left, right, min(offset + VECTOR, last)),
      differences(left, right, min(offset + 2 * VECTOR, last)),
    );
    found = v128.or(found, v128.or(differences(left, right, offset), later));
    offset += 3 * VECTOR;
  } while (offset < last);
  return !v128.any_true(v128.and(found, vectorMask(min(length, VECTOR))));
}

/** Returns the end of the copy. Quicker than `memory.copy` for short text, but writes up to 15 bytes too many. */
export function copy(to: usize, from: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += VECTOR) v128.store(to + done, v128.load(from + done));
  return to + length;
}

export function copyWindow(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}
