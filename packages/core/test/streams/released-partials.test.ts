// Release 0.1.0 made each partial from the `stored` first of these orders. They must never be made again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { aggregate, mergePartials } from '../../src/index.ts';
import { bytesOf, run } from '../support/streams.ts';

const orders = (from, to) =>
  Array.from({ length: to - from }, (_, index) => from + index).map((n) => ({
    time: new Date(Date.UTC(2025, 2, 4) + (n % 50) * 3_600_000).toISOString(),
    shop: ['Köln', 17, null, true, ''][n % 5],
    price: n % 7 === 0 ? null : ((n * 37) % 1000) / 4 - 20,
    buyer: `buyer ${n}`,
  }));

const AGGREGATES = [
  'count',
  'count(price)',
  'sum(price)',
  'avg(price)',
  'min(price)',
  'max(time)',
  'p95(price)',
  'distinct(buyer)',
];
const CASES = [
  { name: 'exact', stored: 60, query: { by: ['time:1d', 'shop'], agg: AGGREGATES, tz: 'Asia/Tokyo' } },
  // Enough for percentiles and distinct values to be estimated.
  { name: 'estimated', stored: 12_000, query: { agg: AGGREGATES } },
  {
    name: 'filtered',
    stored: 60,
    query: { by: ['shop'], where: { field: 'price', op: '>', value: 0 }, grep: 'buyer 1', since: '2025-03-04T12:00' },
  },
  { name: 'empty', stored: 0, query: { by: ['shop'], agg: AGGREGATES } },
];

describe.each(CASES)('the $name partial', ({ name, stored, query }) => {
  const released = gunzipSync(readFileSync(join(import.meta.dirname, 'stored/0.1.0', `${name}.partial.gz`)));
  const asPartial = { ...query, output: 'partial' };

  test('gives the rows of its records', async () => {
    expect(await run([released], mergePartials(query))).toEqual(await run(orders(0, stored), aggregate(query)));
  });

  test('merges with a new one in either order, and into a new one', async () => {
    // The two overlap, so that distinct values must be hashed alike.
    const later = orders(stored / 2, stored * 1.5 + 100);
    const fresh = await bytesOf(later, aggregate(asPartial));
    const expected = await run([...orders(0, stored), ...later], aggregate(query));
    expect(expected.length).toBeGreaterThan(0);
    const both = await bytesOf([released, fresh], mergePartials(asPartial));
    for (const partials of [[released, fresh], [fresh, released], [both]])
      expect(await run(partials, mergePartials(query))).toEqual(expected);
  });

  test('is refused for another query', async () => {
    await expect(run([released], mergePartials({ ...query, where: 'price > 1' }))).rejects.toThrow('another query');
  });
});
