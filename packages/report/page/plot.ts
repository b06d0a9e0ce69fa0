// Draws a timeline with uPlot.
import { DAY } from '@ripsaw/core/base';
import uPlot from 'uplot';
import { unitOf } from '../src/units.ts';
import type { Timeline } from './series.ts';

interface PlotOptions {
  tz: string;
  /** The bucket under the pointer. */
  onHover(place: number | undefined): void;
  /** Without it, a drag zooms in on what is drawn already. */
  onSelect?(since: number, until: number): void;
}

const MIN_DRAG_PIXELS = 4;

/** From each step between ticks on: the label, and a second line where the year, the month or the day changes. */
const TICKS = [
  [365 * DAY, '{YYYY}', null, null, null, null, null, null, 1],
  [28 * DAY, '{MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [DAY, '{D} {MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [60_000, '{HH}:{mm}', '\n{D} {MMM} {YYYY}', null, '\n{D} {MMM}', null, null, null, 1],
  [1000, '{HH}:{mm}:{ss}', '\n{D} {MMM} {YYYY}', null, '\n{D} {MMM}', null, null, null, 1],
  [1, ':{ss}.{fff}', '\n{D} {MMM} {HH}:{mm}', null, null, null, '\n{HH}:{mm}', null, 1],
];

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 2 });

function clockOf(tz: string): (time: number) => Date {
  try {
    uPlot.tzDate(new Date(), tz);
    return (time) => uPlot.tzDate(new Date(time), tz);
  } catch {
    // An offset, which older browsers do not take for a zone.
    return (time) => uPlot.tzDate(new Date(time), 'UTC');
  }
}

/** A sum or a count is stacked bars, unless some are negative, and anything else is lines. */
export function drawTimeline(holder: HTMLElement, timeline: Timeline, { tz, onHover, onSelect }: PlotOptions): uPlot {
  const { times, bucketLength, series, measure, addsUp, hasBars = addsUp } = timeline;
  const style = getComputedStyle(holder);
  const colorOf = (name: string) => style.getPropertyValue(`--${name}`);
  const isStacked = hasBars && series.every(({ values }) => values.every((value) => Number(value) >= 0));
  // With a margin, so that a bar thinner than a pixel is not cut off.
  const margin = (times[times.length - 1] - times[0]) / 400;
  const [start, end] = [times[0] - margin, times[times.length - 1] + bucketLength + margin];

  // A bar is drawn from the ground to the top of its share, so the tallest must come first.
  const heights = series.map((_, top) =>
    times.map((_, place) => series.slice(0, top + 1).reduce((sum, { values }) => sum + (values[place] ?? 0), 0)),
  );
  const drawn = isStacked ? series.map((one, index) => ({ ...one, values: heights[index] })).reverse() : series;
  const bars = uPlot.paths.bars?.({
    disp: {
      x0: { unit: 1, values: () => times.map((time) => time + bucketLength * 0.08) },
      size: { unit: 1, values: () => [bucketLength * 0.84] },
    },
  });
  const axis = { stroke: colorOf('muted'), font: `11px ${style.fontFamily}`, ticks: { show: false } };
  const label = (value: number) => unitOf(measure)?.(value) ?? compact.format(value);

  return new uPlot(
    {
      width: holder.clientWidth,
      height: holder.clientHeight,
      ms: 1,
      tzDate: clockOf(tz),
      legend: { show: false },
      padding: [8, 22, 0, 0],
      cursor: { y: false, points: { show: !isStacked }, drag: { x: true, y: false, setScale: !onSelect } },
      scales: {
        x: { range: (_, min, max) => (max - min >= times[times.length - 1] - times[0] ? [start, end] : [min, max]) },
        y: { range: (_, min, max) => [Math.min(0, min), max > 0 ? max * 1.05 : 1] },
      },
      axes: [
        { ...axis, values: TICKS, space: 70, size: 40, grid: { show: false } },
        {
          ...axis,
          values: (_, ticks) => ticks.map(label),
          space: 38,
          size: 56,
          grid: { stroke: colorOf('line'), width: 1 },
        },
      ],
      series: [
        {},
        ...drawn.map(({ tone }) =>
          isStacked
            ? { fill: colorOf(tone), width: 0, paths: bars, points: { show: false } }
            : { stroke: colorOf(tone), width: 1.75, points: { show: times.length < 12, fill: colorOf(tone) } },
        ),
      ],
      hooks: {
        setCursor: [({ cursor }) => onHover(cursor.idx ?? undefined)],
        setSelect: [
          (plot) => {
            const { left, width } = plot.select;
            if (width >= MIN_DRAG_PIXELS) onSelect?.(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
          },
        ],
      },
    },
    [times.map((time) => time + bucketLength / 2), ...drawn.map(({ values }) => values)],
    holder,
  );
}
