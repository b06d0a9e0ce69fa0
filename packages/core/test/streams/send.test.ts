import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, request } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { createGunzip, gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { limitBytes, openFile, parseNdjson, sendStream, toCsv } from '../../src/index.ts';
import { fileWith, openDescriptors, settled } from '../support/streams.ts';

/** `outcomes` has what each call resolved to or rejected with. */
async function serving(source, options) {
  const outcomes = [];
  const note = (outcome) => outcomes.push(outcome);
  const server = createServer((request, response) => sendStream(source(), request, response, options).then(note, note));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const ask = (accepts, method = 'GET', more = {}) => {
    const headers = accepts === undefined ? more : { 'accept-encoding': accepts, ...more };
    return request({ ...server.address(), host: '127.0.0.1', agent: false, method, headers })
      .on('error', () => {})
      .end();
  };
  return { outcomes, ask, get: async (...args) => (await once(ask(...args), 'response'))[0] };
}

test.each([
  [undefined, undefined],
  ['gzip, deflate, br', 'gzip'],
  ['*', 'gzip'],
  ['br', undefined],
  ['gzip;q=0', undefined],
  ['gzip;q=0.5, identity', undefined],
])('Accept-Encoding: %s gets %s', async (accepts, encoding) => {
  const options = { type: 'text/csv', headers: { 'content-length': 4 } };
  const { get, outcomes } = await serving(() => ['ab', '', 'cd'], options);
  const response = await get(accepts);
  expect(response.headers).toMatchObject({ 'content-type': 'text/csv', vary: 'Accept-Encoding' });
  expect([response.statusCode, response.headers['content-encoding']]).toEqual([200, encoding]);
  expect((encoding ? gunzipSync : Buffer.from)(await buffer(response)).toString()).toBe('abcd');
  await vi.waitFor(() => expect(outcomes).toEqual([true]));
});

test.each([
  [404, () => openFile('/no/such/secret')],
  [404, () => createReadStream('/no/such/secret')],
  [413, () => Readable.from(['a']).compose(limitBytes(0))],
  [
    422,
    () =>
      Readable.from(['secret'])
        .compose(parseNdjson())
        .compose(toCsv({ columns: ['a'] })),
  ],
  [500, () => () => Promise.reject(new Error('secret'))],
  [500, () => [{ secret: 'no bytes' }]],
])('a failure before the first byte is a plain %i', async (status, source) => {
  const { get, outcomes } = await serving(source, { headers: { 'content-disposition': 'attachment' } });
  const response = await get('gzip');
  expect([response.statusCode, await text(response)]).toEqual([status, `${response.statusMessage}\n`]);
  expect(Object.keys(response.headers)).not.toContain('content-disposition');
  await vi.waitFor(() => expect(outcomes[0]).toBeInstanceOf(Error));
});

test.each(['gzip', 'identity'])(
  'with %s, what a slow source has arrives, and a later failure cuts the response',
  async (accepts) => {
    const source = new PassThrough();
    const { get, outcomes } = await serving(() => source);
    source.write('first');
    const response = await get(accepts);
    expect(String(await once(accepts === 'gzip' ? response.pipe(createGunzip()) : response, 'data'))).toBe('first');
    source.destroy(new Error('bad luck'));
    expect((await once(response, 'error'))[0].code).toBe('ECONNRESET');
    await vi.waitFor(() => expect(outcomes).toMatchObject([{ message: 'bad luck' }]));
  },
);

test.each(['gzip', 'identity'])(
  'with %s, a stalled client stops the source, and one that leaves closes it',
  async (accepts) => {
    const path = fileWith(Buffer.concat(new Array(64).fill(randomBytes(1e6))));
    const descriptors = openDescriptors();
    const file = createReadStream(path);
    const { get, outcomes } = await serving(() => file);
    const response = await get(accepts);
    expect(await settled(() => file.bytesRead)).toBeLessThan(32e6);
    response.destroy();
    await vi.waitFor(() => expect([outcomes, file.closed]).toEqual([[false], true]));
    // The server still listens.
    await vi.waitFor(() => expect(openDescriptors()).toBeLessThanOrEqual(descriptors + 1));
  },
);

test.each([[''], ['first']])('a client that leaves a quiet source, after %j, closes it', async (start) => {
  const source = new PassThrough();
  const { ask, outcomes } = await serving(() => source);
  const asking = ask('gzip');
  source.write(start);
  await (start ? once(asking, 'response') : vi.waitFor(() => expect(source.readableFlowing).not.toBe(null)));
  asking.destroy();
  await vi.waitFor(() => expect([outcomes, source.destroyed]).toEqual([[false], true]));
});

test('HEAD reads no further than it must', async () => {
  const source = new PassThrough();
  source.write('first');
  const { get, outcomes } = await serving(() => source);
  expect(await text(await get('gzip', 'HEAD'))).toBe('');
  await vi.waitFor(() => expect([outcomes, source.destroyed]).toEqual([[true], true]));
});

test.each([
  ['GET', { 'if-match': '"a"' }, 200, 'body'],
  ['GET', { 'if-match': '"b"' }, 412, 'Precondition Failed\n'],
  ['HEAD', { 'if-match': '"b"' }, 412, ''],
  ['GET', { 'if-none-match': 'W/"a"' }, 304, ''],
  ['GET', { range: 'lines=1-' }, 200, 'body'],
  ['PUT', { 'if-match': '"b"' }, 200, 'body'],
])('%s with %j gets %i', async (method, headers, status, body) => {
  const { get, outcomes } = await serving(() => ['body'], { headers: { etag: '"a"', 'content-length': 4 } });
  const response = await get(undefined, method, headers);
  expect([response.statusCode, await text(response)]).toEqual([status, body]);
  expect(response.headers.etag).toBe(status === 412 ? undefined : '"a"');
  await vi.waitFor(() => expect(outcomes).toEqual([true]));
});

test('a precondition does not hide an error', async () => {
  const missing = await serving(() => openFile('/no/such/file'));
  const gone = await serving(() => ['gone'], { status: 410 });
  expect((await missing.get(undefined, 'GET', { 'if-none-match': '*' })).statusCode).toBe(404);
  expect((await gone.get(undefined, 'GET', { 'if-none-match': '*' })).statusCode).toBe(410);
});

test('a compressed body does not share the strong tag of the plain one', async () => {
  const { get } = await serving(() => ['body'], { headers: { etag: '"a"' } });
  expect((await get('gzip')).headers.etag).toBe('W/"a"');
});
