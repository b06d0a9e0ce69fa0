// Which of a table's columns are aggregates, and what each holds.
import type { Table } from '@ripsaw/core';
import { aggregateIn, isCounting } from '@ripsaw/core/expr';

export type Measure = NonNullable<Table['measures']>[string];

const MEASURES_OF_FIELDS = new Map<string | undefined, Measure>([
  ['time', 'time'],
  ['bytes', 'bytes'],
  ['duration_ms', 'duration'],
]);

/** `sum(a) / sum(b)` starts and ends like one aggregate, but its first bracket closes early. */
function closesEarly(inBrackets: string): boolean {
  let depth = 0;
  return [...inBrackets].some((character) => (character === '(' ? ++depth : character === ')' ? --depth : 0) < 0);
}

/** The one aggregate that a column is named after, if any. */
export function soleAggregateIn(column: string): ReturnType<typeof aggregateIn> {
  const aggregate = aggregateIn(column);
  return closesEarly(aggregate?.field ?? '') ? undefined : aggregate;
}

/** What a column holds, going by its name alone. Undefined if that is no aggregate's. */
export function measureIn(column: string): Measure | undefined {
  const { kind, field } = aggregateIn(column) ?? {};
  if (kind === undefined) return undefined;
  if (isCounting(column)) return 'count';
  if (kind === 'share') return 'share';
  return MEASURES_OF_FIELDS.get(field) ?? (kind === 'first' || kind === 'last' ? 'value' : 'number');
}

/** Of each column after the keys, in their order. */
export function measuresOf({ columns, measures }: Pick<Table, 'columns' | 'measures'>): Map<string, Measure> {
  const measureOf = (column: string) => {
    if (measures) return Object.hasOwn(measures, column) ? measures[column] : undefined;
    const isSeen = column === 'last_seen' || (column === 'first_seen' && columns.at(-2) === column);
    return isSeen && columns[0] === 'pattern' && columns.at(-1) === 'last_seen' ? 'time' : measureIn(column);
  };
  const keys = columns.findLastIndex((column) => !measureOf(column)) + 1;
  return new Map(columns.slice(keys).map((column) => [column, measureOf(column) ?? 'value']));
}

/** Whether it has a size, which a bar or a chart can show. */
export const isAmount = (measure: Measure | undefined) =>
  measure !== undefined && measure !== 'time' && measure !== 'value';

/** The columns that have a size. */
export const amountsIn = (measures: Map<string, Measure>) =>
  [...measures.keys()].filter((column) => isAmount(measures.get(column)));
