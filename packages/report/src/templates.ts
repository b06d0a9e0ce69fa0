// The columns of the templates that people read. Examples and filters are for programs, and stay out of what is passed on.
import type { Result, Row, RowBatches, Table } from '@ripsaw/core';
import { pick } from '@ripsaw/core/base';
import { shortTime } from './figures.ts';
import { sparkline } from './terminal/charts.ts';

export const trendOf = ({ trend }: Row) => sparkline(Array.isArray(trend) ? trend.map(Number) : [], 1)[0];

/** A log without times has no trend, and was never seen at any. */
function showing(table: Table<RowBatches>, wanted: string[], edit = (row: Row) => row): Table<RowBatches> {
  const columns = wanted.filter((column) => table.bucket || !['trend', 'first_seen', 'last_seen'].includes(column));
  async function* rows(): AsyncGenerator<Row[]> {
    for await (const batch of table.rows) yield batch.map((row) => pick(edit(row), columns));
  }
  return { ...table, columns, rows: rows() };
}

export function templatesForPage(result: Result<RowBatches>): Result<RowBatches> {
  const table = showing(result.tables.templates, ['template', 'level', 'trend', 'first_seen', 'last_seen', 'count']);
  const measures = { trend: 'value', first_seen: 'time', last_seen: 'time', count: 'count' } as const;
  return { ...result, tables: { templates: { ...table, measures } } };
}

export function templatesAsText(table: Table<RowBatches>): Table<RowBatches> {
  return showing(table, ['count', 'level', 'trend', 'first_seen', 'last_seen', 'template'], (row) => ({
    ...row,
    // Markdown would run the spaces of empty buckets together.
    trend: trendOf(row).replaceAll(' ', '·'),
    first_seen: shortTime(String(row.first_seen ?? '')),
    last_seen: shortTime(String(row.last_seen ?? '')),
  }));
}
