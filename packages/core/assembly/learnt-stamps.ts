// Stamps in any spelling. The host reads the first stamp of each day, and says where its clock stands. The kernel keeps
// that text as a pattern in which the clock's digits are free, and so reads the rest of the day by itself.
// The host's side is src/kernel/stamps.ts.
import {
  CLOCK_FRACTION,
  CLOCK_HOUR,
  CLOCK_MILLISECONDS,
  CLOCK_MINUTE,
  CLOCK_SECOND,
  INSTANT,
  STAMP_IS_WALL_TIME,
  STAMP_LACKS_YEAR,
  WALL_TIME,
} from '../src/kernel/layout';
import { NINE, ZERO } from './ascii';
import { allocateZeroed, byteAt, equal, VECTOR } from './bytes';
import { callHost } from './host';
import { clearPattern, fits, PATTERN_BYTES, setRange } from './pattern';
import { item, Span, setItem } from './span';
import { milliseconds, pairAt } from './stamp';
import { mayGoOn, tailLength } from './stamp-context';

/** Of a stamp and what is looked at after it. The host reads longer ones every time. */
const MAX_BYTES: usize = 80;
const PATTERNS_BYTES: usize = (MAX_BYTES / VECTOR) * PATTERN_BYTES;
const SLOT_BITS = 13;
const PROBES = 4;
/** After this many misses in a row, learning does not pay, and only one value in `TRIED_ONE_IN` is tried. */
const MAX_MISSES: u32 = 256;
const TRIED_ONE_IN: u32 = 32;
const MAX_MASKS = 16;
const SPREADER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** Where the free digits of a part are. It has none if it is fixed, or missing. */
@unmanaged
class ClockPart {
  start: usize;
  digits: usize;

  valueAt(stamp: usize): i32 {
    const at = stamp + this.start;
    if (this.digits === 2) return pairAt(at);
    let value = 0;
    for (let index: usize = 0; index < this.digits; index++) value = value * 10 + i32(byteAt(at + index) - ZERO);
    return value;
  }
}

/** The parts of its clock follow it, and then its patterns. */
@unmanaged
export class Spelling {
  /** With the free digits taken as zeros. */
  time: f64;
  flags: i32;
  length: usize;
  /** Inside a line it covers the next byte too, and more if what follows had to be looked at. */
  patternLength: usize;

  partAt(part: i32): ClockPart {
    return changetype<ClockPart>(changetype<usize>(this) + offsetof<Spelling>() + usize(part) * offsetof<ClockPart>());
  }

  get patterns(): usize {
    return changetype<usize>(this) + DESCRIPTION_BYTES;
  }

  fitsAt(at: usize): bool {
    if (!fits(at, this.patterns) || !fits(at + VECTOR, this.patterns + PATTERN_BYTES)) return false;
    for (let offset: usize = 2 * VECTOR; offset < this.patternLength; offset += VECTOR)
      if (!fits(at + offset, this.patterns + (offset / VECTOR) * PATTERN_BYTES)) return false;
    return true;
  }

  /** Whether a stamp of this spelling starts there, and what follows cannot be part of it. */
  startsAt(at: usize): bool {
    return this.fitsAt(at) && (this.patternLength > this.length + 1 || !mayGoOn(at + this.length, this.flags));
  }

  isAllOf(span: Span): bool {
    return span.length === this.length && this.fitsAt(span.start);
  }

  clockAt(at: usize): f64 {
    const minutes = this.partAt(CLOCK_HOUR).valueAt(at) * 60 + this.partAt(CLOCK_MINUTE).valueAt(at);
    const seconds = minutes * 60 + this.partAt(CLOCK_SECOND).valueAt(at);
    const fraction = this.partAt(CLOCK_FRACTION);
    if (fraction.digits === 0) return f64(seconds * 1000 + this.partAt(CLOCK_MILLISECONDS).valueAt(at));
    return f64(seconds * 1000) + milliseconds(at + fraction.start, at + fraction.start + fraction.digits);
  }
}

