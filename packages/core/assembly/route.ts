// Replaces the segments of a path that are identifiers. The reference is src/formats/fields/route.ts.
import { CASE_BIT, DASH, isDigit, isHex, isLetter, LOWER_A, packed, SLASH, ZERO } from './ascii';
import { byteAt, copy, find } from './bytes';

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

function isIdentifier(start: usize, end: usize): bool {
  const length = end - start;
  let digits: usize = 0;
  let at = start;
  for (; at < end && isHex(byteAt(at)); at++) digits += usize(isDigit(byteAt(at)));
  if (at < end) return (length === UUID_LENGTH && isUuid(start)) || (length === ULID_LENGTH && isUlid(start));
  return length >= MIN_LONG_HASH || (digits > 0 && (digits === length || length >= MIN_SHORT_HASH));
}

/** Writes at most twice the path's length, and returns the end. */
export function writeRoute(at: usize, end: usize, to: usize): usize {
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
