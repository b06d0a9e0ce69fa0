import type { Query, ReadOptions } from '@ripsaw/core';
import { usageError } from '@ripsaw/core/base';
import { stateNameOf } from '@ripsaw/core/exec';
import { conjuncts } from '@ripsaw/core/expr';
import { READ_OPTIONS } from '@ripsaw/core/formats';
import { isSummary, type Plan, planQuery } from '@ripsaw/core/plan';

/** All of a query that decides its partial. The order and the number of rows do not. */
export interface SavedQuery
  extends Pick<Plan, 'computed' | 'filter' | 'namedFields'>,
    Pick<Query, 'let' | 'extract' | 'having'> {
  by: NonNullable<Query['by']>;
  agg: NonNullable<Query['agg']>;
  /** The aggregates that only `having` reads. The condition itself may change between runs. */
  tested?: string[];
  tz: string;
  inputTz: string;
}

/** Custom formats are left out: each log keeps the format that it was read as, so the list may change between runs. */
const SAVED_READ_OPTIONS = READ_OPTIONS.filter((name) => name !== 'formats');

export function toSavedReading(read: ReadOptions): ReadOptions {
  return Object.fromEntries(SAVED_READ_OPTIONS.map((name) => [name, read[name]]));
}

function testedOnly(query: Query, { tables: [table] }: Plan): string[] | undefined {
  if (query.having === undefined) return undefined;
  const [shown] = planQuery({ ...query, having: undefined })('any').tables;
  const stored = shown.aggregates.map(stateNameOf);
  const others = table.aggregates.filter((aggregate) => !stored.includes(stateNameOf(aggregate)));
  return others.length > 0 ? others.map(({ name }) => name).sort() : undefined;
}

export function toSavedQuery(query: Query, plan: Plan): SavedQuery {
  const { computed, filter, namedFields } = plan;
  const { by = [], agg = [], tz = 'UTC', inputTz = 'UTC' } = query;
  return {
    by,
    agg: agg.length > 0 || isSummary(query) ? agg : ['count'],
    tz,
    inputTz,
    // One filter is nested differently by `a and b`, by two flags and by the library.
    filter: filter && { test: 'all', of: conjuncts(filter) },
    namedFields,
    computed,
    let: query.let,
    extract: query.extract,
    having: query.having,
    tested: testedOnly(query, plan),
  };
}

export function planOf(
  { computed, filter, namedFields, ...saved }: SavedQuery,
  { top, sort, having = saved.having }: Query,
): Plan {
  const query = { ...saved, top, sort, having, detailed: true };
  const plan = planQuery(query)('any');
  const missing = testedOnly(query, plan)?.find((name) => !saved.tested?.includes(name));
  if (missing) throw usageError(`--having needs ${missing}, which the states do not have.`);
  return { ...plan, computed, filter, namedFields };
}

const show = (part: unknown) => (typeof part === 'object' ? JSON.stringify(part) : String(part));

/** `complaint` starts the message, which goes on to name the first difference. */
export function checkIsSame(complaint: string, saved: SavedQuery, other: SavedQuery): void {
  const names = [
    'by',
    'agg',
    'tz',
    'inputTz',
    'let',
    'extract',
    'tested',
    'filter',
    'computed',
    ...SAVED_READ_OPTIONS,
  ] as (keyof SavedQuery)[];
  const differing = names.find((name) => JSON.stringify(saved[name]) !== JSON.stringify(other[name]));
  if (differing === 'tested') throw usageError(`${complaint}: --having reads other aggregates.`);
  if (differing === 'filter' || differing === 'computed')
    throw usageError(`${complaint}: the filter differs. One with a time such as --since 2h differs at each run.`);
  if (differing === undefined) return;
  const flag = `--${differing.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
  const [was, is] = [saved, other].map((query) => [query[differing] ?? ''].flat().map(show).join() || 'not given');
  throw usageError(`${complaint}: ${flag} is ${was} in it, and ${is} in the other.`);
}