const DESCRIPTION_BYTES = offsetof<Spelling>() + usize(CLOCK_FRACTION + 1) * offsetof<ClockPart>();
const SPELLING_BYTES = DESCRIPTION_BYTES + PATTERNS_BYTES;

@unmanaged
export class Stamps {
  /** The host's function. It describes a stamp and returns 1, or returns 0 if there is none. */
  reader: i32;
  last: Spelling | null;
  /** A hash table of spellings, by their fixed bytes. */
  slots: usize;
  /** Which bytes those are, for the layouts seen last. */
  masks: usize;
  masksSeen: i32;
  /** How many values in a row were of no known spelling. */
  misses: u32;
}

/** The stamp that the host read last. */
const described = changetype<Spelling>(allocateZeroed(SPELLING_BYTES));
const mask = allocateZeroed(MAX_BYTES);
let isLearning = true;

export function createStamps(reader: i32): Stamps {
  const stamps = changetype<Stamps>(allocateZeroed(offsetof<Stamps>()));
  stamps.reader = reader;
  return stamps;
}

/** Whether the stamp that the host is asked about will be kept. */
export function wantsClock(): bool {
  return isLearning;
}

export function describeStamp(length: usize, time: f64, flags: i32): void {
  memory.fill(changetype<usize>(described), 0, DESCRIPTION_BYTES);
  described.length = length;
  described.time = time;
  described.flags = flags;
}

export function describeClockPart(part: i32, start: usize, digits: usize): void {
  described.partAt(part).start = start;
  described.partAt(part).digits = digits;
}

function setByte(index: usize, lowest: u32, highest: u32): void {
  setRange(described.patterns + (index / VECTOR) * PATTERN_BYTES, index % VECTOR, lowest, highest);
  store<u8>(mask + index, lowest === highest ? 0xff : 0);
}

/** `mostTens` limits the first of two digits. */
function freeDigits(which: i32, mostTens: u32): void {
  const part = described.partAt(which);
  for (let index: usize = 0; index < part.digits; index++)
    setByte(part.start + index, ZERO, index === 0 && part.digits === 2 ? ZERO + mostTens : NINE);
}

function makePatterns(at: usize): void {
  memory.fill(mask, 0, MAX_BYTES);
  for (let offset: usize = 0; offset < PATTERNS_BYTES; offset += PATTERN_BYTES)
    clearPattern(described.patterns + offset);
  for (let index: usize = 0; index < described.patternLength; index++)
    setByte(index, byteAt(at + index), byteAt(at + index));
  const hour = described.partAt(CLOCK_HOUR);
  freeDigits(CLOCK_HOUR, 1);
  // No two ranges are just the hours from 00 to 23, so a day's last four have a spelling of their own.
  if (hour.digits === 2 && byteAt(at + hour.start) === ZERO + 2) {
    setByte(hour.start, ZERO + 2, ZERO + 2);
    setByte(hour.start + 1, ZERO, ZERO + 3);
  }
  freeDigits(CLOCK_MINUTE, 5);
  freeDigits(CLOCK_SECOND, 5);
  freeDigits(CLOCK_MILLISECONDS, 9);
  freeDigits(CLOCK_FRACTION, 9);
}

function firstSlot(at: usize, fixed: usize): i32 {
  let hash: u64 = 0;
  for (let offset: usize = 0; offset < MAX_BYTES; offset += sizeof<u64>())
    hash = rotl<u64>(hash, 23) * SPREADER + (load<u64>(at + offset) & load<u64>(fixed + offset));
  return i32(((hash ^ (hash >> 32)) * SPREADER) >> (64 - SLOT_BITS));
}

function maskAt(stamps: Stamps, index: i32): usize {
  return stamps.masks + usize(index) * MAX_BYTES;
}

