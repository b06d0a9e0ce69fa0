// Much text has commas, tabs or bars, and any text can be read as lines. So a table must show that it is one.
import { readAnyStamp } from '../../base/time/stamp.ts';
import { LEVEL_WORDS } from '../fields/level.ts';
import type { Format } from '../format.ts';
import { isRecord } from '../parsed.ts';
import { isValue, isWholeDate } from './header.ts';
import { fitOf, type TableShape } from './shape.ts';

const TABLE_NAME = /\.[ct]sv(?:\.(?:gz|zst|bz2|xz))?$/i;
const MIN_FIT = 0.6;
const MIN_FIT_WITHOUT_HEADER = 0.9;
const ROWS_COMPARED = 40;
/** A log may part its time, level and a few names from its message, but not more. */
const MAX_COLUMNS_OF_LOG = 6;

const HAS_STAMP = /\d:\d\d:\d\d|^\d{10}/;
/** As in Erlang's `[server:info,2025-03-04T10:00:00Z,node]started`. */
const OPEN_BRACKET = /^\[[A-Za-z][^\]]*$/;

const shareOf = <Item>(items: Item[], test: (item: Item) => boolean) => items.filter(test).length / items.length;

/** A date and a clock with a tab between them may be two cells, and so are no sign of a log. */
function stampEnd(row: string): number {
  const end = readAnyStamp(row, row[0] === '[' ? 1 : 0)?.end ?? 0;
  return row.slice(0, end).includes('\t') ? 0 : end;
}

const isLevel = (text: string) => text === text.toUpperCase() && LEVEL_WORDS.has(text.trim().toLowerCase());
const startsLikeLog = (line: string) => stampEnd(line) > 0 || isLevel(/^\[?(\w*)/.exec(line)?.[1] ?? '');
const wordsIn = (cell: string) => cell.trim().split(/\s+/).length;

/** The filled cells of each column in the first rows, without those of a repeated header. */
function columnsOf({ spec, rows, cells }: TableShape): string[][] {
  const first = cells.slice(0, ROWS_COMPARED).filter((_, index) => rows[index] !== spec.headerLine);
  return spec.columns.map((_, index) => first.map((row) => row[index]?.trim() ?? '').filter(Boolean));
}

const holdsValues = (column: string[]) => shareOf(column, isValue) > 0.8;
/** A stamp with other words in its cell was not written as a cell. */
const holdsLogLines = (column: string[]) =>
  shareOf(column, (cell) => HAS_STAMP.test(cell) && !isWholeDate(cell) && wordsIn(cell) > 1) > 0.5;

/** Whether the delimiter is used as prose and logs use it. Programs that write tables put no space after it. */
function isPunctuation({ spec: { delimiter }, rows }: TableShape): boolean {
  const isSpaced = (row: string) => row.split(delimiter).every((cell, index) => index === 0 || cell[0] === ' ');
  return delimiter === '|' || shareOf(rows.slice(0, ROWS_COMPARED), isSpaced) > 0.5;
}

/** Whether the header is unlike the rows below it, and not merely the first of some lines. */
export function hasTrueHeader(shape: TableShape): boolean {
  const names = shape.spec.columns;
  const columns = columnsOf(shape);
  const mayBeBanner = shape.spec.variant === 'padded' || isPunctuation(shape);
  if (mayBeBanner && shape.spec.dateColumn === undefined && columns.some(holdsLogLines)) return false;
  if (columns.some(holdsValues)) return !isPunctuation(shape) || shareOf(names, (name) => wordsIn(name) <= 4) > 0.5;
  const isLikeRow = (name: string, index: number) =>
    columns[index].includes(name) || (isLevel(name) && columns[index].some(isLevel));
  if (names.filter(isLikeRow).length > names.length / 10) return false;
  return !isPunctuation(shape) || names.every((name) => wordsIn(name) <= 2 && /^[^\d:=]*\d*$/.test(name));
}

function isTableWithHeader(shape: TableShape, rival: Format | undefined): boolean {
  const { delimiter, dateColumn } = shape.spec;
  const rows = shape.rows.slice(0, ROWS_COMPARED);
  // Then the header is a banner, and the delimiter is somewhere in the messages.
  const hasMoreInFirstCell = (row: string) =>
    /^\d{10}[\d.]* /.test(row) || (stampEnd(row) > 0 && row[stampEnd(row)] !== delimiter);
  if (dateColumn === undefined && shareOf(rows, hasMoreInFirstCell) > 0.5) return false;
  const isLogged = (line: string) =>
    rival !== undefined && (rival.name === 'text' ? startsLikeLog(line) : isRecord(rival.parse(line)));
  const lost = [...shape.titles, ...shape.misfits].filter(isLogged).length;
  return lost <= Math.ceil(shape.rows.length / 10) && lost < shape.rows.length && hasTrueHeader(shape);
}

function isTableWithoutHeader(shape: TableShape, rival: Format | undefined): boolean {
  const { delimiter } = shape.spec;
  const [rows, columns] = [shape.rows.slice(0, ROWS_COMPARED), columnsOf(shape)];
  if (columns.length < 3 || fitOf(shape) < MIN_FIT_WITHOUT_HEADER) return false;
  if (rows.length === 1 && stampEnd(rows[0]) === 0) return false;
  if (holdsLogLines(columns[0]) || columns[0].some((cell) => OPEN_BRACKET.test(cell))) return false;
  const isData =
    shareOf(columns, holdsValues) > 0.5 && shareOf(columns.at(-1) ?? [], (cell) => wordsIn(cell) > 2) < 0.1;
  if (isPunctuation(shape)) return isData;
  // Logs put tabs after their times, but seldom commas.
  if (delimiter === '\t' && shareOf(rows, startsLikeLog) > 0.5) return isData;
  const isQuoted = rows.some((row) => row.includes(`${delimiter}"`));
  const givesLevel = (row: string) => {
    const parsed = rival?.parse(row);
    return parsed !== undefined && isRecord(parsed) && Boolean(parsed.level);
  };
  return isQuoted || columns.length > MAX_COLUMNS_OF_LOG || shareOf(rows, givesLevel) <= 0.5;
}

/** `rival` is the best format of lines. */
export function isTable(shape: TableShape, path: string, rival?: Format): boolean {
  const { columns, delimiter, headerLine, dateColumn } = shape.spec;
  const hasHeader = headerLine !== undefined;
  const rows = shape.rows.slice(0, ROWS_COMPARED);
  // Some spellings of a time hold a comma, log4j's among them.
  const splitsTime = (row: string) =>
    row.slice(0, stampEnd(row)).includes(delimiter) && /[ \t\]:]/.test(row.charAt(stampEnd(row)));
  const isLog = shareOf(rows, splitsTime) > 0.25;
  if (TABLE_NAME.test(path)) {
    const isRivalled = rival !== undefined && (rival.name !== 'text' || rows.some(startsLikeLog));
    if (hasHeader || !isRivalled || (dateColumn !== undefined && !isLog && fitOf(shape) >= MIN_FIT)) return true;
  }
  if (rows.length === 0) return hasHeader && shape.endsInCell && columns.length > 1;
  if (fitOf(shape) < MIN_FIT || isLog) return false;
  if (columns.length === 1) return hasHeader && rows.every((row) => /^-?[\d.,]+$/.test(row));
  return hasHeader ? isTableWithHeader(shape, rival) : isTableWithoutHeader(shape, rival);
}
