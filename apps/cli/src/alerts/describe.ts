import type { Query } from '@ripsaw/core';
import { toText } from '@ripsaw/core/base';
import { planQuery } from '@ripsaw/core/plan';
import { harmless, humanAggregate } from '@ripsaw/report';
import type { AlertEvent } from '@ripsaw/scheduler';

const MAX_KEY_CHARACTERS = 200;

/** As one line. The query tells the units of the columns that it names with `as`. */
export function describeAlert(
  alert: string,
  { state, group, values }: Omit<AlertEvent, 'time'>,
  window?: string,
  query?: Pick<Query, 'agg' | 'let' | 'extract'>,
): string {
  const named = query?.agg?.length
    ? planQuery({ agg: query.agg, let: query.let, extract: query.extract })('any').tables[0].measures
    : undefined;
  const shown = (name: string, value: number) => humanAggregate(name, value, named?.[name] && named);
  const keys = Object.entries(group).map(
    ([name, value]) => `${name}=${value === null ? 'none' : toText(value).slice(0, MAX_KEY_CHARACTERS)}`,
  );
  const figures = Object.entries(values).map(
    ([name, value]) => `${name} is ${typeof value === 'number' ? shown(name, value) : (value ?? 'none')}`,
  );
  const subject = keys.length > 0 ? ` for ${keys.join(', ')}` : '';
  return harmless(
    `alert ${state}: ${alert}${subject} (${figures.join(', ')}${window ? ` in the last ${window}` : ''})`,
  );
}
