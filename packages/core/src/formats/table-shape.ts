// Works out the delimiter, the header and the number style of a table from its first rows.
import { type DecimalMark, inferDecimalMark, toLocalNumber } from '../fields/local-numbers.ts';
import { quotedFraming, splitCells } from '../parsing/cells.ts';
import { cleanRecord } from '../parsing/clean.ts';
import { readAnyStamp, readWholeStamp } from '../time/stamp.ts';
import { type Format, type FormatSpec, isRecord, Rejection, type Sample } from './format.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 400;
const MAX_TITLE_ROWS = 30;
const MAX_NAME_CHARACTERS = 200;

export interface TableShape {
  spec: FormatSpec;
  /** Where the titles and the header end. */
  rowsStart: number;
  /** The share of the rows below the header that fit it. */
  fit: number;
  rows: number;
  /** Whether some cell is a date and nothing else. */
  hasDates: boolean;
  /** The titles, and the rows that do not fit. */
  leftOut: string[];
}

interface SampleRow {
  text: string;
  cells: string[];
  end: number;
}

function sampleRows(head: Buffer, delimiter: string, mayBeLegacy: boolean): SampleRow[] {
  const next = quotedFraming(delimiter).splitter(head);
  const rows: SampleRow[] = [];
  for (let start = 0, end = 0; start < head.length && rows.length < SAMPLE_ROWS; start = end) {
    end = next(start);
    const { text } = cleanRecord(head.subarray(start, end - 1), mayBeLegacy, true);
    const cells = splitCells(text, delimiter, true);
    if (cells instanceof Rejection || cells.some((cell) => cell.trim()))
      rows.push({ text, cells: cells instanceof Rejection ? [] : cells, end });
  }
  return rows;
}

function usualWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 0) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return (
    [...counts].sort(([leftWidth, left], [rightWidth, right]) => right - left || rightWidth - leftWidth)[0]?.[0] ?? 0
  );
}

const filled = (cells: string[]) => cells.filter((cell) => cell.trim()).length;
const isDate = (cell: string) => Boolean(readWholeStamp(cell.trim()) ?? readAnyStamp(cell, cell[0] === '[' ? 1 : 0));
const isValue = (cell: string) =>
  isDate(cell) || !Number.isNaN(toLocalNumber(cell, 'point')) || !Number.isNaN(toLocalNumber(cell, 'comma'));

/** Names may be years or dates, as in a pivot table, but the first is not. */
function looksLikeHeader({ cells }: SampleRow, below: SampleRow[]): boolean {
  if (cells.some((cell) => cell.length > MAX_NAME_CHARACTERS) || isValue(cells[0]) || cells[0].startsWith('{'))
    return false;
  const values = cells.filter(isValue);
  const areYears = values.every((cell) => /^(?:19|20)\d\d$/.test(cell));
  return areYears || (values.every(isDate) && !below.some((row) => row.cells.some(isDate)));
}

function nameColumns(cells: string[]): string[] {
  const names = new Set<string>();
  for (const [index, cell] of cells.entries()) {
    const wanted = cell.trim() || `column${index + 1}`;
    let name = wanted;
    for (let copy = 2; names.has(name); copy++) name = `${wanted}_${copy}`;
    names.add(name);
  }
  return [...names];
}

/** A column goes by its own values, then by the other columns', then by the delimiter. */
function decimalMarks(rows: SampleRow[], width: number, delimiter: string): DecimalMark[] {
  const own = Array.from({ length: width }, (_, index) => inferDecimalMark(rows.map(({ cells }) => cells[index])));
  const shown = new Set(own.filter((mark) => mark !== 'unknown'));
  const usual = shown.size === 1 ? [...shown][0] : delimiter === ',' ? 'point' : 'unknown';
  return own.map((mark) => (mark === 'unknown' ? usual : mark));
}

