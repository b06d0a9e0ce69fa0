// The readers of the values of servers' logs. The reference is src/formats/grammar/tokens.ts.
import {
  ESCAPED,
  EXACT_DIGITS,
  IS_LIST,
  LITERAL,
  MAY_BE_CUT,
  NULL,
  TAKES_CLOSER,
  TEXT,
  UNESCAPED,
} from '../src/kernel/layout';
import { BACKSLASH, COMMA, DASH, DOT, isDigit, packed, QUOTE, SPACE, UPPER_A, ZERO } from './ascii';
import { byteAt, countInRange, FAILED, findStop, MISFIT, skipDigits } from './bytes';
import { Cursor } from './cursor';
import { fits, PATTERN_BYTES, setPattern } from './pattern';
import { spanAt } from './span';
import { Step } from './step';
import { nextStop } from './stops';

const LIST_GAP = u32(packed(' : '));
const LIST_GAP_LENGTH: usize = 3;

function keep(column: usize, row: i32, start: usize, end: usize, kind: u32): void {
  if (column !== 0) spanAt(column, row).set(start, end, kind);
}

/** From one of a value's backslashes to the first `stop` or control character that is not escaped. */
export function skipEscapes(at: usize, stop: u8): usize {
  while (byteAt(at) === BACKSLASH && byteAt(at + 1) >= SPACE) at = findStop(at + 2, stop, BACKSLASH);
  return at;
}

function findEnd(start: usize, stop: u8): usize {
  return stop === QUOTE ? nextStop(start) : findStop(start, stop, BACKSLASH);
}

function readOddText(step: Step, start: usize, at: usize, cursor: Cursor): usize {
  let kind = TEXT;
  while (at < cursor.end) {
    if (byteAt(at) === BACKSLASH) {
      kind = ESCAPED;
      at = min(at + 2, cursor.end);
    } else if (byteAt(at) !== step.stop || step.stop === 0 || !step.startsAt(at)) {
      at++;
    } else if (step.has(IS_LIST) && at > cursor.start && byteAt(at - 1) === COMMA) {
      at++;
    } else if (step.has(IS_LIST) && (load<u32>(at) & 0xffffff) === LIST_GAP) {
      at += LIST_GAP_LENGTH;
    } else {
      step.keep(cursor.row, start, at, kind);
      return at + usize(step.has(TAKES_CLOSER));
    }
    at = findEnd(at, step.stop);
  }
  if (!step.has(MAY_BE_CUT)) return MISFIT;
  step.keep(cursor.row, start, cursor.end, kind);
  return cursor.end;
}

/** Text up to a closer that no backslash escapes. That is the step's prefix, and `stop` its first byte, or 0 for none. */
export function readText(step: Step, start: usize, cursor: Cursor): usize {
  const end = findEnd(start, step.stop);
  const isCloser = byteAt(end) === step.stop && step.stop !== BACKSLASH && step.stop !== 0 && step.startsAt(end);
  if (!isCloser || step.has(IS_LIST)) return readOddText(step, start, end, cursor);
  step.keep(cursor.row, start, end, TEXT);
  return end;
}

/** The same, where a quote alone closes it, and is taken. */
export function readQuoted(step: Step, start: usize, cursor: Cursor): usize {
  const end = nextStop(start);
  if (byteAt(end) !== QUOTE) return readOddText(step, start, end, cursor);
  step.keep(cursor.row, start, end, TEXT);
  return end + 1;
}

const PROTOCOL = memory.data(PATTERN_BYTES, 16);
setPattern(PROTOCOL, ' HTTP/0.0', ' HTTP/9.9');
const PROTOCOL_LENGTH: usize = 9;

/** Reads the usual `METHOD url HTTP/x.y` or what has no method at all, and its closing byte. */
export function readRequest(step: Step, start: usize, cursor: Cursor): usize {
  const stop = step.stop;
  let end = findEnd(start, stop);
  let kind = TEXT;
  if (byteAt(end) !== stop) {
    end = skipEscapes(end, stop);
    kind = ESCAPED;
    if (byteAt(end) !== stop || step.has(UNESCAPED)) return FAILED;
  }
  // Other text after a quote may show that the quote is part of the URL.
  if (byteAt(end + 1) !== SPACE && end + 1 !== cursor.end && stop === QUOTE && !step.has(UNESCAPED)) {
    if (!step.chars.mayHave(byteAt(end + 1))) return FAILED;
  }
  const methodEnd = start + countInRange(start, UPPER_A, 26);
  const urlEnd = end - PROTOCOL_LENGTH;
  if (methodEnd === start) return end + 1;
  if (byteAt(methodEnd) !== SPACE || urlEnd <= methodEnd + 1 || !fits(urlEnd, PROTOCOL)) return FAILED;
  keep(step.column, cursor.row, start, methodEnd, TEXT);
  keep(step.secondColumn, cursor.row, methodEnd + 1, urlEnd, kind);
  keep(step.thirdColumn, cursor.row, urlEnd + 1, end, TEXT);
  return end + 1;
}

export function readStatus(step: Step, start: usize, cursor: Cursor): usize {
  if (countInRange(start, ZERO, 10) !== 3) return byteAt(start) === DASH ? start + 1 : MISFIT;
  if (byteAt(start) === ZERO && step.column !== 0) return keepUnpadded(step, start, start + 3, cursor.row);
  keep(step.column, cursor.row, start, start + 3, LITERAL);
  return start + 3;
}

function keepUnpadded(step: Step, start: usize, end: usize, row: i32): usize {
  while (start + 1 < end && byteAt(start) === ZERO) start++;
  keep(step.column, row, start, end, LITERAL);
  return end;
}

export function readCount(step: Step, start: usize, cursor: Cursor): usize {
  const digits = countInRange(start, ZERO, 10);
  const isNull = byteAt(start) === DASH;
  const end = start + digits + usize(isNull);
  if (i32(end === start) | i32(digits > usize(EXACT_DIGITS)) | (i32(digits > 1) & i32(byteAt(start) === ZERO))) {
    if (end === start) return MISFIT;
    return digits > usize(EXACT_DIGITS) ? FAILED : keepUnpadded(step, start, end, cursor.row);
  }
  keep(step.column, cursor.row, start, start + digits, select<u32>(NULL, LITERAL, isNull));
  return end;
}

export function readDecimal(step: Step, start: usize, cursor: Cursor): usize {
  const digits = start + usize(byteAt(start) === DASH);
  let end = skipDigits(digits);
  if (end === start) return MISFIT;
  if (end > digits && byteAt(end) === DOT && isDigit(byteAt(end + 1))) end = skipDigits(end + 1);
  step.keep(cursor.row, start, end, TEXT);
  return end;
}
