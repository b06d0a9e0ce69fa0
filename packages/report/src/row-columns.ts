import type { Row, RowsQuery } from '@ripsaw/core';
import { columnOf } from '@ripsaw/core/expr';

/** The columns of rows that were asked for by `fields`. The first row shows whether `a as b` is a field's whole name. */
export function columnsFor(fields: RowsQuery['fields'], [first = {}]: Row[]): string[] | undefined {
  return fields?.map((field) => (typeof field === 'string' && Object.hasOwn(first, field) ? field : columnOf(field)));
}
