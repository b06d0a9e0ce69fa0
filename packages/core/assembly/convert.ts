// Turns spans into numbers and times. Each loop lists the rows that it left as NaN although they have a
// value, and returns how many those are.
import { EXACT_DIGITS, INSTANT, LITERAL, NULL, RANK_MASK, TEXT, WALL_TIME } from '../src/kernel/layout';
import { parseAmount } from './amounts';
import { AT_SIGN, COMMA, DASH, DOT, isDigit, LOWER_A, packed, ZERO } from './ascii';
import { byteAt, countInRange, skipDigits } from './bytes';
import { lacksYear, readsAsLast, readWholeStamp, Stamps } from './learnt-stamps';
import { item, Span, setItem, spanAt } from './span';
import { milliseconds, readIsoStamp } from './stamp';

const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
]);

/** A short decimal. Its digits and a power of ten are both exact, so their quotient is rightly rounded. */
function parseDecimal(at: usize, end: usize, point: u8 = DOT): f64 {
  const isNegative = byteAt(at) === DASH;
  if (isNegative) at++;
  if (at >= end || i32(end - at) > EXACT_DIGITS || byteAt(at) === point || byteAt(end - 1) === point) return NaN;
  let digits: i64 = 0;
  let decimals = -1;
  for (; at < end; at++) {
    const digit = byteAt(at) - ZERO;
    if (digit < 10) digits = digits * 10 + digit;
    else if (byteAt(at) === point && decimals < 0) decimals = i32(end - at) - 1;
    else return NaN;
  }
  const value = f64(isNegative ? -digits : digits);
  return decimals > 0 ? value / item<f64>(POWERS_OF_TEN, decimals) : value;
}

function inEachByte(byte: u64): u64 {
  return byte * (u64.MAX_VALUE / 0xff);
}

/** The top bit of each byte that is over 9. */
function nonDigitsIn(word: u64): u64 {
  return ((word + inEachByte(0x76)) | word) & inEachByte(0x80);
}

/** Up to eight bytes of digits, with perhaps a point between them, all at once. NaN for anything else. */
function parseShortDecimal(at: usize, length: usize, point: u8): f64 {
  // The text moves to the top of the word, so that it has leading zeros.
  const unused = u64(8 - length) * 8;
  let digits = (load<u64>(at) ^ inEachByte(ZERO)) << unused;
  let decimals = 0;
  const others = nonDigitsIn(digits);
  if (others) {
    // The first of them must be the point, which is squeezed out.
    decimals = 7 - i32(ctz(others) >> 3);
    if (decimals === 0 || decimals === i32(length) - 1 || byteAt(at + length - 1 - decimals) !== point) return NaN;
    const throughPoint = others ^ (others - 1);
    digits = (digits & ~throughPoint) | ((digits << 8) & throughPoint);
    if (nonDigitsIn(digits)) return NaN;
  }

  digits = ((digits * (1 + (10 << 8))) >> 8) & (inEachByte(0xff) / 0x101);
  digits = ((digits * (1 + (100 << 16))) >> 16) & (inEachByte(0xff) / 0x10001);
  const whole = f64(i32((digits * (1 + (u64(10_000) << 32))) >> 32));
  return others ? whole / item<f64>(POWERS_OF_TEN, decimals) : whole;
}

export function toNumbers(column: usize, rows: i32, point: u8, numbers: usize, leftRows: usize): i32 {
  let left = 0;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    let value = span.length - 1 < 8 ? parseShortDecimal(span.start, span.length, point) : NaN;
    if (Number.isNaN(value) && span.kind !== NULL) {
      value = parseDecimal(span.start, span.end, point);
      if (Number.isNaN(value) && point !== COMMA) value = parseAmount(span.start, span.end);
      if (Number.isNaN(value)) setItem<i32>(leftRows, left++, row);
    }
    setItem<f64>(numbers, row, value);
  }
  return left;
}

/** Tags as literals the texts of one rank that are whole numbers as JSON spells them. Returns how many others there are. */
export function markIntegers(column: usize, rows: i32, rankBits: u32): i32 {
  let others = 0;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if (span.tag === NULL || (span.tag & RANK_MASK) !== rankBits) continue;
    const isShort = span.length - 1 < usize(EXACT_DIGITS) && countInRange(span.start, ZERO, 10) >= span.length;
    if (isShort && (byteAt(span.start) !== ZERO || span.length === 1)) span.tag = rankBits | LITERAL;
    else others++;
  }
  return others;
}

