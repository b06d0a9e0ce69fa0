// Cuts values down to a part of them. The reference is src/fields/parts.ts.
import { PART_ADDRESS, PART_QUERY, RANK_MASK, TEXT } from '../src/kernel/layout';
import { CLOSE_BRACKET, COLON, COMMA, OPEN_BRACKET, QUESTION_MARK } from './ascii';
import { byteAt, find, skipDigits } from './bytes';
import { Span, spanAt } from './span';

function cutUrl(span: Span, keepsQuery: bool): void {
  const mark = find(span.start, span.end, QUESTION_MARK);
  if (!keepsQuery) span.length = mark - span.start;
  else if (mark === span.end) span.clear();
  else span.set(mark + 1, span.end, span.tag);
}

function cutAddress(span: Span): void {
  const start = span.start;
  const end = find(start, span.end, COMMA);
  const closing = byteAt(start) === OPEN_BRACKET ? find(start, end, CLOSE_BRACKET) : end;
  const colon = find(start, end, COLON);
  if (closing < end) span.set(start + 1, closing, span.tag);
  else span.set(start, colon + 1 < end && skipDigits(colon + 1) >= end ? colon : end, span.tag);
}

/** Only the values of one rank. Those that are not text become null. */
export function cutParts(column: usize, rows: i32, rankBits: u32, part: i32): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if ((span.tag & RANK_MASK) !== rankBits) continue;
    if (span.kind !== TEXT) span.clear();
    else if (part === PART_ADDRESS) cutAddress(span);
    else cutUrl(span, part === PART_QUERY);
  }
}
