import type { Row } from '@ripsaw/core';
import { type Bucket, HOUR, monthOf, monthStart } from '@ripsaw/core/base';
import { instantOf, wallTimeOf } from '../wall-time.ts';

/** One bucket of a timeline. */
export interface Slot {
  /** Undefined if it has no records. */
  row?: Row;
  /** As wall times. Undefined in a gap during which the clocks changed, because no row tells when. */
  period?: [start: number, end: number];
}

/** A table leaves out empty buckets, but a chart must show them as gaps. The rows have times, and are in their order. */
export function slotsOf(rows: Row[], { length, months }: Bucket): Slot[] {
  // Short buckets are evenly spaced in real time, and long ones on the clock.
  const positionOf = length <= HOUR ? instantOf : wallTimeOf;
  const after = (start: number, count: number) =>
    months ? monthStart(monthOf(start) + count * months) : start + count * length;
  return rows.flatMap((row, index) => {
    const [time, next] = [row, rows[index + 1] ?? row].map(({ time }) => String(time));
    const [start, distance] = [wallTimeOf(time), positionOf(next) - positionOf(time)];
    const isSteady = wallTimeOf(next) - start === distance;
    return Array.from({ length: Math.max(1, Math.round(distance / length)) }, (_, step): Slot => {
      const period: Slot['period'] = [after(start, step), after(start, step + 1)];
      return step === 0 ? { row, period } : isSteady ? { period } : {};
    });
  });
}
