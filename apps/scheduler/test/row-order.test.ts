import { appendFileSync, readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { analyze, rows } from '../src/index.ts';
import { collect, fileWith, folderForTest, inChunks, numbered } from './support/files.ts';
import { expectedIds, knownLog, WRITERS } from './support/known-logs.ts';

const KINDS = Object.keys(WRITERS);
const idsOf = async (found) => (await collect(found)).map(({ id }) => Number(id));
const textOf = async (found, encoding) => Buffer.concat(await collect(found.bytes(encoding))).toString();

test.each([1, 2, 3, 4, 5])('sort, tail, limit and context agree with a plain evaluation, seed %i', async (seed) => {
  const random = seeded(seed + Number(process.env.SEED ?? 0));
  const logs = random.times(1 + random.below(3), (index) =>
    knownLog(random, random.pick(KINDS), { count: 100 + random.below(6000), firstId: index * 1e4, disorder: 1e6 }),
  );
  const paths = logs.map(({ text }) => fileWith(random.chance(0.2) ? gzipSync(text) : text));
  const maybe = (value) => (random.chance(0.4) ? value : undefined);
  const count = () => random.pick([0, 1, 2, 7, 60, 900]);
  for (let round = 0; round < 14; round++) {
    const query = {
      where: random.chance(0.7) ? 'level = error' : undefined,
      sort: maybe(random.pick(['time', 'time:desc', 'ms', 'ms:asc', 'level'])),
      limit: maybe(count()),
      tail: maybe(count()),
      beforeContext: maybe(count()),
      afterContext: maybe(count()),
    };
    const run = random.pick([{}, { workers: 2, rangeSize: 2000 + random.below(50_000) }, { memory: '100KB' }]);
    const inputs = paths.with(0, random.chance(0.2) ? inChunks(Buffer.from(logs[0].text), 5000) : paths[0]);
    const records = logs.map((log) => log.records);
    const expected = expectedIds(records, ({ level }) => !query.where || level === 'error', query);
    expect(await idsOf(rows(inputs, { ...query, ...run, fields: ['id'] })), JSON.stringify({ query, run })).toEqual(
      expected,
    );
  }
});

describe('sort', () => {
  test('puts numbers before text and nulls last, in either direction, and reads units', async () => {
    const path = fileWith(
      [{ v: 'b' }, {}, { v: '2s' }, { v: 30 }, { v: 'a' }].map((one) => `${JSON.stringify(one)}\n`).join(''),
    );
    const values = async (sort) => (await collect(rows(path, { sort, fields: ['v as w'] }))).map(({ w }) => w);
    expect(await values('v:asc')).toEqual([30, '2s', 'a', 'b', null]);
    expect(await values('w')).toEqual(['2s', 30, 'b', 'a', null]);
    expect(await values('length(v):asc')).toEqual(['b', 'a', '2s', 30, null]);
  });

  test.each([
    ['in order', 0, false, 0],
    ['a little out of order', 20, false, 0],
    ['far from order', 1e4, false, 1],
    ['with a record that has no time', 0, true, 1],
  ])(
    'logs %s are merged by time, with ties in order, and on disk only if need be',
    async (_, disorder, lacksTime, folders) => {
      const [random, folder] = [seeded(disorder), folderForTest()];
      const logs = [0, 1, 2].map((log) =>
        random.times(6000, (n) => ({
          id: log * 1e4 + n,
          time: 1741082400 + Math.floor(n / (3 + log)) + random.below(disorder + 1),
          filler: 'x'.repeat(99),
        })),
      );
      if (lacksTime) logs[0][4000].time = undefined;
      const paths = logs.map((records) =>
        fileWith(`${records.map((one) => `${JSON.stringify(one)}\n`).join('')}{oops\n`),
      );
      const found = rows([...paths, fileWith('')], { sort: 'time', memory: '2MB', rangeSize: '9KB', workers: 2 });
      const ids = [];
      vi.stubEnv('TMPDIR', folder);
      try {
        for await (const { id } of found) if (ids.push(id) === 1) expect(readdirSync(folder)).toHaveLength(folders);
      } finally {
        vi.unstubAllEnvs();
      }
      expect(ids).toEqual(
        logs
          .flat()
          .sort((x, y) => (x.time ?? 1e12) - (y.time ?? 1e12))
          .map(({ id }) => id),
      );
      expect(found.accounting.lines).toMatchObject({ total: 18_003, matched: 18_000, rejected: 3 });
      expect(found.accounting.rejects.map(({ line }) => line)).toEqual([6001, 6001, 6001]);
    },
  );

  test('merges more runs than it can hold open, keeps ties in order, and leaves no file', async () => {
    const folder = folderForTest();
    const keyOf = (n) => (n % 3 === 0 ? `k${n % 7}` : n % 5);
    const all = Array.from({ length: 40_000 }, (_, n) => ({ n, key: keyOf(n), filler: 'x'.repeat(1000) }));
    const path = fileWith(all.map((one) => `${JSON.stringify(one)}\n`).join(''));
    vi.stubEnv('TMPDIR', folder);
    const found = [];
    for await (const { n } of rows(path, {
      sort: 'key:asc',
      memory: '100KB',
      rangeSize: '64KB',
      workers: 1,
      sharesThread: true,
    }))
      if (found.push(n) === 1) expect(readdirSync(folder)).toHaveLength(1);
    vi.unstubAllEnvs();
    expect(found).toEqual(all.sort((x, y) => String(x.key).localeCompare(String(y.key))).map(({ n }) => n));
    expect(readdirSync(folder)).toEqual([]);
  });

  test.each(['n:up', '-n', 'n,time'])('refuses %s', async (sort) => {
    await expect(collect(rows(fileWith(numbered(2)), { sort }))).rejects.toThrow('Name one field');
  });

  test('names a field that the format lacks', async () => {
    const path = fileWith('a,b\n1,2\n', 'table.csv');
    await expect(collect(rows(path, { sort: 'c' }))).rejects.toThrow('has no field "c"');
  });
});

test('text has a separator between groups and between files, and context is not counted as matched', async () => {
  const found = rows([fileWith(numbered(9)), fileWith(numbered(3))], { where: 'n in (1, 3, 7)', context: 1 });
  const lines = (...some) => some.map((n) => `{"n":${n}}\n`).join('');
  expect(await textOf(found, 'raw')).toBe([lines(0, 1, 2, 3, 4), lines(6, 7, 8), lines(0, 1, 2)].join('--\n'));
  expect(found.accounting.lines).toMatchObject({ matched: 4, filtered: 8 });
  expect(await textOf(found, 'ndjson')).not.toContain('--');
});

describe('line', () => {
  test.each(KINDS)('is the first line of each record of %s, however it is cut', async (kind) => {
    const { text, records } = knownLog(seeded(1), kind, { count: 9000 });
    const lines = records.filter(({ level }) => level === 'error').map(({ line }) => ({ line }));
    const query = { where: 'level = error', fields: ['line'] };
    for (const input of [fileWith(text), fileWith(gzipSync(text)), inChunks(Buffer.from(text), 7000)])
      expect(await collect(rows(input, { ...query, workers: 2, rangeSize: 30_000 }))).toEqual(lines);
    expect(await collect(rows(fileWith(text), { ...query, tail: 2 }))).toEqual(lines.slice(-2));
    const packed = [fileWith(gzipSync(text)), fileWith(gzipSync(text))];
    const { tables } = await analyze(packed, { where: 'line > 100', agg: ['max(line)'], workers: 2 });
    expect(tables.result.rows).toEqual([{ 'max(line)': records.at(-1).line }]);
  });

  test("gives way to a record's own key", async () => {
    const linesOf = async (path) => (await collect(rows(path, { fields: ['line'] }))).map(({ line }) => line);
    expect(await linesOf(fileWith('{"line":"U2"}\n\n{"a":1}\n'))).toEqual(['U2', 3]);
    expect(await linesOf(fileWith('a,line\n1,U2\n2,\n', 'table.csv'))).toEqual(['U2', null]);
  });
});

describe('following', () => {
  test.each([
    [{ tail: 2 }, [99_997, 99_999]],
    [{ tail: 0 }, []],
    [{ tail: 1, beforeContext: 1, afterContext: 1 }, [99_998, 99_999, 100_000]],
    [{ tail: 1, sort: 'time' }, [99_999]],
  ])('with %j starts there, and goes on', async (query, past) => {
    const line = (n) => `{"n":${n},"odd":${n % 2}}\n`;
    const path = fileWith(Array.from({ length: 100_000 }, (_, n) => line(n)).join(''));
    let isWritten = false;
    const onAccounting = () => {
      if (!isWritten) appendFileSync(path, [100_000, 100_001].map(line).join(''));
      isWritten = true;
    };
    const seen = [];
    for await (const { n } of rows(path, { ...query, where: 'odd = 1', follow: true, onAccounting }))
      if (seen.push(n) && n === 100_001) break;
    expect(seen).toEqual([...past, 100_001]);
  });

  test('the last record of a text log is part of its tail, although lines might be added to it', async () => {
    const path = fileWith(['a', 'b', 'c'].map((word) => `2025-03-04 10:00:00 INFO ${word}\n`).join(''));
    expect(await collect(rows(path, { tail: 1, limit: 1, follow: true, fields: ['message'] }))).toEqual([
      { message: 'c' },
    ]);
  });

  test.each([
    [{ sort: 'n' }, 'only by time'],
    [{ tail: 1, fromEnd: true }, 'Give one'],
  ])('refuses %j', async (query, message) => {
    await expect(collect(rows(fileWith(numbered(3)), { ...query, follow: true }))).rejects.toThrow(message);
  });
});
