import type { Row, Table } from '@ripsaw/core';
import { groupDigits } from '@ripsaw/core/base';
import { tableNotes } from '../notes.ts';
import { cellText, harmless } from '../text.ts';
import { humanDuration, humanShare, percent } from '../units.ts';
import { bar } from './charts.ts';
import { fold, padEnd, shorten, widthOf, wrap } from './fit.ts';
import { type Palette, paintFor } from './style.ts';
import { mustStayWhole } from './whole.ts';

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

/** A list's last column tells what it is of: counts, errors with their share, or durations. */
function figuresOf(row: Row, { columns, estimated }: Table, matched: number): Omit<Entry, 'label' | 'paint'> {
  const about = (column: string) => (estimated.includes(column) ? '~' : '');
  const [last, count] = [columns[columns.length - 1], Number(row.count)];
  if (last === 'count')
    return { value: count, amount: about(last) + groupDigits(count), aside: percent(count, matched) };
  const value = Number(last === 'share' ? row.errors : row[last]);
  if (last !== 'share') return { value, amount: about(last) + humanDuration(value), aside: `${groupDigits(count)}×` };
  const aside = row.share === null ? '-' : about(last) + humanShare(Number(row.share));
  return { value, amount: about('errors') + groupDigits(value), aside };
}

function toEntries(table: Table, { matched, palette }: Canvas): Entry[] {
  const [key] = table.columns;
  return table.rows.map((row) => ({
    label: row[key] === null ? '(none)' : harmless(cellText(row[key])) || '""',
    paint: row[key] === null ? palette.dim : paintFor(key, row[key], palette),
    ...figuresOf(row, table, matched),
  }));
}

export function heading(title: string, notes: string[], width: number, palette: Palette): string[] {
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
    ...heading(title, tableNotes(table, entries.length, `--by ${table.columns[0]} --top 0 shows all`), width, palette),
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
  const usualBar = Math.min(MAX_BAR_WIDTH, Math.floor((width - 30) / 4)) - (amountWidth + asideWidth - usualFigures);
  const room = width - amountWidth - asideWidth - 3;
  const barWidth = Math.max(
    0,
    Math.min(usualBar, room - widest(entries.map(({ label }) => label).filter(mustStayWhole))),
  );
  const about = table.columns.includes('share') ? ['5xx, and their share of the route'] : [];
  return [
    ...heading(title, [...about, ...tableNotes(table, entries.length)], width, palette),
    ...entries.flatMap(({ label, paint, value, amount, aside }) => {
      const figures = `${amount.padStart(amountWidth)} ${palette.dim(aside.padStart(asideWidth))}`;
      if (label.length > room && mustStayWhole(label)) return [figures, ...fold(label, width)];
      const shown = (paint ?? String)(shorten(label, room - barWidth));
      return `${figures} ${(paint ?? palette.cyan)(bar(value, most, barWidth))} ${shown}`;
    }),
  ];
}