function shapeWith(head: Buffer, delimiter: string, mayBeLegacy: boolean): TableShape | undefined {
  const rows = sampleRows(head, delimiter, mayBeLegacy);
  let width = usualWidth(rows);
  // Titles and comments have fewer cells than the table, or are padded with empty ones.
  const mostFilled = Math.max(...rows.map(({ cells }) => filled(cells)));
  const isTitle = ({ cells, text }: SampleRow) =>
    (filled(cells) <= Math.min(width - 1, Math.max(1, mostFilled / 2)) && mostFilled > 1) || /^sep=.$/i.test(text);
  const fitsAsFirst = (row: SampleRow) =>
    row.cells.length === width || (row.cells.length === width - 1 && rows.at(-1)?.cells.at(-1) === '');
  let first = rows.slice(0, MAX_TITLE_ROWS).findIndex((row) => fitsAsFirst(row) && !isTitle(row));
  if (first === -1) first = rows.slice(0, MAX_TITLE_ROWS).findIndex(fitsAsFirst);
  if (first === -1 || width === 0) return undefined;

  const top = rows[first];
  const hasHeader = looksLikeHeader(top, rows.slice(first + 1));
  const body = rows.slice(first + Number(hasHeader));
  const fitting = body.filter(({ cells }) => cells.length === width);
  // The lines of a stack trace all start with a tab.
  if (delimiter === '\t' && width === 2 && [top, ...fitting].every(({ cells }) => cells[0] === '')) return undefined;
  width = top.cells.length;
  // A delimiter at the end of every line makes no column.
  while (width > 1 && [top, ...fitting].every(({ cells }) => cells[width - 1] === '')) width--;
  const columns = nameColumns(hasHeader ? top.cells.slice(0, width) : new Array(width).fill(''));

  const time = columns.findIndex((column) => column.toLowerCase() === 'time');
  const traits = [
    top.text
      .split(delimiter)
      .slice(1)
      .every((cell) => cell.startsWith(' ')) &&
      width > 1 &&
      'padded',
    fitting.some(({ cells }) => /^\d\d?:\d\d/.test(cells[time] ?? '')) && 'split-time',
  ];
  return {
    spec: {
      name: delimiter === '\t' ? 'tsv' : 'csv',
      columns,
      delimiter,
      headerLine: hasHeader ? top.text : undefined,
      variant: traits.filter(Boolean).join(' ') || undefined,
      decimalMarks: decimalMarks(fitting, width, delimiter),
    },
    rowsStart: hasHeader ? top.end : 0,
    fit: body.length === 0 ? 1 : fitting.length / body.length,
    rows: fitting.length,
    hasDates: fitting
      .slice(0, MAX_TITLE_ROWS)
      .some(({ cells }) => cells.some((cell) => readWholeStamp(cell.trim()) || /^[\d.]{10,}$/.test(cell))),
    leftOut: rows.filter((row) => row !== top && !fitting.includes(row)).map((row) => row.text),
  };
}

/** `head` ends with a line feed. */
export function findTableShape(head: Buffer, mayBeLegacy: boolean, onlyDelimiter?: string): TableShape | undefined {
  const stated = onlyDelimiter ?? /^"?sep=(.)/i.exec(head.toString('latin1', 0, 6))?.[1];
  const shapes = (stated ? [stated] : DELIMITERS).flatMap((delimiter) => shapeWith(head, delimiter, mayBeLegacy) ?? []);
  const merit = ({ spec, fit, rows }: TableShape) => {
    const width = spec.columns?.length ?? 0;
    // Any text is a table of one column, and a stray delimiter in the last row makes a header with no rows.
    const isPlausible =
      width > 1 &&
      (fit >= 0.5 || head.toString('utf8', 0, 4096).startsWith(spec.headerLine ?? '\n')) &&
      (rows > 0 || shapes.every((other) => other.rows === 0));
    return isPlausible
      ? [2 + Number(spec.headerLine !== undefined), Math.round(fit * 10), width]
      : [Number(width === 1), fit, 0];
  };
  return shapes.sort(
    (left, right) =>
      merit(right)
        .map((part, index) => part - merit(left)[index])
        .find(Boolean) ?? 0,
  )[0];
}

/** Much text passes for a table, so a table must account for the lines that its rival format reads. */
export function isTable(
  { spec, fit, rows, hasDates, leftOut }: TableShape,
  { lines }: Sample,
  path: string,
  rival?: Format,
): boolean {
  const hasHeader = spec.headerLine !== undefined;
  if (/\.[ct]sv(?:\.(?:gz|zst|bz2))?$/i.test(path)) return hasHeader || !rival;
  const width = spec.columns?.length ?? 0;
  if (width < 2 || fit < 0.6) return false;
  if (!rival) return hasHeader ? rows > 0 : width > 2 && rows > 1;
  // Some spellings of a time hold a comma, log4j's among them.
  const splitsTime = (line: string) => {
    const end = readAnyStamp(line, line[0] === '[' ? 1 : 0)?.end ?? 0;
    return line.slice(0, end).includes(spec.delimiter ?? ',') && /[ \t\]]/.test(line.charAt(end));
  };
  const rivalTimes = lines.map(rival.parse).filter((parsed) => isRecord(parsed) && parsed.time).length;
  const splitsTimes =
    lines.filter(splitsTime).length > lines.length / 4 || (rivalTimes > lines.length / 2 && !hasDates);
  const lost = leftOut.map(rival.parse).filter(isRecord).length;
  return hasHeader && rows > 0 && !splitsTimes && lost <= Math.ceil(rows / 10) && lost < rows;
}
