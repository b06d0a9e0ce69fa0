import type { Table } from '@ripsaw/core';
import { groupDigits } from '@ripsaw/core/base';
import { tableNotes } from '../notes.ts';
import { cellText, harmless } from '../text.ts';
import { humanDuration, percent } from '../units.ts';
import { bar } from './charts.ts';
import { padEnd, shorten, widthOf, wrap } from './fit.ts';
import { type Palette, paintFor } from './style.ts';

const MAX_BAR_WIDTH = 24;
const MAX_SHORT_LABEL_WIDTH = 12;

/** What all lists of one summary share, so that their columns line up. */
export interface Canvas {
  matched: number;
  palette: Palette;
}

interface Entry {
  label: string;
  paint: ((text: string) => string) | undefined;
  value: number;
  amount: string;
  aside: string;
}

function toEntries({ rows, columns, estimated }: Table, { matched, palette }: Canvas): Entry[] {
  const [key] = columns;
  const measure = columns[columns.length - 1];
  const about = estimated.includes(measure) ? '~' : '';
  return rows.map((row) => {
    const [value, count] = [Number(row[measure]), Number(row.count)];
    return {
      label: row[key] === null ? '(none)' : harmless(cellText(row[key])) || '""',
      paint: row[key] === null ? palette.dim : paintFor(key, row[key], palette),
      value,
      amount: about + (measure === 'count' ? groupDigits(count) : humanDuration(value)),
      aside: measure === 'count' ? percent(count, matched) : `${groupDigits(count)}×`,
    };
  });
}

function heading(title: string, table: Table, width: number, palette: Palette): string[] {
  const notes = tableNotes(table, table.rows.length);
  if (notes.length === 0) return [palette.bold(title)];
  const beside = notes.join(' · ');
  if (title.length + beside.length + 2 <= width) return [`${palette.bold(title)}  ${palette.dim(beside)}`];
  return [palette.bold(title), ...wrap(notes, ' · ', width).map(palette.dim)];
}

const widest = (texts: string[], least = 0) => Math.max(least, ...texts.map(widthOf));

/** Short labels first, as for statuses: label, bar, figures. */
export function renderShortList(title: string, table: Table, width: number, canvas: Canvas): string[] {
  const { palette, matched } = canvas;
  const entries = toEntries(table, canvas);
  const most = Math.max(...entries.map(({ value }) => value));
  const figuresWidth = groupDigits(matched).length + ' 100.0%'.length;
  const labelWidth = Math.min(
    width - figuresWidth - 4,
    widest(
      entries.map(({ label }) => shorten(label, MAX_SHORT_LABEL_WIDTH)),
      'DELETE'.length,
    ),
  );
  return [
    ...heading(title, table, width, palette),
    ...entries.map(({ label, paint, value, amount, aside }) => {
      const shown = (paint ?? String)(padEnd(shorten(label, labelWidth), labelWidth));
      const line = (paint ?? palette.cyan)(bar(value, most, width - labelWidth - figuresWidth - 2));
      return `${shown} ${line} ${amount.padStart(groupDigits(matched).length)} ${palette.dim(aside.padStart('100.0%'.length))}`;
    }),
  ];
}

/** Long labels last, where they can take the rest of the line: figures, bar, label. */
export function renderLongList(title: string, table: Table, width: number, canvas: Canvas): string[] {
  const { palette, matched } = canvas;
  const entries = toEntries(table, canvas);
  const most = Math.max(...entries.map(({ value }) => value));
  const amountWidth = widest(
    entries.map(({ amount }) => amount),
    groupDigits(matched).length,
  );
  const asideWidth = widest(
    entries.map(({ aside }) => aside),
    '100.0%'.length,
  );
  const usualFigures = groupDigits(matched).length + '100.0%'.length;
  const barWidth = Math.max(
    0,
    Math.min(MAX_BAR_WIDTH, Math.floor((width - 30) / 4)) - (amountWidth + asideWidth - usualFigures),
  );
  return [
    ...heading(title, table, width, palette),
    ...entries.map(({ label, paint, value, amount, aside }) => {
      const figures = `${amount.padStart(amountWidth)} ${palette.dim(aside.padStart(asideWidth))}`;
      const shown = (paint ?? String)(shorten(label, width - amountWidth - asideWidth - barWidth - 3));
      return `${figures} ${(paint ?? palette.cyan)(bar(value, most, barWidth))} ${shown}`;
    }),
  ];
}
