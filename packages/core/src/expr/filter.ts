import { usageError } from '../base/errors.ts';
import { mapInTime, safeLengthFor } from '../base/regex-limit.ts';
import { parseTime, readWholeStamp } from '../base/time/stamp.ts';
import type { Batch } from '../formats/columns/batch.ts';
import { unescapeText } from '../formats/escapes.ts';
import type { Spans } from '../kernel/kernel.ts';
import { NULL } from '../kernel/layout.ts';
import type { MapRows } from '../kernel/memo.ts';
import { kindOf, lengthOf } from '../kernel/spans.ts';
import { anyCaseMarker } from './any-case.ts';
import { fieldsComparedAsNumbers, type List, splitAlternatives } from './lists.ts';
import { compileRegex, conjuncts, holds, type Ordering, type Predicate } from './predicate.ts';
import { subnetTest } from './subnet.ts';

/** Gives a 1 for each row of the batch that passes, and a 0 for the others, in the kernel's memory. */
type Marker = () => Uint8Array;

/** From this many alternatives on, one look-up beats a pass for each. */
const LONG_LIST = 6;

function markPresent(column: Spans, rows: number, marks: Uint8Array): Uint8Array {
  for (let row = 0; row < rows; row++) marks[row] = Number(kindOf(column, row) !== NULL);
  return marks;
}

/** Runs `test` once for each distinct value. */
function textMarker(batch: Batch, field: string, test: (text: string) => boolean, mapRows?: MapRows): Marker {
  const memo = batch.memo((text) => test(text) || null, mapRows);
  const results = batch.kernel.spans();
  const marks = batch.kernel.marks();
  return () => {
    batch.kernel.call.copyColumn(batch.field(field).text().byteOffset, batch.rows, results.byteOffset);
    memo.apply(results, batch.rows);
    return markPresent(results, batch.rows, marks);
  };
}

/** For a memo that runs a user's pattern on a column. */
export function withinTimeLimit(batch: Batch, pattern: string, column: () => Spans): MapRows {
  const [safeLength, indexes] = [safeLengthFor(pattern), batch.lineIndexes()];
  const limit = { pattern, lineOf: (row: number) => indexes[row] + 1 };
  return (rows, run) => {
    const texts = column();
    return rows.some((row) => lengthOf(texts, row) > safeLength) ? mapInTime(rows, run, limit) : rows.map(run);
  };
}

function regexMarker(batch: Batch, field: string, pattern: string): Marker {
  const regex = compileRegex(pattern);
  const mapRows = withinTimeLimit(batch, pattern, () => batch.field(field).text());
  return textMarker(batch, field, (text) => regex.test(text), mapRows);
}

function kernelMarker(batch: Batch, loop: 'markEqual' | 'markContaining', column: () => Spans, text: string): Marker {
  const marks = batch.kernel.marks();
  const bytes = batch.kernel.constant(text);
  return () => {
    batch.kernel.call[loop](column().byteOffset, batch.rows, bytes.byteOffset, bytes.length, marks.byteOffset);
    return marks;
  };
}

function numberMarker(batch: Batch, field: string, op: Ordering, value: number): Marker {
  const marks = batch.kernel.marks();
  const sides = [-1, 0, 1].reduce((bits, side, index) => bits | (Number(holds(side, op, 0)) << index), 0);
  return () => {
    batch.kernel.call.markNumbers(batch.field(field).numbers().byteOffset, batch.rows, value, sides, marks.byteOffset);
    return marks;
  };
}

function combiningMarker(batch: Batch, test: 'all' | 'any' | 'not', parts: Marker[]): Marker {
  const marks = batch.kernel.marks();
  return () => {
    const { rows } = batch;
    marks.fill(Number(test !== 'any'), 0, rows);
    for (const part of parts) {
      const other = part();
      if (test === 'all') for (let row = 0; row < rows; row++) marks[row] &= other[row];
      else if (test === 'any') for (let row = 0; row < rows; row++) marks[row] |= other[row];
      else for (let row = 0; row < rows; row++) marks[row] ^= other[row];
    }
    return marks;
  };
}

