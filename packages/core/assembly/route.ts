// Replaces the segments of a path that are identifiers. The reference is src/formats/fields/route.ts.
import { CASE_BIT, DASH, isDigit, isHex, isLetter, LOWER_A, packed, SLASH, ZERO } from './ascii';
import { byteAt, copy, copyWindow, find, inRange, matchesInWindow, repeated, VECTOR, WINDOW } from './bytes';

const MASK = u32(packed(':id'));
const MASK_LENGTH: usize = 3;
const MIN_SHORT_HASH: usize = 7;
const MIN_LONG_HASH: usize = 16;
const UUID_LENGTH: usize = 36;
/** A bit for the place of each dash. */
const UUID_DASHES: u64 = (1 << 8) | (1 << 13) | (1 << 18) | (1 << 23);
const ULID_LENGTH: usize = 26;
/** A bit for each of i, l, o and u, counted from a. */
const NOT_IN_ULID: u32 = (1 << 8) | (1 << 11) | (1 << 14) | (1 << 20);

function isUuid(start: usize): bool {
  for (let place: usize = 0; place < UUID_LENGTH; place++) {
    if ((UUID_DASHES >> place) & 1 ? byteAt(start + place) !== DASH : !isHex(byteAt(start + place))) return false;
  }
  return true;
}

function isUlid(start: usize): bool {
  for (let at = start; at < start + ULID_LENGTH; at++) {
    const byte = byteAt(at);
    if (!isDigit(byte) && (!isLetter(byte) || (NOT_IN_ULID >> ((byte | CASE_BIT) - LOWER_A)) & 1)) return false;
  }
  return byteAt(start) - ZERO < 8;
}

/** Of a segment that is all hexadecimal. */
function isNumberOrHash(length: usize, digits: usize): bool {
  return length >= MIN_LONG_HASH || (digits > 0 && (digits === length || length >= MIN_SHORT_HASH));
}

function isIdentifier(start: usize, end: usize): bool {
  const length = end - start;
  let digits: usize = 0;
  let at = start;
  for (; at < end && isHex(byteAt(at)); at++) digits += usize(isDigit(byteAt(at)));
  if (at < end) return (length === UUID_LENGTH && isUuid(start)) || (length === ULID_LENGTH && isUlid(start));
  return isNumberOrHash(length, digits);
}

/** A bit for each byte of a window that is in a range once `extraBit` is set. */
function rangeInWindow(at: usize, extraBit: u8, first: u8, count: u8): u64 {
  let bits: u64 = 0;
  for (let offset: usize = 0; offset < WINDOW; offset += VECTOR) {
    const chunk = v128.or(v128.load(at + offset), repeated(extraBit));
    bits |= u64(i8x16.bitmask(inRange(chunk, first, count))) << offset;
  }
  return bits;
}

/** For a path shorter than a window. It looks only at the segments that may be identifiers, which spares most branches. */
function writeShortRoute(start: usize, length: usize, to: usize): usize {
  const endBit = u64(1) << length;
  const slashes = matchesInWindow(start, repeated(SLASH)) & (endBit - 1);
  const digits = rangeInWindow(start, 0, ZERO, 10) & (endBit - 1);
  const hex = digits | (rangeInWindow(start, CASE_BIT, LOWER_A, 6) & (endBit - 1));
  // Adding a run's first bit carries it to the byte after the run.
  const afterHex = (hex + ((slashes << 1) & hex)) & ~hex;
  const afterLongId = (slashes << (UUID_LENGTH + 1)) | (slashes << (ULID_LENGTH + 1));
  let copied: usize = 0;
  for (let ends = (afterHex | afterLongId) & (slashes | endBit); ends; ends &= ends - 1) {
    const last = usize(ctz(ends));
    const before = (u64(1) << last) - 1;
    const first = WINDOW - usize(clz(slashes & before));
    const isId =
      (afterHex >> last) & 1
        ? isNumberOrHash(last - first, usize(popcnt((digits & before) >> first)))
        : isIdentifier(start + first, start + last);
    if (!isId) continue;
    copyWindow(to, start + copied);
    to += first - copied;
    store<u32>(to, MASK);
    to += MASK_LENGTH;
    copied = last;
  }
  copyWindow(to, start + copied);
  return to + length - copied;
}

/** Writes at most twice the path's length, and returns the end. */
export function writeRoute(at: usize, end: usize, to: usize): usize {
  if (end - at < WINDOW) return writeShortRoute(at, end - at, to);
  for (let isFirst = true; at < end; isFirst = false) {
    const slash = find(at, end, SLASH);
    if (!isFirst && isIdentifier(at, slash)) {
      store<u32>(to, MASK);
      to += MASK_LENGTH;
    } else {
      to = copy(to, at, slash - at);
    }
    if (slash < end) store<u8>(to++, SLASH);
    at = slash + 1;
  }
  return to;
}
