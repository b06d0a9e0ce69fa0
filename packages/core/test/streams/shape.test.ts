import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { aggregate, batch, checksum, dedupe, limitBytes, mergePartials, meter, where } from '../../src/index.ts';
import { seeded } from '../support/random.ts';
import { attempt, bytesOf, cut, folderForTest, run, textOf } from '../support/streams.ts';

test('batch fills by size, and flushes the rest', async () => {
  expect(await run([1, 2, 3, 4, 5], batch({ size: 2 }))).toEqual([[1, 2], [3, 4], [5]]);
  expect(await run([], batch())).toEqual([]);
});

test('batch does not hold an item past its time, however steadily more come', async () => {
  async function* trickle() {
    for (let item = 0; ; item++) yield setTimeout(2, item);
  }
  const [first] = await PassThrough.from(trickle())
    .compose(batch({ size: 1e6, waitMs: 20 }))
    .take(1)
    .toArray();
  expect(first[0]).toBe(0);
  expect(first).toEqual(first.map((_, index) => index));
  expect(first.length).toBeLessThan(20);
});

test('batches made by time do not pile up behind a stalled reader', async () => {
  const stage = batch({ waitMs: 1 });
  for (let item = 0; item < 30; item++) await setTimeout(3, stage.write(item));
  expect(stage.readableLength).toBe(1);
  stage.destroy();
});

test('dedupe compares keys by value, and passes items without one', async () => {
  const long = 'x'.repeat(100);
  const ids = [1, '1', 1, null, undefined, null, `${long}a`, `${long}b`, `${long}a`, 2n, 2n];
  const stage = dedupe({ key: 'user.id' });
  const passed = await run(
    ids.map((id) => ({ user: { id } })),
    stage,
  );
  expect(passed.map(({ user }) => user.id)).toEqual([1, '1', null, undefined, null, `${long}a`, `${long}b`, 2n]);
  expect(stage).toMatchObject({ dropped: 3, forgotten: 0 });
});

test('dedupe ignores the order of keys, and refuses what it cannot compare', async () => {
  expect(await run([{ a: 1, b: 2 }, { b: 2, a: 1 }, 1n, '1', Number.NaN, 1 / 0], dedupe())).toHaveLength(5);
  await expect(run([new Set([1])], dedupe())).rejects.toThrow('A Set cannot be compared');
});

test('dedupe remembers only so many keys, and says when it forgot', async () => {
  const stage = dedupe({ maxKeys: 2 });
  expect(await run([...'abacab'], stage)).toEqual([...'abcab']);
  expect(stage.forgotten).toBe(3);
});

const RECORDS = [
  { ts: new Date('2025-03-04T10:00:00Z'), level: 50, price: '120', req: { url: '/users/7?é' }, id: 1n },
  { ts: '2025-03-05 10:00:00', level: 'info', price: 80, req: { url: '/' }, note: undefined },
];

test.each([
  ['price > 100', [0]],
  ['level < warn', [1]],
  ['route = /users/:id', [0]],
  ['time >= 2025-03-05', [1]],
  [{ field: 'id', op: 'is null' }, [1]],
])('where(%j) passes on the very records', async (condition, indexes) => {
  expect((await run(RECORDS, where(condition))).map((record) => RECORDS.indexOf(record))).toEqual(indexes);
});

test('where tells of its own mistakes and of wrong items', async () => {
  expect(() => where('price >')).toThrow(expect.objectContaining({ code: 'usage' }));
  await expect(run([{}, 'line'], where('a = 1'))).rejects.toThrow('Item 2 is a string, not a record');
  await expect(run([[{}]], where('a = 1'))).rejects.toThrow('batches: true');
  await expect(run([{}], where('a = 1', { batches: true }))).rejects.toThrow('takes arrays');
  const stage = where('prize > 1');
  expect([await run(RECORDS, stage), stage.warnings]).toEqual([[], ['No record has a value for "prize".']]);
});

const QUERY = {
  by: ['shop'],
  agg: ['count', 'sum(price)', 'max(price)', 'p50(price)', 'distinct(buyer)'],
  where: 'price > 0',
};
const sales = (count, shops, random = seeded(1)) =>
  random.times(count, () => ({
    shop: `shop ${random.below(shops)}`,
    price: random.below(100),
    buyer: random.below(50),
  }));

