// Validates JSON in full and captures the wanted keys. Columns must be all null beforehand.
import { ESCAPED_JSON, EXACT_DIGITS, LITERAL, NULL, RAW_JSON, TEXT } from '../src/kernel/layout';
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DASH,
  DOT,
  isDigit,
  isHex,
  LINE_FEED,
  LOWER_E,
  LOWER_U,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  packed,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from './ascii';
import { byteAt, countInRange, FAILED, find, MISFIT, matching, skipDigits } from './bytes';
import { Cursor } from './cursor';
import { KeyNode, startLine } from './keys';
import { Step } from './step';
import { nextStop } from './stops';

/** Deeper documents go to the reference parser, which knows the real limit. */
const MAX_DEPTH = 64;

const TRUE_WORD = u32(packed('true'));
const NULL_WORD = u32(packed('null'));
const FALS_WORD = u32(packed('fals'));
const SINGLE_ESCAPES = packed('"\\/bfnrt');

/** The kind of the value read last. */
let kind: u32 = NULL;
let isTooDeep = false;

/** A value of a line that may differ in another line of the same shape. */
@unmanaged
class NotedValue {
  start: usize;
  end: usize;
  node: KeyNode | null;
}

export const MAX_NOTED_VALUES = 200;
const noted = memory.data(MAX_NOTED_VALUES * offsetof<NotedValue>(), 4);
/** Negative while nothing is noted. */
let notes = -1;

export function notedCount(): i32 {
  return notes;
}

export function notedValue(index: i32): NotedValue {
  return changetype<NotedValue>(noted + usize(index) * offsetof<NotedValue>());
}

function wantsKeysInside(node: KeyNode | null): bool {
  return node !== null && node.edges !== 0;
}

/** Notes a value in place of those inside it, which are from `index` on. An object is part of the shape, unless it is wanted whole. */
function note(index: i32, start: usize, end: usize, node: KeyNode | null): void {
  const isObject = byteAt(start) === OPEN_BRACE;
  const hasWantedKeys = isObject && wantsKeysInside(node);
  if (isObject && (node === null || !node.wantsObjects)) return;
  notes = hasWantedKeys || index >= MAX_NOTED_VALUES ? MAX_NOTED_VALUES + 1 : index + 1;
  if (notes > MAX_NOTED_VALUES) return;
  notedValue(index).start = start;
  notedValue(index).end = end;
  notedValue(index).node = node;
}

function skipBlanks(at: usize): usize {
  while (byteAt(at) <= SPACE && (byteAt(at) === SPACE || byteAt(at) === TAB || byteAt(at) === CARRIAGE_RETURN)) at++;
  return at;
}

function skipEscape(at: usize): usize {
  const letter = byteAt(at + 1);
  if (v128.any_true(matching(i64x2.splat(SINGLE_ESCAPES), u8(letter)))) return at + 2;
  for (let digit: usize = 2; digit < 6; digit++) if (!isHex(byteAt(at + digit))) return FAILED;
  return letter === LOWER_U ? at + 6 : FAILED;
}

/** From the first stop in a string to just past its closing quote. */
function skipEscapedString(at: usize): usize {
  while (byteAt(at) === BACKSLASH) {
    at = skipEscape(at);
    if (at === FAILED) return FAILED;
    at = nextStop(at);
  }
  return byteAt(at) === QUOTE ? at + 1 : FAILED;
}

function skipSomeDigits(at: usize): usize {
  return isDigit(byteAt(at)) ? skipDigits(at + 1) : FAILED;
}

function skipNumber(start: usize): usize {
  const digits = byteAt(start) === DASH ? start + 1 : start;
  const wholeEnd = byteAt(digits) === ZERO ? digits + 1 : skipSomeDigits(digits);
  let at = wholeEnd;
  if (at !== FAILED && byteAt(at) === DOT) at = skipSomeDigits(at + 1);
  if (at !== FAILED && (byteAt(at) | CASE_BIT) === LOWER_E) {
    at = skipSomeDigits(byteAt(at + 1) === PLUS || byteAt(at + 1) === DASH ? at + 2 : at + 1);
  }
  const isNegativeZero = digits !== start && byteAt(digits) === ZERO;
  kind = at === wholeEnd && i32(at - digits) <= EXACT_DIGITS && !isNegativeZero ? LITERAL : RAW_JSON;
  return at;
}

/** Any value but a string, which callers handle in line because most values are strings. */
function skipOtherValue(at: usize, node: KeyNode | null, row: i32, depth: i32): usize {
  const first = byteAt(at);
  if (isDigit(first) || first === DASH) return skipNumber(at);
  if (first === OPEN_BRACE || first === OPEN_BRACKET) {
    if (depth === MAX_DEPTH) {
      isTooDeep = true;
      return FAILED;
    }
    const end = first === OPEN_BRACE ? readObject(at, node, row, depth + 1) : skipArray(at, depth + 1);
    kind = RAW_JSON;
    return end;
  }
  const word = load<u32>(at);
  kind = word === NULL_WORD ? NULL : LITERAL;
  if (word === TRUE_WORD || word === NULL_WORD) return at + 4;
  return word === FALS_WORD && byteAt(at + 4) === LOWER_E ? at + 5 : FAILED;
}

function readString(quote: usize, node: KeyNode | null, row: i32): usize {
  const stop = nextStop(quote + 1);
  const isPlain = byteAt(stop) === QUOTE;
  const end = isPlain ? stop + 1 : skipEscapedString(stop);
  if (node !== null && end !== FAILED) node.capture(row, quote + 1, end - 1, isPlain ? TEXT : ESCAPED_JSON);
  return end;
}

