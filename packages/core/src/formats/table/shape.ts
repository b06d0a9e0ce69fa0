// Works out the delimiter, the columns and the number style of a table from its first rows.

import { cleanRecord } from '../clean.ts';
import { type DecimalMark, inferDecimalMark } from '../fields/local-numbers.ts';
import type { FormatSpec } from '../format.ts';
import { splitCells } from '../grammar/cells.ts';
import { Rejection } from '../parsed.ts';
import { quotedFraming } from '../quoted-framing.ts';
import { findTop, isWholeDate, NAMES_DELIMITER, nameColumns, nameEventMessage, type SampleRow } from './header.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 400;
const DATE_SAMPLE_ROWS = 20;
/** A quote that is open for less is taken for a stray one. */
const LONG_CELL_BYTES = 32 * 1024;

/** What the user says of a table. */
export interface TableClues {
  delimiter?: string;
  /** The header's line, or 0 for none. */
  header?: number;
  decimalMark?: DecimalMark;
}

export interface TableShape {
  spec: FormatSpec & { columns: string[]; delimiter: string };
  /** Where the titles and the header end. */
  rowsStart: number;
  titles: string[];
  /** The rows below the header that fit it, and those that do not. */
  rows: string[];
  misfits: string[];
  /** Those of the rows that fit. */
  cells: string[][];
  /** Whether the head ends inside a long quoted cell. */
  endsInCell: boolean;
}

export const fitOf = ({ rows, misfits }: TableShape) =>
  misfits.length === 0 ? 1 : rows.length / (rows.length + misfits.length);

function sampleRows(head: Buffer, delimiter: string, mayBeLegacy: boolean): { rows: SampleRow[]; endsInCell: boolean } {
  let endsInCell = false;
  const next = quotedFraming(delimiter).splitter(head, (start) => {
    endsInCell = head.length - start > LONG_CELL_BYTES;
  });
  const rows: SampleRow[] = [];
  for (let start = 0, end = 0, line = 1; start < head.length && rows.length < SAMPLE_ROWS; start = end) {
    end = next(start);
    // The cell's lines are no rows, however much they look it.
    if (endsInCell) break;
    const { text } = cleanRecord(head.subarray(start, end - 1), mayBeLegacy, true);
    const cells = splitCells(text, delimiter, true);
    if (cells instanceof Rejection || cells.some((cell) => cell.trim())) {
      rows.push({
        text,
        cells: cells instanceof Rejection ? [] : cells,
        line,
        followsBlank: start > (rows.at(-1)?.end ?? 0),
        end,
      });
    }
    line += text.split('\n').length;
  }
  return { rows, endsInCell };
}

function usualWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 0) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return (
    [...counts].sort(([leftWidth, left], [rightWidth, right]) => right - left || rightWidth - leftWidth)[0]?.[0] ?? 0
  );
}

/** A column goes by its own values, then by the other columns', then by the delimiter. */
function decimalMarks(columns: string[][], delimiter: string): DecimalMark[] {
  const own = columns.map(inferDecimalMark);
  const shown = new Set(own.filter((mark) => mark !== 'unknown'));
  const byDelimiter = delimiter === ',' ? 'point' : delimiter === ';' ? 'unknown' : 'likely-point';
  return own.map((mark) => (mark !== 'unknown' ? mark : shown.size === 1 ? [...shown][0] : byDelimiter));
}

