// Splits lines by a template: a list of steps, each a literal and then a value. The reference is
// src/parsing/template.ts.
import {
  BATCH_ROWS,
  ESCAPED,
  EXACT_DIGITS,
  LITERAL,
  NULL,
  STEP_ADDRESS,
  STEP_CLF_TIME,
  STEP_COUNT,
  STEP_DECIMAL,
  STEP_ISO_TIME,
  STEP_ITEM,
  STEP_LEVEL,
  STEP_NOTHING,
  STEP_QUOTED,
  STEP_REQUEST,
  STEP_REST,
  STEP_STATUS,
  STEP_UNTIL,
  STEP_WORD,
  TEXT,
} from '../src/kernel/layout';
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  COLON,
  COMMA,
  DASH,
  DOT,
  isDigit,
  isUpper,
  packed,
  QUOTE,
  SPACE,
  ZERO,
} from './ascii';
import { allocateZeroed, byteAt, expectLineEnd, FAILED, findLineFeed, findStop, skipDigits } from './bytes';
import { readLevel } from './level';
import { finishLine } from './lines';
import { Span, spanAt } from './span';
import { readClfStamp, readIsoStamp } from './stamp';

@unmanaged
class Step {
  literal: u64;
  literalMask: u64;
  literalLength: usize;
  kind: i32;
  stop: u8;
  isOptional: bool;
  /** A request fills these with its method, URL and protocol; a stamp fills two, with its text and its time. */
  column: usize;
  secondColumn: usize;
  thirdColumn: usize;
  next: Step | null;
}

/** Templates are built from the last step to the first. A literal has at most eight bytes. */
export function prependStep(
  next: Step | null,
  literal: usize,
  literalLength: i32,
  kind: i32,
  stop: u8,
  isOptional: bool,
  column: usize,
  secondColumn: usize,
  thirdColumn: usize,
): Step {
  const step = changetype<Step>(allocateZeroed(offsetof<Step>()));
  step.literalMask = literalLength === 0 ? 0 : u64.MAX_VALUE >> (64 - literalLength * 8);
  step.literal = load<u64>(literal) & step.literalMask;
  step.literalLength = literalLength;
  step.kind = kind;
  step.stop = stop;
  step.isOptional = isOptional;
  step.column = column;
  step.secondColumn = secondColumn;
  step.thirdColumn = thirdColumn;
  step.next = next;
  return step;
}

function setText(into: Span, start: usize, end: usize, kind: u32): void {
  if (end - start === 1 && byteAt(start) === DASH) into.clear();
  else into.set(start, end, kind);
}

function readWord(start: usize, into: Span): usize {
  const end = findStop(start, SPACE, BACKSLASH);
  setText(into, start, end, TEXT);
  return end > start && (byteAt(end) === SPACE || expectLineEnd(end) !== FAILED) ? end : FAILED;
}

function readAddress(start: usize, into: Span): usize {
  const end = readWord(start, into);
  return end === FAILED || into.tag === NULL || byteAt(start) === QUOTE || byteAt(end - 1) === COMMA ? FAILED : end;
}

function readUntil(start: usize, stop: u8, into: Span): usize {
  let kind = TEXT;
  let end = findStop(start, stop, BACKSLASH);
  while (byteAt(end) === BACKSLASH && byteAt(end + 1) >= SPACE) {
    kind = ESCAPED;
    end = findStop(end + 2, stop, BACKSLASH);
  }
  setText(into, start, end, kind);
  return (stop === 0 ? expectLineEnd(end) !== FAILED : byteAt(end) === stop) ? end : FAILED;
}

/** Reads past the closing byte too. */
function readQuoted(start: usize, stop: u8, into: Span): usize {
  const end = readUntil(start, stop, into);
  return end === FAILED ? FAILED : end + 1;
}

/** Unsure if the text goes on as `a, b` or `a : b`. */
function readItem(start: usize, stop: u8, into: Span): usize {
  const end = readUntil(start, stop, into);
  return end === FAILED || byteAt(end - 1) === COMMA || byteAt(end + 1) === COLON ? FAILED : end;
}

const PROTOCOL_PREFIX = packed(' HTTP/');
const PROTOCOL_PREFIX_MASK: u64 = 0xffff_ffff_ffff;
/** Of ` HTTP/1.1`. */
const PROTOCOL_LENGTH: usize = 9;

