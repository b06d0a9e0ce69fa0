// The columns `first seen` and `last seen`. What all their times share is said once, which leaves room for the text.
import type { Row } from '@ripsaw/core';
import { shortTime } from '../figures.ts';

const TITLES = { first_seen: 'first seen', last_seen: 'last seen' };

export interface SeenColumns {
  title: string;
  /** The day or the year that the cells leave out. */
  notes: string[];
  cellsOf(row: Row): string;
}

/** `areAll` says that no other rows will be shown. Undefined if no row has a time. */
export function seenColumns(rows: Row[], areAll = true): SeenColumns | undefined {
  const columns = Object.entries(TITLES).filter(([column]) => rows.some((row) => row[column]));
  if (columns.length === 0) return undefined;
  const times = rows.flatMap((row) =>
    columns.flatMap(([column]) => (row[column] ? shortTime(String(row[column])) : [])),
  );
  const shared = (start: string) => areAll && times.every((time) => time.startsWith(start));
  const [day, year] = [times[0].slice(0, -' 00:00:00'.length), times[0].slice(0, -'-01-01 00:00:00'.length)];
  const [notes, cut]: [string[], (time: string) => string] = shared(day)
    ? [[`on ${day}`], (time) => time.slice(day.length + 1)]
    : shared(year)
      ? [[`in ${year}`], (time) => time.slice(year.length + 1, -':00'.length)]
      : [[], (time) => time];
  const line = (textOf: (column: string, title: string) => string) =>
    columns
      .map(([column, title]) => textOf(column, title).padEnd(Math.max(title.length, cut(times[0]).length)))
      .join('  ');
  return {
    title: line((_, title) => title),
    notes,
    cellsOf: (row) => line((column) => (row[column] ? cut(shortTime(String(row[column]))) : '')),
  };
}
