import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { analyze, follow, parseAlert, rows } from '../src/index.ts';
import { fileWith, folderForTest, numbered } from './support/files.ts';

const eventually = (read) => expect.poll(read, { timeout: 20_000 });

async function following(input, options) {
  const stop = new AbortController();
  const updates = [];
  const ended = (async () => {
    for await (const update of follow(input, { sharesThread: true, stopSignal: stop.signal, ...options }))
      updates.push(update);
  })();
  const end = () => {
    stop.abort();
    return ended.then(() => updates.at(-1));
  };
  onTestFinished(end);
  await eventually(() => updates.length).toBeGreaterThan(0);
  const alerts = () =>
    updates
      .flatMap((update) => update.alerts)
      .map(({ state, group, values }) => [state, ...Object.values({ ...group, ...values })].join(' '));
  return { updates, ended, end, alerts, matched: () => updates.at(-1).lines.matched };
}

test('it catches up on threads, takes new files of a glob, and ends with what one run gives', async () => {
  const folder = folderForTest();
  const glob = join(folder, '*.log');
  writeFileSync(join(folder, 'a.log'), numbered(2_000_000));
  const [query, threads] = [{ agg: ['count', 'sum(n)', 'sum(bytes)'] }, new Set()];
  const { end, matched, updates } = await following(glob, {
    ...query,
    workers: 2,
    onProgress: ({ workers }) => threads.add(workers),
  });
  expect([matched(), threads.has(2)]).toEqual([2_000_000, true]);
  writeFileSync(join(folder, 'b.log'), 'n=1 bytes=2 level=info\n');
  await eventually(matched).toBe(2_000_001);
  const shown = updates.length;
  await delay(600);
  expect(updates.length).toBe(shown);
  appendFileSync(join(folder, 'a.log'), '{"n":5}\n');
  expect(await end()).toEqual(await analyze(glob, query));
});

test('fromEnd keeps the header of a CSV file, and a later file counts whole', async () => {
  const folder = folderForTest();
  writeFileSync(join(folder, 'a.csv'), 'name,n\nann,1\n"bo\nb",2\n');
  const { end, matched } = await following(folder, { agg: ['sum(n)'], fromEnd: true });
  expect(matched()).toBe(0);
  appendFileSync(join(folder, 'a.csv'), 'cy,10\n');
  writeFileSync(join(folder, 'b.csv'), 'name,n\ndi,100\ned,200\n');
  expect((await end()).tables.result.rows).toEqual([{ 'sum(n)': 310 }]);
});

test('a record counts at once, and a stack trace still joins it after a pause', async () => {
  const path = fileWith('2025-03-04 10:00:00 ERROR failed\n');
  const { end, matched, updates } = await following(path, {});
  expect(matched()).toBe(1);
  await delay(800);
  appendFileSync(path, '\tat a.B(B.java:1)\n');
  await eventually(() => updates.at(-1).lines.continued).toBe(1);
  expect(await end()).toEqual(await analyze(path));
});

test('fromEnd passes over a banner in no known format', async () => {
  const path = fileWith('starting\n');
  const { end } = await following(path, { fromEnd: true });
  appendFileSync(path, numbered(12));
  expect((await end()).lines).toMatchObject({ total: 12, matched: 12 });
});

test('a stream is followed to its end', async () => {
  const stream = new PassThrough();
  const { ended, matched } = await following(stream, {});
  stream.write(numbered(3));
  await eventually(matched).toBe(3);
  stream.end('{"n":4}');
  await ended;
  expect(matched()).toBe(4);
});

test('rows come as they are written, a record with its stack trace', async () => {
  const path = fileWith('2025-03-04 10:00:00 INFO started\n');
  const seen = [];
  for await (const row of rows(path, { follow: true, limit: 2 })) {
    if (seen.push(row.message) === 1) appendFileSync(path, '2025-03-04 10:00:01 ERROR failed\n\tat a.B(B.java:1)\n');
  }
  expect(seen).toEqual(['started', 'failed\n\tat a.B(B.java:1)']);
});

const error = (host, time = new Date()) => `${JSON.stringify({ time, level: 'error', host })}\n`;

test('an alert fires once for each group, and resolves when its records leave the window', async () => {
  const path = fileWith(error('old', new Date(0)).repeat(5) + error('recent').repeat(3));
  const { alerts } = await following(path, { by: ['host'], alert: 'count > 2', window: '3s' });
  expect(alerts()).toEqual(['firing recent 3']);
  appendFileSync(path, error('a', new Date(0)).repeat(3) + error('b').repeat(2));
  await eventually(alerts).toContain('firing a 3');
  appendFileSync(path, error('a'));
  await eventually(() => alerts().map((line) => line.replace(/ \d$/, ''))).toEqual([
    'firing recent',
    'firing a',
    'resolved recent',
    'resolved a',
  ]);
});

test('an alert on silence waits a whole window', async () => {
  const path = fileWith(error('a', new Date(0)));
  const { alerts } = await following(path, { alert: 'count < 1', window: '1s' });
  expect(alerts()).toEqual([]);
  await eventually(alerts).toEqual(['firing 0']);
  appendFileSync(path, error('a'));
  await eventually(alerts).toContain('resolved 1');
});

test('an alert takes units, and joins conditions', () => {
  const { aggregates, holdsFor } = parseAlert('count >= 10 and (p99.9(duration_ms) > 1.5s or not (sum(bytes) < 2MB))');
  expect(aggregates).toEqual(['count', 'p99.9(duration_ms)', 'sum(bytes)']);
  const holds = (...values) => holdsFor(Object.fromEntries(aggregates.map((name, index) => [name, values[index]])));
  expect([holds(10, 1501, 0), holds(10, 1500, 0), holds(10, null, 2e6), holds(9, 9999, 9e9)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
  for (const text of ['count', 'count > many', 'count contains 1', ''])
    expect(() => parseAlert(text)).toThrow('Cannot read the alert');
  expect(() => parseAlert('status > 1')).toThrow('A field needs an aggregate around it');
  expect(() => parseAlert('summ(n) > 1')).toThrow('Did you mean sum?');
});
