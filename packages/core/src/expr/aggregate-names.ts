// How aggregates are spelt. It needs no kernel, so pages can read a column's name too.

const AGGREGATE_KINDS = ['count', 'sum', 'avg', 'min', 'max', 'pNN', 'distinct', 'share', 'first', 'last'] as const;
export type AggregateKind = (typeof AGGREGATE_KINDS)[number];

/** For suggestions. */
export const AGGREGATE_WORDS = AGGREGATE_KINDS.map((kind) => kind.replace('NN', '95'));

const PERCENTILE = /^p\d+(?:\.\d+)?$/i;

export function aggregateKindOf(word: string): AggregateKind | undefined {
  return PERCENTILE.test(word) ? 'pNN' : AGGREGATE_KINDS.find((known) => known === word.toLowerCase());
}

interface AggregateName {
  /** What stands before the bracket. */
  word: string;
  /** Undefined if that word is none. */
  kind: AggregateKind | undefined;
  field: string | undefined;
  percent: number | undefined;
}

/** Undefined if it is not a word, perhaps with a field in brackets. */
export function splitAggregate(name: string): AggregateName | undefined {
  const [, word, inBrackets] = /^(\w[\w.]*) *(?:\((.*)\))?$/.exec(name) ?? [];
  if (word === undefined) return undefined;
  const kind = aggregateKindOf(word);
  const percent = kind === 'pNN' ? Number(word.slice(1)) : undefined;
  return { word, kind, field: inBrackets?.trim().replace(/^\*$/, '') || undefined, percent };
}

/** Undefined for a column that is a key. */
export function aggregateIn(column: string): AggregateName | undefined {
  const name = splitAggregate(column);
  return name?.kind === 'count' || (name?.kind && name.field !== undefined) ? name : undefined;
}

/** Whether its values are numbers of records or of values, and so have no unit and are 0 for none. */
export function isCounting(column: string): boolean {
  const kind = aggregateIn(column)?.kind;
  return kind === 'count' || kind === 'distinct';
}
