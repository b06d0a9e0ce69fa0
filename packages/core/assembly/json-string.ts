// Undoes the escapes of JSON strings that are known to be valid. No string grows by that.
import { ESCAPED_JSON, KIND_MASK, RANK_MASK, TEXT } from '../src/kernel/layout';
import { BACKSLASH, CASE_BIT, ESCAPE, isDigit, LINE_FEED, LOWER_A, LOWER_U, ZERO } from './ascii';
import { byteAt, matching, VECTOR } from './bytes';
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

/** Writes the string without its escapes, and returns the end. */
export function unescapeJson(to: usize, at: usize, end: usize): usize {
  let feeds = 0;
  hasEscape = false;
  isOdd = false;
  while (true) {
    const text = v128.load(at);
    const plain = usize(ctz(i8x16.bitmask(matching(text, BACKSLASH)) | (1 << 16)));
    v128.store(to, text);
    if (plain >= end - at) break;
    to += plain;
    at += plain;
    if (plain === VECTOR) continue;
    if (byteAt(at + 1) !== LOWER_U) {
      const byte = byteAt(UNESCAPED + byteAt(at + 1));
      feeds += i32(byte === LINE_FEED);
      store<u8>(to++, byte);
      at += 2;
      continue;
    }
    let code = codeAt(at);
    at += UNICODE_ESCAPE_LENGTH;
    if (
      code >> 10 === 0xd800 >> 10 &&
      at < end &&
      byteAt(at) === BACKSLASH &&
      byteAt(at + 1) === LOWER_U &&
      codeAt(at) >> 10 === 0xdc00 >> 10
    ) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (codeAt(at) & 0x3ff);
      at += UNICODE_ESCAPE_LENGTH;
    }
    const isHalf = code >> 11 === 0xd800 >> 11;
    feeds += i32(code === LINE_FEED);
    hasEscape = hasEscape || code === ESCAPE;
    isOdd = isOdd || isHalf || code === 0;
    to = writeUtf8(to, isHalf ? REPLACEMENT : code);
  }
  lineFeeds = feeds;
  return to + end - at;
}

/** Makes plain text of a column's escaped JSON strings, which needs room at `to`. */
export function unescapeColumn(column: usize, rows: i32, to: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if ((span.tag & KIND_MASK) !== ESCAPED_JSON) continue;
    const end = unescapeJson(to, span.start, span.end);
    span.set(to, end, (span.tag & RANK_MASK) | TEXT);
    to = end;
  }
}
