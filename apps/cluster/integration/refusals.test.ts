import {
  appendFileSync,
  cpSync,
  mkdirSync,
  renameSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { Queue } from 'bullmq';
import { expect, test } from 'vitest';
import { numbered } from '../../scheduler/test/support/files.ts';
import { startCluster } from './support/cluster.ts';
import { eventually } from './support/redis.ts';

const COUNT = { agg: ['count'] };

function outsideLog({ logs }) {
  // Its path starts with the root's.
  writeFileSync(`${logs}-private.log`, numbered(7));
  return `${logs}-private.log`;
}

test('a run outside every root is refused by name', async (context) => {
  const cluster = await startCluster(context);
  const path = outsideLog(cluster);
  await expect(cluster.analyze(path)).rejects.toMatchObject({
    code: 'cluster',
    message: expect.stringContaining(`refuses this run: ${path} is outside the root, ${cluster.logs}.`),
  });
  await cluster.becomesEmpty();
});

test('a link out of the root fails alone', async (context) => {
  const cluster = await startCluster(context);
  symlinkSync(outsideLog(cluster), join(cluster.logs, 'a.log'));
  cluster.write('b.log', numbered(3));
  const { inputs, tables } = await cluster.analyze(cluster.logs, COUNT);
  expect(inputs).toMatchObject([
    { complete: false, error: expect.stringContaining('outside the root') },
    { complete: true },
  ]);
  expect(tables.result.rows).toEqual([{ count: 3 }]);
});

test('a worker with another root stays out, and the others do all', async (context) => {
  const cluster = await startCluster(context, 1);
  mkdirSync(join(cluster.folder, 'elsewhere'));
  const { notices } = await cluster.addWorker({ root: join(cluster.folder, 'elsewhere') });
  await cluster.expectSameAsLocal(cluster.write('log', numbered(20_000)), { rangeSize: '5KB' });
  expect(notices.at(-1)).toMatch(/^Refused a run: .* is outside the root/);
});

test('a worker that sees only some of the files leaves the others to one that sees them', async (context) => {
  const cluster = await startCluster(context, 1);
  mkdirSync(join(cluster.logs, 'a'));
  cluster.write('a/log', numbered(3));
  cluster.write('b', numbered(20_000));
  const { notices } = await cluster.addWorker({ root: join(cluster.logs, 'a') });
  await cluster.expectSameAsLocal(cluster.logs, { ...COUNT, rangeSize: '10KB' });
  expect(notices.at(-1)).toMatch(/^A job failed: .* is outside the root/);
});

test('a link to the logs may lead elsewhere on a worker', async (context) => {
  const cluster = await startCluster(context, 0);
  const link = join(cluster.folder, 'link');
  // Compressed, so that the coordinator does not open it again through the one link that both share here.
  utimesSync(cluster.write('log.gz', gzipSync(numbered(5))), 1000, 1000);
  cpSync(cluster.logs, `${cluster.logs}-elsewhere`, { recursive: true, preserveTimestamps: true });
  symlinkSync(cluster.logs, link);
  const running = cluster.analyze(link, COUNT);
  await cluster.queue();
  symlinkSync(`${cluster.logs}-elsewhere`, `${link}.new`);
  renameSync(`${link}.new`, link);
  await cluster.addWorker({ root: link });
  expect((await running).tables.result.rows).toEqual([{ count: 5 }]);
});

test('a worker whose user may not run scripts says so', async (context) => {
  const cluster = await startCluster(context, 0, '--user', 'ann', 'on', '>hunter2', '~*', '+@all', '-@scripting');
  await cluster.addWorker({ cluster: `redis://ann:hunter2@127.0.0.1:${cluster.port}` });
  await expect(cluster.analyze(cluster.write('log', numbered(3)))).rejects.toThrow(/refuses this run: NOPERM/);
});

/** A run whose file changes after the coordinator has looked at it, and before a worker does. */
async function afterChange(context, change) {
  const cluster = await startCluster(context, 0);
  const path = cluster.write('log', numbered(5000));
  utimesSync(path, 1000, 1000);
  const outcome = cluster.analyze(path, COUNT).catch((error) => error);
  await cluster.queue();
  change(path);
  await cluster.addWorker();
  return outcome;
}

test.for([
  ['it has 10 bytes', (path) => truncateSync(path, 10)],
  ['it has other bytes', (path) => writeFileSync(path, numbered(6000).replace('0', '9'))],
  ['it was last changed at another time', (path) => writeFileSync(path, numbered(5000).replace('2500', '9999'))],
])('another file at the same path is not read: %s', async ([how, change], context) => {
  expect((await afterChange(context, change)).message).toContain(`is not the file that the coordinator sees: ${how}`);
});

test('a log that has grown is read as far as the coordinator saw it', async (context) => {
  const { tables } = await afterChange(context, (path) => appendFileSync(path, numbered(9)));
  expect(tables.result.rows).toEqual([{ count: 5000 }]);
});

/** Plays a coordinator. */
async function announce({ client }, announcement) {
  await client.set('ripsaw:run-1:announcement', JSON.stringify(announcement));
  await client.sadd('ripsaw:runs', 'run-1');
  return new Queue('run-1', { connection: client, prefix: 'ripsaw' }).on('error', () => {});
}

const PLAN = { version: 4, tables: [], namedFields: [], strict: false };

test.for([
  [{ protocol: 1, whatever: [] }, 'it has protocol 5 and the coordinator 1'],
  [{ protocol: 5, plan: 'process.exit()', samples: [] }, 'without valid plan'],
])('%j is refused', async ([announcement, reason], context) => {
  const cluster = await startCluster(context, 1);
  const queue = await announce(cluster, announcement);
  await queue.add('scan', { ranges: [] });
  await eventually(async () => expect(String(await cluster.client.hvals('ripsaw:run-1:refusals'))).toContain(reason));
  expect(await queue.getWaitingCount()).toBe(1);
});

test('a job that is malformed or leads out of the root fails, and the worker goes on', async (context) => {
  const cluster = await startCluster(context, 1);
  const queue = await announce(cluster, { protocol: 5, plan: PLAN, samples: [] });
  symlinkSync(outsideLog(cluster), join(cluster.logs, 'link'));
  const jobFor = (realPath) => {
    const file = { path: 'x', realPath, absolutePath: realPath, size: 1, modified: 0, digest: '' };
    return { ranges: [{ kind: 'plain', file, format: { name: 'ndjson' }, start: 0, end: 1 }] };
  };
  for (const [data, reason] of [
    [{ ranges: [{ kind: 'code' }] }, 'without valid ranges.0.kind'],
    [jobFor(`${cluster.logs}/../no-such-file`), 'is outside the root'],
    [jobFor(join(cluster.logs, 'link')), 'is outside the root'],
  ]) {
    const { id } = await queue.add('scan', data);
    await eventually(async () => expect((await queue.getJob(id)).failedReason).toContain(reason));
  }
  await cluster.expectSameAsLocal(cluster.write('log', numbered(3)));
});

test('users, passwords and databases work, and a wrong password is not shown', async (context) => {
  const user = ['--user', 'ann', 'on', '>p@ss/word', '~ripsaw:*', '+@all'];
  const cluster = await startCluster(context, 0, '--requirepass', 'hunter2', ...user);
  const urlOf = (credentials) => `redis://${credentials}127.0.0.1:${cluster.port}/2`;
  const path = cluster.write('log', numbered(3));
  await cluster.addWorker({ cluster: urlOf('ann:p%40ss%2Fword@') });
  await cluster.expectSameAsLocal(path, { cluster: urlOf(':hunter2@') });
  for (const [credentials, message] of [
    ['', 'Put the password in the URL'],
    [':hunter3@', 'WRONGPASS'],
  ]) {
    const error = await cluster.analyze(path, { cluster: urlOf(credentials) }).catch((error) => error);
    expect(error).toMatchObject({ code: 'cluster', message: expect.stringContaining(message) });
    expect(inspect(error, { depth: 9 })).not.toContain('hunter');
  }
});

test('a full Redis is named as the cause', async (context) => {
  const cluster = await startCluster(context, 1);
  await cluster.client.config('SET', 'maxmemory', 1);
  await expect(cluster.analyze(cluster.write('log', numbered(3)))).rejects.toThrow(`Cannot use ${cluster.url}: OOM`);
});
