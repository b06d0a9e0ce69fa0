// The two commonest spellings of a time, which the kernel reads by itself. Each reader returns where the stamp ends and
// puts its time in `into`, if that is given.
import { INSTANT, WALL_TIME } from '../src/kernel/layout';
import {
  CASE_BIT,
  COLON,
  COMMA,
  DASH,
  DOT,
  HIGH,
  isDigit,
  isLetter,
  isSign,
  isWordByte,
  LOWER_M,
  packed,
  QUOTE,
  SLASH,
  SPACE,
  UPPER_T,
  UPPER_U,
  UPPER_Z,
  ZERO,
} from './ascii';
import { byteAt, FAILED, skipDigits, VECTOR } from './bytes';
import { fits, PATTERN_BYTES, setPattern } from './pattern';
import { item, Span, setItem } from './span';
import { isOddZone } from './stamp-context';

const SECOND: f64 = 1000;
const DAY: f64 = 86_400_000;
/** Makes any sum that it enters negative, so one test covers several digit pairs. */
const INVALID: i32 = -100_000_000;

/** Rarer years, near the limits of a JavaScript date, are left to the reference parser. */
const MAX_YEAR: i32 = 270_000;
const DAYS_IN_400_YEARS: i32 = 146_097;
const DAYS_FROM_YEAR_0_TO_1970: i32 = 719_468;
/** For any two digits up to 19. */
const COMMON_MONTH_LENGTHS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0, 0, 0, 0, 0, 0, 0]);

const MONTH_NAMES = memory.data(12 * 4);
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';
for (let month = 0; month < 12; month++) {
  setItem<u32>(MONTH_NAMES, month, u32(packed(MONTHS.substring(month * 3, month * 3 + 3))));
}

function twoDigits(at: usize): i32 {
  const tens = byteAt(at) - ZERO;
  const ones = byteAt(at + 1) - ZERO;
  return max(tens, ones) < 10 ? tens * 10 + ones : INVALID;
}

function fourDigits(at: usize): i32 {
  const high = twoDigits(at);
  const low = twoDigits(at + 2);
  return (high | low) < 0 ? INVALID : high * 100 + low;
}

/** The start of a day, or NaN if there is no such date. */
function dayStart(year: i32, month: i32, day: i32): f64 {
  if (u32(month - 1) >= 12) return NaN;
  if (u32(day - 1) >= u32(item<u8>(COMMON_MONTH_LENGTHS, month))) {
    if (month !== 2 || day !== 29 || year % 4 !== 0 || (year % 100 === 0 && year % 400 !== 0)) return NaN;
  }
  // Years start in March here, so that a leap day ends its year, and are shifted to stay positive.
  const years = u32(year + MAX_YEAR + 400 - i32(month <= 2));
  const dayOfYear = (153 * u32(month > 2 ? month - 3 : month + 9) + 2) / 5 + day - 1;
  const days = i32(years * 365 + years / 4 - years / 100 + years / 400 + dayOfYear);
  return f64(days - (MAX_YEAR / 400 + 1) * DAYS_IN_400_YEARS - DAYS_FROM_YEAR_0_TO_1970) * DAY;
}

/** The milliseconds in a clock reading, or NaN. */
function clock(hours: i32, minutes: i32, seconds: i32): f64 {
  if (u32(hours) > 23 || u32(minutes) > 59 || u32(seconds) > 59) return NaN;
  return f64(hours * 3600 + minutes * 60 + seconds) * SECOND;
}

function zoneOffset(sign: usize, minutes: usize): f64 {
  const offset = clock(twoDigits(sign + 1), twoDigits(minutes), 0);
  return byteAt(sign) === DASH ? -offset : offset;
}

/** The first three digits of a fraction of a second. */
export function milliseconds(at: usize, end: usize): f64 {
  let value: u32 = 0;
  for (let place: usize = 0; place < 3; place++)
    value = value * 10 + (at + place < end ? byteAt(at + place) - ZERO : 0);
  return f64(value);
}

// Offsets in `10/Oct/2000:13:55:36 -0700`.
const CLF_MONTH: usize = 3;
const CLF_YEAR: usize = 7;
const CLF_HOUR: usize = 12;
const CLF_MINUTE: usize = 15;
const CLF_SECOND: usize = 18;
const CLF_ZONE: usize = 21;
const CLF_LENGTH: usize = 26;

// Neighbouring lines mostly share a stamp.
const lastClfText = memory.data(32);
let lastClfTime: f64 = NaN;

function parseClf(at: usize): f64 {
  const isPunctuated =
    byteAt(at + CLF_MONTH - 1) === SLASH &&
    byteAt(at + CLF_YEAR - 1) === SLASH &&
    byteAt(at + CLF_HOUR - 1) === COLON &&
    byteAt(at + CLF_MINUTE - 1) === COLON &&
    byteAt(at + CLF_SECOND - 1) === COLON &&
    byteAt(at + CLF_ZONE - 1) === SPACE &&
    isSign(byteAt(at + CLF_ZONE));
  const year = fourDigits(at + CLF_YEAR);
  if (!isPunctuated || year < 0) return NaN;
  const name = load<u32>(at + CLF_MONTH) & 0xffffff;
  let month = 0;
  while (month < 12 && item<u32>(MONTH_NAMES, month) !== name) month++;
  return (
    dayStart(year, month + 1, twoDigits(at)) +
    clock(twoDigits(at + CLF_HOUR), twoDigits(at + CLF_MINUTE), twoDigits(at + CLF_SECOND)) -
    zoneOffset(at + CLF_ZONE, at + CLF_ZONE + 3)
  );
}

