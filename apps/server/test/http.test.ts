import { utimesSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ACCESS_LOG, folderWith, serving } from './support/server.ts';

const LINE = '{"n":123}\n';
const [EARLIER, MODIFIED] = ['Sun, 06 Nov 1994 08:49:36 GMT', 'Sun, 06 Nov 1994 08:49:37 GMT'];

async function servingFile(content = LINE) {
  const path = join(folderWith({ 'a.log': content }), 'a.log');
  utimesSync(path, new Date(), new Date(Date.parse(MODIFIED) + 500));
  const { ask } = await serving(path);
  return (headers, method = 'GET') => ask('/api/inputs/0', { headers, method });
}

test.each([20_000, 2_000_000])('a query of %i bytes is told the limit', async (length) => {
  const { ask } = await serving(ACCESS_LOG);
  const answer = await ask(`/api/query?where=${'a'.repeat(length)}`);
  expect([answer.status, answer.json().error]).toEqual([431, expect.stringContaining('16 KiB')]);
});

test('what is not HTTP gets an error in JSON', async () => {
  const { hostname, port } = new URL((await serving(ACCESS_LOG)).origin);
  expect(await text(connect(port, hostname).end('hello\r\n\r\n'))).toMatch(/^HTTP\/1.1 400 .*\r\n\r\n\{"error":/s);
});

test('ranges', async () => {
  const get = await servingFile();
  for (const [range, ...expected] of [
    ['bytes=-99', 206, 'bytes 0-9/10', LINE],
    ['BYTES=5-7', 206, 'bytes 5-7/10', '123'],
    ['bytes=8-99999999999999999999', 206, 'bytes 8-9/10', '}\n'],
    ['bytes=99-, 5-5', 206, 'bytes 5-5/10', '1'],
    ['bytes=0-1,5-6', 200, undefined, LINE],
    ['bytes=x-y', 200, undefined, LINE],
    ['lines=99-', 200, undefined, LINE],
    ['bytes=-0', 416, 'bytes */10', expect.stringContaining('"error"')],
  ]) {
    const { status, headers, text } = await get({ range });
    expect([status, headers['content-range'], text], range).toEqual(expected);
  }
  for (const range of ['bytes=0-1', 'bytes=99-'])
    expect(await get({ range }, 'HEAD')).toMatchObject({ status: 200, headers: { 'content-length': '10' } });
  expect(await (await servingFile(''))({ range: 'bytes=-5' })).toMatchObject({ status: 200, text: '' });
});

test('the preconditions of a download', async () => {
  const get = await servingFile();
  const { etag, 'last-modified': modified } = (await get()).headers;
  expect(modified).toBe(MODIFIED);
  for (const [headers, status] of [
    [{ 'if-match': `"a,b", ${etag}` }, 200],
    [{ 'if-match': '*' }, 200],
    [{ 'if-match': `W/${etag}` }, 412],
    [{ 'if-match': '"old"', range: 'bytes=99-' }, 412],
    [{ 'if-match': '"old"', 'if-none-match': etag }, 412],
    [{ 'if-match': etag, 'if-unmodified-since': EARLIER }, 200],
    [{ 'if-unmodified-since': EARLIER }, 412],
    [{ 'if-unmodified-since': 'Sunday, 06-Nov-94 08:49:36 GMT' }, 412],
    [{ 'if-unmodified-since': 'Sun Nov  6 08:49:36 1994' }, 412],
    [{ 'if-unmodified-since': MODIFIED }, 200],
    [{ 'if-unmodified-since': '1990' }, 200],
    [{ 'if-none-match': `"old", W/${etag}`, range: 'bytes=0-1' }, 304],
    [{ 'if-none-match': '"old"', 'if-modified-since': MODIFIED }, 200],
    [{ 'if-modified-since': MODIFIED }, 304],
    [{ 'if-modified-since': EARLIER }, 200],
    [{ 'if-range': MODIFIED, range: 'bytes=0-1' }, 200],
  ])
    expect((await get(headers)).status, JSON.stringify(headers)).toBe(status);
  expect(await get({ 'if-none-match': etag })).toMatchObject({ text: '', headers: { etag } });
});

test('a route without a tag matches none, but its other errors come first', async () => {
  const { ask } = await serving(ACCESS_LOG);
  const headers = { 'if-match': '"a"' };
  for (const path of ['/', '/api/inputs', '/api/fields', '/api/query?progress=1', '/api/query?follow=1', '/api/rows']) {
    const answer = await ask(path, { headers });
    expect([answer.status, answer.json().error], path).toEqual([412, expect.stringContaining('If-Match')]);
  }
  expect((await ask('/api/query?where=(', { headers })).status).toBe(400);
});

test('HEAD does not wait for a quiet log', async () => {
  const { ask } = await serving(ACCESS_LOG);
  for (const route of ['rows?to=ndjson', 'rows?to=csv', 'query?by=status'])
    expect((await ask(`/api/${route}&follow=1&from-end=1`, { method: 'HEAD' })).status).toBe(200);
});
