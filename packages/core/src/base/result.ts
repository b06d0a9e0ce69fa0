import type { Row } from './value.ts';

/** Physical lines. `total` is the sum of the other six. */
export interface LineCounts {
  total: number;
  matched: number;
  filtered: number;
  rejected: number;
  blank: number;
  /** Headers, titles and comments. */
  header: number;
  /** The second and later lines of a record. */
  continued: number;
}

export interface InputSummary {
  path: string;
  /** Null for an input that is empty or could not be opened. */
  format: string | null;
  bytes: number;
  /** Whether all of it was read. */
  complete: boolean;
  /** The stored bytes that `tail` or `sorted` passed over. */
  unreadBytes?: number;
  /** Why it could not be read, if so. */
  error?: string;
}

export interface Reject {
  path: string;
  /** Counted from 1. It is 0 if the lines above were passed over. */
  line: number;
  /** Of the line's first byte. */
  offset: number;
  reason: string;
  text: string;
}

/** What a column's values are. A share runs from 0 to 1, a duration is milliseconds, and a `value` may be anything. */
export type Measure = 'count' | 'share' | 'bytes' | 'duration' | 'time' | 'number' | 'value';

export interface Table<Rows = Row[]> {
  columns: string[];
  rows: Rows;
  /** The number of rows before `top` cut the table. */
  groups: number;
  /** The columns that are estimates. */
  estimated: string[];
  /** For an estimated top list: each count is within this of the truth, and `groups` is an estimate too. */
  errorBound?: number;
  /** For a table grouped by time: the size of its buckets. */
  bucket?: string;
  /** Of each column after the keys. It is left out where their names say it, as `count` and `sum(bytes)` do. */
  measures?: Record<string, Measure>;
  /** Groups with a lower count are left out. */
  minCount?: number;
}

/** What was read, and what became of each line. */
export interface Accounting {
  inputs: InputSummary[];
  lines: LineCounts;
  /** The first few rejected lines. */
  rejects: Reject[];
  warnings: string[];
}

export interface Result<Rows = Row[]> extends Accounting {
  tables: Record<string, Table<Rows>>;
}

/** Rows in batches, to be read once. */
export type RowBatches = AsyncIterable<Row[]> | Iterable<Row[]>;

export async function collectResult(result: Result<RowBatches>): Promise<Result> {
  const tables: Result['tables'] = {};
  for (const [name, table] of Object.entries(result.tables)) {
    const rows: Row[] = [];
    for await (const batch of table.rows) for (const row of batch) rows.push(row);
    tables[name] = { ...table, rows };
  }
  return { ...result, tables };
}

export function inBatches(result: Result): Result<RowBatches> {
  const tables = Object.entries(result.tables).map(([name, table]) => [name, { ...table, rows: [table.rows] }]);
  return { ...result, tables: Object.fromEntries(tables) };
}

/** A record that could not be read, and where it is. */
export type RejectedRecord = Omit<Reject, 'path'>;

/** The records that were read, whether or not they passed the filter. */
export const recordsIn = (lines: LineCounts) => lines.matched + lines.filtered;
