// Volume has a daily rhythm, so no level is unusual by itself. A surge or a drop is told by its sharp edges.
import { MINUTE } from '../../base/units.ts';
import type { Grid, Series } from './grid.ts';
import { MOST_UNUSUAL, median } from './statistics.ts';

/** Where the `reach` cells after a point have more or fewer records than those before it. */
export interface Edge {
  cell: number;
  reach: number;
  /** The logarithm of the ratio, less what chance and other days account for. Negative for a fall. */
  step: number;
  /** In standard deviations. */
  strength: number;
}

const LEAST_STEP = Math.log(1.2);
/** The strength of an edge that is no chance, and of one that is worth telling. */
export const [REAL_STRENGTH, LEAST_STRENGTH] = [3.7, 5.2];
/** How many times as large as the log's ordinary edges, and as its wobble, an unusual edge is. */
const [OVER_EDGES, OVER_WOBBLE] = [1.4, 4];
/** Three in ten of the values of a normal distribution are within this many standard deviations of its mean. */
const [CALM_SHARE, CALM_DEVIATIONS] = [0.3, 0.385];

/** With fewer windows in the log, an incident's own edges would be in most of them. */
const LEAST_WINDOWS = 24;
const [SLOPES_FROM, WIDEST] = [15 * MINUTE, 64 * MINUTE];

export const logRatio = (after: number, before: number) => Math.log((after + 0.5) / (before + 0.5));

export class Volume {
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
export function distinct(edges: Edge[], most = Number.POSITIVE_INFINITY): Edge[] {
  const kept: Edge[] = [];
  for (const edge of edges.toSorted((left, right) => right.strength - left.strength)) {
    const isNear = ({ cell, reach, step }: Edge) =>
      step * edge.step > 0 && Math.abs(cell - edge.cell) <= Math.max(reach, edge.reach);
    if (!kept.some(isNear) && kept.push(edge) >= most) break;
  }
  return kept;
}

/** The standard deviation of the steps, beyond that of chance. It is taken from the calmest, which an incident leaves alone. */
function wobbleOf(volume: Volume, reach: number): number {
  const [steps, counts]: number[][] = [[], []];
  for (let cell = volume.first + reach; cell + reach <= volume.end; cell++) {
    const count = volume.series.sum(cell - reach, cell + reach);
    if (count === 0) continue;
    const step = volume.stepAt(cell, reach);
    // The smaller of two is about 1.4 times as small as either.
    steps.push(Math.min(Math.abs(step), Math.abs(step - volume.slopeAt(cell, reach))));
    counts.push(count);
  }
  const deviation = (Float64Array.from(steps).sort()[Math.floor(CALM_SHARE * steps.length)] ?? 0) / CALM_DEVIATIONS;
  return Math.sqrt(Math.max(0, (1.4 * deviation) ** 2 - 4 / median(counts)));
}

function unusualEdges(volume: Volume, reach: number): Edge[] {
  const edges: Edge[] = [];
  for (let cell = volume.first + reach; cell + reach <= volume.end; cell++) {
    const edge = volume.edgeAt(cell, reach);
    if (edge.strength >= REAL_STRENGTH) edges.push(edge);
  }
  if (edges.length === 0) return [];
  // Over a long reach a steep slope makes as large a step as an edge, but not over a part of it.
  const isSharp = ({ cell }: Edge) =>
    reach < 4 ||
    reach * volume.grid.width < SLOPES_FROM ||
    (volume.stepAt(cell, reach / 4) / volume.stepAt(cell, reach) >= 0.6 &&
      volume.edgeAt(cell, reach / 4).strength >= 2.5);
  const rising = distinct(edges, 200)
    .map((edge) => volume.beyondRhythm(edge))
    .sort((left, right) => Math.abs(left.step) - Math.abs(right.step));
  // An edge that is not much larger than an ordinary one is ordinary too.
  let least = Math.min(1.5, OVER_WOBBLE * wobbleOf(volume, Math.min(reach, Math.ceil(volume.end / LEAST_WINDOWS))));
  for (const [rank, { step }] of rising.entries()) {
    const isOrdinary = rank < rising.length - MOST_UNUSUAL || Math.abs(step) < Math.max(LEAST_STEP, least);
    if (isOrdinary) least = Math.max(least, OVER_EDGES * Math.abs(step));
  }
  return rising.filter(
    (edge) => Math.abs(edge.step) >= Math.max(LEAST_STEP, least) && edge.strength >= LEAST_STRENGTH && isSharp(edge),
  );
}

/** A wide reach blurs the edge of a short change. This finds where the levels on its two sides part best. */
export function sharpened({ series, first, end }: Volume, edge: Edge): Edge {
  const { cell, reach, step } = edge;
  const [from, to] = [Math.max(first, cell - reach), Math.min(end, cell + reach)];
  const fitOf = (start: number, stop: number) =>
    series.sum(start, stop) * Math.log((series.sum(start, stop) || 1) / (stop - start));
  let best = { cell, fit: Number.NEGATIVE_INFINITY };
  for (let at = from + 1; at < to; at++) {
    const rise = series.sum(at, to) / (to - at) - series.sum(from, at) / (at - from);
    const fit = fitOf(from, at) + fitOf(at, to);
    if (rise * step > 0 && fit > best.fit) best = { cell: at, fit };
  }
  return { ...edge, cell: best.cell };
}

/** The unusual edges, each at the reach that shows it best. */
export function findEdges(volume: Volume): Edge[] {
  const widest = Math.min(volume.grid.length / 6, Math.max(4, WIDEST / volume.grid.width));
  const found: Edge[] = [];
  for (let reach = 1; reach <= widest; reach *= 2) found.push(...unusualEdges(volume, reach));
  // Beside a large change, a small one would be taken for its other end.
  const largest = Math.min(1, Math.max(...found.map(({ step }) => Math.abs(step))));
  return distinct(found.filter(({ step }) => Math.abs(step) >= largest / 2)).map((edge) => sharpened(volume, edge));
}
