import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seeded } from './support/random.ts';
import { formatNamed, jsonLines, scanTables } from './support/scan.ts';

const ndjson = formatNamed('ndjson');

function cutUp(records, pieces) {
  const size = Math.ceil(records.length / pieces);
  return Array.from({ length: pieces }, (_, index) => jsonLines(records.slice(index * size, (index + 1) * size)));
}

const aggregate = (values, agg, pieces = 3) =>
  scanTables(
    ndjson,
    cutUp(
      values.map((v) => ({ v })),
      pieces,
    ),
    { agg },
  ).result;

describe('percentiles', () => {
  const percents = [0, 1, 25, 50, 90, 99, 99.9, 100];
  const spreads = {
    'whole numbers': (random) => random.below(3000),
    'a long tail': (random) => 1 / (random.fraction() + 1e-9) ** 2,
    'both signs and zero': (random) => random.pick([0, 1, -1]) * random.fraction(),
    'extreme sizes': (random) => 10 ** (random.fraction() * 500 - 250),
  };

  test.each(Object.keys(spreads).flatMap((name) => [1, 100, 129, 20_000].map((count) => [name, count])))(
    '%s, %i values',
    (name, count) => {
      const random = seeded(count);
      const values = random.times(count, () => spreads[name](random));
      const agg = percents.map((percent) => `p${percent}(v)`);
      const table = aggregate(values, agg);
      const sorted = values.toSorted((left, right) => left - right);
      for (const percent of percents) {
        const exact = sorted[Math.max(1, Math.ceil((percent * 10 * count) / 1000)) - 1];
        expect(Math.abs(table.rows[0][`p${percent}(v)`] - exact)).toBeLessThanOrEqual(
          count <= 128 ? 0 : Math.abs(exact) * 0.01,
        );
      }
      expect(aggregate(random.shuffled(values), agg, 7)).toEqual(table);
    },
  );
});

describe('distinct', () => {
  const distinct = (count, salt, pieces) =>
    aggregate(
      Array.from({ length: count * 1.5 }, (_, index) => `${salt}-${index % count}`),
      ['distinct(v)'],
      pieces,
    );

  test('is exact to 10,000', () => {
    expect(distinct(10_000, 'a')).toMatchObject({ rows: [{ 'distinct(v)': 10_000 }], estimated: [] });
  });

  test('beyond that it is marked, and its standard error is under 1%', () => {
    const errors = [10_002, 14_000, 20_000, 50_000, 90_000, 170_000, 400_000].map((count) => {
      const { rows, estimated } = distinct(count, count);
      expect(estimated).toEqual(['distinct(v)']);
      return rows[0]['distinct(v)'] / count - 1;
    });
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.01);
    expect(distinct(30_000, 'b', 1)).toEqual(distinct(30_000, 'b', 8));
  });
});

test('sums of integers are exact, past 2^53 too', () => {
  expect(aggregate([2 ** 53 - 1, 1, 1, 1, -5], ['sum(v)']).rows).toEqual([{ 'sum(v)': 2 ** 53 - 3 }]);
  expect(aggregate([2 ** 53 - 1, 1, 1], ['sum(v)']).rows).toEqual([{ 'sum(v)': '9007199254740993' }]);
  expect(aggregate([0.1, '0.2', null, 'n/a'], ['sum(v)', 'count(v)', 'min(v)']).rows).toEqual([
    { 'sum(v)': 0.3, 'count(v)': 3, 'min(v)': 0.1 },
  ]);
});

test('with no record, aggregates give one empty row', () => {
  expect(aggregate([], ['count', 'avg(v)', 'max(v)', 'p50(v)', 'distinct(v)']).rows.map(Object.values)).toEqual([
    [0, null, null, null, 0],
  ]);
});

test('a key keeps its text, and a number and its text are one group', () => {
  const { rows } = scanTables(ndjson, ['{"k":"17"}\n{"k":"0017"}\n{"k":""}\n', '{"k":17.0}\n{}\n{"k":[1, 2]}'], {
    by: ['k'],
  }).result;
  expect(rows.map(Object.values)).toEqual([
    [17, 2],
    ['', 1],
    ['0017', 1],
    [[1, 2], 1],
    [null, 1],
  ]);
});

test('groups that spill to disk, twice over, give the same table', () => {
  const random = seeded(1);
  const folder = mkdtempSync(join(tmpdir(), 'ripsaw-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pieces = cutUp(
    random.times(150_000, () => ({ k: `key ${random.below(90_000)}`, j: random.below(2), v: random.below(99) })),
    3,
  );
  const query = { by: ['k', 'j'], agg: ['count', 'sum(v)', 'p50(v)', 'distinct(v)'], sort: 'sum(v):asc' };
  const inMemory = JSON.stringify(scanTables(ndjson, pieces, query));
  expect(JSON.stringify(scanTables(ndjson, pieces, query, { memory: 1, folder })) === inMemory).toBe(true);
  expect(readdirSync(folder).length).toBeGreaterThan(3);
});

describe("the summary's top lists", () => {
  const clients = (distinct, frequent) => [
    ...Array.from({ length: distinct - Object.keys(frequent).length }, (_, index) => ({ ip: `c${index}` })),
    ...Object.entries(frequent).flatMap(([ip, count]) => new Array(count).fill({ ip })),
  ];

  test('are exact to 250,000 values', () => {
    const { ip } = scanTables(ndjson, cutUp(clients(250_000, { a: 2 }), 2), { top: 2 });
    expect(ip).toMatchObject({
      rows: [
        { ip: 'a', count: 2 },
        { ip: 'c0', count: 1 },
      ],
      groups: 250_000,
      estimated: [],
    });
  });

  test('beyond that list only what stands out, within their bound, whatever the order', () => {
    const frequent = { a: 20_000, b: 900, c: 80 };
    const records = clients(700_000, frequent);
    const { ip } = scanTables(ndjson, cutUp(records, 1), {});
    expect(ip.estimated).toEqual(['count']);
    expect(ip.rows.map((row) => row.ip)).toEqual(['a', 'b', 'c']);
    for (const row of ip.rows) expect(Math.abs(row.count - frequent[row.ip])).toBeLessThanOrEqual(ip.errorBound);
    expect(ip.errorBound).toBeLessThan(20);
    expect(Math.abs(ip.groups / 700_000 - 1)).toBeLessThan(0.02);
    for (const pieces of [2, 5])
      expect(scanTables(ndjson, cutUp(seeded(pieces).shuffled(records), pieces), {}).ip).toEqual(ip);
  });
});

test.each([900, 30_000, 280_000])('the summary counts %i distinct clients as the aggregate does', (clients) => {
  const pieces = [0, clients >> 1].map((first) =>
    jsonLines(Array.from({ length: clients }, (_, n) => ({ ip: n % 9 === 0 ? null : `client-${first + n}` }))),
  );
  const [{ totals }, { result }] = [{}, { agg: ['distinct(ip)'] }].map((query) =>
    scanTables(formatNamed('ndjson'), pieces, query),
  );
  expect(result.rows[0]['distinct(ip)']).toBeGreaterThan(clients);
  expect(totals.rows[0]).toMatchObject(result.rows[0]);
});
