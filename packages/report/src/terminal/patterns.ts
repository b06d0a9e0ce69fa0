import { stripVTControlCharacters } from 'node:util';
import type { Table, Value } from '@ripsaw/core';
import { groupDigits } from '@ripsaw/core/base';
import { tableNotes } from '../notes.ts';
import { cellText, harmless } from '../text.ts';
import { padEnd, shorten, widthOf } from './fit.ts';
import { heading } from './list.ts';
import { seenColumns } from './seen.ts';
import { type Palette, paintFor } from './style.ts';

const LEVEL_WIDTH = 6;
/** On a narrow screen, the pattern matters more than when it was seen. */
const MIN_PATTERN_WIDTH = 34;

export function levelCell(level: Value, palette: Palette): string {
  const text = padEnd(shorten(harmless(cellText(level)), LEVEL_WIDTH), LEVEL_WIDTH);
  return (paintFor('level', level, palette) ?? String)(text);
}

export const markMasks = (text: string, palette: Palette) => text.replaceAll('<*>', palette.cyan('<*>'));

export function renderPatterns(title: string, table: Table, width: number, palette: Palette): string[] {
  const { rows } = table;
  const hasLevels = rows.some((row) => row.level);
  const countWidth = Math.max(...rows.map((row) => groupDigits(Number(row.count)).length));
  const room = width - countWidth - 2 - (hasLevels ? LEVEL_WIDTH + 1 : 0);
  const seen = [seenColumns(rows), seenColumns(rows.map(({ last_seen }) => ({ last_seen })))].find(
    (columns) => columns && room - columns.title.length - 2 >= MIN_PATTERN_WIDTH,
  );
  const seenWidth = seen ? seen.title.length + 2 : 0;
  const patternWidth = room - seenWidth;

  const notes = [...(hasLevels ? ['errors first'] : []), ...tableNotes(table, rows.length), ...(seen?.notes ?? [])];
  const above = heading(title, notes, width - seenWidth, palette);
  const gap = width - seenWidth + 2 - widthOf(stripVTControlCharacters(above[above.length - 1]));
  if (seen) above[above.length - 1] += ' '.repeat(gap) + palette.dim(seen.title.trimEnd());
  return [
    ...above,
    ...rows.map((row) => {
      const text = shorten(harmless(cellText(row.pattern)), patternWidth);
      return [
        hasLevels ? `${levelCell(row.level ?? null, palette)} ` : '',
        `${groupDigits(Number(row.count)).padStart(countWidth)}  `,
        markMasks(seen ? padEnd(text, patternWidth) : text, palette),
        seen ? `  ${palette.dim(seen.cellsOf(row).trimEnd())}` : '',
      ].join('');
    }),
  ];
}
