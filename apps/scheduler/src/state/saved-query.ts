import type { Query, ReadOptions } from '@ripsaw/core';
import { usageError } from '@ripsaw/core/base';
import { conjuncts } from '@ripsaw/core/expr';
import { READ_OPTIONS } from '@ripsaw/core/formats';
import { isSummary, type Plan, planQuery } from '@ripsaw/core/plan';

/** All of a query that decides its partial. The order and the number of rows do not. */
export interface SavedQuery extends Pick<Plan, 'filter' | 'namedFields'> {
  by: readonly string[];
  agg: readonly string[];
  tz: string;
  inputTz: string;
}

/** Custom formats are left out: each log keeps the format that it was read as, so the list may change between runs. */
const SAVED_READ_OPTIONS = READ_OPTIONS.filter((name) => name !== 'formats');

export function toSavedReading(read: ReadOptions): ReadOptions {
  return Object.fromEntries(SAVED_READ_OPTIONS.map((name) => [name, read[name]]));
}

export function toSavedQuery(query: Query, { filter, namedFields }: Plan): SavedQuery {
  const { by = [], agg = [], tz = 'UTC', inputTz = 'UTC' } = query;
  return {
    by,
    agg: agg.length > 0 || isSummary(query) ? agg : ['count'],
    tz,
    inputTz,
    // One filter is nested differently by `a and b`, by two flags and by the library.
    filter: filter && { test: 'all', of: conjuncts(filter) },
    namedFields,
  };
}

export function planOf({ filter, namedFields, ...query }: SavedQuery, { top, sort }: Query): Plan {
  return { ...planQuery({ ...query, top, sort, detailed: true })('any'), filter, namedFields };
}

/** `complaint` starts the message, which goes on to name the first difference. */
export function checkIsSame(complaint: string, saved: SavedQuery, other: SavedQuery): void {
  const names = ['by', 'agg', 'tz', 'inputTz', 'filter', ...SAVED_READ_OPTIONS] as (keyof SavedQuery)[];
  const differing = names.find((name) => JSON.stringify(saved[name]) !== JSON.stringify(other[name]));
  if (differing === 'filter')
    throw usageError(`${complaint}: the filter differs. One with a time such as --since 2h differs at each run.`);
  if (differing === undefined) return;
  const flag = `--${differing.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
  const [was, is] = [saved, other].map((query) => String(query[differing] ?? '') || 'not given');
  throw usageError(`${complaint}: ${flag} is ${was} in it, and ${is} in the other.`);
}
