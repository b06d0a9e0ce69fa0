import { toText } from '@ripsaw/core/base';
import { harmless, humanAggregate } from '@ripsaw/report';
import type { AlertEvent } from '@ripsaw/scheduler';

const MAX_KEY_CHARACTERS = 200;

/** As one line. */
export function describeAlert(
  alert: string,
  { state, group, values }: Omit<AlertEvent, 'time'>,
  window?: string,
): string {
  const keys = Object.entries(group).map(
    ([name, value]) => `${name}=${value === null ? 'none' : toText(value).slice(0, MAX_KEY_CHARACTERS)}`,
  );
  const figures = Object.entries(values).map(
    ([name, value]) => `${name} is ${typeof value === 'number' ? humanAggregate(name, value) : (value ?? 'none')}`,
  );
  const subject = keys.length > 0 ? ` for ${keys.join(', ')}` : '';
  return harmless(
    `alert ${state}: ${alert}${subject} (${figures.join(', ')}${window ? ` in the last ${window}` : ''})`,
  );
}
