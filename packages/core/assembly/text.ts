// Brings text to the form that a format's parser gets, and takes out the lines that are no work for it. The reference is
// src/formats/clean.ts.
import { BLANK, LINE_HEAD_BYTES, MAX_START_BYTES, NULL, OTHER_CHARACTERS, TEXT, UNSURE } from '../src/kernel/layout';
import {
  CARRIAGE_RETURN,
  ESCAPE,
  FORM_FEED,
  HIGH,
  LINE_FEED,
  LOWER_M,
  OPEN_BRACKET,
  SPACE,
  TAB,
  UPPER_K,
  VERTICAL_TAB,
  ZERO,
} from './ascii';
import {
  byteAt,
  copyWindow,
  countInRange,
  FAILED,
  find,
  loadHead,
  matchesInWindow,
  matching,
  repeated,
  VECTOR,
  WINDOW,
} from './bytes';
import { groupAt } from './char-class';
import { CURSOR_BYTES, cursorAt, swap } from './cursor';
import { tagLine } from './lines';
import { release, reserve } from './scratch';
import { spanAt } from './span';
import { findStops } from './stops';

export const HAS_HIGH_BYTES = 1;
export const HAS_ESCAPES = 2;
export const HAS_NULS = 4;

/** The digits, the colon and the semicolon. */
const COLOUR_PARAMETERS: u8 = 12;

let isPlain = false;
let hasEscapes = false;

/** Whether the cursors' texts are single lines of printable ASCII. */
export function isTextPlain(): bool {
  return isPlain;
}

/** Whether they may have an escape character. */
export function mayHaveColours(): bool {
  return hasEscapes;
}

export function describeText(plain: bool, traits: i32): void {
  isPlain = plain;
  hasEscapes = (traits & HAS_ESCAPES) !== 0;
}

export function traitsOf(at: usize, end: usize): i32 {
  let all = i8x16.splat(0);
  let escapes = all;
  let least = i8x16.splat(-1);
  for (; at + VECTOR <= end; at += VECTOR) {
    const text = v128.load(at);
    all = v128.or(all, text);
    escapes = v128.or(escapes, matching(text, ESCAPE));
    least = i8x16.min_u(least, text);
  }
  const tail = loadHead(at, end - at);
  const hasNuls = !i8x16.all_true(least) || find(at, end, 0) < end;
  return (
    (i8x16.bitmask(v128.or(all, tail)) !== 0 ? HAS_HIGH_BYTES : 0) |
    (v128.any_true(v128.or(escapes, matching(tail, ESCAPE))) ? HAS_ESCAPES : 0) |
    (hasNuls ? HAS_NULS : 0)
  );
}

/** Past a colour code, or `at` itself if the escape there starts none. */
function skipColour(at: usize): usize {
  if (byteAt(at + 1) !== OPEN_BRACKET) return at;
  let end = at + 2;
  for (let count = VECTOR; count === VECTOR; end += count) count = countInRange(end, ZERO, COLOUR_PARAMETERS);
  return byteAt(end) === LOWER_M || byteAt(end) === UPPER_K ? end + 1 : at;
}

/**
 * Copies a line without its colour codes, and returns the end of the copy. FAILED if the codes keep the start of a
 * record out of the line's head, or a carriage return from the line's end.
 */
function copyWithoutColours(to: usize, start: usize, end: usize): usize {
  const first = to;
  for (let at = start; at < end; ) {
    const plain = min(usize(ctz(matchesInWindow(at, repeated(ESCAPE)))), end - at);
    copyWindow(to, at);
    to += plain;
    at += plain;
    if (plain === WINDOW || at === end) continue;
    const next = skipColour(at);
    if (next === at) {
      store<u8>(to++, byteAt(at++));
      hasEscapes = true;
    } else at = next;
    if (to - first < usize(MAX_START_BYTES) && at - start > usize(LINE_HEAD_BYTES - MAX_START_BYTES)) return FAILED;
    if (at === end && to > first && byteAt(to - 1) === CARRIAGE_RETURN) return FAILED;
  }
  return to;
}

export function textBytes(first: usize, end: usize): usize {
  let size: usize = 0;
  for (; first < end; first += CURSOR_BYTES) size += cursorAt(first).end - cursorAt(first).start + 1;
  return size;
}

/** Ends a text that was written to the scratch memory, and which the cursors now point into. */
export function finishText(start: usize, end: usize, usesStops: bool): void {
  release(end);
  isPlain = false;
  if (usesStops) findStops(start, end);
}

/**
 * Points the cursors at copies of their lines without colour codes. `copies`, if given, is a column for those. It tags
 * as text the lines that had any.
 */
export function removeColours(first: usize, end: usize, usesStops: bool, copies: usize): void {
  const start = reserve(textBytes(first, end));
  let to = start;
  hasEscapes = false;
  for (; first < end; first += CURSOR_BYTES) {
    const cursor = cursorAt(first);
    const copied = copyWithoutColours(to, cursor.start, cursor.end);
    const lineEnd = max(copied, to);
    const isChanged = lineEnd - to !== cursor.end - cursor.start;
    store<u8>(lineEnd, LINE_FEED);
    // Within a record, a line of only colour codes does not count as blank.
    if (copied === FAILED || (copies !== 0 && isChanged && tagOfHead(to, lineEnd) === BLANK)) cursor.isUnsure = true;
    if (copies !== 0) spanAt(copies, cursor.row).set(to, lineEnd, isChanged ? TEXT : NULL);
    cursor.setText(to, lineEnd);
    to = lineEnd + 1;
  }
  finishText(start, to, usesStops);
}

/** BLANK, UNSURE for white space that is not plainly that, or else 0. A byte-order mark is such white space. */
function tagOfHead(at: usize, end: usize): u32 {
  while (at < end && (byteAt(at) === SPACE || byteAt(at) === TAB || byteAt(at) === CARRIAGE_RETURN)) at++;
  if (at === end) return BLANK;
  const byte = byteAt(at);
  const isOdd = byte >= HIGH ? groupAt(at) !== OTHER_CHARACTERS : byte === VERTICAL_TAB || byte === FORM_FEED;
  return isOdd || byte === LINE_FEED ? UNSURE : 0;
}

/** Tags and drops the blank lines, those that are marked unsure, and those with a NUL if there may be any. */
export function sift(first: usize, end: usize, mayHaveNuls: bool): usize {
  let kept = first;
  for (; first < end; first += CURSOR_BYTES) {
    const cursor = cursorAt(first);
    let tag: u32 = 0;
    if (cursor.isUnsure || (mayHaveNuls && find(cursor.start, cursor.end, 0) < cursor.end)) tag = UNSURE;
    else if (load<i8>(cursor.start) <= i8(SPACE)) tag = tagOfHead(cursor.start, cursor.end);
    if (tag !== 0) {
      tagLine(cursor.row, tag);
      continue;
    }
    if (kept !== first) swap(kept, first);
    kept += CURSOR_BYTES;
  }
  return kept;
}
