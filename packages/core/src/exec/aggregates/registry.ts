import type { AggregateKind } from '../../expr/aggregate-names.ts';
import type { AggregateSpec } from '../../expr/aggregates.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import type { Accumulator } from './accumulator.ts';
import { Count } from './count.ts';
import { Distinct } from './distinct.ts';
import { Extreme } from './extreme.ts';
import { Percentile } from './percentile.ts';
import { Sum } from './sum.ts';

interface Definition {
  create(field: string, kernel: Kernel): Accumulator;
  /** Aggregates of one field that name the same state share an accumulator. */
  state: string;
}

export const ACCUMULATORS = {
  count: { state: 'count', create: (field, kernel) => new Count(kernel, field || undefined) },
  sum: { state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  avg: { state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  min: { state: 'min', create: (field, kernel) => new Extreme(kernel, field, -1) },
  max: { state: 'max', create: (field, kernel) => new Extreme(kernel, field, 1) },
  pNN: { state: 'quantiles', create: (field, kernel) => new Percentile(kernel, field) },
  distinct: { state: 'distinct', create: (field) => new Distinct(field) },
} satisfies Record<AggregateKind, Definition>;

/** Partials store this name, so it must never change. */
export function stateNameOf({ kind, field = '' }: AggregateSpec): string {
  return `${ACCUMULATORS[kind].state}(${field})`;
}
