// Cuts a table to the rows that a screen should hold. Of a time series those are the newest.
import type { Row, RowBatches, Table } from '@ripsaw/core';
import { cellOf, parseBucket, ROUND_BUCKETS, toJson } from '@ripsaw/core/base';
import { peek } from './batches.ts';
import { shortTime } from './figures.ts';
import { measuresOf } from './measures.ts';
import { instantOf } from './wall-time.ts';

/** Says that a table's rows are in order of a time bucket. */
export interface Series {
  column: string;
  ascending: boolean;
}

/** Rows without a time come last, and may take this part of the room. */
const TIMELESS_SHARE = 0.1;

/** The narrowest wider bucket with which `span` surely has no more than `maxRows` rows. */
function widerBucket(length: number, span: number, rowsPerBucket: number, maxRows: number): string | undefined {
  return ROUND_BUCKETS.find(
    (bucket) => bucket.length > length && (Math.ceil(span / bucket.length) + 1) * rowsPerBucket <= maxRows,
  )?.name;
}

/** The newest `count` of rows in their order. A bucket is not shown in part, unless it is the only one. */
function newestOf(rows: Row[], count: number, { column, ascending }: Series): Row[] {
  if (rows.length <= count) return rows;
  const [kept, cut] = ascending
    ? [rows.slice(-count), rows[rows.length - count - 1]]
    : [rows.slice(0, count), rows[count]];
  const whole = kept.filter((row) => row[column] !== cut[column]);
  return whole.length > 0 ? whole : kept;
}

/** Reads all rows, but holds only about `maxRows`. The notes say which period is missing. */
async function cutSeries(
  table: Table<RowBatches>,
  series: Series,
  maxRows: number,
): Promise<{ rows: Row[]; notes: string[] }> {
  const { column, ascending } = series;
  const measures = measuresOf(table);
  const otherKeys = table.columns.filter((name) => name !== column && !measures.has(name));
  const kinds = new Set<string>();
  const timeless: Row[] = [];
  let held: Row[] = [];
  let [first, last, timed, read] = ['', '', 0, 0];
  for await (const rows of table.rows) {
    read += rows.length;
    for (const row of rows) {
      if (kinds.size <= maxRows) kinds.add(toJson(otherKeys.map((key) => cellOf(row, key))));
      if (row[column] === null) {
        if (timeless.length < maxRows) timeless.push(row);
        continue;
      }
      last = String(row[column]);
      first ||= last;
      timed++;
      held.push(row);
    }
    // One more than is shown, which tells where the missing period ends.
    if (held.length > 2 * maxRows) held = ascending ? held.slice(-maxRows - 1) : held.slice(0, maxRows + 1);
  }

  const keptTimeless = timeless.slice(0, Math.max(maxRows - timed, Math.floor(maxRows * TIMELESS_SHARE)));
  const kept = timed > 0 ? newestOf(held, maxRows - keptTimeless.length, series) : [];
  const rows = [...kept, ...keptTimeless];
  const length = parseBucket(table.bucket ?? '')?.length ?? 0;
  const at = (time: unknown) => shortTime(String(time), length);
  // Where --top has cut the table, the rest of it is unknown.
  const isTopped = table.groups > read && read === timed && timed > 0;
  const beyond = isTopped ? [`nothing ${ascending ? 'after' : 'before'} ${at(last)} is shown`] : [];
  if (kept.length === timed) return { rows, notes: beyond };

  const [oldest, newestCut] = ascending ? [first, held[held.length - kept.length - 1]] : [last, held[kept.length]];
  const period = [...new Set([at(oldest), at(newestCut[column])])].join(' to ');
  const wider = widerBucket(length, Math.abs(instantOf(last) - instantOf(first)), kinds.size, maxRows);
  const advice = wider ? `time:${wider} would fit the whole period` : 'fewer keys would fit a longer period';
  return { rows, notes: [`missing: ${period}`, ...(isTopped ? beyond : [advice])] };
}

/** The rows to show, and notes on the period that they leave out. */
export async function cutRows(
  table: Table<RowBatches>,
  { series, maxRows }: { series?: Series; maxRows?: number },
): Promise<{ rows: RowBatches; notes: string[] }> {
  if (maxRows === undefined) return { rows: table.rows, notes: [] };
  if (series) {
    const { rows, notes } = await cutSeries(table, series, maxRows);
    return { rows: [rows], notes };
  }
  const { first, close } = await peek(table.rows, maxRows);
  await close();
  return { rows: [first], notes: [] };
}
