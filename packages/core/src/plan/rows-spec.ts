// From a query for records to the part of a plan that says how they become rows.
import { usageError } from '../base/errors.ts';
import { checkWholeNumber } from '../base/options.ts';
import type { Binder } from '../expr/binder.ts';
import { checkItems, type Names, readValueItem } from '../expr/items.ts';
import type { RowsSpec } from './plan.ts';
import type { RowsQuery } from './query.ts';
import { definitionsOf } from './record-scope.ts';
import { checkNoRepeats } from './result-table.ts';

const COUNTS = ['limit', 'tail', 'context', 'beforeContext', 'afterContext'] as const;

export function checkRowsQuery(query: RowsQuery, encoding: RowsSpec['encoding']): void {
  for (const name of COUNTS) checkWholeNumber(name, query[name], 0);
  checkItems('fields', query.fields);
  if (query.sort !== undefined && !(typeof query.sort === 'string' && /^[^:]/.test(query.sort)))
    throw usageError('sort must name a field, such as time or duration_ms:asc.');
  if (query.fields?.length && encoding === 'raw')
    throw usageError('Raw output gives whole lines, so it takes no list of fields.');
}

function shapeOf(query: RowsQuery, records: Binder, known: Names): Pick<RowsSpec, 'fields' | 'names' | 'added'> {
  const items = query.fields?.map((item) => readValueItem(item, known)) ?? [];
  if (items.length === 0) {
    const added = [...definitionsOf(query).keys()];
    return added.length > 0 ? { added } : {};
  }
  const [fields, names] = [items.map(({ expression }) => records.field(expression).field), items.map(({ as }) => as)];
  checkNoRepeats(names);
  return { fields, ...(String(names) !== String(fields) && { names }) };
}

/** It may name a column of the rows. */
function sortOf(sort: string, { fields = [], names = fields }: Partial<RowsSpec>, records: Binder, known: Names) {
  const name = sort.replace(/:(asc|desc)$/i, '');
  if (/^-\w|^[^(]*,|:(?:up|down|ascending|descending)$/i.test(name) && !names.includes(name) && !known.has(name))
    known.onDoubt(usageError(`Cannot sort by "${sort}". Name one field, and add :asc or :desc for the direction.`));
  const field = fields[names.indexOf(name)] ?? records.field(readValueItem(name, known).expression).field;
  return { field, ascending: name === sort ? field === 'time' : /:asc$/i.test(sort) };
}

function wantedOf({ limit, tail, sort }: RowsQuery): RowsSpec['wanted'] {
  if (tail !== undefined) return { count: tail, end: 'last' };
  return sort !== undefined && limit !== undefined ? { count: limit, end: 'first' } : undefined;
}

export function rowsSpec(query: RowsQuery, encoding: RowsSpec['encoding'], records: Binder, known: Names): RowsSpec {
  const shape = shapeOf(query, records, known);
  const { context, beforeContext: before = context, afterContext: after = context } = query;
  const wanted = wantedOf(query);
  return {
    encoding,
    ...shape,
    ...(query.sort !== undefined && { sort: sortOf(query.sort, shape, records, known) }),
    ...((before ?? after) !== undefined && { context: { before: before ?? 0, after: after ?? 0 } }),
    ...(wanted && { wanted }),
  };
}