function remember(stamps: Stamps, at: usize): Spelling {
  if (stamps.slots === 0) {
    stamps.slots = allocateZeroed(((1 << SLOT_BITS) + PROBES) * sizeof<usize>());
    stamps.masks = allocateZeroed(usize(MAX_MASKS) * MAX_BYTES);
  }
  makePatterns(at);
  let index = 0;
  while (index < MAX_MASKS && !equal(maskAt(stamps, index), mask, MAX_BYTES)) index++;
  if (index === MAX_MASKS) memory.copy(maskAt(stamps, stamps.masksSeen++ % MAX_MASKS), mask, MAX_BYTES);

  // Where all the probed slots are taken, the last gives way.
  let slot = firstSlot(at, mask);
  for (let probe = 1; probe < PROBES && item<usize>(stamps.slots, slot) !== 0; probe++) slot++;
  if (item<usize>(stamps.slots, slot) === 0) setItem<usize>(stamps.slots, slot, allocateZeroed(SPELLING_BYTES));
  memory.copy(item<usize>(stamps.slots, slot), changetype<usize>(described), SPELLING_BYTES);
  return changetype<Spelling>(item<usize>(stamps.slots, slot));
}

/** The known spelling of the stamp at `at`. With `whole`, the stamp must be all of that span. */
export function findSpelling(stamps: Stamps, at: usize, whole: Span | null): Spelling | null {
  for (let index = 0; index < min(stamps.masksSeen, MAX_MASKS); index++) {
    const first = firstSlot(at, maskAt(stamps, index));
    for (let slot = first; slot < first + PROBES; slot++) {
      const spelling = changetype<Spelling | null>(item<usize>(stamps.slots, slot));
      if (spelling === null) break;
      if (whole === null ? !spelling.startsAt(at) : !spelling.isAllOf(whole)) continue;
      stamps.last = spelling;
      return spelling;
    }
  }
  return null;
}

/** Has the host read the stamp that starts a text, or with `isWhole` is all of it. Null if there is none. */
export function learnSpelling(stamps: Stamps, at: usize, end: usize, isWhole: bool): Spelling | null {
  if (callHost(stamps.reader, at, end) === 0) return null;
  const after = at + described.length;
  const looksOn = !isWhole && mayGoOn(after, described.flags);
  described.patternLength = described.length + (looksOn ? tailLength(after, end) : usize(!isWhole));
  described.time -= described.clockAt(at);
  if (described.patternLength > MAX_BYTES) return described;
  stamps.last = remember(stamps, at);
  return stamps.last;
}

function timeOf(spelling: Spelling, span: Span, into: Span): void {
  into.setTime(spelling.time + spelling.clockAt(span.start), spelling.flags & STAMP_IS_WALL_TIME ? WALL_TIME : INSTANT);
}

/** Reads a value that is spelt as the last one was. */
export function readsAsLast(stamps: Stamps, span: Span, into: Span): bool {
  const last = stamps.last;
  if (last === null || !last.isAllOf(span)) return false;
  stamps.misses = 0;
  timeOf(last, span, into);
  return true;
}

/** The host describes every text here, with NaN for one that names no time. */
function spellingOf(stamps: Stamps, span: Span): Spelling {
  if (stamps.misses > MAX_MISSES && stamps.misses % TRIED_ONE_IN !== 0) {
    stamps.misses++;
    isLearning = false;
    callHost(stamps.reader, span.start, span.end);
    isLearning = true;
    return described;
  }
  let spelling = stamps.last;
  if (spelling === null || !spelling.isAllOf(span)) spelling = findSpelling(stamps, span.start, span);
  stamps.misses = spelling === null ? stamps.misses + 1 : 0;
  return changetype<Spelling>(spelling !== null ? spelling : learnSpelling(stamps, span.start, span.end, true));
}

export function readWholeStamp(stamps: Stamps, span: Span, into: Span): void {
  timeOf(spellingOf(stamps, span), span, into);
}

export function lacksYear(stamps: Stamps, span: Span): bool {
  return (spellingOf(stamps, span).flags & STAMP_LACKS_YEAR) !== 0;
}
