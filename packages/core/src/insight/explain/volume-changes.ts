// Volume has a daily rhythm, so no level is unusual by itself. A surge or a drop is told by its sharp edges.
import { HOUR, MINUTE } from '../../base/units.ts';
import type { Grid, Series, Stretch } from './grid.ts';
import { MOST_UNUSUAL, median } from './statistics.ts';

export interface VolumeChange extends Stretch {
  /** Records in a cell. Over a long change the rhythm of the day would blur the two, so both are of its start. */
  value: number;
  usual: number;
}

/** Where the `reach` cells after a point have more or fewer records than those before it. */
interface Edge {
  cell: number;
  reach: number;
  /** The logarithm of the ratio, less what chance and other days account for. Negative for a fall. */
  step: number;
  /** In standard deviations. */
  strength: number;
}

const LEAST_STEP = Math.log(1.25);
const LEAST_STRENGTH = 5.5;
/** How many times as large as the log's ordinary edges, and as its median wobble, an unusual edge is. */
const [OVER_EDGES, OVER_WOBBLE] = [1.4, 6];
/** A change without a second edge needs this share of the log before it. */
const LEAST_USUAL = 0.12;
/** Over a longer time the rhythm of the day hides whether a change has faded. */
const LONG = 2 * HOUR;

const SLOPES_FROM = 15 * MINUTE;
/** A surge and a drop have at least and at most this multiple of the usual volume. */
const [LEAST_SURGE, MOST_DROP] = [1.45, 0.76];

const logRatio = (after: number, before: number) => Math.log((after + 0.5) / (before + 0.5));

class Volume {
  /** The first and the last cell are covered only in part. */
  readonly first = 1;
  readonly end: number;

  constructor(
    readonly grid: Grid,
    readonly series: Series,
  ) {
    this.end = grid.length - 1;
  }

  covers(from: number, to: number): boolean {
    return from >= this.first && to <= this.end;
  }

  meanOf(from: number, to: number): number {
    const [start, end] = [Math.max(this.first, from), Math.min(this.end, to)];
    return end > start ? this.series.sum(start, end) / (end - start) : Number.NaN;
  }

  stepAt(cell: number, reach: number): number {
    return logRatio(this.series.sum(cell, cell + reach), this.series.sum(cell - reach, cell));
  }

  edgeAt(cell: number, reach: number): Edge {
    const [before, after] = [this.series.sum(cell - reach, cell), this.series.sum(cell, cell + reach)];
    const [low, high] = before < after ? [before, after] : [after, before];
    const certain = logRatio(Math.max(0, high - Math.sqrt(high)), low + Math.sqrt(low) + 1);
    const step = Math.sign(after - before) * Math.max(0, certain);
    return { cell, reach, step, strength: (high - low) / Math.sqrt(high + low + 1) };
  }

  /** The step that the steady rise or fall around a point accounts for. */
  slopeAt(cell: number, reach: number): number {
    const sides = [cell - 2 * reach, cell + 2 * reach].filter((at) => this.covers(at - reach, at + reach));
    const [before = 0, after = before] = sides.map((at) => this.stepAt(at, reach));
    return (before + after) / 2;
  }

  /** Less the step that other days have about then, or that the slope around it has. */
  beyondRhythm(edge: Edge): Edge {
    const { cell, reach, step } = edge;
    const { cellsPerDay } = this.grid;
    const slack = Math.min(4 * reach, Math.ceil(cellsPerDay / 288));
    const others: number[] = [];
    for (let day = -7; day <= 7 && cellsPerDay >= 4; day++) {
      const same = cell + day * cellsPerDay;
      if (day === 0 || !this.covers(same - reach, same + reach)) continue;
      let most = 0;
      for (let at = same - slack; at <= same + slack; at++)
        if (this.covers(at - reach, at + reach)) most = Math.max(most, Math.sign(step) * this.stepAt(at, reach));
      others.push(most);
    }
    return {
      ...edge,
      step:
        Math.sign(step) *
        Math.max(0, Math.abs(step) - Math.max(median(others), Math.sign(step) * this.slopeAt(cell, reach))),
    };
  }
}

/** The strongest first, and none within reach of a stronger one in the same direction. */
function distinct(edges: Edge[], most = Number.POSITIVE_INFINITY): Edge[] {
  const kept: Edge[] = [];
  for (const edge of edges.toSorted((left, right) => right.strength - left.strength)) {
    const isNear = ({ cell, reach, step }: Edge) =>
      step * edge.step > 0 && Math.abs(cell - edge.cell) <= Math.max(reach, edge.reach);
    if (!kept.some(isNear) && kept.push(edge) >= most) break;
  }
  return kept;
}

