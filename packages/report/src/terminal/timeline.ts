import type { Table } from '@ripsaw/core';
import { groupDigits, MAX_TIME, parseBucket } from '@ripsaw/core/base';
import { shortTime } from '../figures.ts';
import { sparkline } from './charts.ts';
import { wrap } from './fit.ts';
import type { Palette } from './style.ts';

const HEIGHT = 3;
const MAX_BAR_WIDTH = 4;

export function renderTimeline({ rows, bucket = '' }: Table, width: number, palette: Palette): string[] {
  const timed = rows
    .filter((row) => row.time !== null)
    .map((row) => ({ time: String(row.time), count: Number(row.count) }));
  const length = parseBucket(bucket)?.length;
  if (timed.length < 2 || !length) return [];

  // The table leaves out empty buckets; the chart must show them as gaps. The first may start before the earliest date.
  const instantOf = (time: string) => Date.parse(time) || (time.startsWith('-') ? -MAX_TIME : 0);
  const placeOf = (time: string) => Math.round((instantOf(time) - instantOf(timed[0].time)) / length);
  const last = timed[timed.length - 1];
  const places = placeOf(last.time) + 1;
  const perBar = Math.ceil(places / width);
  const counts = new Array<number>(Math.ceil(places / perBar)).fill(0);
  for (const { time, count } of timed) counts[Math.floor(placeOf(time) / perBar)] += count;
  const barWidth = Math.min(MAX_BAR_WIDTH, Math.floor(width / counts.length));

  const peak = timed.reduce((best, row) => (row.count > best.count ? row : best));
  const step = bucket.replace(/^\d+/, (amount) => String(Number(amount) * perBar));
  const notes = [`${step} a bar`, `busiest ${bucket}: ${groupDigits(peak.count)} at ${shortTime(peak.time, length)}`];
  const [from, to] = [timed[0], last].map(({ time }) => shortTime(time, length));
  const chartWidth = counts.length * barWidth;
  const axis = from.length + to.length + 3 > width ? from : `${from} ${to.padStart(chartWidth - from.length - 1)}`;
  const [firstNote, ...moreNotes] = wrap(notes, ' · ', width - 'Timeline  '.length);
  return [
    `${palette.bold('Timeline')}  ${palette.dim(firstNote)}`,
    ...moreNotes.map(palette.dim),
    ...sparkline(
      counts.flatMap((count) => new Array(barWidth).fill(count)),
      HEIGHT,
    ).map((line) => palette.cyan(line.trimEnd())),
    palette.dim(axis),
  ];
}