/** Reads only the usual `METHOD url HTTP/x.y`. */
function readRequest(start: usize, step: Step, row: i32): usize {
  const method = spanAt(step.column, row);
  const after = readQuoted(start, step.stop, method);
  if (after === FAILED) return FAILED;
  const end = after - 1;
  const kind = method.tag;
  let methodEnd = start;
  while (isUpper(byteAt(methodEnd))) methodEnd++;
  const urlEnd = end - PROTOCOL_LENGTH;
  if (methodEnd === start || byteAt(methodEnd) !== SPACE || urlEnd <= methodEnd + 1) return FAILED;
  if ((load<u64>(urlEnd) & PROTOCOL_PREFIX_MASK) !== PROTOCOL_PREFIX) return FAILED;
  if (byteAt(end - 1) === SPACE || byteAt(end - 2) === SPACE || byteAt(end - 3) === SPACE) return FAILED;
  method.set(start, methodEnd, TEXT);
  spanAt(step.secondColumn, row).set(methodEnd + 1, urlEnd, kind);
  spanAt(step.thirdColumn, row).set(urlEnd + 1, end, kind);
  return after;
}

function readInteger(start: usize, minDigits: usize, maxDigits: usize, into: Span): usize {
  if (byteAt(start) === DASH) {
    into.clear();
    return start + 1;
  }
  const end = skipDigits(start);
  const digits = end - start;
  into.set(start, end, LITERAL);
  return digits < minDigits || digits > maxDigits || (digits > 1 && byteAt(start) === ZERO) ? FAILED : end;
}

function readDecimal(start: usize, into: Span): usize {
  let end = skipDigits(start);
  if (end > start && byteAt(end) === DOT && isDigit(byteAt(end + 1))) end = skipDigits(end + 1);
  into.set(start, end, TEXT);
  return end > start ? end : FAILED;
}

function keepText(start: usize, end: usize, into: Span): usize {
  into.set(start, end, TEXT);
  return end;
}

function readRest(start: usize, into: Span): usize {
  let end = findLineFeed(start);
  if (end > start && byteAt(end - 1) === CARRIAGE_RETURN) end--;
  if (end === start) into.clear();
  else into.set(start, end, TEXT);
  return end;
}

function readValue(at: usize, step: Step, row: i32): usize {
  const into = spanAt(step.column, row);
  switch (step.kind) {
    case STEP_WORD:
      return readWord(at, into);
    case STEP_QUOTED:
      return readQuoted(at, step.stop, into);
    case STEP_REQUEST:
      return readRequest(at, step, row);
    case STEP_STATUS:
      return readInteger(at, 3, 3, into);
    case STEP_COUNT:
      return readInteger(at, 1, EXACT_DIGITS, into);
    case STEP_CLF_TIME:
      return keepText(at, readClfStamp(at, spanAt(step.secondColumn, row)), into);
    case STEP_ISO_TIME:
      return keepText(at, readIsoStamp(at, spanAt(step.secondColumn, row)), into);
    case STEP_LEVEL:
      return readLevel(at, into);
    case STEP_REST:
      return readRest(at, into);
    case STEP_ADDRESS:
      return readAddress(at, into);
    case STEP_UNTIL:
      return readUntil(at, step.stop, into);
    case STEP_ITEM:
      return readItem(at, step.stop, into);
    case STEP_DECIMAL:
      return readDecimal(at, into);
    default:
      return step.kind === STEP_NOTHING ? at : FAILED;
  }
}

function readLine(at: usize, template: Step, row: i32): usize {
  for (let step: Step | null = template; step !== null; step = step.next) {
    if ((load<u64>(at) & step.literalMask) === step.literal) {
      at = readValue(at + step.literalLength, step, row);
      if (at === FAILED) return FAILED;
    } else if (step.isOptional) {
      spanAt(step.column, row).clear();
    } else {
      return FAILED;
    }
  }
  return expectLineEnd(at);
}

export function scanTemplate(template: Step, at: usize, end: usize, lines: usize): i32 {
  let row = 0;
  for (; row < BATCH_ROWS && at < end; row++) at = finishLine(lines, row, at, readLine(at, template, row));
  return row;
}
