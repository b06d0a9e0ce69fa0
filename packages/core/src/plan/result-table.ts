// The one table of a query with `by` or `agg`.
import { usageError } from '../base/errors.ts';
import { suggest } from '../base/suggest.ts';
import { parseBucket } from '../base/time/bucket.ts';
import { aggregateIn, splitAggregate } from '../expr/aggregate-names.ts';
import type { Binder } from '../expr/binder.ts';
import type { NamedExpression } from '../expr/condition.ts';
import { type Names, readAggregateItem, readValueItem } from '../expr/items.ts';
import { Parser } from '../expr/parser.ts';
import { GroupScope } from './group-scope.ts';
import type { KeySpec, TableSpec } from './plan.ts';
import type { Query } from './query.ts';

/** A table notes in one 32-bit word which of a group's keys are literals. */
const MAX_KEYS = 32;

export function checkNoRepeats(names: readonly string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw usageError(`The column ${repeated} is asked for twice.`);
  if (names.includes('')) throw usageError('A field name is empty.');
}

function toKey({ expression, as }: NamedExpression, records: Binder, groups: GroupScope): KeySpec {
  const text = 'field' in expression ? expression.field : '';
  const bucket = text.startsWith('time:') ? parseBucket(text.slice('time:'.length)) : undefined;
  if (text.startsWith('time:') && !bucket)
    throw usageError(
      `Cannot read the bucket "${text}". Write it like time:30s, time:5m, time:1h, time:1d, time:1w, time:1mo or time:1y.`,
    );
  const { field, type } = records.field(bucket ? { field: 'time' } : expression);
  const name = bucket && as === text ? field : as;
  // Only the log's own time is a number in a key. Any other is its text.
  groups.addKey({ expression, as: name }, type === 'time' && field !== 'time' ? 'text' : type);
  return { field, ...(bucket && { bucket }), ...(name !== field && { name }) };
}

export function parseSort(sort: string, columns: string[]): TableSpec['sort'] {
  const name = sort.replace(/:(asc|desc)$/i, '');
  const unspaced = (text: string) => text.replaceAll(' ', '');
  const exact = columns.indexOf(name.startsWith('time:') ? 'time' : name);
  const column = exact === -1 ? columns.map(unspaced).indexOf(unspaced(name)) : exact;
  if (column === -1) throw usageError(`Cannot sort by "${name}", which is not a column. ${suggest(name, columns)}`);
  return { column, ascending: /:asc$/i.test(sort) };
}

export function resultTable({ by = [], agg, having, sort, top = 0 }: Query, records: Binder, names: Names): TableSpec {
  if (by.length > MAX_KEYS) throw usageError(`The limit is ${MAX_KEYS} fields to group by.`);
  const groups = new GroupScope(records);
  const keys = by.map((item) => toKey(readValueItem(item, names), records, groups));
  const items = (agg?.length ? agg : ['count']).map((item) => readAggregateItem(item, names));
  const columns = [...keys.map((key) => key.name ?? key.field), ...items.map(({ as }) => as)];
  checkNoRepeats(columns);
  const cells = items.map((item) => groups.addColumn(item));
  const definitionOf = (name: string) => items.find(({ as }) => as === name)?.expression;
  const condition =
    typeof having === 'string' ? new Parser(having, 'the condition', { definitionOf }).condition() : having;
  const test = condition && groups.binder.predicate(condition);

  const direct = cells.flatMap(({ field }, index) =>
    groups.aggregates
      .filter(({ name }) => name === field)
      .map((aggregate) => ({ ...aggregate, name: items[index].as })),
  );
  const isDirect = !test && direct.length === items.length;
  const outputs = cells.map(({ field, type }, index) => ({
    name: items[index].as,
    cell: field,
    isTime: type === 'time',
  }));
  // The name of a plain aggregate says what it is, unless the key before it is named like one too.
  const isSelfEvident =
    isDirect &&
    !aggregateIn(columns[keys.length - 1] ?? '') &&
    direct.every(
      ({ name, kind, field }) =>
        splitAggregate(name)?.kind === kind && splitAggregate(name)?.field === field && kind !== 'share',
    );
  const time = keys.findIndex(({ field }) => field === 'time');
  return {
    name: 'result',
    kind: 'exact',
    keys,
    aggregates: isDirect ? direct : groups.aggregates,
    ...(!isDirect && { derived: { computed: groups.binder.computed, outputs, having: test } }),
    ...(!isSelfEvident && {
      measures: Object.fromEntries(cells.map((cell, index) => [items[index].as, groups.measureOf(cell)])),
    }),
    sort:
      sort === undefined
        ? { column: time === -1 ? keys.length : time, ascending: time !== -1 }
        : parseSort(sort, columns),
    top,
  };
}