/** Shorter numbers may be a spreadsheet's days. */
const MIN_EPOCH_DIGITS: usize = 9;
const MAX_SECONDS_DIGITS: usize = 11;
const MAX_EPOCH_DIGITS: usize = 19;

const TAI64N_LENGTH: usize = 25;
const TAI64N_HEAD = packed('40000000');
const TAI_LEAD = 10;

/** Eight hex digits in lower case, or NaN. */
function parseHex(at: usize): f64 {
  let value: u32 = 0;
  for (const end = at + 8; at < end; at++) {
    const byte = byteAt(at);
    if (!isDigit(byte) && byte - LOWER_A >= 6) return NaN;
    value = value * 16 + (isDigit(byte) ? byte - ZERO : byte - LOWER_A + 10);
  }
  return f64(value);
}

function parseTai64n(start: usize, end: usize): f64 {
  if (end - start !== TAI64N_LENGTH || load<u64>(start + 1) !== TAI64N_HEAD) return NaN;
  return (parseHex(end - 16) - TAI_LEAD) * 1000 + floor(parseHex(end - 8) / 1e6);
}

/** Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their size. */
function parseEpoch(start: usize, end: usize): f64 {
  if (byteAt(start) === AT_SIGN) return parseTai64n(start, end);
  const wholeEnd = min(skipDigits(start), end);
  const digits = wholeEnd - start;
  if (digits < MIN_EPOCH_DIGITS || digits > MAX_EPOCH_DIGITS) return NaN;
  // 20250304100000 is a date and a clock, and so it is with milliseconds.
  if ((digits === 14 || digits === 17) && load<u16>(start) === u16(packed('20'))) return NaN;
  const isSeconds = digits <= MAX_SECONDS_DIGITS;
  const finer: usize = isSeconds ? 0 : ((digits - MAX_SECONDS_DIGITS - 1) / 3) * 3;
  const whole = parseDecimal(start, wholeEnd - finer) * (isSeconds ? 1000 : 1);
  if (wholeEnd === end) return whole;
  const fraction = wholeEnd + 1;
  if (finer > 0 || byteAt(wholeEnd) !== DOT || fraction === end || skipDigits(fraction) < end) return NaN;
  // As a float, a fraction just short of the next millisecond may round up to it.
  if (!isSeconds) return milliseconds(fraction, end) >= 990 ? NaN : whole;
  return milliseconds(fraction + 3, end) >= 990 ? NaN : whole + milliseconds(fraction, end);
}

const stamp = changetype<Span>(memory.data(offsetof<Span>()));

/** Puts a value's time in `stamp`. It is NaN for text that names none, and for any other value that is left to the host. */
function readTime(stamps: Stamps, span: Span): void {
  if (span.kind === NULL) stamp.setTime(NaN, INSTANT);
  else if (!readsAsLast(stamps, span, stamp) && readIsoStamp(span.start, stamp) !== span.end) {
    stamp.setTime(parseEpoch(span.start, span.end), INSTANT);
    if (Number.isNaN(stamp.time) && span.kind === TEXT) readWholeStamp(stamps, span, stamp);
  }
}

/** `isWallTime` gets a byte per row: whether its time still needs a zone. */
export function toTimes(
  stamps: Stamps,
  column: usize,
  rows: i32,
  times: usize,
  isWallTime: usize,
  leftRows: usize,
): i32 {
  let left = 0;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    let read = span;
    if (span.kind !== INSTANT && span.kind !== WALL_TIME) {
      read = stamp;
      readTime(stamps, span);
      if (Number.isNaN(stamp.time) && span.kind !== NULL) setItem<i32>(leftRows, left++, row);
    }
    setItem<f64>(times, row, read.time);
    setItem<bool>(isWallTime, row, read.kind === WALL_TIME);
  }
  return left;
}

/** Nulls a wrapper's times in the rows where the record inside has a time of its own, and a year with it. */
export function dropWhereDated(stamps: Stamps, outer: usize, inner: usize, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(inner, row);
    if (span.kind === NULL) continue;
    const hasYear =
      span.kind !== TEXT || countInRange(span.start, ZERO, 10) > 4 || readIsoStamp(span.start, null) === span.end;
    if (hasYear || !lacksYear(stamps, span)) spanAt(outer, row).clear();
  }
}
