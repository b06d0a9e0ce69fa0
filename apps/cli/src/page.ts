import type { Result, Row, Table } from '@ripsaw/core';
import { columnsFor, renderHtml, toCommand } from '@ripsaw/report';
import type { Rows } from '@ripsaw/scheduler';
import { withoutSecrets } from './secrets.ts';

export async function* asPage(result: Result, tz = 'UTC', rowsArguments?: string[]): AsyncGenerator<string> {
  yield await renderHtml({ result, tz, rowsArguments, command: toCommand(withoutSecrets(process.argv.slice(2))) });
}

/** Records as the one table of a result. It counts those beyond `most`, so that the page can say how many there are. */
export async function recordsAsResult(records: Rows, fields: string[] | undefined, most: number): Promise<Result> {
  const rows: Row[] = [];
  let groups = 0;
  for await (const batch of records.batches()) {
    groups += batch.length;
    for (const row of batch.slice(0, most - rows.length)) rows.push(row);
  }
  const table: Table = {
    columns: columnsFor(fields, rows) ?? [
      ...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== null))),
    ],
    rows,
    groups,
    estimated: [],
  };
  return { ...(records.accounting as Result), tables: { rows: table } };
}