test('aggregate answers a query, and marks its estimates', async () => {
  const records = sales(5000, 3);
  const stage = aggregate({ ...QUERY, top: 2 });
  const rows = await run(records, stage);
  expect(rows).toHaveLength(2);
  for (const row of rows) {
    const prices = records.filter(({ shop, price }) => shop === row.shop && price > 0).map(({ price }) => price);
    expect(row).toMatchObject({
      count: prices.length,
      'sum(price)': prices.reduce((sum, price) => sum + price),
      'distinct(buyer)': 50,
    });
  }
  expect(stage.table).toMatchObject({ groups: 3, estimated: ['p50(price)'] });
  expect(await run([], aggregate())).toEqual([{ count: 0 }]);
});

test('partials merge to the result of one pass, in any order and grouping, also after a spill', async () => {
  const folder = folderForTest();
  utimesSync(folder, 0, 0);
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const [records, random] = [sales(30_000, 20_000), seeded(2)];
  const parts = cut(records, () => 1 + random.below(15_000));
  const partials = await Promise.all(
    parts.map((part) => bytesOf(part, aggregate({ ...QUERY, output: 'partial', memory: 1 }))),
  );
  const [one, ...others] = random.shuffled(partials);
  const merged = await bytesOf(others, mergePartials({ ...QUERY, output: 'partial' }));
  const rows = await run(records, aggregate(QUERY));
  expect(rows.length).toBeGreaterThan(10_000);
  expect(await run([merged, one], mergePartials({ ...QUERY, memory: 1 }))).toEqual(rows);
  // Its time shows that something was spilled into it.
  expect([readdirSync(folder), statSync(folder).mtimeMs > 0]).toEqual([[], true]);
});

test('a partial that is foreign, damaged or newer is refused by its number', async () => {
  const good = await bytesOf(sales(10, 2), aggregate({ ...QUERY, output: 'partial' }));
  const refusal = async (bad, query = QUERY) => (await attempt([good, bad], mergePartials(query))).error.message;
  expect(await refusal(good, { ...QUERY, where: 'price > 1' })).toContain('Partial 1 is of another query');
  expect(await refusal(good.subarray(0, -9))).toContain('Partial 2 is cut short');
  expect(await refusal(Buffer.from(good).fill(9, 99, 100))).toContain('Partial 2 is damaged');
  expect(await refusal(Buffer.from(good).fill(3, 4, 5))).toContain('format version 3');
  expect(await refusal(Buffer.from('some other bytes'))).toContain('not a Ripsaw partial');
});

test('a stored partial of version 1 still merges with a new one', async () => {
  const stored = readFileSync(join(import.meta.dirname, 'stored/sales-v1.partial'));
  const fresh = await bytesOf(sales(2000, 3), aggregate({ ...QUERY, output: 'partial' }));
  const twice = [...sales(2000, 3), ...sales(2000, 3)];
  const rows = await run(twice, aggregate(QUERY));
  expect(rows).toHaveLength(3);
  expect(await run([stored, fresh], mergePartials(QUERY))).toEqual(rows);
});

test('meter counts, and reports at the end', async () => {
  const readings = [];
  const stage = meter({ onProgress: (reading) => readings.push(reading) });
  expect(await textOf(['ab', 'é'], stage)).toBe('abé');
  expect(stage).toMatchObject({ bytes: 4, chunks: 2, bytesPerSecond: 4 / stage.seconds });
  expect(readings.at(-1)).toEqual({
    bytes: 4,
    chunks: 2,
    seconds: stage.seconds,
    bytesPerSecond: stage.bytesPerSecond,
  });
});

test('checksum has a digest only of a whole stream', async () => {
  const [whole, md5, broken] = [checksum(), checksum({ algorithm: 'md5', encoding: 'base64' }), checksum()];
  expect(await textOf(['a', 'bc'], whole, md5)).toBe('abc');
  await attempt(['a', 'bc'], limitBytes(2), broken);
  expect([whole.digest, md5.digest, broken.digest]).toEqual([
    createHash('sha256').update('abc').digest('hex'),
    createHash('md5').update('abc').digest('base64'),
    undefined,
  ]);
  expect(() => checksum({ algorithm: 'sha0' })).toThrow('Unknown algorithm');
});

test('limitBytes allows exactly its limit', async () => {
  expect(await textOf(['ab', 'cd'], limitBytes(4))).toBe('abcd');
  const { items, error } = await attempt(['ab', 'cd'], limitBytes(3));
  expect([items.join(''), error.code, error.message]).toEqual([
    'abc',
    'limit',
    'The stream is longer than the limit of 3 bytes.',
  ]);
});
