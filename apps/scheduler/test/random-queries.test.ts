import { expect, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { analyze } from '../src/index.ts';
import { fileWith } from './support/files.ts';

const LEVELS = ['debug', 'info', 'warn', 'error'];
const START = Date.UTC(2025, 2, 4);
const HOUR = 3_600_000;

function makeRecord(random) {
  const maybe = (value) => (random.chance(0.15) ? null : value);
  return {
    time: maybe(new Date(START + random.below(6 * HOUR)).toISOString()),
    level: maybe(random.pick(LEVELS)),
    status: maybe(random.pick([200, 204, 404, 500, 503])),
    name: maybe(random.pick(['ann', 'Bo "b"', 'çelik', 'a b', ''])),
    ms: maybe(random.below(4000) / 8 - 20),
    up: { zone: maybe(`z${random.below(40)}`) },
  };
}

const valueIn = (record, field) => (field === 'up.zone' ? record.up.zone : record[field]);
const COMPARE = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** An expression, and a plain function that means the same. */
function makeCondition(random, depth = 0) {
  if (depth < 3 && random.chance(0.5)) {
    const [[leftText, left], [rightText, right]] = random.times(2, () => makeCondition(random, depth + 1));
    return random.pick([
      [`(${leftText} and ${rightText})`, (record) => left(record) && right(record)],
      [`(${leftText} or ${rightText})`, (record) => left(record) || right(record)],
      [`not ${leftText}`, (record) => !left(record)],
    ]);
  }
  const on = (field, text, holds) => [
    `${field} ${text}`,
    (record) => valueIn(record, field) !== null && holds(valueIn(record, field)),
  ];
  const op = random.pick(Object.keys(COMPARE));
  const [number, level, time] = [
    random.below(500) - 20,
    random.below(4),
    new Date(START + random.below(6) * HOUR).toISOString(),
  ];
  return random.pick([
    on('ms', `${op} ${number}`, (ms) => COMPARE[op](ms, number)),
    on('level', `${op} ${LEVELS[level]}`, (name) => COMPARE[op](LEVELS.indexOf(name), level)),
    on('time', `${op} ${time}`, (own) => COMPARE[op](own, time)),
    on('status', `${op} 4xx`, (status) => COMPARE[op](Math.floor(status / 100), 4)),
    on('name', `${op} 'ann'`, (name) => COMPARE[op](name, 'ann')),
    on('status', 'in (200, 503)', (status) => status === 200 || status === 503),
    on('name', `contains '"'`, (name) => name.includes('"')),
    on('up.zone', "!~ '[12]$'", (zone) => !/[12]$/.test(zone)),
    ['ms is null', (record) => record.ms === null],
  ]);
}

const numbersOf = (records) => records.flatMap((record) => record.ms ?? []).sort((left, right) => left - right);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const ofNumbers = (compute) => (records) => (numbersOf(records).length > 0 ? compute(numbersOf(records)) : null);
const AGGREGATES = {
  count: (records) => records.length,
  'sum(ms)': ofNumbers(sum),
  'avg(ms)': ofNumbers((numbers) => sum(numbers) / numbers.length),
  'min(ms)': ofNumbers((numbers) => numbers[0]),
  'max(ms)': ofNumbers((numbers) => numbers.at(-1)),
  'distinct(up.zone)': (records) => new Set(records.flatMap((record) => record.up.zone ?? [])).size,
};
const p90 = ofNumbers((numbers) => numbers[Math.ceil((numbers.length * 9) / 10) - 1]);

function order(left, right, direction) {
  if (left === null || right === null) return Number(left === null) - Number(right === null);
  return left === right ? 0 : left < right ? -direction : direction;
}

function evaluate(records, { by, agg, sort, top }) {
  const keyOf = (record, key) =>
    key === 'time:1h' ? record.time && `${record.time.slice(0, 13)}:00:00.000Z` : valueIn(record, key);
  const names = by.map((key) => key.replace(':1h', ''));
  const groups = new Map(by.length === 0 ? [['[]', []]] : []);
  for (const record of records) {
    const key = JSON.stringify(by.map((field) => keyOf(record, field)));
    groups.set(key, [...(groups.get(key) ?? []), record]);
  }
  const rows = Array.from(groups, ([key, members]) => ({
    ...Object.fromEntries(JSON.parse(key).map((value, index) => [names[index], value])),
    ...Object.fromEntries(agg.map((name) => [name, AGGREGATES[name](members)])),
    'p90(ms)': p90(members),
  }));
  const [column, direction] = sort
    ? [sort.replace(':asc', ''), sort.endsWith(':asc') ? 1 : -1]
    : names.includes('time')
      ? ['time', 1]
      : [agg[0], -1];
  rows.sort((left, right) =>
    names.reduce(
      (found, name) => found || order(left[name], right[name], 1),
      order(left[column], right[column], direction),
    ),
  );
  return { rows: rows.slice(0, top || undefined), groups: rows.length };
}

test.each([1, 2, 3, 4])('random queries agree with a naive evaluation, seed %i', async (seed) => {
  const random = seeded(seed);
  const records = random.times(2500, () => makeRecord(random));
  const path = fileWith(
    records
      .map((record) => JSON.stringify(record, (_, value) => (value === null && random.chance(0.5) ? undefined : value)))
      .join('\n'),
  );

  for (let round = 0; round < 50; round++) {
    const [where, holds] = makeCondition(random);
    const agg = random.shuffled(Object.keys(AGGREGATES)).slice(0, 1 + random.below(3));
    const query = {
      by: random.shuffled(['time:1h', 'level', 'status', 'name', 'up.zone']).slice(0, random.below(4)),
      agg,
      sort: random.pick([undefined, agg.at(-1), `${agg[0]}:asc`]),
      top: random.pick([0, 1, 7]),
    };
    const threads = round % 10 === 0 ? { workers: 2, rangeSize: 20_000 } : {};
    const { lines, tables } = await analyze(path, { ...query, where, agg: [...agg, 'p90(ms)'], ...threads });

    const matching = records.filter(holds);
    const expected = evaluate(matching, query);
    const context = JSON.stringify({ where, ...query });
    expect(lines, context).toMatchObject({ matched: matching.length, filtered: records.length - matching.length });
    expect(tables.result.groups, context).toBe(expected.groups);
    const exactPart = ({ 'p90(ms)': _, ...rest }) => rest;
    expect(tables.result.rows.map(exactPart), context).toEqual(expected.rows.map(exactPart));
    const misses = expected.rows.filter(
      (row, index) =>
        !(Math.abs(tables.result.rows[index]['p90(ms)'] - row['p90(ms)']) <= Math.abs(row['p90(ms)']) * 0.01),
    );
    expect(misses, context).toEqual([]);
  }
});
