import { DAY, HOUR, MINUTE, SECOND } from '../units.ts';
import { monthOf, monthStart } from './calendar.ts';
import type { Zone } from './zone.ts';

const pad = (value: number, width = 2) => String(value).padStart(width, '0');

function printDate(wallTime: number): string {
  const months = monthOf(wallTime);
  const year = Math.floor(months / 12);
  const yearText = year >= 0 && year <= 9999 ? pad(year, 4) : `${year < 0 ? '-' : '+'}${pad(Math.abs(year), 6)}`;
  return `${yearText}-${pad(months - year * 12 + 1)}-${pad(Math.floor((wallTime - monthStart(months)) / DAY) + 1)}`;
}

const printMinutes = (span: number) => `${pad(Math.floor(span / HOUR))}:${pad(Math.floor(span / MINUTE) % 60)}`;

/** Neighbouring records mostly share all but their seconds. */
let last = { minute: Number.NaN, offset: 0, isUtc: true, head: '', suffix: '' };

/** ISO 8601 with milliseconds. */
export function printTime(time: number, zone: Zone): string {
  // ISO offsets have no seconds, but the local mean times of old do.
  const offset = Math.trunc(zone.offsetAt(time) / MINUTE) * MINUTE;
  const wallTime = time + offset;
  const clock = wallTime - Math.floor(wallTime / DAY) * DAY;
  const [minute, { isUtc }] = [Math.floor(wallTime / MINUTE), zone];
  if (minute !== last.minute || offset !== last.offset || isUtc !== last.isUtc) {
    const suffix = isUtc ? 'Z' : `${offset < 0 ? '-' : '+'}${printMinutes(Math.abs(offset))}`;
    last = { minute, offset, isUtc, head: `${printDate(wallTime)}T${printMinutes(clock)}:`, suffix };
  }
  return `${last.head}${pad(Math.floor(clock / SECOND) % 60)}.${pad(clock % SECOND, 3)}${last.suffix}`;
}
