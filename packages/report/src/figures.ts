// What the terminal and the page both say of a result.
import type { InputSummary, Result } from '@ripsaw/core';
import { DAY, groupDigits, MINUTE, plural } from '@ripsaw/core/base';
import { harmless } from './text.ts';
import { humanBytes } from './units.ts';

export function describeInputs(inputs: InputSummary[]): { name: string; about: string } {
  const formats = [...new Set(inputs.flatMap((input) => input.format ?? []))].join(', ');
  const size = humanBytes(inputs.reduce((sum, input) => sum + input.bytes, 0));
  const path = inputs[0]?.path === '-' ? 'standard input' : harmless(inputs[0]?.path ?? '');
  return {
    name: inputs.length > 1 ? plural(inputs.length, 'file') : path,
    about: [formats, size, inputs.every((input) => input.complete) ? '' : 'incomplete'].filter(Boolean).join(' · '),
  };
}

/** A printed time, cut to what matters at a scale of `length` milliseconds. Other text stays as it is. */
export function shortTime(time: string, length = 0): string {
  if (!/^[+-]?\d{4,}-\d\d-\d\dT/.test(time)) return time;
  const [date, clock] = time.replace(/^\+0*/, '').split('T');
  if (length >= 365 * DAY) return date.slice(0, -'-01-01'.length);
  if (length >= 28 * DAY) return date.slice(0, -'-01'.length);
  return length >= DAY ? date : `${date} ${clock.slice(0, length >= MINUTE ? '00:00'.length : '00:00:00'.length)}`;
}

/** The list of clients knows their number exactly for much longer than `distinct` does. */
export function countClients({ totals, ip }: Result['tables']): string {
  const [row] = totals.rows;
  if (!totals.estimated.includes('distinct(ip)')) return groupDigits(Number(row['distinct(ip)']));
  if (!ip || ip.errorBound !== undefined) return `about ${groupDigits(Number(row['distinct(ip)']))}`;
  return groupDigits(ip.groups - Number(row['count(ip)'] !== row.count));
}

/** Routes say nothing new where no path holds an identifier. */
export function repeatsPaths(name: string, { path, route }: Result['tables']): boolean {
  return name === 'route' && route.rows.every((row, index) => row.route === path?.rows[index]?.path);
}