function unusualEdges(volume: Volume, reach: number): Edge[] {
  const [edges, wobble]: [Edge[], number[]] = [[], []];
  for (let cell = volume.first + reach; cell + reach <= volume.end; cell++) {
    const edge = volume.edgeAt(cell, reach);
    if (edge.strength >= LEAST_STRENGTH / 2 && edge.step !== 0) edges.push(edge);
    if (volume.series.sum(cell - reach, cell + reach) > 0)
      wobble.push(Math.abs(volume.stepAt(cell, reach) - volume.slopeAt(cell, reach)));
  }
  // Over a long reach a steep slope makes as large a step as an edge, but not over a part of it.
  const isSharp = ({ cell }: Edge) =>
    reach < 4 ||
    reach * volume.grid.width < SLOPES_FROM ||
    volume.stepAt(cell, reach / 4) / volume.stepAt(cell, reach) >= 0.6;
  const rising = distinct(edges, 200)
    .map((edge) => volume.beyondRhythm(edge))
    .sort((left, right) => Math.abs(left.step) - Math.abs(right.step));
  // An edge that is not much larger than an ordinary one is ordinary too.
  let least = Math.min(1.5, OVER_WOBBLE * median(wobble));
  for (const [rank, { step }] of rising.entries()) {
    const isOrdinary = rank < rising.length - MOST_UNUSUAL || Math.abs(step) < Math.max(LEAST_STEP, least);
    if (isOrdinary) least = Math.max(least, OVER_EDGES * Math.abs(step));
  }
  return rising.filter(
    (edge) => Math.abs(edge.step) >= Math.max(LEAST_STEP, least) && edge.strength >= LEAST_STRENGTH && isSharp(edge),
  );
}

/** A wide reach blurs the edge of a short change. This finds where the levels on its two sides part best. */
function sharpened(volume: Volume, edge: Edge): Edge {
  const { cell, reach, step } = edge;
  let best = { cell, strength: 0 };
  for (let at = cell - reach + 1; at < cell + reach; at++) {
    let strength = 0;
    for (let width = 1; width <= reach && volume.covers(at - width, at + width); width *= 2) {
      const near = volume.edgeAt(at, width);
      if (near.step * step > 0) strength += near.strength;
    }
    if (strength > best.strength) best = { cell: at, strength };
  }
  return { ...edge, cell: best.cell };
}

/** Among the cells of a stretch: an edge that takes back most of this one, even if it is not unusual by itself. */
function counterpartOf(
  volume: Volume,
  { cell, reach, step, strength }: Edge,
  { from, to }: Stretch,
): number | undefined {
  const edges: Edge[] = [];
  for (let at = Math.max(volume.first + 1, from); at < Math.min(volume.end, to); at++) {
    const edge = volume.edgeAt(at, Math.min(reach, Math.abs(at - cell), at - volume.first, volume.end - at));
    if (-edge.step / step >= 0.5 && edge.strength >= Math.max(4, strength / 2)) edges.push(edge);
  }
  const found = distinct(edges, 50).find((edge) => -volume.beyondRhythm(edge).step / step >= 0.6);
  return found && sharpened(volume, found).cell;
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
  const { cell, step } = edge;
  const closing =
    unusual.find((other) => other.cell > cell && -other.step / step >= 0.5)?.cell ??
    counterpartOf(volume, edge, { from: cell + 1, to: volume.end }) ??
    fadingOf(volume, edge, 1);
  if (closing !== undefined) return { from: cell, to: closing };
  // It may be the end of something that began less sharply.
  const before = { from: Math.max(earliest, Math.floor(cell - LONG / volume.grid.width)), to: cell };
  const opening = counterpartOf(volume, edge, before) ?? fadingOf(volume, edge, -1);
  if (opening !== undefined && opening >= earliest) return { from: opening, to: cell };
  return cell >= LEAST_USUAL * volume.end ? { from: cell, to: volume.grid.length } : undefined;
}

function measured(volume: Volume, { from, to }: Stretch, earliest: number): VolumeChange {
  const { width } = volume.grid;
  const isLong = (to - from) * width > LONG;
  const length = isLong ? Math.min(to - from, Math.max(4, Math.ceil(LONG / 4 / width))) : to - from;
  const reach = Math.max(4, length);
  const sides = [
    volume.meanOf(Math.max(earliest, from - reach), from),
    isLong ? Number.NaN : volume.meanOf(to, to + reach),
  ];
  const [before, after = before] = sides.filter(Number.isFinite);
  return { from, to, value: volume.meanOf(from, from + length), usual: (before + after) / 2 };
}

/** In order of time. `isExcused` tells the points at which a rise says nothing, such as where a further input begins. */
export function findVolumeChanges(grid: Grid, series: Series, isExcused: (cell: number) => boolean): VolumeChange[] {
  const volume = new Volume(grid, series);
  const widest = Math.min(grid.length / 12, Math.max(4, (64 * MINUTE) / grid.width));
  const found: Edge[] = [];
  for (let reach = 1; reach <= widest; reach *= 2) found.push(...unusualEdges(volume, reach));
  const edges = distinct(found)
    .map((edge) => sharpened(volume, edge))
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
