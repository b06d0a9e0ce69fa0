import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyze } from '../src/index.ts';
import { fileWith } from './support/files.ts';

const API = join(import.meta.dirname, '../../../examples/api.ndjson');

test('the detailed tables are those that queries give, however the log is cut', async () => {
  const { tables } = await analyze(API, { detailed: true });
  expect((await analyze(API, { detailed: true, workers: 3, rangeSize: '4KB' })).tables).toEqual(tables);
  const time = `time:${tables.time.bucket}`;
  const rowsOf = async (query) => (await analyze(API, query)).tables.result.rows;

  const errors = await rowsOf({ where: 'status = 5xx', by: [time] });
  for (const rows of [errors, tables.time_by_level.rows, tables.latency.rows]) expect(rows.length).toBeGreaterThan(1);
  expect(tables.time_by_status.rows.filter(({ status }) => status === '5xx')).toMatchObject(errors);
  expect(tables.time_by_level.rows).toEqual(await rowsOf({ by: [time, 'level'] }));
  expect(tables.latency.rows).toMatchObject(
    await rowsOf({ where: 'duration_ms is not null', by: [time], agg: ['p95(duration_ms)'] }),
  );
});

test('odd statuses and levels fall into one class', async () => {
  const lines = Array.from(
    { length: 500 },
    (_, n) => `{"time":"2025-03-04T10:00:00Z","status":"s${n}","level":"odd${n}"}\n`,
  );
  const { tables } = await analyze(fileWith(lines.join('')), { detailed: true });
  expect(tables.time_by_status.rows).toMatchObject([{ status: 'other', count: 500 }]);
  expect(tables.time_by_level.rows).toMatchObject([{ level: 'other', count: 500 }]);
  expect(tables.latency).toBeUndefined();
});
