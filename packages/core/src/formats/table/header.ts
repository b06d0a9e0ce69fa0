// Finds a table's header below its titles.

import { readAnyStamp, readWholeStamp } from '../../base/time/stamp.ts';
import { toLocalNumber } from '../fields/local-numbers.ts';

export interface SampleRow {
  text: string;
  /** None if its quotes are broken. */
  cells: string[];
  /** Counted from 1. */
  line: number;
  followsBlank: boolean;
  end: number;
}

/** A line for Excel alone. */
export const NAMES_DELIMITER = /^"?sep=."?$/i;

const MAX_TITLE_ROWS = 30;
const MAX_NAME_CHARACTERS = 200;

const filled = ({ cells }: SampleRow) => cells.filter((cell) => cell.trim()).length;
export const isWholeDate = (cell: string) => readWholeStamp(cell.trim()) !== undefined;
const isDate = (cell: string) => isWholeDate(cell) || readAnyStamp(cell, cell[0] === '[' ? 1 : 0) !== undefined;
export const isValue = (cell: string) =>
  isDate(cell) || !Number.isNaN(toLocalNumber(cell, 'point')) || !Number.isNaN(toLocalNumber(cell, 'comma'));

/** Names may be years or dates, as in a pivot table, but the first is not. */
function looksLikeHeader({ cells }: SampleRow, below: SampleRow[]): boolean {
  // A survey's questions are long, but then some column below has numbers where this row has none.
  const isAboveValues = (cell: string, index: number) =>
    below.length > 0 && !isValue(cell) && below.slice(0, 5).every((row) => isValue(row.cells[index] ?? ''));
  const hasLongCell = cells.some((cell) => cell.length > MAX_NAME_CHARACTERS);
  if (hasLongCell && !cells.some((cell, index) => cell !== '' && isAboveValues(cell, index))) return false;
  const isNoName = (cell: string) => /\d\d:\d\d:\d\d/.test(cell);
  if (cells.some(isNoName) || isValue(cells[0]) || cells[0].startsWith('{')) return false;
  const values = cells.filter(isValue);
  const areYears = values.every((cell) => /^(?:19|20)\d\d$/.test(cell));
  return areYears || (values.every(isDate) && !below.some((row) => row.cells.some(isDate)));
}

/** Where the rows start that have numbers and dates in the same columns as the last ones; -1 if those have none. */
function findData(rows: SampleRow[], width: number): number {
  const typical = rows.filter(({ cells }) => cells.length === width).slice(-20);
  const lower = typical.slice(typical.length >> 1);
  const columns = Array.from({ length: width }, (_, index) => index).filter(
    (index) => lower.filter(({ cells }) => isValue(cells[index])).length * 2 > lower.length,
  );
  const isData = ({ cells }: SampleRow) => cells.length === width && columns.every((index) => isValue(cells[index]));
  if (columns.length === 0) return -1;
  return rows
    .slice(0, MAX_TITLE_ROWS)
    .findIndex((row, index) => isData(row) && (index + 1 === rows.length || rows[index + 1].cells.some(isValue)));
}

const usedWidth = ({ cells }: SampleRow) => cells.findLastIndex(Boolean) + 1;
const isEvent = ({ cells }: SampleRow) => !isValue(cells[0]) && /\d:\d\d/.test(cells[1]) && /^\d+$/.test(cells[3]);

/**
 * The header of Windows' Event Viewer has no name for the last cell, the message, so this adds one. The names are in
 * the user's language, so the cells must tell: the second is the time, and the fourth the event's number.
 */
export function nameEventMessage(rows: SampleRow[], width: number): void {
  const top = rows.findIndex((row) => usedWidth(row) >= 4);
  if (top === -1 || width < 5) return;
  const [header, named] = [rows[top], usedWidth(rows[top])];
  const events = rows.slice(top + 1).filter(({ cells }) => cells.length === width);
  if (Math.max(...events.map(usedWidth)) !== named + 1 || !looksLikeHeader(header, events)) return;
  if (header.cells[1] !== 'Date and Time' && !events.every(isEvent)) return;
  header.cells = Array.from({ length: width }, (_, index) =>
    index === named ? 'message' : (header.cells[index] ?? ''),
  );
}

/** The index of the table's first row, and whether that is a header. */
export function findTop(rows: SampleRow[], width: number): { index: number; isHeader: boolean } | undefined {
  const mostFilled = Math.max(...rows.map(filled));
  const endsInDelimiter = rows.at(-1)?.cells.at(-1) === '';
  const fitting = rows
    .slice(0, MAX_TITLE_ROWS)
    .filter(({ cells }) => cells.length === width || (cells.length === width - 1 && width > 1 && endsInDelimiter));
  // Titles have fewer cells than the table, or are padded with empty ones.
  const isSparse = (row: SampleRow) =>
    mostFilled > 1 && filled(row) <= Math.min(width - 1, Math.max(1, mostFilled / 2));
  const candidates = fitting.filter((row) => !isSparse(row) && !NAMES_DELIMITER.test(row.text));
  const isHeader = (row: SampleRow) => looksLikeHeader(row, rows.slice(rows.indexOf(row) + 1));

  // A title can be as wide as the table. Then a better header stands between it and the data.
  const data = findData(rows, width);
  let top = candidates.at(0) ?? fitting.at(0);
  for (const row of candidates.slice(1)) {
    if (!top || !isHeader(row)) continue;
    const isAboveData = rows.indexOf(row) < data;
    const isTitle = row.followsBlank || !isHeader(top) || (top.cells.at(-1) === '' && row.cells.at(-1) !== '');
    if (top.text.startsWith('# ') || (isAboveData && isTitle)) top = row;
  }
  return top && { index: rows.indexOf(top), isHeader: isHeader(top) };
}

export function nameColumns(cells: string[]): string[] {
  const names = new Set<string>();
  for (const [index, cell] of cells.entries()) {
    const wanted = cell.trim() || `column${index + 1}`;
    let name = wanted;
    for (let copy = 2; names.has(name); copy++) name = `${wanted}_${copy}`;
    names.add(name);
  }
  return [...names];
}
