import { usageError } from '../base/errors.ts';
import { suggest } from '../base/suggest.ts';
import { type AggregateKind, splitAggregate } from './aggregate-names.ts';

/** What each aggregate's field may hold. */
export const AGGREGATE_INPUTS: Record<AggregateKind, 'anything' | 'numbers' | 'numbers or times'> = {
  count: 'anything',
  sum: 'numbers',
  avg: 'numbers',
  min: 'numbers or times',
  max: 'numbers or times',
  pNN: 'numbers',
  distinct: 'anything',
};

export interface AggregateSpec {
  /** Its column. */
  name: string;
  kind: AggregateKind;
  field?: string;
  percent?: number;
}

export function yieldsTime({ kind, field }: AggregateSpec): boolean {
  return field === 'time' && AGGREGATE_INPUTS[kind] === 'numbers or times';
}

export function parseAggregate(name: string): AggregateSpec {
  const parts = splitAggregate(name);
  if (!parts)
    throw usageError(`Cannot read the aggregate "${name}". Write it like count, sum(bytes) or p95(duration_ms).`);
  const { kind, field, percent } = parts;
  const word = parts.word.toLowerCase();
  const known = Object.keys(AGGREGATE_INPUTS).map((other) => other.replace('NN', '95'));
  if (!kind) throw usageError(`Unknown aggregate "${parts.word}". ${suggest(word, known)}`);
  if (percent !== undefined && percent > 100)
    throw usageError(`${name}: a percentile runs from p0 to p100, as in p99.9.`);
  if (field === undefined && kind !== 'count') throw usageError(`${word} needs a field, as in ${word}(bytes).`);
  if (field === 'time' && AGGREGATE_INPUTS[kind] === 'numbers')
    throw usageError(`${name}: time is not a number. Use min or max.`);
  return { name, kind, field, percent };
}
