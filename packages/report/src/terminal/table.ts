import type { Row, RowBatches } from '@ripsaw/core';
import { cellOf } from '@ripsaw/core/base';
import { peek } from '../batches.ts';
import { amountsIn, isAmount, type Measure } from '../measures.ts';
import { cellText, harmless } from '../text.ts';
import { humanMeasure } from '../units.ts';
import { bar } from './charts.ts';
import { padEnd, padStart, shorten, widthOf } from './fit.ts';
import { paintFor, paletteFor, type TerminalOptions } from './style.ts';

/** Columns are sized by this many rows, so that any number can stream. */
const MEASURED_ROWS = 1000;
const GAP = '  ';
const MIN_CUT_WIDTH = 8;
const MAX_PADDED_WIDTH = 120;
const BAR_WIDTH = 24;
const MIN_BAR_WIDTH = 8;

export interface TableShape {
  isLive?: boolean;
  columns: string[];
  /** Of the columns that are aggregates, and so get separators and units. */
  measures?: Map<string, Measure>;
  estimated?: string[];
}

/** Takes from the widest text columns until all fit. */
function fitWidths(widths: number[], isText: boolean[], available: number): number[] {
  const fitted = [...widths];
  for (let excess = fitted.reduce((sum, width) => sum + width, 0) - available; excess > 0; excess--) {
    const widest = Math.max(MIN_CUT_WIDTH, ...fitted.filter((_, index) => isText[index]));
    if (widest === MIN_CUT_WIDTH) break;
    fitted[fitted.findIndex((width, index) => isText[index] && width === widest)]--;
  }
  return fitted;
}

export async function* renderTable(
  shape: TableShape,
  batches: RowBatches,
  options: TerminalOptions,
): AsyncGenerator<string> {
  const { columns, measures = new Map<string, Measure>(), estimated = [] } = shape;
  if (columns.length === 0) return;
  const palette = paletteFor(options);
  const { first, all, close } = await peek(batches, MEASURED_ROWS, shape.isLive);
  const textOf = (row: Row, column: string) => {
    const value = cellOf(row, column);
    if (value === null) return '-';
    const measure = measures.get(column);
    return typeof value === 'number' && measure ? humanMeasure(measure, value) : harmless(cellText(value));
  };

  const isFitted = Number.isFinite(options.width);
  const titles = columns.map((column) => (estimated.includes(column) ? '~' : '') + harmless(column));
  const isText = columns.map(
    (column) =>
      (measures.get(column) ?? 'value') === 'value' &&
      first.some((row) => typeof (cellOf(row, column) ?? 0) !== 'number'),
  );
  const longest = isFitted ? options.width : MAX_PADDED_WIDTH;
  const natural = columns.map((column, index) =>
    Math.max(widthOf(titles[index]), ...first.map((row) => widthOf(shorten(textOf(row, column), longest)))),
  );
  const widths = fitWidths(natural, isText, options.width - GAP.length * (columns.length - 1));

  const [barColumn] = amountsIn(measures);
  const most = Math.max(...first.map((row) => Number(row[barColumn])));
  const barWidth = Math.min(BAR_WIDTH, options.width - widths.reduce((sum, width) => sum + width + GAP.length, 0));
  const hasBars = isFitted && first.length > 1 && first.length < MEASURED_ROWS && most > 0 && barWidth >= MIN_BAR_WIDTH;

  const align = (text: string, index: number) => {
    if (!isText[index]) return padStart(text, widths[index]);
    const cut = isFitted ? shorten(text, widths[index]) : text;
    return index === columns.length - 1 && !hasBars ? cut : padEnd(cut, widths[index]);
  };
  const toLine = (row: Row) => {
    const cells = columns.map((column, index) => {
      const value = cellOf(row, column);
      const paint = isAmount(measures.get(column)) ? undefined : paintFor(column, value, palette);
      return (value === null ? palette.dim : (paint ?? String))(align(textOf(row, column), index));
    });
    if (hasBars) cells.push(palette.cyan(bar(Number(row[barColumn]), most, barWidth).trimEnd()));
    return `${cells.join(GAP)}\n`;
  };

  try {
    yield `${palette.bold(titles.map(align).join(GAP))}\n`;
    for await (const rows of all) yield rows.map(toLine).join('');
  } finally {
    await close();
  }
}
