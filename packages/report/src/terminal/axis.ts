import { type Bucket, DAY, MINUTE, monthOf, monthStart, ROUND_BUCKETS, wallFloor } from '@ripsaw/core/base';
import type { Slot } from './slots.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const MIN_LABEL_GAP = 2;
/** From a week to a month is too far for an axis: a chart of six weeks would have a single label. */
const STEPS = [...ROUND_BUCKETS, { name: '2w', length: 14 * DAY }].sort((left, right) => left.length - right.length);

interface Tick {
  column: number;
  label: string;
}

/** The start of a day is labelled with its date, and that of a year with its number. */
function labelOf(wallTime: number, { length, months }: Bucket): string {
  const month = monthOf(wallTime);
  const year = Math.floor(month / 12);
  const name = MONTHS[month - year * 12];
  if (months) return month === year * 12 ? String(year) : name;
  if (wallTime % DAY === 0) return `${name} ${(wallTime - monthStart(month)) / DAY + 1}`;
  const clock = new Date(wallTime % DAY).toISOString().split('T')[1];
  return clock.slice(0, length >= MINUTE ? '00:00'.length : '00:00:00'.length);
}

function ticksEvery(step: Bucket, slots: Slot[], slotWidth: number): Tick[] {
  const floor = wallFloor(step);
  return slots.flatMap(({ period }, index) => {
    if (!period) return [];
    const [start, end] = period;
    const round = floor(end - 1);
    if (round < start) return [];
    return { column: Math.floor((index + (round - start) / (end - start)) * slotWidth), label: labelOf(round, step) };
  });
}

const areApart = (ticks: Tick[]) =>
  ticks
    .slice(1)
    .every(({ column }, index) => column >= ticks[index].column + ticks[index].label.length + MIN_LABEL_GAP);

/** A rule under a chart with ticks at round times, and their labels. These may reach past the chart, up to `width`. */
export function renderAxis(slots: Slot[], bucket: Bucket, slotWidth: number, width: number): string[] {
  const steps = STEPS.filter(({ length }) => length >= bucket.length);
  const ticks = steps.map((step) => ticksEvery(step, slots, slotWidth)).find(areApart) ?? [];
  const rule = new Array<string>(Math.ceil(slots.length * slotWidth)).fill('─');
  let labels = '';
  for (const { column, label } of ticks) {
    rule[column] = '┬';
    if (column + label.length <= width) labels = labels.padEnd(column) + label;
  }
  return [rule.join(''), labels];
}
