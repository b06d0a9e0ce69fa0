import { expect, test } from 'vitest';
import { analyze } from '../src/index.ts';
import { fileWith } from './support/files.ts';

const jsonOf = (values) => fileWith(values.map((x, n) => `${JSON.stringify({ n, x })}\n`).join(''));
const matched = async (path, where) => (await analyze(path, { where, agg: ['count'] })).lines.matched;
const warningsOf = async (path, query) => (await analyze(path, { agg: ['count'], ...query })).warnings;

async function numbersOf(path) {
  const { tables } = await analyze(path, { by: ['n'], agg: ['max(x)'] });
  return tables.result.rows.sort((left, right) => Number(left.n) - Number(right.n)).map((row) => row['max(x)']);
}

test('text with a unit is milliseconds or bytes', async () => {
  const meanings = {
    '2.500s': 2500,
    '0.007s': 7,
    '1m3s': 63_000,
    '900µs': 0.9,
    '900μs': 0.9,
    '1.1us': 0.0011,
    '1.5ns': 0.0000015,
    '1h0m0.0001s': 3_600_000.1,
    '1h 5m': 3_900_000,
    '12 ms': 12,
    '5 min': 300_000,
    '2 seconds': 2000,
    '-1.5s': -1500,
    '30d': 2_592_000_000,
    '0s': 0,
    '512 KiB': 524_288,
    '1.5MB': 1_500_000,
    '1.1kB': 1100,
    '2gb': 2e9,
    '1TiB': 2 ** 40,
    '0B': 0,
    '7 bytes': 7,
  };
  expect(await numbersOf(jsonOf(Object.keys(meanings)))).toEqual(Object.values(meanings));
});

test('what only resembles an amount is none', async () => {
  const others = [
    '5M',
    '5 m',
    '12b',
    '012d',
    '3d4d',
    '1s1m',
    '5Mb',
    '1.s',
    '.5s',
    '5s ',
    '1m3',
    '1s2B',
    '5iB',
    's',
    '',
    '--1s',
  ];
  expect(await numbersOf(jsonOf(others))).toEqual(others.map(() => null));
});

test('a value equals itself when it is typed, whichever code reads it', async () => {
  const units = ['ns', 'us', 'µs', 'ms', 's', 'm', 'h', 'd', 'KiB', 'MB', 'GiB'];
  const values = units.flatMap((unit, index) =>
    Array.from(
      { length: 60 },
      (_, n) => `${unit === 's' && n % 2 ? '7m' : ''}${((n + 1) * 1.2345679 * (index + 1)).toFixed(n % 10)}${unit}`,
    ),
  );
  // A numeric field's list does not also compare as text.
  const path = fileWith(values.map((bytes) => `${JSON.stringify({ x: bytes })}\n`).join(''));
  const where = values.map((value) => `(x >= ${value} and x <= ${value})`).join(' or ');
  expect(await matched(path, where)).toBe(values.length);
});

test('a CSV file with decimal commas has them before units too', async () => {
  expect(await numbersOf(fileWith('n;x;y\n0;2,5 s;1,5\n1;300 ms;2,25\n2;1,5 KiB;3,5\n'))).toEqual([2500, 300, 1536]);
  expect(await numbersOf(fileWith('n,x\n0,2.500s\n1,1.250s\n'))).toEqual([2500, 1250]);
});

test('a comparison warns once of each value that it drops for being no number', async () => {
  const path = jsonOf(Array.from({ length: 9000 }, (_, n) => (n % 3 ? `${n}ms` : 'slow')));
  const warning = (count) => [`${count} values of x could not be read as a number, such as "slow".`];
  for (const where of ['x > 2s', 'x > 1 and x < 5s', 'x = 5', 'x in (1, 2)', 'x < 5 or x > 7'])
    expect(await warningsOf(path, { where }), where).toEqual(warning('3,000'));
  expect(await warningsOf(path, { where: 'n < 30 and x > 1' })).toEqual(warning(10));
  expect(await warningsOf(path, { where: 'x > 1 or n >= 0', agg: ['sum(x)'] })).toEqual(warning('3,000'));
  expect(await warningsOf(path, { agg: ['count(x > 2s)', 'avg(x)'] })).toEqual(warning('3,000'));
  expect(await warningsOf(path, { where: 'x > 2s', workers: 2, rangeSize: 5000 })).toEqual(warning('3,000'));
  for (const where of ['x = 10m', 'x in (1, slow)', 'x != 5', 'x = 5xx', 'x not in (1, 2)', 'x != slow and x > 1'])
    expect(await warningsOf(path, { where }), where).toEqual([]);
});
