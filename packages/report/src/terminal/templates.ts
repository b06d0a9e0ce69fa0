import type { Result, Row, RowBatches } from '@ripsaw/core';
import { groupDigits, plural } from '@ripsaw/core/base';
import { peek } from '../batches.ts';
import { tableNotes, trendNotes } from '../notes.ts';
import { trendOf } from '../templates.ts';
import { cellText, harmless } from '../text.ts';
import { padEnd, shorten, wrap } from './fit.ts';
import { levelCell, markMasks } from './patterns.ts';
import { seenColumns } from './seen.ts';
import { paletteFor, type TerminalOptions } from './style.ts';
import { renderNotes } from './table.ts';

/** These decide the layout, so that any number of rows can stream. */
const MEASURED_ROWS = 1000;
/** With less room beside its figures, a template gets a line of its own. */
const MIN_TEMPLATE_WIDTH = 50;
const GAP = '  ';

interface Column {
  title: string;
  cellOf(row: Row): string;
}

export async function* renderTemplates(
  { tables: { templates }, lines }: Result<RowBatches>,
  options: TerminalOptions,
): AsyncGenerator<string> {
  const { width } = options;
  const palette = paletteFor(options);
  const { first, all, close } = await peek(templates.rows, MEASURED_ROWS);
  try {
    const areAll = first.length < MEASURED_ROWS;
    const seen = seenColumns(first, areAll);
    const countWidth = Math.max('count'.length, groupDigits(lines.matched).length);
    const columns: Column[] = [
      { title: 'count'.padStart(countWidth), cellOf: (row) => groupDigits(Number(row.count)).padStart(countWidth) },
    ];
    if (!areAll || first.some((row) => row.level))
      columns.push({ title: levelCell('level', palette), cellOf: (row) => levelCell(row.level, palette) });
    if (seen) {
      const trendWidth = Math.max('trend'.length, trendOf(first[0]).length);
      columns.push(
        { title: 'trend'.padEnd(trendWidth), cellOf: (row) => palette.cyan(padEnd(trendOf(row), trendWidth)) },
        { title: seen.title, cellOf: (row) => palette.dim(seen.cellsOf(row)) },
      );
    }
    const titles = () => columns.map(({ title }) => title).join(GAP);
    while (columns.length > 1 && titles().length > width) columns.pop();
    const isBeside = width - titles().length - GAP.length >= MIN_TEMPLATE_WIDTH;
    const indent = isBeside ? titles().length + GAP.length : countWidth + GAP.length;
    const toLines = (row: Row) => {
      const text = harmless(cellText(row.template)) || '""';
      const template = markMasks(Number.isFinite(width) ? shorten(text, Math.max(1, width - indent)) : text, palette);
      const figures = columns.map(({ cellOf }) => cellOf(row)).join(GAP);
      return isBeside ? `${figures}${GAP}${template}\n` : `${figures.trimEnd()}\n${' '.repeat(indent)}${template}\n`;
    };

    const about = [plural(templates.groups, 'template'), plural(lines.matched, 'record')];
    yield `${wrap([...about, ...(seen ? [...seen.notes, ...trendNotes(templates)] : [])], ' · ', width).join('\n')}\n`;
    if (first.length === 0) return;
    yield `\n${palette.bold(isBeside ? `${titles()}${GAP}template` : titles().trimEnd())}\n`;
    let shown = 0;
    for await (const rows of all) {
      shown += rows.length;
      yield rows.map(toLines).join('');
    }
    yield renderNotes(tableNotes(templates, shown), options);
  } finally {
    await close();
  }
}
