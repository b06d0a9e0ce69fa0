import { appendFileSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tarOf } from '../../../packages/core/test/support/archives.ts';
import { describe } from '../src/index.ts';
import { fileWith, folderForTest, inChunks } from './support/files.ts';

const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');
const PADDING = 'x'.repeat(200);
const json = (record) => JSON.stringify({ ...record, padding: PADDING });
const sharesOf = ({ fields }) => Object.fromEntries(fields.map(({ field, share }) => [field, share]));

/** 9 MB. A quarter of the records have `quarter`, the last tenth `late`, and only the last one `last`. */
const LARGE = lines(40_000, (n) =>
  json({ n, quarter: n % 4 ? undefined : 1, late: n >= 36_000 ? 1 : undefined, last: n === 39_999 ? 1 : undefined }),
);

test('a small file is read whole, so one record with a field is enough', async () => {
  const text = lines(2000, (n) => json({ n, none: null, err: n === 1351 ? { stack: 'at main' } : undefined }));
  for (const input of [fileWith(text), fileWith(gzipSync(text)), inChunks(Buffer.from(text), 999)]) {
    const [description] = await describe(input);
    expect(description).toMatchObject({ format: 'ndjson', records: 2000, sampled: false });
    expect(description.fields).toContainEqual({ field: 'err.stack', example: 'at main', share: 1 / 2000 });
    expect(sharesOf(description)).toMatchObject({ n: 1, none: 0, file: 1 });
  }
});

test.each([
  ['file', () => fileWith(LARGE), { last: expect.any(Number) }],
  ['compressed file', () => fileWith(gzipSync(LARGE, { level: 1 })), {}],
  ['JSON array', () => fileWith(`[${LARGE.trim().replaceAll('\n', ',')}]`), {}],
])('a large %s is sampled evenly', async (_, make, more) => {
  const [description] = await describe(make());
  expect(description.sampled).toBe(true);
  expect(description.records).toBeGreaterThan(5000);
  expect(description.records).toBeLessThan(25_000);
  expect(sharesOf(description)).toMatchObject({
    n: 1,
    quarter: expect.closeTo(0.25),
    late: expect.closeTo(0.1, 1),
    ...more,
  });
});

test.each([
  ['text', '', (n) => `2025-03-04 10:00:00 ERROR failed ${n}\n${`\tat ${PADDING}\n`.repeat(3)}Caused by: it`, 'level'],
  ['csv', 'time,note,n\n', (n) => `2025-03-04T10:00:00Z,"${`a,${PADDING},b\n`.repeat(3)}",${n}`, 'time'],
])('no part of a %s record of several lines is taken for a record', async (format, header, record, field) => {
  const [description] = await describe(fileWith(header + lines(10_000, record)));
  expect(description).toMatchObject({ format, sampled: true });
  expect(sharesOf(description)[field]).toBe(1);
});

test('columns that a directive adds further down are listed', async () => {
  const rows = (more) => lines(3000, (n) => `2025-03-04 10:00:00 /page/${n}${more}`);
  const text = `#Fields: date time cs-uri-stem\n${rows('')}#Fields: date time cs-uri-stem sc-status\n${rows(' 200')}`;
  expect(sharesOf((await describe(fileWith(text)))[0])).toMatchObject({ path: 1, status: 0.5 });
});

test('the end of a file of 10 GB is reached, past a hole', async () => {
  const path = fileWith(lines(2000, (n) => json({ n })));
  truncateSync(path, 10e9);
  appendFileSync(
    path,
    lines(2000, (n) => json({ n, late: 1 })),
  );
  expect(sharesOf((await describe(path))[0])).toMatchObject({ n: 1, late: expect.closeTo(0.5, 0) });
});

test('a pipe that never ends, or that goes quiet, gives a sample', async () => {
  const chunk = Buffer.from(lines(1000, (n) => json({ n })));
  async function* endless() {
    for (;;) yield chunk;
  }
  const quiet = new PassThrough();
  quiet.write(chunk);
  expect(await describe(endless())).toMatchObject([{ format: 'ndjson', sampled: true }]);
  expect(await describe(quiet)).toMatchObject([{ records: 1000, sampled: true }]);
});

test('a damaged archive shows the fields before the damage, as a sample', async () => {
  const packed = gzipSync(lines(5000, (n) => json({ n })));
  const [description] = await describe(fileWith(packed.subarray(0, packed.length / 2)));
  expect([description.sampled, sharesOf(description).n]).toEqual([true, 1]);
});

test('many files share the sample, and each is still sampled to its end', async () => {
  const folder = folderForTest();
  const text = lines(600, (n) => json({ late: n > 590 ? 1 : undefined }));
  for (let n = 0; n < 300; n++) writeFileSync(join(folder, `${n}.log`), text);
  const all = await describe(folder);
  expect(all.filter((one) => one.sampled && one.records < 300 && sharesOf(one).late > 0)).toHaveLength(300);
});

test('pairs and JSON inside text are fields, but not stray ones', async () => {
  const message = (n) => (n < 10 ? `solving x${n}=1` : n % 2 ? `paid order=${n}` : 'sent {"mail":{"to":"ann"}}');
  const [text] = await describe(fileWith(lines(210, (n) => `2025-03-04 10:00:00 INFO ${message(n)}`)));
  expect(text.fields.slice(-2)).toEqual([
    { field: 'mail.to', example: 'ann', share: 100 / 210 },
    { field: 'order', example: '11', share: 100 / 210 },
  ]);
  expect(text.unlisted).toBe(10);

  const records = [{ msg: 'id=1', id: 2 }, { msg: 'id=3' }, { body: '{"cart":{"items":4}}' }, { msg: 'up' }];
  const [ndjson] = await describe(fileWith(lines(4, (n) => JSON.stringify(records[n]))));
  expect(sharesOf(ndjson)).toMatchObject({ id: 0.5, body: 0.25, 'body.cart.items': 0.25 });
});

test('of endless keys, the commonest are listed', async () => {
  const [description] = await describe(fileWith(lines(1500, (n) => `{"id${n}":1${n > 1400 ? ',"usual":1' : ''}}`)));
  expect(description.unlisted).toBe(501);
  expect(sharesOf(description)).toHaveProperty('usual');
});

test('each member of an archive is described, from a file and from a stream', async () => {
  const archive = gzipSync(tarOf(Object.entries({ 'a.log': LARGE, 'b.log': '{"b":1}\n' })));
  for (const input of [fileWith(archive), inChunks(archive, 9999)]) {
    const described = await describe(input);
    expect(described.map(({ path, sampled, fields }) => [basename(path), sampled, fields[1].field])).toEqual([
      ['a.log', true, 'n'],
      ['b.log', false, 'b'],
    ]);
  }
});
