import { usageError } from '../errors.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { suggest } from '../suggest.ts';
import type { Accumulator } from './accumulator.ts';
import { Count } from './count.ts';
import { Distinct } from './distinct.ts';
import { Extreme } from './extreme.ts';
import { type AggregateKind, splitAggregate } from './names.ts';
import { Percentile } from './percentile.ts';
import { Sum } from './sum.ts';

interface Definition {
  takes: 'anything' | 'numbers' | 'numbers or times';
  create(field: string, kernel: Kernel): Accumulator;
  /** Aggregates of one field that name the same state share an accumulator. */
  state: string;
}

export const AGGREGATES = {
  count: { takes: 'anything', state: 'count', create: (field, kernel) => new Count(kernel, field || undefined) },
  sum: { takes: 'numbers', state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  avg: { takes: 'numbers', state: 'sum', create: (field, kernel) => new Sum(kernel, field) },
  min: { takes: 'numbers or times', state: 'min', create: (field, kernel) => new Extreme(kernel, field, -1) },
  max: { takes: 'numbers or times', state: 'max', create: (field, kernel) => new Extreme(kernel, field, 1) },
  pNN: { takes: 'numbers', state: 'quantiles', create: (field, kernel) => new Percentile(kernel, field) },
  distinct: { takes: 'anything', state: 'distinct', create: (field) => new Distinct(field) },
} satisfies Record<AggregateKind, Definition>;

export interface AggregateSpec {
  /** Its column. */
  name: string;
  kind: AggregateKind;
  field?: string;
  percent?: number;
}

export function yieldsTime({ kind, field }: AggregateSpec): boolean {
  return field === 'time' && AGGREGATES[kind].takes === 'numbers or times';
}

export function parseAggregate(name: string): AggregateSpec {
  const parts = splitAggregate(name);
  if (!parts)
    throw usageError(`Cannot read the aggregate "${name}". Write it like count, sum(bytes) or p95(duration_ms).`);
  const { kind, field, percent } = parts;
  const word = parts.word.toLowerCase();
  const known = Object.keys(AGGREGATES).map((other) => other.replace('NN', '95'));
  if (!kind) throw usageError(`Unknown aggregate "${parts.word}". ${suggest(word, known)}`);
  if (percent !== undefined && percent > 100)
    throw usageError(`${name}: a percentile runs from p0 to p100, as in p99.9.`);
  if (field === undefined && kind !== 'count') throw usageError(`${word} needs a field, as in ${word}(bytes).`);
  if (field === 'time' && AGGREGATES[kind].takes === 'numbers')
    throw usageError(`${name}: time is not a number. Use min or max.`);
  return { name, kind, field, percent };
}
