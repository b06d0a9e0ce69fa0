// The result of `patterns`, from the merged tables of its plan.
import { Pacer } from '../../base/abort.ts';
import type { Accounting, Result } from '../../base/result.ts';
import { printTime } from '../../base/time/print.ts';
import { type Zone, zonesOf } from '../../base/time/zone.ts';
import type { Row, Value } from '../../base/value.ts';
import { groupDigits, plural } from '../../base/wording.ts';
import type { Cell } from '../../exec/aggregates/accumulator.ts';
import type { Tables } from '../../exec/tables/aggregation.ts';
import { compareCells } from '../../exec/tables/order.ts';
import { Sorter } from '../../exec/tables/sorter.ts';
import type { Storage } from '../../exec/tables/temporary-file.ts';
import { joinPatterns } from './join.ts';
import { addFigures, type Figures, type Part, partsOf, rankOf } from './parts.ts';
import { orderOf, type PatternsQuery } from './plan.ts';
import { Trends } from './trend.ts';
import { whereOf } from './where.ts';

const COLUMNS = ['template', 'count', 'level', 'first_seen', 'last_seen', 'example', 'where', 'patterns'];
const ROWS_PER_BATCH = 256;
const TEMPLATE_BYTES = 200;

/** A row before it is shown. */
type Template = [text: string, figures: Figures, patterns: string[], histograms: Value[]];

function* templatesOf({ patterns, figures, histograms }: Part): Generator<Template> {
  for (const [text, members] of joinPatterns(patterns)) {
    members.sort((left, right) => figures[right].count - figures[left].count || left - right);
    const sum = figures[members[0]];
    const ownHistograms: Value[] = [];
    for (const index of members) {
      if (index !== members[0]) addFigures(sum, figures[index]);
      const own = histograms[index];
      if (Array.isArray(own)) ownHistograms.push(...own);
      else if (own !== null) ownHistograms.push(own);
    }
    yield [text, sum, members.map((index) => patterns[index]), ownHistograms];
  }
}

/** Ties go to the more frequent. */
function comparison(query: PatternsQuery): (left: Template, right: Template) => number {
  const { column, ascending } = orderOf(query);
  const cellOf = ([text, figures]: Template): Cell => {
    if (column === 'level') return figures.level === null ? null : rankOf(figures.level);
    return column === 'template' ? text : figures[column];
  };
  return (left, right) =>
    compareCells(cellOf(left), cellOf(right), ascending ? 1 : -1) ||
    right[1].count - left[1].count ||
    compareCells(left[0], right[0], 1) ||
    compareCells(left[2][0], right[2][0], 1);
}

function sizeOf([, { example }, patterns, histograms]: Template): number {
  let bytes = TEMPLATE_BYTES + String(example).length;
  for (const { length } of patterns) bytes += length;
  for (const histogram of histograms) bytes += String(histogram).length;
  return bytes;
}

function warnOfMessageless(matched: number, withMessage: number): string[] {
  if (withMessage === matched) return [];
  if (withMessage > 0) return [`No template has the ${plural(matched - withMessage, 'record')} without a message.`];
  return ['No record has a message, so there are no templates. For an access log, try ripsaw FILE --by method,route.'];
}

function* batchesOf(
  templates: Iterable<Template>,
  zone: Zone,
  trends?: Trends,
  allPatterns?: string[],
): Generator<Row[]> {
  const printed = (time: number | null) => (time === null ? null : printTime(Math.floor(time), zone));
  let batch: Row[] = [];
  for (const [template, { count, level, first_seen, last_seen, example }, patterns, histograms] of templates) {
    const row: Row = {
      template,
      count,
      level,
      first_seen: printed(first_seen),
      last_seen: printed(last_seen),
      example,
      where: whereOf(template, patterns, allPatterns),
      patterns,
    };
    if (trends) row.trend = trends.sumOf(histograms);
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
  const trends = hasTrends ? new Trends(Number(totals.first_seen), Number(totals.last_seen)) : undefined;
  const sorter = new Sorter(comparison(query), sizeOf, query.top || Number.POSITIVE_INFINITY, storage);

  const pacer = new Pacer();
  let [groups, parts, patterns] = [0, 0, 0];
  let allPatterns: string[] | undefined;
  for (const part of partsOf(tables.patterns.rows)) {
    allPatterns = ++parts === 1 ? part.patterns : undefined;
    patterns += part.patterns.length;
    for (const template of templatesOf(part)) {
      sorter.add(template);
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
    rows: batchesOf(sorter.sorted(), zonesOf(query).output, trends, allPatterns),
    groups,
    estimated: [],
    ...(trends && { bucket: trends.bucket }),
  };
  return { ...accounting, warnings, tables: { templates } };
}