export function readClfStamp(at: usize, into: Span | null): usize {
  const rest = CLF_LENGTH - VECTOR;
  const changes = v128.or(
    v128.xor(v128.load(at), v128.load(lastClfText)),
    v128.xor(v128.load(at + rest), v128.load(lastClfText + rest)),
  );
  if (v128.any_true(changes)) {
    v128.store(lastClfText, v128.load(at));
    v128.store(lastClfText + VECTOR, v128.load(at + VECTOR));
    lastClfTime = parseClf(at);
  }
  if (into !== null) into.setTime(lastClfTime, INSTANT);
  return Number.isNaN(lastClfTime) ? FAILED : at + CLF_LENGTH;
}

// Offsets in `2025-03-04T10:00`, which fills a vector.
const ISO_DASH: usize = 4;
const ISO_MONTH: usize = 5;
const ISO_SECOND_DASH: usize = 7;
const ISO_DAY: usize = 8;
const ISO_GAP: usize = 10;
const ISO_HOUR: usize = 11;
const ISO_MINUTE: usize = 14;
const ISO_PATTERN = memory.data(PATTERN_BYTES, 16);
setPattern(ISO_PATTERN, '0000-00-00 00:00', '9999/19/39T29:59');

/** Of two bytes that are known to be digits. */
export function pairAt(at: usize): i32 {
  return byteAt(at) * 10 + byteAt(at + 1) - 11 * i32(ZERO);
}

/** `2025-03-04 10:00`, with optional seconds, fraction and zone. The year may be `+052046`. */
export function readIsoStamp(at: usize, into: Span | null): usize {
  const first = byteAt(at);
  const isExtended = !isDigit(first);
  if (isExtended) {
    if (!isSign(first) || !isDigit(byteAt(at + 2)) || u32(pairAt(at + 1)) >= u32(MAX_YEAR / 10_000)) return FAILED;
    at += 3;
  }
  if (!fits(at, ISO_PATTERN) || byteAt(at + ISO_DASH) === DOT || byteAt(at + ISO_DASH) !== byteAt(at + ISO_SECOND_DASH))
    return FAILED;
  if (byteAt(at + ISO_GAP) !== SPACE && byteAt(at + ISO_GAP) !== UPPER_T) return FAILED;
  const month = pairAt(at + ISO_MONTH);
  const day = pairAt(at + ISO_DAY);
  const hour = pairAt(at + ISO_HOUR);
  if (hour > 23) return FAILED;
  let time: f64 = 0;
  // A date that every year has needs no arithmetic, unless its time is wanted.
  if (into !== null || u32(day - 1) >= u32(item<u8>(COMMON_MONTH_LENGTHS, month))) {
    const year = (isExtended ? pairAt(at - 2) * 10_000 : 0) + pairAt(at) * 100 + pairAt(at + 2);
    time = dayStart(first === DASH ? -year : year, month, day) + f64(hour * 60 + pairAt(at + ISO_MINUTE)) * 60 * SECOND;
    if (Number.isNaN(time)) return FAILED;
  }

  at += VECTOR;
  if (byteAt(at) === COLON) {
    const seconds = twoDigits(at + 1);
    if (u32(seconds) > 59) return FAILED;
    time += seconds * SECOND;
    at += 3;
    if (byteAt(at) === COLON && isDigit(byteAt(at + 1))) return FAILED;
    if ((byteAt(at) === DOT || byteAt(at) === COMMA) && isDigit(byteAt(at + 1))) {
      const end = skipDigits(at + 1);
      time += milliseconds(at + 1, end);
      at = end;
    }
  }
  if (byteAt(at) !== SPACE || byteAt(at + 1) !== QUOTE) return readZone(at, time, into);
  if (into !== null) into.setTime(time, WALL_TIME);
  return at;
}

/** AM, PM, UTC, and zones such as GMT or CEST. */
function mayBeClockWord(at: usize): bool {
  if (!isLetter(byteAt(at))) return false;
  if ((byteAt(at + 1) | CASE_BIT) === LOWER_M || (byteAt(at) === UPPER_U && byteAt(at + 1) === UPPER_T)) return true;
  const last = isLetter(byteAt(at + 3)) ? at + 3 : at + 2;
  return (byteAt(last) === UPPER_T && !isLetter(byteAt(last + 1))) || isOddZone(at);
}

function readZone(at: usize, time: f64, into: Span | null): usize {
  const zone = byteAt(at) === SPACE ? at + 1 : at;
  const first = byteAt(zone);
  let end = at;
  if (byteAt(at) === UPPER_Z) {
    end = at + 1;
  } else if (isSign(first) && isDigit(byteAt(zone + 1))) {
    const minutes = byteAt(zone + 3) === COLON ? zone + 4 : zone + 3;
    time -= zoneOffset(zone, minutes);
    end = minutes + 2;
    if (zone !== at && byteAt(end) === SPACE && mayBeClockWord(end + 1)) return FAILED;
  } else if (mayBeClockWord(zone) || first >= HIGH) {
    return FAILED;
  }
  if (into !== null) into.setTime(time, end === at ? WALL_TIME : INSTANT);
  return Number.isNaN(time) || isWordByte(byteAt(end)) ? FAILED : end;
}