/** A wrapper may escape what a program wrote, or cut it in two. So that is searched too. */
function grepMarker(batch: Batch, { text, ignoreCase }: Extract<Predicate, { test: 'grep' }>): Marker {
  const { lines, writtenTexts } = batch;
  const search = (column: Spans, wanted: string) =>
    ignoreCase
      ? anyCaseMarker(batch, () => column, wanted)
      : kernelMarker(batch, 'markContaining', () => column, wanted);
  const inLines = search(lines, text);
  if (!writtenTexts) return inLines;
  // The text may have been copied from the file, escapes and all.
  const spellings = new Set([text, batch.format.escapesInner ? unescapeText(text) : text]);
  const inInner = [...spellings].map((spelling) => search(writtenTexts, spelling));
  return combiningMarker(batch, 'any', [inLines, ...inInner]);
}

function numberSetMarker(batch: Batch, field: string, members: Set<number>): Marker {
  const marks = batch.kernel.marks();
  return () => {
    const [{ rows }, numbers] = [batch, batch.field(field).numbers()];
    for (let row = 0; row < rows; row++) marks[row] = Number(members.has(numbers[row]));
    return marks;
  };
}

/** One of these holds for a member of the list. Their number does not grow with it. */
function listMarkers(batch: Batch, field: string, { texts, numbers, subnets }: List): Marker[] {
  const ofNumbers =
    numbers.size < LONG_LIST
      ? Array.from(numbers, (value) => numberMarker(batch, field, '=', value))
      : [numberSetMarker(batch, field, numbers)];
  if (subnets.length === 0 && texts.size < LONG_LIST)
    return [...ofNumbers, ...Array.from(texts, (text) => compileMarker({ test: 'text', field, op: '=', text }, batch))];
  const isInSubnet = subnets.length > 0 ? subnetTest(subnets) : () => false;
  return [...ofNumbers, textMarker(batch, field, (text) => texts.has(text) || isInSubnet(text))];
}

function dateIn({ zones, format }: Batch, field: string, text: string): number {
  const time = parseTime(text, zones.input, format.spec.timeHints);
  const parts = Number.isNaN(time) ? readWholeStamp(text)?.parts : undefined;
  if (parts?.first === undefined || format.spec.timeHints?.dateOrders?.length === 1) return time;
  throw usageError(
    `The order of day and month in ${field} is ambiguous, as in ${text}. Add --date-order dmy or --date-order mdy.`,
  );
}

export function compileMarker(predicate: Predicate, batch: Batch): Marker {
  const compileAll = (parts: Predicate[]) => parts.map((part) => compileMarker(part, batch));
  if (predicate.test === 'any') {
    const { lists, others } = splitAlternatives(predicate);
    const parts = [...[...lists].flatMap(([field, list]) => listMarkers(batch, field, list)), ...compileAll(others)];
    return parts.length === 1 ? parts[0] : combiningMarker(batch, 'any', parts);
  }
  if ('of' in predicate) return combiningMarker(batch, predicate.test, compileAll(predicate.of));
  if (predicate.test === 'grep') return grepMarker(batch, predicate);

  const { field } = predicate;
  switch (predicate.test) {
    case 'present': {
      if (field === 'time') return numberMarker(batch, field, '>', Number.NEGATIVE_INFINITY);
      const marks = batch.kernel.marks();
      return () => markPresent(batch.field(field).text(), batch.rows, marks);
    }
    case 'number':
      return numberMarker(batch, field, predicate.op, predicate.value);
    case 'date':
      return textMarker(batch, field, (text) => holds(dateIn(batch, field, text), predicate.op, predicate.value));
    case 'text':
      return predicate.op === '='
        ? kernelMarker(batch, 'markEqual', () => batch.field(field).text(), predicate.text)
        : textMarker(batch, field, (text) => holds(text, predicate.op, predicate.text));
    case 'contains':
      return kernelMarker(batch, 'markContaining', () => batch.field(field).text(), predicate.text);
    case 'subnet':
      return textMarker(batch, field, subnetTest(predicate.text));
    case 'regex':
      return regexMarker(batch, field, predicate.text);
  }
}

/**
 * A function that drops the batch's rows that fail. Each part of an `and` sees only what passed the one before.
 * `onNumbers` hears of each field whose values are about to be dropped if they are not numbers.
 */
export function compileFilter(predicate: Predicate, batch: Batch, onNumbers: (field: string) => void): () => void {
  const parts = conjuncts(predicate).map((part) => ({
    marker: compileMarker(part, batch),
    compared: fieldsComparedAsNumbers(part),
  }));
  const passed = batch.kernel.words();
  return () => {
    for (const { marker, compared } of parts) {
      for (const field of compared) onNumbers(field);
      batch.keep(passed, batch.kernel.call.pickMarked(marker().byteOffset, batch.rows, passed.byteOffset));
    }
  };
}
