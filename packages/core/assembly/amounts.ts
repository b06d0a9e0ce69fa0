// The usual spellings of durations and sizes. The host reads the others, and must agree on these; see base/amounts.ts.
import { DOT, isDigit, SPACE, ZERO } from './ascii';
import { byteAt } from './bytes';

const MAX_DIGITS = 12;
/** Up to here, nanoseconds have no more digits than a float holds. */
const MAX_NANOSECONDS: f64 = 1e15;

/** The number that `readNumber` passed is `digits / divisor`. */
let digits: i64 = 0;
let divisor: i64 = 1;

/** Returns where it ends, or 0 if there is none. */
function readNumber(at: usize, end: usize): usize {
  if (!isDigit(byteAt(at)) || (byteAt(at) === ZERO && isDigit(byteAt(at + 1)))) return 0;
  digits = 0;
  divisor = 1;
  let hasPoint = false;
  for (let count = 0; at < end; at++) {
    const byte = byteAt(at);
    if (isDigit(byte)) {
      if (++count > MAX_DIGITS) return 0;
      digits = digits * 10 + (byte - ZERO);
      if (hasPoint) divisor *= 10;
    } else if (byte === DOT && !hasPoint && isDigit(byteAt(at + 1))) hasPoint = true;
    else return at;
  }
  return 0;
}

// A unit's bytes, with the first one highest.
const S: u32 = 0x73;
const M: u32 = 0x6d;
const H: u32 = 0x68;
const MS: u32 = 0x6d73;
const US: u32 = 0x7573;
const MICRO_S: u32 = 0xc2b573;
const NS: u32 = 0x6e73;
const B: u32 = 0x42;
const I_B: u32 = 0x6942;
const K: u32 = 0x4b;
const LOWER_K: u32 = 0x6b;
const MEGA: u32 = 0x4d;
const GIGA: u32 = 0x47;

function nanosecondsIn(unit: u32): i64 {
  if (unit === MS) return 1_000_000;
  if (unit === S) return 1_000_000_000;
  if (unit === MICRO_S || unit === US) return 1000;
  if (unit === NS) return 1;
  return unit === M ? 60_000_000_000 : unit === H ? 3_600_000_000_000 : 0;
}

function bytesIn(unit: u32): f64 {
  if (unit === B) return 1;
  const isBinary = (unit & 0xffff) === I_B;
  if (!isBinary && (unit & 0xff) !== B) return NaN;
  const prefix = unit >> (isBinary ? 16 : 8);
  const base: f64 = isBinary ? 1024 : 1000;
  if (prefix === K || prefix === LOWER_K) return base;
  return prefix === MEGA ? base * base : prefix === GIGA ? base * base * base : NaN;
}

/** Milliseconds or bytes, or NaN. */
export function parseAmount(start: usize, end: usize): f64 {
  let total: f64 = 0;
  let lastLength = i64.MAX_VALUE;
  for (let at = start; at < end; ) {
    const isFirst = at === start;
    at = readNumber(at, end);
    if (at === 0) return NaN;
    const hasSpace = byteAt(at) === SPACE;
    if (hasSpace) at++;
    let unit: u32 = 0;
    for (; at < end && !isDigit(byteAt(at)); at++) {
      if (unit >> 16 !== 0 || byteAt(at) === 0) return NaN;
      unit = (unit << 8) | byteAt(at);
    }
    const isAll = isFirst && at === end;
    const length = nanosecondsIn(unit);
    if (length === 0) return isAll ? Math.round((f64(digits) / f64(divisor)) * bytesIn(unit)) : NaN;
    if (length >= lastLength || length % divisor !== 0 || (hasSpace && (!isAll || unit === M))) return NaN;
    total += f64(digits) * f64(length / divisor);
    lastLength = length;
  }
  return start < end && total < MAX_NANOSECONDS ? total / 1e6 : NaN;
}
