import { MINUTE } from '../../base/units.ts';
import type { Stretch } from './grid.ts';
import type { Shares } from './raised-share.ts';

const POINTS = 60;

/** A signal around a stretch, in equal steps. A value is a share, or else records a minute. */
export function chartOf(
  { grid, some, all }: Shares,
  { from, to }: Stretch,
  isShare: boolean,
): { time: number; value: number | null }[] {
  const margin = Math.max(2 * (to - from), POINTS / 2);
  const [start, end] = [Math.max(0, from - margin), Math.min(grid.length, to + margin)];
  const step = Math.ceil((end - start) / (POINTS - 1));
  const points = [];
  // One step starts just where the stretch does.
  for (let cell = from - Math.floor((from - start) / step) * step; cell < end; cell += step) {
    const [count, records] = [some.sum(cell, cell + step), all.sum(cell, cell + step)];
    const length = Math.min(grid.until, grid.timeOf(cell + step)) - Math.max(grid.since, grid.timeOf(cell));
    points.push({
      time: grid.timeOf(cell),
      value: isShare ? (records > 0 ? count / records : null) : (count * MINUTE) / length,
    });
  }
  return points;
}
