// The kinds of value in a template. The reference is src/parsing/steps.ts.
import { ESCAPED, EXACT_DIGITS, LITERAL, NULL, TEXT } from '../src/kernel/layout';
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  COLON,
  COMMA,
  DASH,
  DOT,
  ESCAPE,
  isDigit,
  QUOTE,
  SPACE,
  UPPER_A,
  ZERO,
} from './ascii';
import { byteAt, countInRange, expectLineEnd, FAILED, findStop, findWordEnd, skipDigits } from './bytes';
import { readLevel } from './level';
import { lineOf, nextStop } from './lines';
import { fits, PATTERN_BYTES, setPattern } from './pattern';
import { Span, spanAt } from './span';
import { readClfStamp, readIsoStamp } from './stamp';
import { Step } from './step';

function keep(column: usize, row: i32, start: usize, end: usize, kind: u32): void {
  if (column !== 0) spanAt(column, row).set(start, end, kind);
}

function isDash(start: usize, end: usize): bool {
  return bool(i32(end - start === 1) & i32(byteAt(start) === DASH));
}

/** Dashes come and go at random, so they get no branch. */
function keepUnlessDash(column: usize, row: i32, start: usize, end: usize, kind: u32): void {
  if (column === 0) return;
  const isNull = isDash(start, end);
  spanAt(column, row).set(start, end - usize(isNull), select<u32>(NULL, kind, isNull));
}

/** From one of a value's backslashes to the first `stop` or control character that is not escaped. */
export function skipEscapes(at: usize, stop: u8): usize {
  while (byteAt(at) === BACKSLASH && byteAt(at + 1) >= SPACE) at = findStop(at + 2, stop, BACKSLASH);
  return at;
}

function findEnd(start: usize, stop: u8): usize {
  return stop === QUOTE ? nextStop(start) : findStop(start, stop, BACKSLASH);
}

function readWord(step: Step, start: usize, row: i32): usize {
  const end = findWordEnd(start);
  keepUnlessDash(step.column, row, start, end, TEXT);
  if (end === start) return FAILED;
  if (byteAt(end) === SPACE) return end;
  return expectLineEnd(end) === FAILED ? FAILED : end;
}

function readUntil(step: Step, start: usize, row: i32): usize {
  const stop = step.stop;
  let end = findEnd(start, stop);
  let kind = TEXT;
  if (byteAt(end) === BACKSLASH) {
    end = skipEscapes(end, stop);
    kind = ESCAPED;
  }
  keepUnlessDash(step.column, row, start, end, kind);
  return (stop === 0 ? expectLineEnd(end) !== FAILED : byteAt(end) === stop) ? end : FAILED;
}

/** Whether the rest of a line has what the reference parser takes out of it: colour codes, or a hole of NULs. */
function needsCleaning(at: usize, end: usize): bool {
  for (at = nextStop(at); at < end; at = nextStop(at + 1)) if (byteAt(at) === ESCAPE || byteAt(at) === 0) return true;
  return false;
}

@unmanaged
export class Nothing extends Step {
  read(at: usize, _row: i32): usize {
    return at;
  }
}

@unmanaged
export class LineEnd extends Step {
  read(at: usize, _row: i32): usize {
    return expectLineEnd(at);
  }
}

@unmanaged
export class Word extends Step {
  read(start: usize, row: i32): usize {
    return readWord(this, start, row);
  }
}

@unmanaged
export class Address extends Step {
  read(start: usize, row: i32): usize {
    const end = readWord(this, start, row);
    // A dash and a quote come before the digits and the letters.
    return end === FAILED || byteAt(start) <= DASH || byteAt(end - 1) === COMMA ? FAILED : end;
  }
}

@unmanaged
export class Until extends Step {
  read(start: usize, row: i32): usize {
    return readUntil(this, start, row);
  }
}

/** Reads past the closing byte too. */
@unmanaged
export class Quoted extends Step {
  read(start: usize, row: i32): usize {
    const end = readUntil(this, start, row);
    return end === FAILED ? FAILED : end + 1;
  }
}

