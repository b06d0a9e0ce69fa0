// What the kernel must know of all the spellings in src/base/time/spellings.ts: how one can start, and what can lengthen one.
// Each test may wrongly say yes, which costs a question to the host, but never wrongly no.
import { STAMP_ENDS_WITH_FRACTION, STAMP_ENDS_WITH_SECONDS, STAMP_LACKS_YEAR } from '../src/kernel/layout';
import {
  AT_SIGN,
  CASE_BIT,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DASH,
  DOT,
  HIGH,
  isDigit,
  isLetter,
  isSign,
  isUpper,
  isWordByte,
  LOWER_M,
  OPEN_BRACKET,
  PIPE,
  PLUS,
  packed,
  SLASH,
  SPACE,
  TAB,
  UPPER_A,
  UPPER_T,
  UPPER_U,
  ZERO,
} from './ascii';
import { allocateZeroed, byteAt, countInRange } from './bytes';

/** The longest date before a clock. */
const MAX_DATE_BYTES: usize = 48;
/** As in `Mar.  4`. */
const MAX_GAP_BYTES: usize = 3;
const LONGEST_CONTINENT: usize = 9;
const LAST_CENTURY = u16(packed('19'));
const THIS_CENTURY = u16(packed('20'));
const MSK = u32(packed('MSK'));
const WIB = u32(packed('WIB'));
const WITA = u32(packed('WITA'));

/** A bit for each three letters that start the name of a month or a weekday. */
const nameStarts = allocateZeroed((1 << 15) / 8);

function bitOfName(at: usize): usize {
  return ((byteAt(at) & 31) << 10) | ((byteAt(at + 1) & 31) << 5) | (byteAt(at + 2) & 31);
}

export function addStampName(at: usize): void {
  store<u8>(nameStarts + bitOfName(at) / 8, byteAt(nameStarts + bitOfName(at) / 8) | (1 << u32(bitOfName(at) % 8)));
}

/** What may follow a date that has no punctuation: an hour and a colon, or three pairs of digits. */
function mayBeClock(at: usize): bool {
  if (byteAt(at + 1) === COLON || byteAt(at + 2) === COLON) return isDigit(byteAt(at)) || byteAt(at) === SPACE;
  for (let pair = 0; pair < 3; pair++) {
    if (!isDigit(byteAt(at)) || !isDigit(byteAt(at + 1))) return false;
    at += 2 + usize(byteAt(at + 2) === COLON);
  }
  return true;
}

function startsName(at: usize): bool {
  return isLetter(byteAt(at)) && ((byteAt(nameStarts + bitOfName(at) / 8) >> u32(bitOfName(at) % 8)) & 1) !== 0;
}

/** A month's or a weekday's name is followed by another name, or by a day. */
function mayStartWithName(at: usize): bool {
  if (!startsName(at)) return false;
  while (isLetter(byteAt(at)) || byteAt(at) >= HIGH) at++;
  const gapEnd = at + MAX_GAP_BYTES;
  while (at < gapEnd && (byteAt(at) === SPACE || byteAt(at) - COMMA <= u32(SLASH - COMMA))) at++;
  return startsName(at) || countInRange(at, ZERO, 10) - 1 < 2;
}

/** Four numbers with dots between them, from the first dot on. */
function isAddress(at: usize): bool {
  for (let dots = 0; dots < 3; dots++) {
    if (byteAt(at) !== DOT || !isDigit(byteAt(at + 1))) return false;
    at += 1 + countInRange(at + 1, ZERO, 10);
  }
  return true;
}

