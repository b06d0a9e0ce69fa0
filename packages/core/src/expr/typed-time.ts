import { usageError } from '../base/errors.ts';
import { bucketStarts } from '../base/time/bucket.ts';
import { parseTime } from '../base/time/stamp.ts';
import type { Zone } from '../base/time/zone.ts';
import { DAY, parseDuration } from '../base/units.ts';
import { onDayOf, parseClock } from './clock.ts';
import type { Literal } from './condition.ts';

const UNIT_WORDS = /\s*(s|m|h|d|w)(?:ec(?:ond)?|in(?:ute)?|(?:ou)?r|ay|eek)s?\b\s*/g;

function parseText(text: string, zone: Zone, now: number): number {
  const words = text.trim().toLowerCase();
  const dayStart = bucketStarts({ name: '1d', length: DAY }, zone);
  if (words === 'now') return now;
  if (words === 'today') return dayStart(now);
  if (words === 'yesterday') return dayStart(dayStart(now) - 1);
  const clock = parseClock(words);
  if (clock !== undefined) return onDayOf(now, clock, zone);
  const ago = parseDuration(words.replace(/^-|\s*ago$/g, '').replace(UNIT_WORDS, '$1'));
  if (ago !== undefined) return now - ago;
  // As seconds since 1970, `2025` and `20250304` would be a surprise.
  return /^\d{1,8}$/.test(words) ? Number.NaN : parseTime(text.trim(), zone);
}

/** A time as a user gives it: absolute, or how long before `now`. A number is milliseconds since 1970. */
export function parseTypedTime(value: Literal, zone: Zone, now: number): number {
  const time = typeof value === 'string' ? parseText(value, zone, now) : Number(value);
  if (Number.isFinite(time)) return time;
  throw usageError(
    `Cannot read the time "${value}". Write it like 2025-03-04, 2025-03-04T10:00, 23:30, or 2h for two hours ago.`,
  );
}
