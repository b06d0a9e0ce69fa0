// Cuts values down to a part of them. The reference is src/fields/parts.ts.
import { PART_ADDRESS, PART_ENDPOINT, PART_QUERY, PART_SKELETON, RANK_MASK, TEXT } from '../src/kernel/layout';
import { CLOSE_BRACKET, COLON, COMMA, isDigit, isLetter, LINE_FEED, OPEN_BRACKET, QUESTION_MARK, ZERO } from './ascii';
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

function cutEndpoint(span: Span): void {
  let port = span.end;
  while (port > span.start && isDigit(byteAt(port - 1))) port--;
  if (port > span.start && byteAt(port - 1) === COLON) span.set(span.start, port - 1, span.tag);
  cutAddress(span);
}

/** Returns the end of what it wrote. */
function writeSkeleton(span: Span, start: usize): usize {
  const end = find(span.start, span.end, LINE_FEED);
  let to = start;
  for (let at = span.start; at < end; ) {
    const word = to;
    let hasDigit = false;
    for (; at < end && (isLetter(byteAt(at)) || isDigit(byteAt(at))); at++) {
      hasDigit = hasDigit || isDigit(byteAt(at));
      store<u8>(to++, byteAt(at));
    }
    if (hasDigit) {
      store<u8>(word, ZERO);
      to = word + 1;
    }
    if (at < end) store<u8>(to++, byteAt(at++));
  }
  span.set(start, to, span.tag);
  return to;
}

/** Only the values of one rank. Those that are not text become null. A skeleton needs room at `to` for all of them. */
export function cutParts(column: usize, rows: i32, rankBits: u32, part: i32, to: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if ((span.tag & RANK_MASK) !== rankBits) continue;
    if (span.kind !== TEXT) span.clear();
    else if (part === PART_ADDRESS) cutAddress(span);
    else if (part === PART_ENDPOINT) cutEndpoint(span);
    else if (part === PART_SKELETON) to = writeSkeleton(span, to);
    else cutUrl(span, part === PART_QUERY);
  }
}
