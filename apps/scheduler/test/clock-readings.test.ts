import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { analyze, rows } from '../src/index.ts';
import { collect, fileWith, folderForTest } from './support/files.ts';

const MINUTE = 60_000;
/** A record for each minute of the three days up to `end`. */
const logUntil = (end) =>
  Array.from({ length: 4320 }, (_, n) => {
    const time = new Date(Date.parse(end) - (4319 - n) * MINUTE).toISOString();
    return `${JSON.stringify({ time, path: `/api/${n}.json` })}\n`;
  }).join('');
const NIGHT = logUntil('2025-03-05T01:00Z');

async function periodOf(inputs, query) {
  const { tables } = await analyze(inputs, { ...query, agg: ['min(time)', 'max(time)'] });
  return Object.values(tables.result.rows[0])
    .map((time) => String(time).slice(8, 16))
    .join(' ');
}

test.each([
  [{ since: '00:30' }, '05T00:30 05T01:00'],
  [{ since: '1:00' }, '05T01:00 05T01:00'],
  [{ since: '01:00:01' }, '04T01:01 05T01:00'],
  [{ since: '23:30', until: '00:30' }, '04T23:30 05T00:29'],
  [{ since: '00:30', until: '02:00' }, '05T00:30 05T01:00'],
  [{ where: 'time > 00:30 and time < 02:00' }, '05T00:31 05T01:00'],
  [{ since: '19:00', tz: 'America/New_York' }, '04T19:00 04T20:00'],
])("%j takes its day from the log's end", async (query, period) => {
  expect(await periodOf(fileWith(NIGHT), query)).toBe(period);
});

test('the end is that of the latest input, even a compressed one or one whose tail has no time', async () => {
  const older = fileWith(logUntil('2025-03-01T12:00Z'));
  for (const content of [gzipSync(NIGHT), NIGHT + '{"path":"/"}\n'.repeat(30_000)])
    expect(await periodOf([fileWith(content), older], { since: '23:30' })).toBe('04T23:30 05T01:00');
});

test('a state goes on while the reading means the same time', async () => {
  const [path, query] = [fileWith(NIGHT), { since: '23:30', state: join(folderForTest(), 'state') }];
  expect(await periodOf(path, query)).toBe('04T23:30 05T01:00');
  appendFileSync(path, '{"time":"2025-03-05T02:00:00Z"}\n');
  expect(await periodOf(path, query)).toBe('04T23:30 05T02:00');
  appendFileSync(path, '{"time":"2025-03-05T23:45:00Z"}\n');
  await expect(periodOf(path, query)).rejects.toThrow('the filter differs');
});

test("a followed file's day is its own, and a pipe's is today", async () => {
  const followed = rows(fileWith(NIGHT), { since: '23:30', follow: true, limit: 1, fields: ['time'] });
  expect(await collect(followed)).toEqual([{ time: '2025-03-04T23:30:00.000Z' }]);
  const pipe = Readable.from([NIGHT, '{"time":"2999-01-01T00:00:00Z"}\n']);
  expect((await analyze(pipe, { since: '00:00' })).lines.matched).toBe(1);
});

test("a filter that misses the log's period says what that is", async () => {
  const hint =
    'No record matched. The log runs from 2025-03-02T01:01:00.000Z to 2025-03-05T01:00:00.000Z, but the filter asks for times from 2025-04-01T00:00:00.000Z.';
  const path = fileWith(NIGHT);
  for (const input of [path, Readable.from([NIGHT])])
    expect((await analyze(input, { since: '2025-04-01', workers: 2, rangeSize: 50_000 })).warnings).toEqual([hint]);
  const listed = rows(path, { since: '2025-04-01' });
  await collect(listed);
  expect(listed.accounting.warnings).toEqual([hint]);
  expect((await analyze(path, { since: '2025-03-04', where: 'path = /none' })).warnings).toEqual([]);
});

test.each(['path = /api/7*.json', "path in ('/x', '*/7*')", "path contains 'i/7.*json'"])(
  'the hint for %s is a filter that works',
  async (where) => {
    const path = fileWith(NIGHT);
    const [hint] = (await analyze(path, { where })).warnings;
    expect((await analyze(path, { where: hint.split('write: ')[1] })).lines.matched).toBe(111);
    expect((await analyze(path, { where: `${where} or path = /api/1.json` })).warnings).toEqual([]);
  },
);
