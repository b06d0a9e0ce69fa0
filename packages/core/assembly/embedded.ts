// Finds the `key=value` pairs and JSON objects inside a column of text. src/formats/fields/embedded.ts gives the rules.
import { ESCAPED, TEXT } from '../src/kernel/layout';
import {
  APOSTROPHE,
  AT_SIGN,
  BACKSLASH,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_PAREN,
  COLON,
  COMMA,
  DASH,
  DOT,
  EQUALS,
  isLetter,
  isWordByte,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_PAREN,
  PIPE,
  QUOTE,
  SEMICOLON,
  SPACE,
  TAB,
  UNDERSCORE,
} from './ascii';
import { allocateZeroed, byteAt, copy, FAILED, matching, VECTOR } from './bytes';
import { readEmbeddedObject } from './json';
import { KeyNode, startLine } from './keys';
import { reserve } from './scratch';
import { setItem, spanAt } from './span';
import { findStops } from './stops';

// What a byte may be.
const IN_KEY: u8 = 1;
const STARTS_KEY: u8 = 2;
const BEFORE_KEY: u8 = 4;
const BLANK: u8 = 8;
const OPENER: u8 = 16;
const CLOSER: u8 = 32;
const SEPARATOR: u8 = 64;
/** A bare value goes on without a closer look. */
const PLAIN: u8 = 128;

function rolesOf(byte: u32): u8 {
  if (isLetter(byte) || byte === UNDERSCORE || byte === AT_SIGN) return PLAIN | IN_KEY | STARTS_KEY;
  if (isWordByte(byte) || byte === DOT || byte === DASH) return PLAIN | IN_KEY;
  if (byte === SPACE || byte === TAB || byte === LINE_FEED || byte === CARRIAGE_RETURN) return BEFORE_KEY | BLANK;
  if (byte === COMMA || byte === SEMICOLON || byte === PIPE) return BEFORE_KEY | SEPARATOR;
  // The case bit is all that sets a brace apart from a bracket.
  if (byte === OPEN_PAREN || (byte | CASE_BIT) === OPEN_BRACE) return BEFORE_KEY | OPENER;
  if (byte === CLOSE_PAREN || (byte | CASE_BIT) === CLOSE_BRACE) return CLOSER;
  if (byte === COLON) return PLAIN | BEFORE_KEY;
  return byte < SPACE ? BEFORE_KEY : byte === EQUALS ? 0 : PLAIN;
}

const roles = allocateZeroed(256);
for (let byte: u32 = 0; byte < 256; byte++) store<u8>(roles + byte, rolesOf(byte));

function is(at: usize, role: u8): bool {
  return (byteAt(roles + byteAt(at)) & role) !== 0;
}

// The text that is being read. No line end need follow it.
let textStart: usize = 0;
let textEnd: usize = 0;
let triesBrackets = true;
/** How far the copy for reading JSON lies from the text, or 0 if there is none yet. */
let copyShift: usize = 0;

function nextMark(at: usize): usize {
  for (; at < textEnd; at += VECTOR) {
    const chunk = v128.load(at);
    const hits = i8x16.bitmask(v128.or(matching(chunk, EQUALS), matching(chunk, OPEN_BRACE)));
    if (hits) return at + ctz(hits);
  }
  return textEnd;
}

function startsObject(at: usize): bool {
  if (byteAt(at++) !== OPEN_BRACE) return false;
  while (at < textEnd && is(at, BLANK)) at++;
  return at < textEnd && byteAt(at) === QUOTE;
}

/** JSON is read from a copy, because it needs its stops and a line feed after it. */
function readObject(at: usize, row: i32, root: KeyNode | null): usize {
  if (copyShift === 0) {
    const start = reserve(textEnd - at + 1);
    store<u8>(copy(start, at, textEnd - at), LINE_FEED);
    copyShift = start - at;
    findStops(start, textEnd + copyShift + 1);
  }
  const end = readEmbeddedObject(at + copyShift, row, root);
  return end === FAILED ? FAILED : end - copyShift;
}

function closerOf(opener: usize): usize {
  for (let at = opener, depth = 0; triesBrackets && at < textEnd && byteAt(at) !== LINE_FEED; at++) {
    if (is(at, OPENER)) depth++;
    else if (is(at, CLOSER) && --depth === 0) return at;
  }
  triesBrackets = false;
  return opener;
}

function startsPair(start: usize): bool {
  let at = start;
  while (at < textEnd && is(at, IN_KEY)) at++;
  return at > start && at < textEnd && byteAt(at) === EQUALS;
}

function endOfBareValue(at: usize): usize {
  for (let hasEquals = false; at < textEnd; at++) {
    if (is(at, PLAIN)) continue;
    if (byteAt(at) <= SPACE || is(at, CLOSER)) return at;
    if (is(at, OPENER)) at = closerOf(at);
    else if (byteAt(at) === EQUALS) hasEquals = true;
    else if (at + 1 === textEnd || byteAt(at + 1) <= SPACE || (!hasEquals && startsPair(at + 1))) return at;
  }
  return textEnd;
}

/** Of the value that was found last. */
let kind: u32 = TEXT;

/** At or past the text's end if there is none. */
function closingQuote(opener: usize): usize {
  let at = opener + 1;
  for (; at < textEnd && byteAt(at) !== byteAt(opener); at++) {
    if (byteAt(at) !== BACKSLASH) continue;
    kind = ESCAPED;
    at++;
  }
  return at;
}

/** Returns where to go on, or FAILED. */
function readPair(floor: usize, equals: usize, row: i32, root: KeyNode): usize {
  let key = equals;
  while (key > floor && is(key - 1, IN_KEY)) key--;
  const value = equals + 1;
  if (!is(key, STARTS_KEY) || (key > textStart && !is(key - 1, BEFORE_KEY))) return value;
  if (value === textEnd || byteAt(value) === EQUALS) return value;

  kind = TEXT;
  let end = byteAt(value) === QUOTE || byteAt(value) === APOSTROPHE ? closingQuote(value) : textEnd;
  const isQuoted = end < textEnd;
  if (!isQuoted) {
    kind = TEXT;
    end = startsObject(value) ? readObject(value, row, null) : endOfBareValue(value);
    if (end === FAILED || end === value) return end;
  }
  const node = root.child(key, equals - key);
  if (node !== null) {
    if (node.visit()) node.capture(row, value + usize(isQuoted), end, kind);
    // Only the reference can weigh a dotted key against a nested one.
    else if (copyShift !== 0) return FAILED;
  }
  return end + usize(isQuoted);
}

function readText(row: i32, root: KeyNode): bool {
  startLine();
  triesBrackets = true;
  copyShift = 0;
  for (let floor = textStart, at = nextMark(floor); at < textEnd; at = nextMark(floor)) {
    if (byteAt(at) === EQUALS) floor = readPair(floor, at, row, root);
    else floor = startsObject(at) ? readObject(at, row, root) : at + 1;
    if (floor === FAILED) return false;
  }
  return true;
}

/** Captures the keys under `root`, whose columns must be null. Lists the rows that it is unsure of, and returns how many. */
export function readEmbedded(texts: usize, rows: i32, root: KeyNode, unsureRows: usize): i32 {
  let unsure = 0;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(texts, row);
    if (span.kind !== TEXT) continue;
    textStart = span.start;
    textEnd = span.end;
    if (!readText(row, root)) setItem<i32>(unsureRows, unsure++, row);
  }
  return unsure;
}
