// Validates JSON lines in full and captures the wanted keys. Columns must be all null beforehand.
import { BATCH_ROWS, ESCAPED, EXACT_DIGITS, LITERAL, NULL, RAW_JSON, TEXT } from '../src/kernel/layout';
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
  LOWER_A,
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
import { byteAt, expectLineEnd, FAILED, jsonStringStops, matching, skipDigits, VECTOR } from './bytes';
import { KeyNode, startLine } from './keys';
import { finishLine } from './lines';

/** Deeper documents go to the reference parser, which knows the real limit. */
const MAX_DEPTH = 64;

const TRUE_WORD = u32(packed('true'));
const NULL_WORD = u32(packed('null'));
const FALS_WORD = u32(packed('fals'));
const SINGLE_ESCAPES = packed('"\\/bfnrt');

/** The kind of the value read last. */
let kind: u32 = NULL;

function skipBlanks(at: usize): usize {
  while (byteAt(at) <= SPACE && (byteAt(at) === SPACE || byteAt(at) === TAB || byteAt(at) === CARRIAGE_RETURN)) at++;
  return at;
}

function isHex(byte: u32): bool {
  return isDigit(byte) || (byte | CASE_BIT) - LOWER_A < 6;
}

/** The first quote, backslash or control character. */
function findStringStop(at: usize): usize {
  while (true) {
    const chunk = v128.load(at);
    const stops = jsonStringStops(chunk);
    const hits = i8x16.bitmask(stops);
    if (hits) return at + ctz(hits);
    at += VECTOR;
  }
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
    at = findStringStop(at);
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
    if (depth === MAX_DEPTH) return FAILED;
    const end = first === OPEN_BRACE ? readObject(at, node, row, depth + 1) : skipArray(at, depth + 1);
    kind = RAW_JSON;
    return end;
  }
  const word = load<u32>(at);
  kind = word === NULL_WORD ? NULL : LITERAL;
  if (word === TRUE_WORD || word === NULL_WORD) return at + 4;
  return word === FALS_WORD && byteAt(at + 4) === LOWER_E ? at + 5 : FAILED;
}

function skipArray(at: usize, depth: i32): usize {
  at = skipBlanks(at + 1);
  if (byteAt(at) === CLOSE_BRACKET) return at + 1;
  while (true) {
    at = byteAt(at) === QUOTE ? skipEscapedString(findStringStop(at + 1)) : skipOtherValue(at, null, 0, depth);
    if (at === FAILED) return FAILED;
    at = skipBlanks(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_BRACKET ? at + 1 : FAILED;
    at = skipBlanks(at + 1);
  }
}

function readObject(at: usize, node: KeyNode | null, row: i32, depth: i32): usize {
  at = skipBlanks(at + 1);
  if (byteAt(at) === CLOSE_BRACE) return at + 1;
  const parent = node !== null && node.edges !== 0 ? node : null;
  while (true) {
    if (byteAt(at) !== QUOTE) return FAILED;
    const key = at + 1;
    const keyEnd = findStringStop(key);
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
    if (byteAt(value) === QUOTE) {
      const stop = findStringStop(value + 1);
      const isPlain = byteAt(stop) === QUOTE;
      at = isPlain ? stop + 1 : skipEscapedString(stop);
      if (at === FAILED) return FAILED;
      if (child !== null) child.capture(row, value + 1, at - 1, isPlain ? TEXT : ESCAPED);
    } else {
      at = skipOtherValue(value, child, row, depth);
      if (at === FAILED) return FAILED;
      if (child !== null && kind !== NULL) child.capture(row, value, at, kind);
    }

    at = skipBlanks(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_BRACE ? at + 1 : FAILED;
    at = skipBlanks(at + 1);
  }
}

function readLine(at: usize, root: KeyNode, row: i32): usize {
  startLine();
  at = skipBlanks(at);
  if (byteAt(at) !== OPEN_BRACE) return FAILED;
  at = readObject(at, root, row, 1);
  return at === FAILED ? FAILED : expectLineEnd(skipBlanks(at));
}

export function scanJson(root: KeyNode, at: usize, end: usize, lines: usize): i32 {
  let row = 0;
  for (; row < BATCH_ROWS && at < end; row++) at = finishLine(lines, row, at, readLine(at, root, row));
  return row;
}
