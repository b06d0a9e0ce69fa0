import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { analyze } from '@ripsaw/scheduler';
import { expect, test } from 'vitest';
import { ACCESS_LOG, folderWith, serving } from './support/server.ts';

const LOG = readFileSync(ACCESS_LOG);
const linesOf = (text) => text.trim().split('\n');
const where = (text) => `where=${encodeURIComponent(text)}`;

test('a query gives the result that the library gives', async () => {
  const { ask } = await serving(ACCESS_LOG);
  expect((await ask('/api/query')).json()).toEqual(await analyze(ACCESS_LOG));
  const grouped = await ask(
    `/api/query?${where('status >= 400')}&${where('method = GET')}&by=status,time:1d&agg=count,sum(bytes)&top=5&tz=Asia/Tokyo`,
  );
  const query = {
    where: 'status >= 400 and method = GET',
    by: ['status', 'time:1d'],
    agg: ['count', 'sum(bytes)'],
    top: 5,
    tz: 'Asia/Tokyo',
  };
  expect(grouped.json()).toEqual(await analyze(ACCESS_LOG, query));
});

test('queries at once do not mix', async () => {
  const { ask } = await serving(ACCESS_LOG, { maxScans: 8 });
  const fields = ['status', 'method', 'ip', 'path', 'route', 'referrer', 'bytes', 'protocol'];
  const answers = await Promise.all(fields.map((field) => ask(`/api/query?by=${field}`)));
  for (const [index, field] of fields.entries())
    expect(answers[index].json()).toEqual(await analyze(ACCESS_LOG, { by: [field] }));
});

test('progress comes in lines before the result', async () => {
  const { ask } = await serving(ACCESS_LOG);
  const lines = linesOf((await ask('/api/query?progress=1&agg=count')).text).map((line) => JSON.parse(line));
  expect(lines[0].progress.totalBytes).toBe(LOG.length);
  expect(lines.at(-1).result.tables.result.rows).toEqual([{ count: 995 }]);
});

test('rows come in each format, and gzipped on request', async () => {
  const { ask } = await serving(ACCESS_LOG);
  const route = `/api/rows?${where('status = 502')}&fields=status,method`;
  const records = linesOf((await ask(route)).text).map((line) => JSON.parse(line));
  expect(records.map(({ status }) => status)).toEqual([502, 502]);
  expect((await ask(`${route}&to=json`)).json()).toEqual(records);
  expect((await ask(`${route}&to=csv`)).text.trim().split(/\r?\n/)).toEqual([
    'status,method',
    ...records.map(({ method }) => `502,${method}`),
  ]);
  const packed = await ask('/api/rows?to=raw', { headers: { 'accept-encoding': 'gzip' } });
  expect(packed.headers['content-encoding']).toBe('gzip');
  expect(gunzipSync(packed.bytes).equals(LOG)).toBe(true);
});

test('an export of a damaged input fails, and does not end as if it were whole', async () => {
  const { ask } = await serving(
    folderWith({ 'cut.log.gz': gzipSync(Buffer.concat([LOG, LOG, LOG])).subarray(0, -500) }),
  );
  await expect(ask('/api/rows')).rejects.toThrow('aborted');
  expect(linesOf((await ask('/api/rows?partial=1')).text).length).toBeGreaterThan(995);
});

test('CSV that would lose keys fails, and a binary file in a folder is passed over', async () => {
  const { ask } = await serving(
    folderWith({ 'a.log': '{"a":1}\n'.repeat(2000), 'b.log': '{"b":2}\n', 'c.bin': '\x7fELF\x02\x01\0\0\0\0\x03\0' }),
  );
  await expect(ask('/api/rows?to=csv')).rejects.toThrow('aborted');
  expect(linesOf((await ask('/api/rows?to=csv&fields=a,b')).text).at(-1)).toBe(',2');
});

test('an upload may be in one of the custom formats', async () => {
  const { ask } = await serving(ACCESS_LOG, { formats: [{ name: 'edge', logFormat: '$status|$pop' }] });
  expect((await ask('/api/analyze', { body: '200|ams\n' })).json().inputs[0].format).toBe('edge');
});

test('an upload is detected, decompressed and analysed', async () => {
  const { ask } = await serving(ACCESS_LOG, { format: 'combined' });
  const body = gzipSync('{"n":1}\n{"n":2}\n');
  expect((await ask('/api/analyze?agg=sum(n)', { body })).json().tables.result.rows).toEqual([{ 'sum(n)': 3 }]);
  expect((await ask('/api/rows?limit=1', { body })).json()).toEqual({ n: 1 });
  expect((await ask('/api/fields', { body })).json()[0].fields).toContainEqual({ field: 'n', example: 1, share: 1 });
  expect((await ask('/api/analyze', { body: LOG })).json().tables).toEqual((await analyze(ACCESS_LOG)).tables);
});

test('inputs are listed, and can be chosen by number', async () => {
  const { ask } = await serving(folderWith({ 'a.log': '{"n":1}\n', 'b.log': '{"n":20}\n' }));
  expect((await ask('/api/inputs')).json().inputs.map(({ id, bytes }) => [id, bytes])).toEqual([
    [0, 8],
    [1, 9],
  ]);
  expect((await ask('/api/query?agg=sum(n)&input=1')).json().tables.result.rows).toEqual([{ 'sum(n)': 20 }]);
});

test('an input is downloaded whole or by range', async () => {
  const { ask } = await serving(ACCESS_LOG);
  const whole = await ask('/api/inputs/0');
  expect(whole.bytes.equals(LOG)).toBe(true);
  const part = (range, more) => ask('/api/inputs/0', { headers: { range: `bytes=${range}`, ...more } });
  expect(await part('10-19')).toMatchObject({
    status: 206,
    bytes: LOG.subarray(10, 20),
    headers: { 'content-range': `bytes 10-19/${LOG.length}` },
  });
  expect((await part('-5', { 'if-range': whole.headers.etag })).bytes).toEqual(LOG.subarray(-5));
  expect((await part('-5', { 'if-range': '"older"' })).status).toBe(200);
  expect((await part(`${LOG.length}-`)).status).toBe(416);
  expect(await ask('/api/inputs/0', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });
});

test.each([
  [`/api/query?${where('status >')}`, 400, 'status >'],
  ['/api/query?by=statuss', 400, 'Did you mean status?'],
  ['/api/query?wher=1', 400, 'Did you mean where?'],
  ['/api/query?top=many', 400, 'whole number'],
  ['/api/query?since=1h&since=2h', 400, 'once'],
  ['/api/rows?to=xml', 400, 'ndjson or json or csv'],
  ['/api/rows?fields=nope&to=csv', 400, 'no field "nope"'],
  ['/api/rows?fields=nope&to=json', 400, 'no field "nope"'],
  ['/api/query?input=7', 404, 'no such input'],
  ['/api/inputs/%E0', 400, 'not valid'],
  ['/api/nothing', 404, 'nothing'],
])('%s is answered with %i', async (path, status, message) => {
  const answer = await (await serving(ACCESS_LOG)).ask(path);
  expect([answer.status, answer.json().error]).toEqual([status, expect.stringContaining(message)]);
});
