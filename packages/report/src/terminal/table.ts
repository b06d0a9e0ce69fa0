import type { Row, RowBatches } from '@ripsaw/core';
import { cellOf, groupDigits } from '@ripsaw/core/base';
import { peek } from '../batches.ts';
import { amountsIn, isAmount, type Measure } from '../measures.ts';
import { bar } from './charts.ts';
import { Columns, type TableShape } from './columns.ts';
import { fold, padEnd, padStart, shorten, wrap } from './fit.ts';
import { type Column, GAP, isOutgrown, layOut, lineWidth, type Place } from './layout.ts';
import { paintFor, paletteFor, type TerminalOptions } from './style.ts';
import { mustStayWhole } from './whole.ts';

/** The first layout is made for this many rows, so that any number can stream. */
const MEASURED_ROWS = 1000;
const MAX_PADDED_WIDTH = 120;
const BAR_WIDTH = 24;
const MIN_BAR_WIDTH = 8;
const MAX_NAMED_COLUMNS = 12;
const MAX_NAME_WIDTH = 40;

/** Lines to go under a table. */
export function renderNotes(notes: string[], options: TerminalOptions): string {
  const { dim } = paletteFor(options);
  return wrap(notes, ' · ', options.width)
    .map((line) => `${dim(line)}\n`)
    .join('');
}

function listOf(columns: Column[]): string {
  const named = columns.slice(0, MAX_NAMED_COLUMNS).map(({ title }) => shorten(title, MAX_NAME_WIDTH));
  const others = columns.length - named.length;
  return named.join(', ') + (others > 0 ? ` and ${groupDigits(others)} more` : '');
}

function notesOnHidden({ all, wanted, shape }: Columns, places: Place[]): string[] {
  const tooWide = wanted.slice(places.length);
  const empty = wanted.length < all.length ? all.filter(({ isEmpty }) => isEmpty) : [];
  return [
    ...(tooWide.length > 0 ? [`no room for ${listOf(tooWide)}`, shape.remedy] : []),
    ...(empty.length > 0 ? [`empty${shape.isLive ? ' so far' : ''}: ${listOf(empty)}`] : []),
  ];
}

/**
 * With a width, no line is wider, and a row that outgrows the layout starts a new one under a new header.
 * Without one, all columns are shown and nothing is cut.
 */
export async function* renderTable(
  shape: TableShape,
  batches: RowBatches,
  options: TerminalOptions,
): AsyncGenerator<string> {
  const { measures = new Map<string, Measure>(), isLive } = shape;
  if (shape.columns.length === 0) return;
  const palette = paletteFor(options);
  const isFitted = Number.isFinite(options.width);
  const { first, all, close } = await peek(batches, MEASURED_ROWS, isLive);
  const columns = isFitted
    ? new Columns(shape, Math.max(options.width, MAX_PADDED_WIDTH))
    : new Columns({ ...shape, followsKeys: false }, MAX_PADDED_WIDTH);
  for (const row of first) columns.measure(row);
  let places = layOut(columns.wanted, options.width, isLive);

  const [barColumn] = amountsIn(measures);
  const most = Math.max(...first.map((row) => Number(row[barColumn])));
  const barWidth = Math.min(BAR_WIDTH, options.width - lineWidth(places) - GAP.length);
  const isComparable = first.length > 1 && first.length < MEASURED_ROWS && most > 0;
  const hasBars = isFitted && isComparable && barWidth >= MIN_BAR_WIDTH && places.length === shape.columns.length;

  const align = (text: string, index: number) => {
    const { width, isText } = places[index];
    const cut = isFitted ? shorten(text, width) : text;
    if (!isText) return padStart(cut, width);
    return index === places.length - 1 && !hasBars ? cut : padEnd(cut, width);
  };
  const toLine = (row: Row) => {
    const cells = places.map(({ column: { name } }, index) => {
      const [value, text] = [cellOf(row, name), columns.textOf(row, name)];
      const paint = isAmount(measures.get(name)) ? undefined : paintFor(name, value, palette);
      const isFolded = text.length > options.width && (typeof value === 'number' || mustStayWhole(text));
      const shown = isFolded ? fold(text, options.width).join('\n') : align(text, index);
      return (value === null ? palette.dim : (paint ?? String))(shown);
    });
    if (hasBars) cells.push(palette.cyan(bar(Number(row[barColumn]), most, barWidth).trimEnd()));
    return `${cells.join(GAP)}\n`;
  };
  const header = () => `${palette.bold(places.map(({ column }, index) => align(column.title, index)).join(GAP))}\n`;

  // A live table has no end to wait for, so it tells what it hides whenever that changes.
  let told = '';
  const news = () => {
    const before = told;
    told = renderNotes(notesOnHidden(columns, places), options);
    return told === before ? '' : told;
  };
  const makeRoomFor = (rows: Row[]) => {
    if (!isFitted || rows.filter((row) => columns.measure(row)).length === 0) return '';
    const next = layOut(columns.wanted, options.width, isLive);
    if (!isOutgrown(places, next)) return isLive ? news() : '';
    places = next;
    return `\n${isLive ? news() : ''}${header()}`;
  };

  try {
    yield (isLive ? news() : '') + header();
    for await (const rows of all) {
      // Row by row, so that a file's table does not depend on where its batches end.
      if (isLive) yield makeRoomFor(rows) + rows.map(toLine).join('');
      else yield rows.map((row) => makeRoomFor([row]) + toLine(row)).join('');
    }
    if (!isLive) yield news();
  } finally {
    await close();
  }
}
