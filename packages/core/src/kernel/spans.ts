import type { Spans } from './kernel.ts';
import { KIND_MASK, SPAN_LENGTH, SPAN_START, SPAN_TAG, SPAN_WORDS } from './layout.ts';

export function startOf(column: Spans, row: number): number {
  return column[row * SPAN_WORDS + SPAN_START];
}

export function lengthOf(column: Spans, row: number): number {
  return column[row * SPAN_WORDS + SPAN_LENGTH];
}

export function endOf(column: Spans, row: number): number {
  return startOf(column, row) + lengthOf(column, row);
}

export function tagOf(column: Spans, row: number): number {
  return column[row * SPAN_WORDS + SPAN_TAG];
}

export function kindOf(column: Spans, row: number): number {
  return tagOf(column, row) & KIND_MASK;
}

export function setSpan(column: Spans, row: number, start: number, length: number, tag: number): void {
  column[row * SPAN_WORDS + SPAN_START] = start;
  column[row * SPAN_WORDS + SPAN_LENGTH] = length;
  column[row * SPAN_WORDS + SPAN_TAG] = tag;
}

export function setTag(column: Spans, row: number, tag: number): void {
  column[row * SPAN_WORDS + SPAN_TAG] = tag;
}
