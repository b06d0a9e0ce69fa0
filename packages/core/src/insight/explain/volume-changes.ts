// Pairs the edges of the volume into surges and drops.
import { HOUR } from '../../base/units.ts';
import type { Grid, Series, Stretch } from './grid.ts';
import { distinct, type Edge, findEdges, logRatio, REAL_STRENGTH, sharpened, Volume } from './volume-edges.ts';

export interface VolumeChange extends Stretch {
  /** Records in a cell. Over a long change the rhythm of the day would blur the two, so both are of its start. */
  value: number;
  usual: number;
}

/** A change without a second edge needs this share of the log before it. */
const LEAST_USUAL = 0.12;
/** After a fall within this share of the log and its first hours, the lower volume is the usual one. */
const EARLY = 0.2;
/** The start of a log is a surge only if it is this much busier, because the evening before may have been. */
const LEAST_EARLY_STEP = Math.LN2;
/** Over a longer time the rhythm of the day hides whether a change has faded. */
const LONG = 2 * HOUR;
/** A surge and a drop have at least and at most this multiple of the usual volume. */
const [LEAST_SURGE, MOST_DROP] = [1.45, 0.8];

/** Among the cells of a stretch: the edges that take back half of this one or more, even if they are not unusual by themselves. */
function counterpartsOf(volume: Volume, { cell, reach, step, strength }: Edge, { from, to }: Stretch): Edge[] {
  const edges: Edge[] = [];
  for (let at = Math.max(volume.first + 1, from); at < Math.min(volume.end, to); at++) {
    const edge = volume.edgeAt(at, Math.min(reach, Math.abs(at - cell), at - volume.first, volume.end - at));
    if (-edge.step / step >= 0.5 && edge.strength >= Math.max(REAL_STRENGTH, strength / 3)) edges.push(edge);
  }
  return distinct(edges, 50);
}

/** Going away from an edge in `direction`, where volume is most of the way back to that on its other side. */
function fadingOf(volume: Volume, { cell, reach }: Edge, direction: 1 | -1): number | undefined {
  const { cellsPerDay, width } = volume.grid;
  const day = [-cellsPerDay, cellsPerDay].find((shift) => volume.covers(cell + shift - reach, cell + shift + reach));
  const levelOf = (from: number) =>
    logRatio(
      volume.series.sum(from, from + reach),
      day === undefined ? 0 : volume.meanOf(from + day, from + day + reach) * reach,
    );
  const [near, other] = direction > 0 ? [cell, cell - reach] : [cell - reach, cell];
  const [changed, usual] = [levelOf(near), levelOf(other)];
  for (let away = 1; away * width <= LONG; away++) {
    const from = near + direction * away;
    if (!volume.covers(from, from + reach)) break;
    const isBack = (start: number) => (levelOf(start) - usual) / (changed - usual) < 0.25;
    if (isBack(from) && isBack(from + direction * reach)) return direction > 0 ? from : from + reach;
  }
  return undefined;
}

function stretchAt(volume: Volume, edge: Edge, unusual: Edge[], earliest: number): Stretch | undefined {
  const { cell, reach, step } = edge;
  // Beyond a counterpart, volume must be about what it is on this edge's other side.
  const isBack = (other: Edge) => {
    const [from, to] = [Math.min(cell, other.cell), Math.max(cell, other.cell)];
    const outside = Math.abs(
      logRatio(volume.meanOf(from - reach, from) * reach, volume.meanOf(to, to + reach) * reach),
    );
    return (
      outside < 0.6 * Math.abs(volume.stepAt(cell, Math.min(reach, to - from))) ||
      (to - from) * volume.grid.width > LONG
    );
  };
  const placeOf = (edges: Edge[]) => {
    const found = edges.find((other) => -volume.beyondRhythm(other).step / step >= 0.5 && isBack(other));
    return found && sharpened(volume, found).cell;
  };
  const later = counterpartsOf(volume, edge, { from: cell + 1, to: volume.end });
  const closing =
    unusual.find((other) => other.cell > cell && -other.step / step >= 0.5)?.cell ??
    placeOf(later) ??
    fadingOf(volume, edge, 1);
  if (closing !== undefined) return { from: cell, to: closing };
  // A daily edge takes it back, so it is the start of office hours, of which the log has only one.
  if (step > 0 && later.some((other) => -other.step >= Math.max(Math.LN2, 0.8 * step))) return undefined;
  // It may be the end of something that began less sharply, or before the log did.
  const before = { from: Math.max(earliest, Math.floor(cell - LONG / volume.grid.width)), to: cell };
  const opening = placeOf(counterpartsOf(volume, edge, before)) ?? fadingOf(volume, edge, -1);
  if (opening !== undefined && opening >= earliest) return { from: opening, to: cell };
  const isEarly = cell < EARLY * volume.end && cell * volume.grid.width <= 2 * LONG;
  if (step < 0 && earliest === 0 && isEarly && volume.meanOf(cell, volume.end) > 0)
    return step <= -LEAST_EARLY_STEP ? { from: 0, to: cell } : undefined;
  const hasUsual = cell >= LEAST_USUAL * volume.end || volume.series.sum(0, cell) >= LEAST_USUAL * volume.series.sum();
  return hasUsual ? { from: cell, to: volume.grid.length } : undefined;
}

function measured(volume: Volume, { from, to }: Stretch, earliest: number): VolumeChange {
  const { width } = volume.grid;
  const isLong = (to - from) * width > LONG;
  const length = isLong ? Math.min(to - from, Math.max(4, Math.ceil(LONG / 4 / width))) : to - from;
  const reach = Math.max(4, length);
  const sides = [
    volume.meanOf(Math.max(earliest, from - reach), from),
    isLong && from > 0 ? Number.NaN : volume.meanOf(to, to + reach),
  ];
  const [before, after = before] = sides.filter(Number.isFinite);
  return { from, to, value: volume.meanOf(from, from + length), usual: (before + after) / 2 };
}

/** In order of time. `isExcused` tells the points at which a rise says nothing, such as where a further input begins. */
export function findVolumeChanges(grid: Grid, series: Series, isExcused: (cell: number) => boolean): VolumeChange[] {
  const volume = new Volume(grid, series);
  const edges = findEdges(volume)
    .filter(({ cell, step }) => step < 0 || !isExcused(cell))
    .sort((left, right) => left.cell - right.cell);
  const changes: VolumeChange[] = [];
  for (const edge of edges) {
    const earliest = changes.at(-1)?.to ?? 0;
    const stretch = edge.cell > earliest ? stretchAt(volume, edge, edges, earliest) : undefined;
    const change = stretch && measured(volume, stretch, earliest);
    if (change && (change.value >= LEAST_SURGE * change.usual || change.value <= MOST_DROP * change.usual))
      changes.push(change);
  }
  return changes;
}
