// What the terminal and the page both say of a result.
import type { InputSummary, Result, Table } from '@ripsaw/core';
import { DAY, groupDigits, MINUTE, plural } from '@ripsaw/core/base';
import { harmless } from './text.ts';
import { humanBytes } from './units.ts';

export function describeInputs(inputs: InputSummary[]): { name: string; about: string } {
  const formats = [...new Set(inputs.flatMap((input) => input.format ?? []))].join(', ');
  const size = humanBytes(inputs.reduce((sum, input) => sum + input.bytes, 0));
  const path = inputs[0]?.path === '-' ? 'standard input' : harmless(inputs[0]?.path ?? '');
  const lacking = inputs.filter(({ complete }) => !complete);
  const state = lacking.some(({ error }) => error !== undefined) ? 'incomplete' : 'read in part';
  return {
    name: inputs.length > 1 ? plural(inputs.length, 'file') : path,
    about: [formats, size, lacking.length > 0 && state].filter(Boolean).join(' · '),
  };
}

export const zoneOf = (time: string) => (time.endsWith('Z') ? 'UTC' : time.slice(-'+00:00'.length));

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

const VISITORS = 'distinct(ip, user_agent)';

/** Undefined where there are no addresses or no user agents to tell visitors by. */
export function countVisitors({ totals, ip, user_agent }: Result['tables']): string | undefined {
  const [{ [VISITORS]: visitors, 'count(ip)': addressed, count }] = totals.rows;
  if (!visitors || !addressed || !user_agent) return undefined;
  if (!totals.estimated.includes(VISITORS)) return groupDigits(Number(visitors));
  // An estimate must not fall below the number of clients beside it, nor exceed that of the records.
  const clients =
    ip && ip.errorBound === undefined ? ip.groups - Number(addressed !== count) : totals.rows[0]['distinct(ip)'];
  return `about ${groupDigits(Math.min(Number(count), Math.max(Number(visitors), Number(clients))))}`;
}

/** The table of files, without a column of errors where no record has a status or a level to tell one by. */
export function filesIn({ files, status, level }: Result['tables']): Table | undefined {
  if (!files || status || level) return files;
  return { ...files, columns: files.columns.filter((column) => column !== 'errors') };
}

/** Routes say nothing new where no path holds an identifier. */
export function repeatsPaths(name: string, { path, route }: Result['tables']): boolean {
  return name === 'route' && route.rows.every((row, index) => row.route === path?.rows[index]?.path);
}
