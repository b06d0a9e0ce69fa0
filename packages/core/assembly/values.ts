// The steps for the values of servers' logs. The reference is src/formats/grammar/tokens.ts.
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
    } else if (byteAt(at) !== step.stop || step.stop === 0 || !changetype<Step>(step.data).startsAt(at)) {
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

/**
 * Text up to a closer that no backslash escapes. `stop` is the closer's first byte, or 0 for none, and `data` a step that
 * has it as its prefix. `min` is its length, or 0 if finding it is not enough to end the text.
 */
@unmanaged
export class Text extends Step {
  read(start: usize, cursor: Cursor): usize {
    const end = findEnd(start, this.stop);
    const isCloser =
      byteAt(end) === this.stop && (this.min === 1 || (this.min > 1 && changetype<Step>(this.data).startsAt(end)));
    if (!isCloser) return readOddText(this, start, end, cursor);
    this.keep(cursor.row, start, end, TEXT);
    return end + usize(this.has(TAKES_CLOSER));
  }
}

const PROTOCOL = memory.data(PATTERN_BYTES, 16);
setPattern(PROTOCOL, ' HTTP/0.0', ' HTTP/9.9');
const PROTOCOL_LENGTH: usize = 9;

/** Reads the usual `METHOD url HTTP/x.y` or what has no method at all, and its closing byte. */
@unmanaged
export class Request extends Step {
  read(start: usize, cursor: Cursor): usize {
    const stop = this.stop;
    let end = findEnd(start, stop);
    let kind = TEXT;
    if (byteAt(end) !== stop) {
      end = skipEscapes(end, stop);
      kind = ESCAPED;
      if (byteAt(end) !== stop || this.has(UNESCAPED)) return FAILED;
    }
    // Other text after a quote may show that the quote is part of the URL.
    if (byteAt(end + 1) !== SPACE && end + 1 !== cursor.end && stop === QUOTE && !this.has(UNESCAPED)) {
      if (!this.chars.mayHave(byteAt(end + 1))) return FAILED;
    }
    const methodEnd = start + countInRange(start, UPPER_A, 26);
    const urlEnd = end - PROTOCOL_LENGTH;
    if (methodEnd === start) return end + 1;
    if (byteAt(methodEnd) !== SPACE || urlEnd <= methodEnd + 1 || !fits(urlEnd, PROTOCOL)) return FAILED;
    keep(this.column, cursor.row, start, methodEnd, TEXT);
    keep(this.secondColumn, cursor.row, methodEnd + 1, urlEnd, kind);
    keep(this.thirdColumn, cursor.row, urlEnd + 1, end, TEXT);
    return end + 1;
  }
}

@unmanaged
export class Status extends Step {
  read(start: usize, cursor: Cursor): usize {
    if (countInRange(start, ZERO, 10) !== 3) return byteAt(start) === DASH ? start + 1 : MISFIT;
    if (byteAt(start) === ZERO && this.column !== 0) return keepUnpadded(this, start, start + 3, cursor.row);
    keep(this.column, cursor.row, start, start + 3, LITERAL);
    return start + 3;
  }
}

function keepUnpadded(step: Step, start: usize, end: usize, row: i32): usize {
  while (start + 1 < end && byteAt(start) === ZERO) start++;
  keep(step.column, row, start, end, LITERAL);
  return end;
}

@unmanaged
export class Count extends Step {
  read(start: usize, cursor: Cursor): usize {
    const digits = countInRange(start, ZERO, 10);
    const isNull = byteAt(start) === DASH;
    const end = start + digits + usize(isNull);
    if (i32(end === start) | i32(digits > usize(EXACT_DIGITS)) | (i32(digits > 1) & i32(byteAt(start) === ZERO))) {
      if (end === start) return MISFIT;
      return digits > usize(EXACT_DIGITS) ? FAILED : keepUnpadded(this, start, end, cursor.row);
    }
    keep(this.column, cursor.row, start, start + digits, select<u32>(NULL, LITERAL, isNull));
    return end;
  }
}

@unmanaged
export class Decimal extends Step {
  read(start: usize, cursor: Cursor): usize {
    const digits = start + usize(byteAt(start) === DASH);
    let end = skipDigits(digits);
    if (end === start) return MISFIT;
    if (end > digits && byteAt(end) === DOT && isDigit(byteAt(end + 1))) end = skipDigits(end + 1);
    this.keep(cursor.row, start, end, TEXT);
    return end;
  }
}
