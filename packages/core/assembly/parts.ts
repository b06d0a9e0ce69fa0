// Cuts values down to a part of them. The reference is src/formats/fields/parts.ts.
import {
  PART_ADDRESS,
  PART_ENDPOINT,
  PART_PATH,
  PART_ROUTE,
  PART_SKELETON,
  RANK_MASK,
  TEXT,
} from '../src/kernel/layout';
import { CLOSE_BRACKET, COLON, COMMA, isDigit, LINE_FEED, OPEN_BRACKET, QUESTION_MARK } from './ascii';
import { byteAt, find, matching, skipDigits } from './bytes';
import { writeRoute } from './route';
import { writeSkeleton } from './skeleton';
import { Span, spanAt } from './span';

function cutQuery(span: Span): void {
  const mark = find(span.start, span.end, QUESTION_MARK);
  if (mark === span.end) span.clear();
  else span.set(mark + 1, span.end, span.tag);
}

function cutAddress(span: Span): void {
  const start = span.start;
  const head = v128.load(start);
  const marks = i8x16.bitmask(
    v128.or(v128.or(matching(head, COMMA), matching(head, COLON)), matching(head, OPEN_BRACKET)),
  );
  if (usize(ctz(marks | (1 << 16))) >= span.length) return;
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

function cutSkeleton(span: Span, start: usize): usize {
  const end = writeSkeleton(span.start, find(span.start, span.end, LINE_FEED), start);
  span.set(start, end, span.tag);
  return end;
}

function cutRoute(span: Span, start: usize): usize {
  const end = writeRoute(span.start, find(span.start, span.end, QUESTION_MARK), start);
  span.set(start, end, span.tag);
  return end;
}

/** Only the values of one rank. Those that are not text become null. A part that is written anew needs room at `to`. */
export function cutParts(column: usize, rows: i32, rankBits: u32, part: i32, to: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if (span.tag !== (rankBits | TEXT)) {
      if ((span.tag & RANK_MASK) === rankBits) span.clear();
    } else if (part === PART_PATH) span.length = find(span.start, span.end, QUESTION_MARK) - span.start;
    else if (part === PART_ADDRESS) cutAddress(span);
    else if (part === PART_ENDPOINT) cutEndpoint(span);
    else if (part === PART_SKELETON) to = cutSkeleton(span, to);
    else if (part === PART_ROUTE) to = cutRoute(span, to);
    else cutQuery(span);
  }
}
