import type { AccumulatorKind } from '../../expr/aggregates.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import type { TableAggregate } from '../../plan/plan.ts';
import type { Accumulator } from './accumulator.ts';
import { ByTime } from './by-time.ts';
import { Count, SubsetCount } from './count.ts';
import { Distinct, DistinctTuples } from './distinct.ts';
import { Extreme } from './extreme.ts';
import { Histogram } from './histogram.ts';
import { Percentile } from './percentile.ts';
import { Sum } from './sum.ts';

interface Definition {
  create(field: string, kernel: Kernel, spec: TableAggregate): Accumulator;
  /** Aggregates of one field that name the same state share an accumulator. */
  state: string;
}

export const ACCUMULATORS = {
  count: {
    state: 'count',
    create: (field, kernel, { only }) => (only ? new SubsetCount(kernel, only) : new Count(kernel, field || undefined)),
  },
  sum: { state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  avg: { state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  min: { state: 'min', create: (field, kernel) => new Extreme(kernel, field, -1) },
  max: { state: 'max', create: (field, kernel) => new Extreme(kernel, field, 1) },
  pNN: { state: 'quantiles', create: (field, kernel) => new Percentile(kernel, field) },
  distinct: {
    state: 'distinct',
    create: (field, kernel, { otherFields }) =>
      otherFields ? new DistinctTuples([field, ...otherFields], kernel) : new Distinct(field, kernel),
  },
  matches: { state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  share: { state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  first: { state: 'first', create: (field, _, { type }) => new ByTime(field, 1, type === 'time') },
  last: { state: 'last', create: (field, _, { type }) => new ByTime(field, -1, type === 'time') },
  histogram: { state: 'histogram', create: (_, __, { cells = 1 }) => new Histogram(cells) },
} satisfies Record<AccumulatorKind, Definition>;

/** Partials store this name, so it must never change. */
export function stateNameOf({ kind, field = '', otherFields = [], only }: TableAggregate): string {
  return `${ACCUMULATORS[kind].state}(${[field, ...otherFields].join(', ')})${only ? ` of ${only}` : ''}`;
}
