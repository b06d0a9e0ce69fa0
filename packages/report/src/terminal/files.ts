import type { Row, Table } from '@ripsaw/core';
import { groupDigits, MINUTE } from '@ripsaw/core/base';
import { shortTime } from '../figures.ts';
import { tableNotes } from '../notes.ts';
import { harmless } from '../text.ts';
import { padEnd, padStart, shorten, widthOf } from './fit.ts';
import { heading } from './list.ts';
import type { Palette } from './style.ts';

const GAP = '  ';
/** On a narrow screen, a file's name matters more than its period. */
const MIN_NAME_WIDTH = 20;

function periodOf({ first_seen: first, last_seen: last }: Row): string {
  if (!first || !last) return '';
  const [from, to] = [first, last].map((time) => shortTime(String(time), MINUTE));
  const [date] = from.split(' ');
  return from === to ? from : `${from} to ${to.replace(`${date} `, '')}`;
}

export function renderFiles(table: Table, width: number, palette: Palette): string[] {
  const { rows, columns } = table;
  const widest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const figuresOf = (title: string, column: string) => {
    const texts = [title, ...rows.map((row) => groupDigits(Number(row[column])))];
    const figureWidth = widest(texts);
    return texts.map((text) => padStart(text, figureWidth));
  };
  const figures = [
    figuresOf('records', 'count'),
    ...(columns.includes('errors') ? [figuresOf('errors', 'errors')] : []),
  ];
  const names = ['file', ...rows.map(({ file }) => (file === '-' ? 'standard input' : harmless(String(file))))];
  const periods = ['period', ...rows.map(periodOf)];
  const room = figures.reduce((left, [title]) => left - title.length - GAP.length, width);
  const beside = room - widest(periods) - GAP.length;
  const showsPeriod = rows.some((row) => row.first_seen) && beside >= Math.min(MIN_NAME_WIDTH, widest(names));
  const nameWidth = Math.min(widest(names), showsPeriod ? beside : room);

  const [titles, ...lines] = names.map((name, index) =>
    [
      ...figures.map((texts) => texts[index]),
      padEnd(shorten(name, nameWidth), nameWidth),
      showsPeriod ? periods[index] : '',
    ]
      .join(GAP)
      .trimEnd(),
  );
  const order = rows.some(({ errors }) => errors) ? ['most errors first'] : [];
  return [
    ...heading('Files', [...order, ...tableNotes(table, rows.length)], width, palette),
    palette.dim(titles),
    ...lines,
  ];
}