function shapeWith(head: Buffer, delimiter: string, mayBeLegacy: boolean, clues: TableClues): TableShape | undefined {
  const { rows, endsInCell } = sampleRows(head, delimiter, mayBeLegacy);
  const isTop = ({ line, text }: SampleRow) =>
    line >= (clues.header ?? 0) && !(clues.header && NAMES_DELIMITER.test(text));
  const stated = clues.header === undefined ? undefined : rows.findIndex(isTop);
  const rowWidth = usualWidth(rows.slice(stated));
  if (rowWidth === 0) return undefined;
  if (stated === undefined) nameEventMessage(rows, rowWidth);
  const found = stated === undefined ? findTop(rows, rowWidth) : { index: stated, isHeader: clues.header !== 0 };
  if (!found || !rows[found.index]?.cells.length) return undefined;

  const top = rows[found.index];
  const body = rows.slice(found.index + Number(found.isHeader));
  const fitting = body.filter(({ cells }) => cells.length === rowWidth);
  // The lines of a stack trace all start with a tab.
  if (delimiter === '\t' && rowWidth === 2 && [top, ...fitting].every(({ cells }) => cells[0] === '')) return undefined;
  // A delimiter at the end of every line makes no column.
  let width = top.cells.length;
  while (width > 1 && [top, ...fitting].every(({ cells }) => cells[width - 1] === '')) width--;

  const columns = nameColumns(found.isHeader ? top.cells.slice(0, width) : new Array(width).fill(''));
  const values = columns.map((_, index) => fitting.map(({ cells }) => cells[index] ?? '').filter(Boolean));
  const holds = (test: (cell: string) => boolean) =>
    columns.filter((_, index) => values[index].length > 0 && values[index].slice(0, DATE_SAMPLE_ROWS).every(test));
  const clockColumn = holds((cell) => /^\d\d?:\d\d(?::[\d.,]+)?(?: ?[AP]M)?$/i.test(cell)).at(0);
  const [dateColumn] = holds((cell) => isWholeDate(cell) && !/^\d+\.\d+\.\d\d$/.test(cell));
  const isPadded = width > 1 && top.text.split(delimiter).every((cell, index) => index === 0 || cell.startsWith(' '));
  return {
    spec: {
      name: delimiter === '\t' ? 'tsv' : 'csv',
      columns,
      delimiter,
      headerLine: found.isHeader ? top.text : undefined,
      variant: isPadded ? 'padded' : undefined,
      dateColumn,
      clockColumn,
      decimalMarks: clues.decimalMark ? new Array(width).fill(clues.decimalMark) : decimalMarks(values, delimiter),
    },
    rowsStart: found.isHeader ? top.end : 0,
    titles: rows.slice(0, found.index).map((row) => row.text),
    rows: fitting.map((row) => row.text),
    cells: fitting.map((row) => row.cells),
    endsInCell,
    misfits: body.filter((row) => !fitting.includes(row)).map((row) => row.text),
  };
}

/** Any text is a table of one column, and a stray delimiter in the last row makes a header with no rows. */
function isPlausible(shape: TableShape, all: TableShape[]): boolean {
  const startsWithHeader = shape.spec.headerLine !== undefined && shape.titles.length === 0;
  const hasRows = shape.rows.length > 0 || shape.endsInCell || all.every((other) => other.rows.length === 0);
  return shape.spec.columns.length > 1 && hasRows && (fitOf(shape) >= 0.5 || startsWithHeader);
}

/** Whether the commas are all decimal commas, in a table that has another delimiter or just one column. */
function splitsNumbers({ spec, rows, titles }: TableShape, all: TableShape[]): boolean {
  if (spec.delimiter !== ',' || rows.length === 0 || rows.some((row) => /(?<!\d),|,(?!\d)/.test(row))) return false;
  const isOneColumn = spec.columns.length === 2 && spec.headerLine === undefined && titles.length === 1;
  const isRival = (other: TableShape) =>
    other.spec.delimiter !== ',' &&
    isPlausible(other, all) &&
    (other.spec.headerLine !== undefined || other.titles.length === 0);
  return isOneColumn || all.some(isRival);
}

/** `head` ends with a line feed. */
export function findTableShape(head: Buffer, mayBeLegacy: boolean, clues: TableClues): TableShape | undefined {
  const stated = clues.delimiter ?? /^"?sep=(.)/i.exec(head.toString('latin1', 0, 6))?.[1];
  // Those that do not occur all read it as one column. Not tabs, with which a stray quote is text, so that anything fits.
  const absent = DELIMITERS.find((delimiter) => delimiter !== '\t' && !head.includes(delimiter));
  const likely = DELIMITERS.filter((delimiter) => delimiter === absent || head.includes(delimiter));
  const all = (stated ? [stated] : likely).flatMap((delimiter) => shapeWith(head, delimiter, mayBeLegacy, clues) ?? []);
  const merit = (shape: TableShape) => {
    const { columns, headerLine } = shape.spec;
    const splitsStatedHeader = Boolean(clues.header) && columns.length > 1;
    if (!isPlausible(shape, all) && !splitsStatedHeader) return [Number(columns.length === 1), fitOf(shape), 0];
    return [2 + Number(headerLine !== undefined), Math.round(fitOf(shape) * 10), columns.length];
  };
  const ranked = all.filter((shape) => !splitsNumbers(shape, all)).map((shape) => ({ shape, merit: merit(shape) }));
  return ranked.sort((left, right) => right.merit.map((part, index) => part - left.merit[index]).find(Boolean) ?? 0)[0]
    ?.shape;
}
