import { DAY, HOUR, parseDuration, WEEK } from '../units.ts';
import { monthOf, monthStart } from './calendar.ts';
import type { Zone } from './zone.ts';

export interface Bucket {
  name: string;
  /** In milliseconds; an average for months and years. */
  length: number;
  /** Set for buckets that follow the calendar. */
  months?: number;
}

const AVERAGE_MONTH = (365.2425 * DAY) / 12;
const FIRST_MONDAY = 4 * DAY;

/** `30s`, `5m`, `1h`, `1d`, `1w`, `3mo` or `1y`. */
export function parseBucket(name: string): Bucket | undefined {
  const calendar = /^([1-9]\d{0,5})(mo|y)$/.exec(name);
  if (calendar) {
    const months = Number(calendar[1]) * (calendar[2] === 'y' ? 12 : 1);
    return { name, length: months * AVERAGE_MONTH, months };
  }
  const length = parseDuration(name);
  return length && Number.isSafeInteger(length) ? { name, length } : undefined;
}

/** A function from a wall time to the wall time at which its bucket starts. */
export function wallFloor({ length, months }: Bucket): (wallTime: number) => number {
  if (months) return (wallTime) => monthStart(Math.floor(monthOf(wallTime) / months) * months);
  const origin = length % WEEK === 0 ? FIRST_MONDAY : 0;
  return (wallTime) => Math.floor((wallTime - origin) / length) * length + origin;
}

/** A function from a time to the start of its bucket. */
export function bucketStarts(bucket: Bucket, zone: Zone): (time: number) => number {
  const floor = wallFloor(bucket);
  if (zone.isUtc) return floor;

  // When clocks go back, the repeated hour gets buckets of its own.
  if (bucket.length <= HOUR) {
    return (time) => {
      const offset = zone.offsetAt(time);
      return zone.lastChange(floor(time + offset) - offset, time);
    };
  }

  // Longer buckets follow the wall clock, so a day may have 23 or 25 hours.
  let lastWallStart = Number.NaN;
  let lastStart = Number.NaN;
  return (time) => {
    const wallStart = floor(time + zone.offsetAt(time));
    if (wallStart !== lastWallStart) {
      lastWallStart = wallStart;
      const start = zone.toInstant(wallStart);
      const skipped = start + zone.offsetAt(start) - wallStart;
      lastStart = zone.lastChange(start - skipped, start);
    }
    return lastStart;
  };
}

const MAX_FITTED_BUCKETS = 100;

/** In each rung, the first size divides the others and those of every later rung. */
const LADDER = [
  '1s 2s 5s 10s 15s 30s',
  '1m 2m 5m 10m 15m 30m',
  '1h 2h 3h 6h 12h',
  '1d 2d 1w',
  '1mo 3mo 6mo',
  '1y 2y 5y',
  '10y 20y 50y',
  '100y 200y 500y',
  '1000y 2000y 5000y 10000y',
].flatMap((rung) => {
  const buckets = rung.split(' ').flatMap((name) => parseBucket(name) ?? []);
  return buckets.map((bucket) => ({ bucket, base: buckets[0] }));
});

/** From the finest to the widest. */
export const ROUND_BUCKETS = LADDER.map(({ bucket }) => bucket);

/** The finest round bucket for a span, and a base bucket that can still be regrouped if the span grows. */
export function fitBucket(span: number): { bucket: Bucket; base: Bucket } {
  return LADDER.find(({ bucket }) => span < bucket.length * MAX_FITTED_BUCKETS) ?? LADDER[LADDER.length - 1];
}
