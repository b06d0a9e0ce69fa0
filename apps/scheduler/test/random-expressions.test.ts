import { expect, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { analyze, rows } from '../src/index.ts';
import { collect, fileWith } from './support/files.ts';
import {
  randomAggregate,
  randomNumber,
  randomRecord,
  randomTest,
  randomText,
  ZONE,
} from './support/random-expressions.ts';

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed + 100 * Number(process.env.SEED ?? 0));

function setUp(seed) {
  const random = seeded(seed);
  const records = random.times(seed % 4 === 0 ? 9000 : 400, () => randomRecord(random));
  const path = fileWith(records.map((record) => `${JSON.stringify(record)}\n`).join(''));
  const ways = [
    { workers: 1 },
    { workers: 1 + (seed % 2), rangeSize: records.length * (2 + random.below(20)), memory: '1MB' },
  ];
  return { random, records, path, ways: ways.map((way) => ({ ...way, tz: ZONE.name })) };
}

const randomValue = (random) => random.pick([randomNumber, randomText, randomTest])(random, random.below(4));

test.each(SEEDS)('rows of random expressions are those of a plain evaluator, seed %i', async (seed) => {
  const { random, records, path, ways } = setUp(seed);
  const [values, filter] = [random.times(10, () => randomValue(random)), randomTest(random, 2)];
  const query = {
    let: [`c0 = ${values[0].text}`],
    fields: values.map(({ text }, n) => (n ? `${text} as c${n}` : 'c0')),
    where: `${filter.text} or a > 5`,
  };
  const expected = records
    .filter((record) => filter.of(record) || record.a > 5)
    .map((record) => Object.fromEntries(values.map(({ of }, n) => [`c${n}`, of(record)])));
  expect(expected.length).toBeGreaterThan(50);
  for (const way of ways)
    expect(await collect(rows(path, { ...query, ...way })), JSON.stringify(query)).toEqual(expected);
});

test.each(SEEDS)('tables of random expressions are those of a plain evaluator, seed %i', async (seed) => {
  const { random, records, path, ways } = setUp(seed);
  const [key, aggregates] = [randomValue(random), random.times(8, () => randomAggregate(random))];
  const least = seed % 3;
  const query = {
    by: [`${key.text} as key`],
    agg: aggregates.map(({ text }, n) => `${text} as c${n}`),
    having: least ? `count > ${least}` : undefined,
  };
  const groups = new Map();
  for (const record of records) groups.set(key.of(record), [...(groups.get(key.of(record)) ?? []), record]);
  const expected = [...groups]
    .filter(([, members]) => members.length > least)
    .map(([value, members]) => ({
      key: value,
      ...Object.fromEntries(aggregates.map(({ of }, n) => [`c${n}`, of(members)])),
    }));
  const inOrder = (some) => some.toSorted((x, y) => (JSON.stringify(x.key) < JSON.stringify(y.key) ? -1 : 1));
  const results = [];
  for (const way of ways) results.push(await analyze(path, { ...query, ...way }));
  expect(inOrder(results[0].tables.result.rows), JSON.stringify(query)).toEqual(inOrder(expected));
  expect(results[1]).toEqual(results[0]);
});
