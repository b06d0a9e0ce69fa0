import type { Result, Row } from '@ripsaw/core';
import { groupDigits, parseBucket } from '@ripsaw/core/base';
import { shortTime } from '../figures.ts';
import { percent } from '../units.ts';
import { renderAxis } from './axis.ts';
import { sparkline } from './charts.ts';
import { wrap } from './fit.ts';
import { slotsOf } from './slots.ts';
import type { Palette } from './style.ts';

const HEIGHT = 3;
const ERRORS_HEIGHT = 2;
/** So that a stray error or two does not look like an incident. */
const LEAST_ERRORS_TOP = 16;
const MAX_BAR_WIDTH = 4;
const TITLE_WIDTH = 'Timeline  '.length;

const sumOf = (rows: (Row | undefined)[], column: string) =>
  rows.reduce((sum, row) => sum + Number(row?.[column] ?? 0), 0);
const peakOf = (rows: Row[], column: string) =>
  rows.reduce((best, row) => (Number(row[column]) > Number(best[column]) ? row : best));

/** Volume, and under it errors on a scale of their own, because on the same scale even an outage is a sliver. */
export function renderTimeline({ time, status, level }: Result['tables'], width: number, palette: Palette): string[] {
  const rows = time.rows.filter((row) => row.time !== null);
  const bucket = parseBucket(time.bucket ?? '');
  if (rows.length < 2 || !bucket) return [];

  const slots = slotsOf(rows, bucket);
  const perBar = Math.ceil(slots.length / width);
  const bars = Array.from({ length: Math.ceil(slots.length / perBar) }, (_, index) =>
    slots.slice(index * perBar, (index + 1) * perBar).map(({ row }) => row),
  );
  const barWidth = Math.min(MAX_BAR_WIDTH, Math.floor(width / bars.length));
  const chartOf = (column: string, height: number, leastTop?: number) => {
    const values = bars.flatMap((bar) => new Array<number>(barWidth).fill(sumOf(bar, column)));
    return sparkline(values, height, leastTop)
      .map((line) => line.trimEnd())
      .filter(Boolean);
  };
  const titled = (title: string, notes: string[]) =>
    wrap(notes, ' · ', width - TITLE_WIDTH).map(
      (line, index) =>
        (index === 0 ? palette.bold(title) : '') +
        ' '.repeat(TITLE_WIDTH - (index === 0 ? title.length : 0)) +
        palette.dim(line),
    );
  const peakAt = (row: Row, column: string) =>
    `${bucket.name}: ${groupDigits(Number(row[column]))} at ${shortTime(String(row.time), bucket.length)}`;

  const step = bucket.name.replace(/^\d+/, (amount) => String(Number(amount) * perBar));
  const notes = [`${step} a bar`, `busiest ${peakAt(peakOf(rows, 'count'), 'count')}`];
  const [count, errors] = [sumOf(rows, 'count'), sumOf(rows, 'errors')];
  const errorLines: string[] = [];
  if (errors === count) {
    notes.push(level ? 'all are errors' : 'all are 5xx');
  } else if (errors > 0) {
    const worst = peakOf(rows, 'errors');
    const share = percent(Number(worst.errors), Number(worst.count));
    const about = [`${groupDigits(errors)} in all`, `worst ${peakAt(worst, 'errors')} (${share})`];
    errorLines.push(
      ...titled(level ? 'Errors' : '5xx', about),
      ...chartOf('errors', ERRORS_HEIGHT, LEAST_ERRORS_TOP).map(palette.red),
    );
  } else if (time.columns.includes('errors') && (status || level)) {
    notes.push(level ? 'no errors' : 'no 5xx');
  }
  return [
    ...titled('Timeline', notes),
    ...chartOf('count', HEIGHT).map(palette.cyan),
    ...errorLines,
    ...renderAxis(slots, bucket, barWidth / perBar, width).map(palette.dim),
  ];
}
