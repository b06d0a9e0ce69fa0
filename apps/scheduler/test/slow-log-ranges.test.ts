import { expect, test } from 'vitest';
import { analyze } from '../src/index.ts';
import { fileWith, inChunks } from './support/files.ts';

const BANNER =
  'mysqld, Version: 5.5.62 (Source). started with:\nTcp port: 3306  Unix socket: /s\nTime  Id Command  Argument\n';

/** Two of three have a line for their time, which must stay with them. */
const query = (n) =>
  (n % 5 === 0 ? BANNER : '') +
  (n % 3 === 0 ? '' : '# Time: 2025-03-04T10:00:00.500000Z\n') +
  `# User@Host: ann[ann] @  [192.0.2.1]\n# Query_time: 0.001  Lock_time: 0\nSET timestamp=1741082400;\nSELECT ${'1'.repeat(n)};\n`;

const LOG = Array.from({ length: 30 }, (_, n) => query(n)).join('');
const QUERY = { by: ['time'], agg: ['count', 'sum(duration_ms)'] };

function expectWhole({ tables, lines }) {
  expect(tables.result.rows.toSorted((a, b) => a.count - b.count)).toEqual([
    { time: '2025-03-04T10:00:00.000Z', count: 10, 'sum(duration_ms)': 10 },
    { time: '2025-03-04T10:00:00.500Z', count: 20, 'sum(duration_ms)': 20 },
  ]);
  expect(lines).toMatchObject({ matched: 30, header: 6, rejected: 0 });
}

test.each([1, 7, 20, 36, 37, 101, 1000])('a slow query keeps its time in ranges of %i bytes', async (rangeSize) => {
  expectWhole(await analyze(fileWith(LOG), { ...QUERY, workers: 1, rangeSize }));
});

test.each([1, 50])('and in a stream that comes in chunks of %i bytes', async (size) => {
  expectWhole(await analyze(inChunks(Buffer.from(LOG), size), { ...QUERY, workers: 1, rangeSize: 64 }));
});
