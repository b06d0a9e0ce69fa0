import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fileWith } from '../../../packages/core/test/support/streams.ts';
import { ACCESS_LOG, folderWith, serving } from './support/server.ts';

const LOG = readFileSync(ACCESS_LOG);
const LARGE = Buffer.concat(Array(300).fill(LOG));
const PATIENTLY = { timeout: 30_000 };

function descriptors() {
  return readdirSync('/proc/self/fd').flatMap((number) => {
    try {
      return readlinkSync(`/proc/self/fd/${number}`);
    } catch {
      return [];
    }
  });
}

test('an upload over the limit is refused, with or without a length', async () => {
  const { ask, open } = await serving(ACCESS_LOG, { maxUpload: '300KB' });
  expect((await ask('/api/analyze', { body: LOG })).status).toBe(200);
  const declared = await ask('/api/analyze', { body: Buffer.concat([LOG, LOG]) });
  expect([declared.status, declared.json().error]).toEqual([413, expect.stringContaining('300 kB')]);
  const chunked = open('/api/analyze', { method: 'POST' });
  for (let piece = 0; piece < 3; piece++) chunked.write(LOG);
  expect((await once(chunked.end(), 'response'))[0].statusCode).toBe(413);
});

test('a form, and what is no log, are refused', async () => {
  const { ask } = await serving(ACCESS_LOG);
  expect(
    (await ask('/api/analyze', { body: LOG, headers: { 'content-type': 'multipart/form-data; boundary=x' } })).status,
  ).toBe(415);
  expect((await ask('/api/analyze', { body: Buffer.from('PK\x03\x04\0\0\0\0') })).status).toBe(422);
});

test('a slow client holds its scan, and one that leaves frees it and its file', async () => {
  const path = fileWith(LARGE);
  const { ask, open } = await serving(path, { maxScans: 1 });
  const [response] = await once(open('/api/rows').end(), 'response');
  expect(await ask('/api/query')).toMatchObject({ status: 429, headers: { 'retry-after': '1' } });
  await delay(1000);
  expect(descriptors()).toContain(path);

  response.destroy();
  await expect.poll(descriptors, PATIENTLY).not.toContain(path);
  await expect.poll(async () => (await ask('/api/query?agg=count')).status, PATIENTLY).toBe(200);
});

test.each([
  ['1500ms', 504, '--timeout'],
  ['1m', 400, 'line 1: the regular expression ^(a+)+$'],
])(
  'a query that would never end is stopped within %s, and the next one is answered',
  async (timeout, status, cause) => {
    const { ask } = await serving(fileWith(`{"text":"${'a'.repeat(60)}!"}\n`), { timeout, workers: 1 });
    const stuck = await ask(`/api/query?where=${encodeURIComponent("text ~ '^(a+)+$'")}`);
    expect([stuck.status, stuck.json().error]).toEqual([status, expect.stringContaining(cause)]);
    const count = async () => (await ask('/api/query?agg=count')).json().tables?.result.rows;
    await expect.poll(count, PATIENTLY).toEqual([{ count: 1 }]);
  },
);

test('an upload that stalls is stopped', async () => {
  const { open } = await serving(ACCESS_LOG, { timeout: 300 });
  const stalled = open('/api/analyze', { method: 'POST' });
  stalled.write(LOG);
  expect((await once(stalled, 'response'))[0].statusCode).toBe(504);
  stalled.destroy();
});

test('200 aborted requests leak no descriptor', async () => {
  const packed = gzipSync(LARGE, { level: 1 });
  const { ask, open, warnings } = await serving(folderWith({ 'a.log': LARGE, 'b.log.gz': packed, 'c.log.gz': packed }));
  const count = async () => (await ask('/api/query?agg=count')).json().tables?.result.rows[0].count;
  expect(await count()).toBe(995 * 900);
  await delay(100);
  const before = descriptors().length;

  const routes = ['query', 'query?progress=1&by=ip', 'rows', 'rows?to=csv&input=1', 'inputs/0', 'analyze', 'fields'];
  for (let index = 0; index < 200; index++) {
    const route = routes[index % routes.length];
    const request = open(`/api/${route}`, {
      method: route === 'analyze' ? 'POST' : 'GET',
      headers: { 'accept-encoding': index % 2 ? 'gzip' : '' },
    });
    request.on('response', (response) => response.on('error', () => {}));
    if (route === 'analyze') request.write(LARGE.subarray(0, 3e6));
    else request.end();
    await delay((index * 13) % 60);
    request.destroy();
  }
  await expect.poll(() => descriptors().length, PATIENTLY).toBeLessThanOrEqual(before);
  await expect.poll(count, PATIENTLY).toBe(995 * 900);
  expect(warnings).toEqual([]);
});
