import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { analyze } from '@ripsaw/scheduler';
import { expect, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { numbered } from '../../scheduler/test/support/files.ts';
import { FORMATS, trickyLog } from '../../scheduler/test/support/tricky-logs.ts';
import { startCluster } from './support/cluster.ts';
import { eventually } from './support/redis.ts';

const MEBIBYTE = 1024 * 1024;
const example = (name) => readFileSync(join(import.meta.dirname, '../../../examples', name));

test.for(FORMATS)('the summary of %s is the local one for any size of job', async (format, context) => {
  const cluster = await startCluster(context);
  const random = seeded(1 + Number(process.env.SEED ?? 0));
  const path = cluster.write('log', trickyLog(random, format));
  for (const rangeSize of [undefined, 1000 + random.below(9000)]) {
    const { lines } = await cluster.expectSameAsLocal(path, { format, rangeSize, detailed: true });
    expect(lines.matched).toBeGreaterThan(200);
  }
  await cluster.becomesEmpty();
});

test('a worker cuts large ranges further, also where only the text above shows a boundary', async (context) => {
  const cluster = await startCluster(context);
  const random = seeded(2);
  for (const format of ['csv', 'w3c', 'text', 'cri']) {
    const bytes = Buffer.concat(random.times(8, () => trickyLog(random, format)));
    const path = cluster.write(format, Buffer.alloc(7 * MEBIBYTE, bytes));
    await cluster.expectSameAsLocal(path, { format, dateOrder: 'dmy', by: ['time:1d'], rangeSize: '3MB' });
  }
});

test.for([
  {},
  { by: ['file', 'status'], agg: ['count', 'sum(bytes)', 'p95(duration_ms)', 'distinct(ip)', 'min(time)'] },
  { by: ['time:1h'], tz: 'Asia/Kolkata', where: "status >= 400 or path ~ '^/api'", since: '2025-03-02' },
  {
    let: ['net = subnet(ip, 8)'],
    by: ['net', 'hour(time)'],
    agg: ['share(status = 5xx)', 'last(path)', 'distinct(ip, user_agent)', 'sum(bytes) / count'],
    having: 'count > 1',
  },
  { by: ['file'], agg: ['sum(line)', 'max(line)'], grep: 'get /API', ignoreCase: true },
  { agg: ['sum(method)'], where: 'no_such_key = 1 or status = 200' },
])('a folder of all kinds of file gives the local result for %j', async (query, context) => {
  const cluster = await startCluster(context);
  const packed = gzipSync(example('access.log'));
  mkdirSync(join(cluster.logs, 'old'));
  cluster.write('access.log', Buffer.concat([example('access.log'), Buffer.from('junk\n')]));
  cluster.write('old/access.log.gz', packed);
  cluster.write('old/cut-short.gz', packed.subarray(0, -2000));
  cluster.write('api.ndjson', example('api.ndjson'));
  cluster.write('wide.ndjson', Buffer.from(`\ufeff${example('api.ndjson')}`, 'utf16le'));
  cluster.write('array.json', '[{"status":200},\n{"status":404}]');
  cluster.write('empty.log', '');
  const inputs = [relative('.', cluster.logs), join(cluster.logs, 'missing.log')];
  for (const rangeSize of [undefined, '50KB']) {
    const result = await cluster.expectSameAsLocal(inputs, { ...query, rangeSize });
    expect(result.inputs.filter(({ complete }) => !complete)).toHaveLength(2);
  }
});

test('a period of a sorted file is sought before the jobs are made', async (context) => {
  const cluster = await startCluster(context);
  const records = Array.from({ length: 50_000 }, (_, n) => `{"time":"${new Date(n * 1000).toISOString()}","n":${n}}\n`);
  cluster.write('sorted.log', records.join(''));
  const query = { sorted: true, since: new Date(20_000_000), until: new Date(30_000_000), agg: ['count'] };
  const { inputs, lines } = await cluster.expectSameAsLocal(cluster.logs, { ...query, rangeSize: '100KB' });
  expect([lines.matched, inputs[0].unreadBytes > 1e6]).toEqual([10_000, true]);
});

test('one compressed file is read by a worker, in its own encoding', async (context) => {
  const cluster = await startCluster(context);
  const path = cluster.write('log.gz', gzipSync(Buffer.from('{"k":"\xe4"}\n'.repeat(300_000), 'latin1')));
  const { tables } = await cluster.expectSameAsLocal(path, { by: ['k'], encoding: 'windows-1251' });
  expect(tables.result.rows).toEqual([{ k: 'д', count: 300_000 }]);
});

test('a record past the limit keeps its place among the lines', async (context) => {
  const cluster = await startCluster(context);
  const path = cluster.write('log', `#Fields: c-ip sc-status\na 200\n${'x'.repeat(17 * MEBIBYTE)}\nb 404\njunk\n`);
  const { rejects } = await cluster.expectSameAsLocal(path, { by: ['ip'], format: 'w3c', rangeSize: '1MB' });
  expect(rejects.map(({ line }) => line)).toEqual([3, 5]);
});

test('strict, and a query that only the data shows to be wrong, fail as they do here', async (context) => {
  const cluster = await startCluster(context);
  const junk = cluster.write('junk', `${numbered(5000)}junk\n${numbered(5000)}more junk\n`);
  const dates = cluster.write('dates', '{"due":"03/04/2025"}\n');
  for (const [path, query, code] of [
    [junk, { strict: true }, 'rejected'],
    [dates, { where: 'due > 2025-01-01' }, 'usage'],
  ]) {
    const { message } = await analyze(path, query).catch((error) => error);
    await expect(cluster.analyze(path, { ...query, rangeSize: '9KB' })).rejects.toMatchObject({ code, message });
  }
  const where = { field: 'n', op: '<', value: Number.POSITIVE_INFINITY };
  await expect(cluster.analyze(junk, { where })).rejects.toThrow('cannot compare with Infinity');
  await cluster.becomesEmpty();
});

test('a partial larger than all of Redis passes through it', async (context) => {
  const cluster = await startCluster(context, 0, '--maxmemory', '30mb');
  await cluster.addWorker({ memory: '8MB' });
  const lines = Array.from({ length: 300_000 }, (_, n) => `{"k":"${String(n % 299_000).padEnd(200, 'x')}"}\n`);
  const path = cluster.write('log', lines.join(''));
  const { tables } = await cluster.expectSameAsLocal(path, { by: ['k'], top: 1500, memory: '8MB', rangeSize: '1GB' });
  expect(tables.result.groups).toBe(299_000);
});

test('a top list past its limit has the local estimates', async (context) => {
  const cluster = await startCluster(context);
  const lines = Array.from({ length: 900_000 }, (_, n) => `{"path":"/${n % 4 === 0 ? n % 20 : `x${n}`}"}\n`);
  const { tables } = await cluster.expectSameAsLocal(cluster.write('log', lines.join('')), { rangeSize: '9MB' });
  expect(tables.path.estimated).toEqual(['count']);
});

test('progress only grows, to all the bytes and lines', async (context) => {
  const cluster = await startCluster(context);
  const path = cluster.write('log', numbered(100_000));
  const seen = [];
  await cluster.analyze(path, { rangeSize: '100KB', onProgress: (progress) => seen.push(progress) });
  const bytes = seen.map((progress) => progress.bytes);
  expect(new Set(bytes).size).toBeGreaterThan(5);
  expect(bytes).toEqual(bytes.toSorted((left, right) => left - right));
  const { size } = statSync(path);
  expect(seen.at(-1)).toEqual({ bytes: size, totalBytes: size, lines: 100_000, workers: 4 });
});

test('runs at the same time keep apart', async (context) => {
  const cluster = await startCluster(context);
  const path = cluster.write('access.log', example('access.log'));
  const fields = ['status', 'method', 'ip', 'route', 'browser'];
  await Promise.all(fields.map((field) => cluster.expectSameAsLocal(path, { by: [field], rangeSize: '10KB' })));
  await cluster.becomesEmpty();
});

test('only a few jobs for each worker are ever in Redis', async (context) => {
  const cluster = await startCluster(context, 1);
  const counts = [];
  const onProgress = () =>
    counts.push(cluster.client.keys('*@*').then((keys) => keys.filter((key) => !/lock$/.test(key))));
  await cluster.analyze(cluster.write('log', numbered(20_000)), { agg: ['count'], rangeSize: '2KB', onProgress });
  expect(Math.max(...(await Promise.all(counts)).map((keys) => keys.length))).toBe(2);
});

test('a run waits for its first worker, and one that leaves hands its jobs back', async (context) => {
  const cluster = await startCluster(context, 0);
  const notices = [];
  let lines = 0;
  const running = cluster.analyze(cluster.write('log', numbered(100_000)), {
    agg: ['sum(n)'],
    rangeSize: '10KB',
    onNotice: (notice) => notices.push(notice),
    onProgress: (progress) => (lines = progress.lines),
  });
  await eventually(() => expect(notices).toEqual([`Waiting for a worker on ${cluster.url}.`]));
  const { worker } = await cluster.addWorker();
  await eventually(() => expect(lines).toBeGreaterThan(0));
  await worker.close();
  expect(await (await cluster.queue()).getActiveCount()).toBe(0);
  await cluster.addWorker();
  expect((await running).tables.result.rows).toEqual([{ 'sum(n)': 4_999_950_000 }]);
});

test('a worker that is busy with one run does not sit on the job of another', async (context) => {
  const cluster = await startCluster(context, 1);
  const stop = new AbortController();
  const endless = cluster.write('endless', `{"k":"${'a'.repeat(60)}!"}\n`);
  const blocking = cluster.analyze(endless, { where: "k ~ '^(a+)+$'", signal: stop.signal }).catch(({ name }) => name);
  const locks = async () => (await cluster.client.keys('*:lock')).length;
  await eventually(async () => expect(await locks()).toBe(1));
  const small = cluster.expectSameAsLocal(cluster.write('log', numbered(3)));
  await eventually(async () => expect(await locks()).toBe(2));
  await cluster.addWorker();
  await small;
  stop.abort();
  expect(await blocking).toBe('AbortError');
});

test('empty files need no worker', async (context) => {
  const cluster = await startCluster(context, 0);
  await cluster.expectSameAsLocal(cluster.write('log', ''));
});
