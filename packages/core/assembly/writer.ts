// Writes rows as lines of JSON, or as they were logged.
import { LITERAL, NULL } from '../src/kernel/layout';
import { BACKSLASH, LINE_FEED, LOWER_A, LOWER_N, LOWER_T, packed, QUOTE, SPACE, TAB, ZERO } from './ascii';
import { byteAt, copy, jsonStringStops, VECTOR } from './bytes';
import { item, Span, setItem, spanAt } from './span';

const CONTROL_PREFIX = u32(packed('\\u00'));

function writeEscape(to: usize, byte: u32): usize {
  const letter: u32 = byte === LINE_FEED ? LOWER_N : byte === TAB ? LOWER_T : byte;
  if (letter >= SPACE) {
    store<u16>(to, BACKSLASH | (letter << 8));
    return to + 2;
  }
  const low = byte & 15;
  store<u32>(to, CONTROL_PREFIX);
  store<u8>(to + 4, ZERO + (byte >> 4));
  store<u8>(to + 5, low < 10 ? ZERO + low : LOWER_A + low - 10);
  return to + 6;
}

function writeString(to: usize, at: usize, end: usize): usize {
  store<u8>(to++, QUOTE);
  while (at < end) {
    const chunk = v128.load(at);
    const stops = jsonStringStops(chunk);
    const available = min(end - at, VECTOR);
    const plain = min(usize(ctz(i8x16.bitmask(stops))), available);
    v128.store(to, chunk);
    to += plain;
    at += plain;
    if (plain < available) to = writeEscape(to, byteAt(at++));
  }
  store<u8>(to++, QUOTE);
  return to;
}

function writeJson(to: usize, span: Span, nullText: Span): usize {
  if (span.kind === NULL) return copy(to, nullText.start, nullText.length);
  return span.kind === LITERAL ? copy(to, span.start, span.length) : writeString(to, span.start, span.end);
}

/**
 * Writes each row's values between the spans of `glue`, which has one more than there are columns, and then the text for null.
 * `ends` gets the length written after each row.
 */
export function writeRows(
  columns: usize,
  columnCount: i32,
  glue: usize,
  asJson: bool,
  rows: i32,
  start: usize,
  ends: usize,
): void {
  let to = start;
  for (let row = 0; row < rows; row++) {
    for (let index = 0; index <= columnCount; index++) {
      to = copy(to, spanAt(glue, index).start, spanAt(glue, index).length);
      if (index === columnCount) break;
      const span = spanAt(item<usize>(columns, index), row);
      to = asJson ? writeJson(to, span, spanAt(glue, columnCount + 1)) : copy(to, span.start, span.length);
    }
    setItem<usize>(ends, row, to - start);
  }
}
