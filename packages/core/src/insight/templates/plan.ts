import { usageError } from '../../base/errors.ts';
import { checkWholeNumber } from '../../base/options.ts';
import { histogramOf, parseAggregate } from '../../expr/aggregates.ts';
import type { Selection } from '../../expr/condition.ts';
import type { ReadOptions } from '../../formats/read-options.ts';
import type { TableSpec } from '../../plan/plan.ts';
import { type Planner, planner } from '../../plan/planner.ts';
import { parseSort } from '../../plan/result-table.ts';
import { whenSeen } from '../../plan/summary.ts';
import { TREND_CELLS } from './trend.ts';

export interface PatternsQuery extends Selection {
  /** `rarest`, `newest`, or a column, descending unless `:asc` follows. By default `count`. */
  sort?: string;
  /** The most templates. By default, and with 0, all. */
  top?: number;
  /** Adds `trend` to each row: its records in each of the table's buckets. */
  detailed?: boolean;
}

const NAMED_ORDERS = new Map([
  ['rarest', 'count:asc'],
  ['newest', 'first_seen'],
]);
const SORTABLE = ['count', 'level', 'first_seen', 'last_seen', 'template'] as const;

export function orderOf({ sort = 'count' }: PatternsQuery): { column: (typeof SORTABLE)[number]; ascending: boolean } {
  // The named orders are among the columns only so that a slip can be told of them.
  const names = [...SORTABLE, ...NAMED_ORDERS.keys()];
  const { column, ascending } = parseSort(NAMED_ORDERS.get(sort) ?? sort, names);
  if (column < SORTABLE.length) return { column: SORTABLE[column], ascending };
  throw usageError(`Write --sort ${names[column]} without a direction.`);
}

/** `patterns` is in the order of its keys, so that a pattern's levels are neighbours, and so are most of its likes. */
function tablesOf({ detailed }: PatternsQuery): TableSpec[] {
  // Times stay numbers, because only those of the templates are printed.
  const aggregates = [
    { ...parseAggregate('count(pattern)'), name: 'count' },
    ...whenSeen().map((seen) => ({ ...seen, type: undefined })),
  ];
  const example = { ...parseAggregate('first(message)'), name: 'example' };
  const whole = { kind: 'exact', sort: { column: 0, ascending: true }, top: 0 } as const;
  return [
    { ...whole, name: 'totals', keys: [], aggregates },
    {
      ...whole,
      name: 'patterns',
      keys: [{ field: 'pattern' }, { field: 'level' }],
      aggregates: [...aggregates, example, ...(detailed ? [histogramOf('times', TREND_CELLS)] : [])],
      needs: 'pattern',
    },
  ];
}

/** As in the summary, the user has not named these tables' fields, so it is no error if a format lacks some. */
export function planPatterns(query: PatternsQuery & ReadOptions): Planner {
  checkWholeNumber('top', query.top, 0);
  orderOf(query);
  const planSelection = planner(query, () => ({ tables: [] }));
  return (formats, samples, logEnd) => ({ ...planSelection(formats, samples, logEnd), tables: tablesOf(query) });
}
