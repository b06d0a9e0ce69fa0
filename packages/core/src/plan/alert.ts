import { usageError } from '../base/errors.ts';
import { parseTime } from '../base/time/stamp.ts';
import { zonesOf } from '../base/time/zone.ts';
import { cellOf, type Row } from '../base/value.ts';
import { yieldsTime } from '../expr/aggregates.ts';
import { RowEvaluator } from '../expr/evaluate-row.ts';
import { columnOf, type Item, NO_NAMES, readAggregateItem } from '../expr/items.ts';
import { Parser } from '../expr/parser.ts';
import { hasTest } from '../expr/predicate.ts';
import { parseTypedTime } from '../expr/typed-time.ts';
import { GroupScope } from './group-scope.ts';
import type { Query } from './query.ts';
import { definitionsOf, recordBinder } from './record-scope.ts';

const TEXT_TESTS = ['text', 'contains', 'regex', 'subnet'] as const;

export interface Alert {
  /** Those that the condition names, as they are written in it. */
  aggregates: string[];
  /** Whether it holds for a row that has those aggregates. A test of one that is null is false. */
  holdsFor(row: Row): boolean;
}

/**
 * Reads a condition on aggregates. With the query, it may use the names that `let`, `extract` and `agg` define.
 *
 * @example
 * const alert = parseAlert('count > 10 and share(status = 5xx) > 5%');
 * const { tables } = await analyze('api.log', { by: ['route'], agg: alert.aggregates });
 * console.log(tables.result.rows.filter(alert.holdsFor));
 */
export function parseAlert(text: string, query?: Pick<Query, 'agg' | 'let' | 'extract' | 'tz'>): Alert {
  // `texts.map(parseAlert)` passes an index.
  const { agg = [], ...selection } = typeof query === 'object' ? query : {};
  const [zones, now] = [zonesOf(selection), Date.now()];
  const records = recordBinder(definitionsOf(selection), (value) => parseTypedTime(value, zones.output, now));
  const named = agg
    .map((item) => ({ item, ...readAggregateItem(item, NO_NAMES) }))
    .filter(({ item, as }) => item !== as);
  const parser = new Parser(text, 'the alert', {
    definitionOf: (name) => named.find(({ as }) => as === name)?.expression,
  });
  const condition = parser.condition();

  const groups = new GroupScope(records, 'the alert');
  const columns = new GroupScope(records);
  const times = new Set<string>();
  for (const item of named) {
    const { type } = columns.addColumn(item);
    groups.addKey({ expression: { field: item.as }, as: item.as }, type);
    if (type === 'time') times.add(item.as);
  }
  const predicate = groups.binder.predicate(condition);
  const written = new Map(
    Array.from(groups.cellsOfCalls, ([call, cell]) => [
      cell,
      parser.sources.get(call) ?? ('field' in call ? call.field : cell),
    ]),
  );
  for (const aggregate of groups.aggregates.filter(yieldsTime)) times.add(aggregate.name);

  const used = new Set<string>();
  const cellReader = (cell: string) => {
    const column = written.get(cell) ?? cell;
    used.add(column);
    return (row: Row) => {
      const value = cellOf(row, column);
      return times.has(cell) && value !== null ? parseTime(String(value), zones.output) : value;
    };
  };
  const holdsFor = new RowEvaluator(groups.binder.computed, cellReader, zones).test(predicate);
  const comparesText =
    TEXT_TESTS.some((test) => hasTest(predicate, test)) &&
    groups.aggregates.every(({ type }) => !type) &&
    named.length === 0;
  if (used.size === 0 || comparesText)
    throw usageError(
      `Cannot read the alert "${text}". Compare aggregates with numbers, as in 'count > 10' or 'p95(duration_ms) > 2s'.`,
    );
  return { aggregates: [...used], holdsFor };
}

/** The aggregates, and after them those that only the alert names. */
export function withAlert<Listed extends Item>(agg: readonly Listed[], { aggregates }: Alert): (Listed | string)[] {
  return [...agg, ...aggregates.filter((name) => !agg.some((item) => item === name || columnOf(item) === name))];
}
