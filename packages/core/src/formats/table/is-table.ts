import { readAnyStamp } from '../../base/time/stamp.ts';
import type { Format } from '../format.ts';
import { isRecord } from '../parsed.ts';
import { fitOf, type TableShape } from './shape.ts';

const TABLE_NAME = /\.[ct]sv(?:\.(?:gz|zst|bz2))?$/i;
const MIN_FIT = 0.6;
const ROWS_COMPARED = 40;

const shareOf = (rows: string[], test: (row: string) => boolean) => rows.filter(test).length / rows.length;

/** Much text passes for a table, so a table must account for the lines that its rival format reads. */
export function isTable(shape: TableShape, path: string, rival?: Format): boolean {
  const { columns, delimiter, headerLine, dateColumn } = shape.spec;
  const hasHeader = headerLine !== undefined;
  if (TABLE_NAME.test(path) && (hasHeader || !rival)) return true;
  const rows = shape.rows.slice(0, ROWS_COMPARED);
  if (rows.length === 0 || fitOf(shape) < MIN_FIT) return false;
  if (columns.length === 1) return hasHeader && !rival && rows.every((row) => /^-?[\d.,]+$/.test(row));
  if (!rival) return hasHeader || (columns.length > 2 && rows.length > 1);

  const stampEnd = (row: string) => readAnyStamp(row, row[0] === '[' ? 1 : 0)?.end ?? 0;
  // Some spellings of a time hold a comma, log4j's among them.
  const splitsTime = (row: string) =>
    row.slice(0, stampEnd(row)).includes(delimiter) && /[ \t\]:]/.test(row.charAt(stampEnd(row)));
  const hasTime = (row: string) => {
    const parsed = rival.parse(row);
    return isRecord(parsed) && Boolean(parsed.time);
  };
  if (
    shareOf(rows, splitsTime) > 0.25 ||
    (shareOf(rows, hasTime) > 0.5 && dateColumn === undefined && !/^\d{10}/.test(rows[0]))
  )
    return false;
  // Logs put tabs and bars after their times, but not commas.
  if (!hasHeader)
    return (
      dateColumn !== undefined &&
      (TABLE_NAME.test(path) ||
        (columns.length > 2 &&
          ',;'.includes(delimiter) &&
          shareOf(rows, (row) => row[stampEnd(row)] === delimiter) > 0.5))
    );
  const lost = [...shape.titles, ...shape.misfits].map(rival.parse).filter(isRecord).length;
  return lost <= Math.ceil(shape.rows.length / 10) && lost < shape.rows.length;
}
