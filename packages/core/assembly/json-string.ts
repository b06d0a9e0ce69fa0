// Undoes the escapes of JSON strings that are known to be valid. No string grows by that.
import { ESCAPED_JSON, KIND_MASK, RANK_MASK, TEXT } from '../src/kernel/layout';
import { BACKSLASH, CASE_BIT, ESCAPE, isDigit, LINE_FEED, LOWER_A, LOWER_U, ZERO } from './ascii';
import { byteAt, copyWindow, matchesInWindow, repeated, WINDOW } from './bytes';
import { reserve } from './scratch';
import { spanAt } from './span';

const UNICODE_ESCAPE_LENGTH: usize = 6;
const REPLACEMENT: u32 = 0xfffd;

/** What each letter after a backslash stands for. */
const UNESCAPED = memory.data(128);
const LETTERS = '"\\/bfnrt';
const MEANINGS = '"\\/\b\f\n\r\t';
for (let index = 0; index < LETTERS.length; index++)
  store<u8>(UNESCAPED + LETTERS.charCodeAt(index), MEANINGS.charCodeAt(index));

/** Of the string unescaped last: its line feeds, whether it has an escape character, and a NUL or half a surrogate pair. */
export let lineFeeds = 0;
export let hasEscape = false;
export let isOdd = false;

function codeAt(at: usize): u32 {
  let code: u32 = 0;
  for (let digit: usize = 2; digit < UNICODE_ESCAPE_LENGTH; digit++) {
    const byte = byteAt(at + digit);
    code = code * 16 + (isDigit(byte) ? byte - ZERO : (byte | CASE_BIT) - LOWER_A + 10);
  }
  return code;
}

function writeUtf8(to: usize, code: u32): usize {
  const length: usize = 1 + usize(code >= 0x80) + usize(code >= 0x800) + usize(code >= 0x10000);
  for (let index = length - 1; index > 0; index--, code >>= 6) store<u8>(to + index, 0x80 | (code & 0x3f));
  store<u8>(to, length === 1 ? code : (0xf00 >> u32(length)) | code);
  return to + length;
}

/** The character of the `\\u` escape at `at`, or of two that are a surrogate pair. */
function characterAt(at: usize, end: usize): u32 {
  const code = codeAt(at);
  const next = at + UNICODE_ESCAPE_LENGTH;
  const mayBePair =
    code >> 10 === 0xd800 >> 10 && next < end && byteAt(next) === BACKSLASH && byteAt(next + 1) === LOWER_U;
  if (mayBePair && codeAt(next) >> 10 === 0xdc00 >> 10)
    return 0x10000 + ((code & 0x3ff) << 10) + (codeAt(next) & 0x3ff);
  const isHalf = code >> 11 === 0xd800 >> 11;
  hasEscape = hasEscape || code === ESCAPE;
  isOdd = isOdd || isHalf || code === 0;
  return isHalf ? REPLACEMENT : code;
}

/**
 * Writes the string without its escapes, and returns the end. It takes the backslashes of a window from one mask, so
 * that finding one need not wait for the last. After each, it copies a whole window's length again.
 */
export function unescapeJson(to: usize, at: usize, end: usize): usize {
  let feeds = 0;
  hasEscape = false;
  isOdd = false;
  for (let window = at; window < end; window += WINDOW) {
    let backslashes = matchesInWindow(window, repeated(BACKSLASH));
    if (end - window < WINDOW) backslashes &= (u64(1) << u64(end - window)) - 1;
    // All before `at` is written, and `to` is where `at` goes.
    const ahead = max(window, at);
    copyWindow(to + ahead - at, ahead);
    for (; backslashes; backslashes &= backslashes - 1) {
      const backslash = window + usize(ctz(backslashes));
      if (backslash < at) continue;
      to += backslash - at;
      let code = byteAt(UNESCAPED + byteAt(backslash + 1));
      if (code !== 0) {
        store<u8>(to++, code);
        at = backslash + 2;
      } else {
        code = characterAt(backslash, end);
        to = writeUtf8(to, code);
        at = backslash + (code > 0xffff ? 2 : 1) * UNICODE_ESCAPE_LENGTH;
      }
      feeds += i32(code === LINE_FEED);
      copyWindow(to, at);
    }
  }
  lineFeeds = feeds;
  return to + end - at;
}

/** Makes plain text of a column's escaped JSON strings. */
export function unescapeColumn(column: usize, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if ((span.tag & KIND_MASK) !== ESCAPED_JSON) continue;
    const to = reserve(span.length);
    span.set(to, unescapeJson(to, span.start, span.end), (span.tag & RANK_MASK) | TEXT);
  }
}
