// The result of `patterns`, from the merged tables of its plan.
import { Pacer } from '../../base/abort.ts';
import type { Accounting, Result } from '../../base/result.ts';
import type { Row } from '../../base/value.ts';
import { groupDigits, plural } from '../../base/wording.ts';
import type { Cell } from '../../exec/aggregates/accumulator.ts';
import type { Tables } from '../../exec/tables/aggregation.ts';
import { compareCells } from '../../exec/tables/order.ts';
import { Sorter } from '../../exec/tables/sorter.ts';
import type { Storage } from '../../exec/tables/temporary-file.ts';
import { orderOf, type PatternsQuery } from './plan.ts';
import { instantOf, partsOf, rankOf, type TemplateRow, templateRows } from './template-rows.ts';
import { Trends } from './trend.ts';
import { whereOf } from './where.ts';

const COLUMNS = ['template', 'count', 'level', 'first_seen', 'last_seen', 'example', 'where', 'patterns'];
const ROWS_PER_BATCH = 256;
const ROW_BYTES = 400;

type Ranked = [sortValue: Cell, row: TemplateRow];

function sortValueOf(row: TemplateRow, column: string): Cell {
  if (column === 'template' || column === 'count') return row[column];
  const value = column === 'level' ? rankOf(row.level) : instantOf(row[column]);
  return Number.isNaN(value) ? null : value;
}

const sizeOf = ([, { patterns, example }]: Ranked) =>
  patterns.reduce((sum, { length }) => sum + length, ROW_BYTES + String(example).length);

function warnOfMessageless(matched: number, withMessage: number): string[] {
  if (withMessage === matched) return [];
  if (withMessage > 0) return [`No template has the ${plural(matched - withMessage, 'record')} without a message.`];
  return ['No record has a message, so there are no templates. For an access log, try ripsaw FILE --by method,route.'];
}

function* batchesOf(sorter: Sorter<Ranked>, allPatterns?: string[]): Generator<Row[]> {
  let batch: Row[] = [];
  for (const [, row] of sorter.sorted()) {
    row.where = whereOf(row.template, row.patterns, allPatterns);
    if (batch.push(row) < ROWS_PER_BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** The rows can be read once, until `storage` is removed. */
export async function templatesResult(
  { tables, ...accounting }: Accounting & { tables: Tables },
  query: PatternsQuery,
  storage: Storage,
  signal?: AbortSignal,
): Promise<Result<Iterable<Row[]>>> {
  const [[totals]] = tables.totals.rows;
  const hasTrends = query.detailed && totals.first_seen !== null;
  const trends = hasTrends ? new Trends(instantOf(totals.first_seen), instantOf(totals.last_seen)) : undefined;
  const { column, ascending } = orderOf(query);
  const compare = ([leftValue, left]: Ranked, [rightValue, right]: Ranked) =>
    compareCells(leftValue, rightValue, ascending ? 1 : -1) ||
    right.count - left.count ||
    compareCells(left.template, right.template, 1) ||
    compareCells(left.patterns[0], right.patterns[0], 1);
  const sorter = new Sorter(compare, sizeOf, query.top || Number.POSITIVE_INFINITY, storage);

  const pacer = new Pacer();
  let [groups, parts, patterns] = [0, 0, 0];
  let allPatterns: string[] | undefined;
  for (const part of partsOf(tables.patterns.rows)) {
    allPatterns = ++parts === 1 ? [...part.keys()] : undefined;
    patterns += part.size;
    for (const row of templateRows(part, trends)) {
      sorter.add([sortValueOf(row, column), row]);
      groups++;
      if (pacer.isDue) await pacer.pause(signal);
    }
  }

  const warnings = [...accounting.warnings, ...warnOfMessageless(accounting.lines.matched, Number(totals.count))];
  if (parts > 1)
    warnings.push(
      `${groupDigits(patterns)} patterns were joined in ${parts} parts, so a template may have several rows.`,
    );
  const templates = {
    columns: trends ? [...COLUMNS, 'trend'] : [...COLUMNS],
    rows: batchesOf(sorter, allPatterns),
    groups,
    estimated: [],
    ...(trends && { bucket: trends.bucket }),
  };
  return { ...accounting, warnings, tables: { templates } };
}