/** Unsure if the text goes on as `a, b` or `a : b`. */
@unmanaged
export class Item extends Step {
  read(start: usize, row: i32): usize {
    const end = readUntil(this, start, row);
    return end === FAILED || byteAt(end - 1) === COMMA || byteAt(end + 1) === COLON ? FAILED : end;
  }
}

const PROTOCOL = memory.data(PATTERN_BYTES, 16);
setPattern(PROTOCOL, ' HTTP/0.0', ' HTTP/9.9');
const PROTOCOL_LENGTH: usize = 9;

/** Reads only the usual `METHOD url HTTP/x.y`, and its closing byte. */
@unmanaged
export class Request extends Step {
  read(start: usize, row: i32): usize {
    const stop = this.stop;
    let end = findEnd(start, stop);
    let kind = TEXT;
    if (byteAt(end) !== stop) {
      end = skipEscapes(end, stop);
      kind = ESCAPED;
      if (byteAt(end) !== stop) return FAILED;
    }
    const methodEnd = start + countInRange(start, UPPER_A, 26);
    const urlEnd = end - PROTOCOL_LENGTH;
    if (methodEnd === start || byteAt(methodEnd) !== SPACE || urlEnd <= methodEnd + 1) return FAILED;
    if (!fits(urlEnd, PROTOCOL)) return FAILED;
    keep(this.column, row, start, methodEnd, TEXT);
    keep(this.secondColumn, row, methodEnd + 1, urlEnd, kind);
    keep(this.thirdColumn, row, urlEnd + 1, end, kind);
    return end + 1;
  }
}

@unmanaged
export class Status extends Step {
  read(start: usize, row: i32): usize {
    if (countInRange(start, ZERO, 10) === 3 && byteAt(start) !== ZERO) {
      keep(this.column, row, start, start + 3, LITERAL);
      return start + 3;
    }
    keep(this.column, row, 0, 0, NULL);
    return byteAt(start) === DASH ? start + 1 : FAILED;
  }
}

@unmanaged
export class Count extends Step {
  read(start: usize, row: i32): usize {
    const digits = countInRange(start, ZERO, 10);
    const isNull = byteAt(start) === DASH;
    const end = start + digits + usize(isNull);
    const isPadded = i32(digits > 1) & i32(byteAt(start) === ZERO);
    keep(this.column, row, start, start + digits, select<u32>(NULL, LITERAL, isNull));
    return i32(end === start) | i32(digits > usize(EXACT_DIGITS)) | isPadded ? FAILED : end;
  }
}

@unmanaged
export class Decimal extends Step {
  read(start: usize, row: i32): usize {
    let end = skipDigits(start);
    if (end > start && byteAt(end) === DOT && isDigit(byteAt(end + 1))) end = skipDigits(end + 1);
    keep(this.column, row, start, end, TEXT);
    return end > start ? end : FAILED;
  }
}

function timeSpan(step: Step, row: i32): Span | null {
  return step.secondColumn === 0 ? null : spanAt(step.secondColumn, row);
}

@unmanaged
export class ClfTime extends Step {
  read(start: usize, row: i32): usize {
    const end = readClfStamp(start, timeSpan(this, row));
    keep(this.column, row, start, end, TEXT);
    return end;
  }
}

@unmanaged
export class IsoTime extends Step {
  read(start: usize, row: i32): usize {
    const end = readIsoStamp(start, timeSpan(this, row));
    keep(this.column, row, start, end, TEXT);
    return end;
  }
}

const unwantedLevel = changetype<Span>(memory.data(offsetof<Span>()));

@unmanaged
export class Level extends Step {
  read(start: usize, row: i32): usize {
    const end = readLevel(start, this.column === 0 ? unwantedLevel : spanAt(this.column, row));
    return needsCleaning(start, end) ? FAILED : end;
  }
}

@unmanaged
export class Rest extends Step {
  read(start: usize, row: i32): usize {
    let end = lineOf(row).end;
    if (needsCleaning(start, end)) return FAILED;
    if (end > start && byteAt(end - 1) === CARRIAGE_RETURN) end--;
    keep(this.column, row, start, end, end === start ? NULL : TEXT);
    return end;
  }
}
