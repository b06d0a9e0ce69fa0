// From a table grouped by time to what a chart draws.

import type { Row, Table } from '@ripsaw/core';
import { parseBucket, severityOf } from '@ripsaw/core/base';
import { type Measure, measureIn, measuresOf, soleAggregateIn } from '../src/measures.ts';
import { cellText, harmless } from '../src/text.ts';
import { toneOf } from './cells.tsx';

export interface Series {
  label: string;
  tone: string;
  values: (number | null)[];
  /** The key that it is one value of. */
  key?: { field: string; value: Row[string] };
}

export interface Timeline {
  /** The start of each bucket, in milliseconds. */
  times: number[];
  printed: string[];
  bucketLength: number;
  series: Series[];
  /** The aggregate that is drawn, or the first of them. */
  column: string;
  measure: Measure;
  /** Whether its values for several groups can be added up. */
  addsUp: boolean;
  /** Set to draw bars although the values do not add up. */
  hasBars?: boolean;
  /** The series that are not drawn, nor added up as the others. */
  leftOut?: number;
}

const OTHER_TONES = ['plain', 'warn', 'good', 'violet', 'bad', 'teal', 'quiet'];

const PRINTED_TIME = /^[+-]?\d{4,}-\d\d-\d\dT/;

/** The key that holds a table's buckets, which `as` may have given another name. */
export function timeColumnOf({ columns, rows }: Table): string {
  if (columns.includes('time')) return 'time';
  return columns.find((column) => rows.some((row) => PRINTED_TIME.test(String(row[column])))) ?? 'time';
}

/** Undefined if the table has no times to draw. With `by`, each of its commonest values is a series of `columns[0]`. */
export function toTimeline(table: Table, columns: string[], by?: string): Timeline | undefined {
  const { rows, bucket = '' } = table;
  const timeColumn = timeColumnOf(table);
  const timed = rows.filter((row) => Number.isFinite(Date.parse(String(row[timeColumn]))));
  const printed = [...new Set(timed.map((row) => String(row[timeColumn])))].sort(
    (left, right) => Date.parse(left) - Date.parse(right),
  );
  const bucketLength = parseBucket(bucket)?.length;
  if (printed.length === 0 || !bucketLength) return undefined;

  const places = new Map(printed.map((time, place) => [time, place]));
  const valuesOf = (some: Row[], column: string) => {
    const values: Series['values'] = printed.map(() => null);
    for (const { [timeColumn]: time, [column]: value } of some) {
      const place = places.get(String(time)) ?? 0;
      if (typeof value === 'number') values[place] = (values[place] ?? 0) + value;
    }
    return values;
  };
  const [column] = columns;
  const measure = measuresOf(table).get(column) ?? 'number';
  // An alias does not tell a sum from a mean, so it is drawn as lines, which suit both.
  const addsUp = ['count', 'sum'].includes(soleAggregateIn(column)?.kind ?? '') && measure === measureIn(column);
  const timeline = { times: printed.map(Date.parse), printed, bucketLength, column, measure, addsUp };
  if (by === undefined) {
    const series = columns.map((name, index) => ({
      label: name.replace('(duration_ms)', ''),
      tone: ['plain', 'warn', 'bad'][index % 3],
      values: valuesOf(timed, name),
    }));
    return { ...timeline, series };
  }

  const groups = new Map<string, Row[]>();
  for (const row of timed) groups.set(cellText(row[by]), (groups.get(cellText(row[by])) ?? []).concat(row));
  const totalOf = (some: Row[]) => some.reduce((sum, row) => sum + Math.abs(Number(row[column])), 0);
  const ranked = [...groups.values()].sort((left, right) => totalOf(right) - totalOf(left));
  const shown = ranked.slice(0, OTHER_TONES.length);
  const rankOf = ([row]: Row[]) =>
    by === 'level' ? severityOf(String(row.level)) : Number.parseInt(String(row.status), 10) || 0;
  if (by === 'level' || by === 'status') shown.sort((left, right) => rankOf(left) - rankOf(right));
  const ownTones = shown.flatMap((some) => toneOf(by, some[0][by]) ?? []);
  const areDistinct = new Set(ownTones).size === ownTones.length;
  const series: Series[] = shown.map((some, index) => ({
    label: harmless(cellText(some[0][by]).slice(0, 40)) || 'none',
    tone: (areDistinct ? toneOf(by, some[0][by]) : undefined) ?? (some[0][by] === null ? 'faint' : OTHER_TONES[index]),
    values: valuesOf(some, column),
    key: { field: by, value: some[0][by] },
  }));
  const rest = ranked.slice(shown.length).flat();
  if (rest.length > 0 && addsUp) series.push({ label: 'others', tone: 'faint', values: valuesOf(rest, column) });
  return { ...timeline, series, leftOut: addsUp ? 0 : ranked.length - shown.length };
}