/** By how it starts. In a log whose stamp is not first, this is asked of every word before it. */
export function mayStartStamp(at: usize): bool {
  if (isLetter(byteAt(at))) return mayStartWithName(at);
  if (isSign(byteAt(at))) return countInRange(at + 1, ZERO, 10) === 6;
  const digits = countInRange(at, ZERO, 10);
  const end = at + digits;
  if (digits === 6 || digits === 8) return mayBeClock(end + 1);
  // The count stops at 16.
  const hasMilliseconds = digits === 16 && countInRange(end, ZERO, 10) === 1;
  if (digits === 14 || hasMilliseconds) return load<u16>(at) === THIS_CENTURY;
  if (digits === 0 || digits === 3 || digits > 4) return false;
  if (byteAt(end) === SPACE) return startsName(end + 1) || (digits === 4 && byteAt(end + 3) === COLON);
  if (byteAt(end) === COLON) return digits === 4 && byteAt(end + 3) === COLON && isCentury(load<u16>(at));
  return byteAt(end) >= HIGH || (byteAt(end) - DASH <= u32(SLASH - DASH) && !isAddress(end));
}

/** Whether a clock follows, with only what may be a date before it. It is `1:00`, has six digits together, or ends with the sixth number. */
export function mayHaveClock(start: usize): bool {
  let digits = 0;
  let numbers = 0;
  for (let at = start; at < start + MAX_DATE_BYTES; at++) {
    const byte = byteAt(at);
    if (byte === COLON && digits > 0 && isDigit(byteAt(at + 1))) return true;
    digits = isDigit(byte) ? digits + 1 : 0;
    numbers += i32(digits === 1);
    if (digits === 6 || numbers === 6) return true;
    const isPunctuation = byte === SPACE || byte === COLON || byte - PLUS <= u32(SLASH - PLUS);
    const isGap = byte === AT_SIGN || byte === CLOSE_BRACKET || byte === OPEN_BRACKET || byte === TAB || byte === PIPE;
    if (!isWordByte(byte) && !isPunctuation && !isGap && byte < HIGH) return false;
  }
  return false;
}

function isCentury(digits: u16): bool {
  return digits === LAST_CENTURY || digits === THIS_CENTURY;
}

function mayBeContinent(word: usize): bool {
  let at = word + 1;
  while (at < word + LONGEST_CONTINENT && isLetter(byteAt(at))) at++;
  return byteAt(at) === SLASH;
}

/** MSK, WIB and WITA are the zones whose names do not end with a T. */
export function isOddZone(word: usize): bool {
  const text = load<u32>(word);
  return (text & 0xffffff) === MSK || (text & 0xffffff) === WIB || text === WITA;
}

/** Whether the word after a stamp and a space may be AM or PM, a zone, a place or a year. */
function mayBeLastWord(word: usize, lacksYear: bool): bool {
  const first = byteAt(word);
  if (!isUpper(first)) {
    if (isDigit(first)) return lacksYear && isCentury(load<u16>(word)) && countInRange(word, ZERO, 10) === 4;
    return isSign(first) ? isDigit(byteAt(word + 1)) : byteAt(word + 1) === LOWER_M && !isWordByte(byteAt(word + 2));
  }
  const capitals = countInRange(word, UPPER_A, 26);
  if (capitals === 1) return mayBeContinent(word);
  const last = byteAt(word + capitals - 1);
  return capitals <= 4 && (last === UPPER_T || (last | CASE_BIT) === LOWER_M || first === UPPER_U || isOddZone(word));
}

/** Whether what stands after a stamp may make it a longer one. */
export function mayGoOn(at: usize, flags: i32): bool {
  const byte = byteAt(at);
  if (byte === SPACE) return mayBeLastWord(at + 1, (flags & STAMP_LACKS_YEAR) !== 0);
  if (byte === COLON && flags & STAMP_ENDS_WITH_FRACTION) return false;
  if (byte === COLON && flags & STAMP_ENDS_WITH_SECONDS) return isDigit(byteAt(at + 1));
  const mayJoin = byte === COLON || byte === DOT || byte === COMMA || isSign(byte);
  return mayJoin ? isWordByte(byteAt(at + 1)) : isWordByte(byte) || byte >= HIGH;
}

/** How many bytes after a stamp decide that: a word, and two more. The line's end counts as one. */
export function tailLength(start: usize, end: usize): usize {
  let at = start + 1;
  while (at < end && (isWordByte(byteAt(at)) || isSign(byteAt(at)) || byteAt(at) === COLON || byteAt(at) >= HIGH)) at++;
  return min(at + 2, end + 1) - start;
}
