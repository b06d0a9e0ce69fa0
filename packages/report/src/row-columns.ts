import type { Row, RowsQuery } from '@ripsaw/core';
import { columnOf } from '@ripsaw/core/expr';

/** The columns of rows that were asked for by `fields`. The first row shows whether `a as b` is a field's whole name. */
export function columnsFor(fields: RowsQuery['fields'], [first = {}]: Row[]): string[] | undefined {
  return fields?.map((field) => (typeof field === 'string' && Object.hasOwn(first, field) ? field : columnOf(field)));
}

/** A screen loses its columns from the right, so these come first. */
const FIRST_ON_SCREEN = ['file', 'level', 'status', 'message', 'method', 'url', 'ip', 'duration_ms', 'bytes'];

/** For rows whose columns nobody named: the order for a screen, and the columns that only repeat parts of the URL. */
export function columnsForScreen(
  columns: string[],
  rows: Row[],
  sort = 'time',
): { columns: string[]; repeated: string[] } {
  const isInUrl = (part: string) =>
    columns.includes('url') && rows.every((row) => row[part] == null || String(row.url).includes(String(row[part])));
  const first = ['time', sort.replace(/:(asc|desc)$/i, ''), ...FIRST_ON_SCREEN];
  return {
    columns: [...new Set([...first.filter((name) => columns.includes(name)), ...columns])],
    repeated: ['path', 'query'].filter((part) => columns.includes(part) && isInUrl(part)),
  };
}