function readOtherValue(start: usize, node: KeyNode | null, row: i32, depth: i32): usize {
  const end = skipOtherValue(start, node, row, depth);
  if (node !== null && end !== FAILED && kind !== NULL) node.capture(row, start, end, kind);
  return end;
}

function skipArray(at: usize, depth: i32): usize {
  at = skipBlanks(at + 1);
  if (byteAt(at) === CLOSE_BRACKET) return at + 1;
  while (true) {
    at = byteAt(at) === QUOTE ? skipEscapedString(nextStop(at + 1)) : skipOtherValue(at, null, 0, depth);
    if (at === FAILED) return FAILED;
    at = skipBlanks(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_BRACKET ? at + 1 : FAILED;
    at = skipBlanks(at + 1);
  }
}

function readObject(at: usize, node: KeyNode | null, row: i32, depth: i32): usize {
  at = skipBlanks(at + 1);
  if (byteAt(at) === CLOSE_BRACE) return at + 1;
  const parent = wantsKeysInside(node) ? node : null;
  while (true) {
    if (byteAt(at) !== QUOTE) return FAILED;
    const key = at + 1;
    const keyEnd = nextStop(key);
    let child: KeyNode | null = null;
    if (byteAt(keyEnd) === QUOTE) {
      if (parent !== null) child = parent.child(key, keyEnd - key);
      at = keyEnd + 1;
    } else {
      // An escaped key might spell a wanted one.
      at = parent === null ? skipEscapedString(keyEnd) : FAILED;
      if (at === FAILED) return FAILED;
    }
    if (child !== null && !child.visit()) return FAILED;
    at = skipBlanks(at);
    if (byteAt(at) !== COLON) return FAILED;

    const value = skipBlanks(at + 1);
    const notesBefore = notes;
    at = byteAt(value) === QUOTE ? readString(value, child, row) : readOtherValue(value, child, row, depth);
    if (at === FAILED) return FAILED;
    if (notesBefore >= 0) note(notesBefore, value, at, child);

    at = skipBlanks(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_BRACE ? at + 1 : FAILED;
    at = skipBlanks(at + 1);
  }
}

/** Reads an object that starts right at `at`. With `takesNotes`, its values are noted. */
export function readWholeObject(at: usize, row: i32, root: KeyNode, takesNotes: bool): usize {
  startLine();
  notes = takesNotes ? 0 : -1;
  return byteAt(at) === OPEN_BRACE ? readObject(at, root, row, 1) : MISFIT;
}

/** An object among other keys of the same text. */
export function readEmbeddedObject(at: usize, row: i32, root: KeyNode | null): usize {
  notes = -1;
  return readObject(at, root, row, 1);
}

/** Reads a whole text as `readWholeObject` does. Of a document that is no object, it tells only whether it is invalid. */
export function readJsonDocument(cursor: Cursor, root: KeyNode, takesNotes: bool): usize {
  startLine();
  notes = takesNotes ? 0 : -1;
  const at = skipBlanks(cursor.start);
  if (byteAt(at) === OPEN_BRACE) {
    const end = readObject(at, root, cursor.row, 1);
    return end !== FAILED && skipBlanks(end) >= cursor.end ? cursor.end : FAILED;
  }
  isTooDeep = false;
  notes = -1;
  const end = byteAt(at) === QUOTE ? readString(at, null, 0) : skipOtherValue(at, null, 0, 0);
  const mayBeValid = end === FAILED ? isTooDeep : skipBlanks(end) >= cursor.end;
  // A line feed is white space too.
  return mayBeValid || find(at, cursor.end, LINE_FEED) < cursor.end ? FAILED : MISFIT;
}

/** The inside of a string, and its closing quote. */
export function readJsonString(step: Step, start: usize, cursor: Cursor): usize {
  const stop = nextStop(start);
  const isPlain = byteAt(stop) === QUOTE;
  const end = isPlain ? stop + 1 : skipEscapedString(stop);
  if (end !== FAILED) step.keep(cursor.row, start, end - 1, isPlain ? TEXT : ESCAPED_JSON);
  return end;
}

/** Any value. `data` is its node among the wanted keys. */
export function readJsonValue(step: Step, start: usize, cursor: Cursor): usize {
  const node = changetype<KeyNode | null>(step.data);
  const row = i32(cursor.row);
  const first = byteAt(start);
  if (first === QUOTE) return readString(start, node, row);

  // A short number without sign or exponent. Whether it has a fraction is too random for a branch.
  const whole = countInRange(start, ZERO, 10);
  const hasPoint = byteAt(start + whole) === DOT;
  const fraction = countInRange(start + whole + 1, ZERO, 10) & -usize(hasPoint);
  const end = start + whole + usize(hasPoint) + fraction;
  const isOdd = i32(whole - 1 >= usize(EXACT_DIGITS)) | i32(fraction - usize(hasPoint) >= usize(EXACT_DIGITS));
  if (isOdd | (i32(first === ZERO) & i32(whole > 1)) | i32((byteAt(end) | CASE_BIT) === LOWER_E)) {
    // Only a whole line shows whether a wanted key inside an object is repeated outside it.
    return first === OPEN_BRACE && wantsKeysInside(node) ? FAILED : readOtherValue(start, node, row, 1);
  }
  if (node !== null) node.capture(row, start, end, select<u32>(RAW_JSON, LITERAL, hasPoint));
  return end;
}
