import { usageError } from '../base/errors.ts';
import type { Measure } from '../base/result.ts';
import { suggest } from '../base/suggest.ts';
import { AGGREGATE_WORDS, type AggregateKind, aggregateKindOf, splitAggregate } from './aggregate-names.ts';
import type { Expression } from './condition.ts';
import type { ValueType } from './functions/definition.ts';

/** `matches` is `count` of a test. A `histogram` counts records over time; no query can name it. */
export type AccumulatorKind = AggregateKind | 'matches' | 'histogram';

/** What each aggregate's field may hold. */
export const AGGREGATE_INPUTS: Record<AccumulatorKind, 'anything' | 'numbers' | 'numbers or times' | 'tests'> = {
  count: 'anything',
  matches: 'tests',
  share: 'tests',
  sum: 'numbers',
  avg: 'numbers',
  min: 'numbers or times',
  max: 'numbers or times',
  pNN: 'numbers',
  distinct: 'anything',
  first: 'anything',
  last: 'anything',
  histogram: 'numbers or times',
};

export interface AggregateSpec {
  /** Its column. */
  name: string;
  kind: AccumulatorKind;
  field?: string;
  /** For `distinct` of several fields: those after the first. */
  otherFields?: string[];
  percent?: number;
  /** For a histogram: the most cells with records that it may have. */
  cells?: number;
  /** What it gives, if not a number. */
  type?: ValueType;
}

export const histogramOf = (name: string, cells: number): AggregateSpec => ({
  name,
  kind: 'histogram',
  field: 'time',
  cells,
  type: 'text',
});

export const yieldsTime = ({ type }: AggregateSpec) => type === 'time';
export const goesByTime = ({ kind }: AggregateSpec) => kind === 'first' || kind === 'last';

export function measureOf({ kind, field, type }: AggregateSpec): Measure {
  if (kind === 'count' || kind === 'matches' || kind === 'distinct') return 'count';
  if (kind === 'share' || type === 'time') return kind === 'share' ? 'share' : 'time';
  return field === 'bytes' ? 'bytes' : field === 'duration_ms' ? 'duration' : type ? 'value' : 'number';
}

export const unknownAggregate = (word: string) =>
  usageError(`Unknown aggregate "${word}". ${suggest(word.toLowerCase(), AGGREGATE_WORDS)}`);

/** `fields` are its arguments, each already a field. */
export function toAggregate(name: string, word: string, fields: { field: string; type: ValueType }[]): AggregateSpec {
  const named = aggregateKindOf(word);
  if (!named) throw unknownAggregate(word);
  const [{ field, type } = { field: undefined, type: undefined }, ...others] = fields;
  const kind = named === 'count' && type === 'boolean' ? 'matches' : named;
  const percent = kind === 'pNN' ? Number(word.slice(1)) : undefined;
  if (percent !== undefined && percent > 100)
    throw usageError(`${name}: a percentile runs from p0 to p100, as in p99.9.`);
  if (kind === 'share' && type !== 'boolean') throw usageError('share needs a test, as in share(status = 5xx).');
  if (field === undefined && kind !== 'count') throw usageError(`${word} needs a field, as in ${word}(bytes).`);
  if (others.length > 0 && kind !== 'distinct') throw usageError(`${name}: only distinct takes several fields.`);
  if (type === 'time' && AGGREGATE_INPUTS[kind] === 'numbers')
    throw usageError(`${name}: time is not a number. Use min or max.`);

  const spec: AggregateSpec = { name, kind, field, percent };
  if (others.length > 0) spec.otherFields = others.map((other) => other.field);
  if (goesByTime(spec) || (type === 'time' && AGGREGATE_INPUTS[kind] === 'numbers or times')) spec.type = type;
  return spec;
}

/** An aggregate of a log's own field, as the summary has them. */
export function parseAggregate(name: string): AggregateSpec {
  const { word = name, field } = splitAggregate(name) ?? {};
  return toAggregate(name, word, field === undefined ? [] : [{ field, type: field === 'time' ? 'time' : 'any' }]);
}

/** Undefined if the expression is not one aggregate. A bare word is, if it names one. */
export function asAggregateCall(expression: Expression): { call: string; args: readonly Expression[] } | undefined {
  const word = 'call' in expression ? expression.call : 'field' in expression ? expression.field.toLowerCase() : '';
  return aggregateKindOf(word) && { call: word, args: ('call' in expression && expression.args) || [] };
}
