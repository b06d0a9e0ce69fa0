import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { aggregate, mergePartials, parseLog, where } from '../../src/index.ts';

const through = (items, stage) => Readable.from(items).pipe(stage).toArray();
const STEPS = ['open', 'pay', 'close'].map((step, n) => ({ time: '2025-03-04T10:00:00Z', step, n }));

test('records of one time keep their order, however they are batched', async () => {
  const query = { agg: ['first(step)', 'last(step)'], batches: true };
  for (const batches of [[STEPS], STEPS.map((step) => [step])])
    expect((await through(batches, aggregate(query))).flat()).toEqual([
      { 'first(step)': 'open', 'last(step)': 'close' },
    ]);
});

test('partials of expressions merge', async () => {
  const query = { let: ['odd = n in (1, 3)'], by: ['odd'], agg: ['sum(n * 2) as twice'], having: 'count > 2' };
  const [partial] = await through(STEPS, aggregate({ ...query, output: 'partial' }));
  expect(await through([partial, partial], mergePartials(query))).toEqual([{ odd: false, twice: 8 }]);
});

test('where and parseLog take computed fields', async () => {
  expect(await through(STEPS, where('size > 4', { let: ['size = length(step)'] }))).toEqual([STEPS[2]]);
  const parser = parseLog({ extract: ['took (?<ms>\\d+)'], fields: ['ms / 1000 as seconds'] });
  expect(await through(['2025-03-04 10:00:00 INFO took 120 ms\n'], parser)).toEqual([{ seconds: 0.12 }]);
});
