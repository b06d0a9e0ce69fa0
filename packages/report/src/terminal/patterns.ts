import { stripVTControlCharacters } from 'node:util';
import type { Table } from '@ripsaw/core';
import { groupDigits } from '@ripsaw/core/base';
import { shortTime } from '../figures.ts';
import { tableNotes } from '../notes.ts';
import { cellText, harmless } from '../text.ts';
import { padEnd, shorten, widthOf } from './fit.ts';
import { heading } from './list.ts';
import { type Palette, paintFor } from './style.ts';

const LEVEL_WIDTH = 6;
const SEEN_TITLE = 'last seen';
/** On a narrow screen, the pattern matters more than when it was last seen. */
const MIN_PATTERN_WIDTH = 40;

export function renderPatterns(title: string, table: Table, width: number, palette: Palette): string[] {
  const { rows } = table;
  const hasLevels = rows.some((row) => row.level);
  const countWidth = Math.max(...rows.map((row) => groupDigits(Number(row.count)).length));
  const room = width - countWidth - 2 - (hasLevels ? LEVEL_WIDTH + 1 : 0);
  const seen = rows.map((row) => (row.last_seen ? shortTime(String(row.last_seen)) : ''));
  const seenWidth = Math.max(...seen.map((time) => time.length));
  const showsSeen = seenWidth > 0 && room - seenWidth - 2 >= MIN_PATTERN_WIDTH;
  const patternWidth = showsSeen ? room - seenWidth - 2 : room;

  const notes = [...(hasLevels ? ['errors first'] : []), ...tableNotes(table, rows.length)];
  const above = heading(title, notes, width - (showsSeen ? SEEN_TITLE.length + 2 : 0), palette);
  const gap = width - widthOf(stripVTControlCharacters(above[above.length - 1])) - SEEN_TITLE.length;
  if (showsSeen) above[above.length - 1] += ' '.repeat(gap) + palette.dim(SEEN_TITLE);
  return [
    ...above,
    ...rows.map(({ level = null, count, pattern }, index) => {
      const levelText = padEnd(shorten(harmless(cellText(level)), LEVEL_WIDTH), LEVEL_WIDTH);
      const text = shorten(harmless(cellText(pattern)), patternWidth);
      return [
        hasLevels ? `${(paintFor('level', level, palette) ?? String)(levelText)} ` : '',
        `${groupDigits(Number(count)).padStart(countWidth)}  `,
        (showsSeen ? padEnd(text, patternWidth) : text).replaceAll('<*>', palette.cyan('<*>')),
        showsSeen ? `  ${palette.dim(seen[index])}` : '',
      ].join('');
    }),
  ];
}
