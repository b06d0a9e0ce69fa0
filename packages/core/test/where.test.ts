import { expect, test } from 'vitest';
import { planQuery } from '../src/plan/index.ts';
import { mutate, seeded } from './support/random.ts';
import { formatNamed, jsonLines, scanRows } from './support/scan.ts';

const LOG = jsonLines([
  {
    id: 1,
    time: '2025-03-04T10:00:00Z',
    level: 'INFO',
    status: 200,
    ip: '10.1.2.3',
    url: '/api/7?x',
    duration_ms: 90,
    code: '0017',
    ok: true,
  },
  {
    id: 2,
    time: '2025-03-04T11:00:00Z',
    level: 'warning',
    status: '503',
    ip: '2001:db8::5',
    url: '/Shop',
    duration_ms: 1500,
    code: 17,
    eta: '10m',
  },
  { id: 3, level: 60, status: 404, ip: 'host', bytes: 3e6, big: '9007199254740993', note: "it's a b" },
  { id: 4, big: '9007199254740992' },
]);
const ids = (query) => scanRows(formatNamed('ndjson'), LOG, { ...query, fields: ['id'] }).rows.map((row) => row.id);

test.each([
  ['status = 5xx', [2]],
  ['status != 5xx', [1, 3]],
  ['not status = 5xx', [1, 3, 4]],
  ['status > 4xx or status<=2xx', [1, 2]],
  ['status in (200, 4xx)', [1, 3]],
  ['status not in (200)', [2, 3]],
  ['id = 1 or id = 2 and id = 3', [1]],
  ['(id = 1 OR id = 2) AND id = 2', [2]],
  ['level >= warn', [2, 3]],
  ['level = WARNING', [2]],
  ['duration_ms >= 1.5s', [2]],
  ['bytes > 2MB', [3]],
  ['eta = 10m', [2]],
  ['code = 17', [1, 2]],
  ["code = '0017'", [1]],
  ['big = 9007199254740993', [3]],
  ['ok = true', [1]],
  ['ip in 10.0.0.0/8', [1]],
  ['ip in (2001:db8::/32, host)', [2, 3]],
  ['ip in (a, b, c, d, e, f, host)', [3]],
  ["path ~ '^/api/\\d+$'", [1]],
  ["path ~ '(?i)shop'", [2]],
  ['path !~ api', [2]],
  ['route = /api/:id', [1]],
  ["note contains 'it\\'s a'", [3]],
  ['time is null', [3, 4]],
  ['query is not null', [1]],
  ['time > 2025-03-04T10:30', [2]],
  ['ip > g', [3]],
  ['file = test.log and id < 2', [1]],
])('%s', (where, expected) => {
  expect(ids({ where })).toEqual(expected);
});

test('a condition can be data', () => {
  expect(
    ids({
      where: {
        and: [{ field: 'status', op: 'in', value: [200, 404] }, { not: { field: 'ok', op: '=', value: true } }],
      },
    }),
  ).toEqual([3]);
});

test('since is inclusive, until exclusive, and both follow tz', () => {
  expect(ids({ since: '2025-03-04T11:00', until: '2025-03-04 12:00', tz: 'Europe/Berlin' })).toEqual([1]);
  expect(ids({ since: new Date('2025-03-04T11:00Z'), grep: 'Shop' })).toEqual([2]);
});

test.each(['2h', '2h ago', '2 hours ago', '1h60m'])('since %s counts back from now', (since) => {
  const log = jsonLines([1.9, 2.1].map((hours) => ({ hours, time: Math.round(Date.now() - hours * 3_600_000) })));
  expect(scanRows(formatNamed('ndjson'), log, { since, fields: ['hours'] }).rows).toEqual([{ hours: 1.9 }]);
});

test.each([
  ['status >', 'a value', 8],
  ['status 200', 'an operator', 7],
  ['(a = 1', '")"', 6],
  ['a = 1 b = 2', '"and", "or"', 6],
  ['a = and b = 2', 'a value', 4],
  ["a = 'x", 'a closing quote', 6],
  ['a = null', 'is null', 4],
  ['a in (1 2)', '","', 8],
])('%s fails with a caret', (where, expected, column) => {
  expect(() => planQuery({ where })).toThrow(expected);
  expect(() => planQuery({ where })).toThrow(`\n  ${where}\n  ${' '.repeat(column)}^`);
});

test.each([
  [{ by: ['staus'] }, 'Did you mean status?'],
  [{ where: 'agent = x' }, 'Did you mean user_agent?'],
  [{ agg: ['summ(bytes)'] }, 'Did you mean sum?'],
  [{ agg: ['p101(bytes)'] }, 'p0 to p100'],
  [{ agg: ['sum'] }, 'needs a field'],
  [{ by: ['time:5x'] }, 'bucket'],
  [{ by: ['ip'], sort: 'cont' }, 'Did you mean count?'],
  [{ where: 'level > eror2' }, 'Unknown level'],
  [{ where: 'status > many' }, 'is a number'],
  [{ where: "path ~ '('" }, 'Invalid regular expression'],
  [{ where: 'ip in 10.0.0.0/33' }, 'not a subnet'],
  [{ where: { field: 'ip', op: 'in subnet', value: '10.0.0.0/' } }, 'not a subnet'],
  [{ since: 'tuesday' }, 'Cannot read the time'],
  [{ tz: 'Mars/Base' }, 'Unknown time zone'],
])('%j is a usage error', (query, message) => {
  expect(() => planQuery(query)([formatNamed('combined')])).toThrow(
    expect.objectContaining({ code: 'usage', message: expect.stringContaining(message) }),
  );
});

test('a damaged expression runs or is a usage error', () => {
  const random = seeded(1);
  const outcomes = new Set();
  for (let round = 0; round < 1500; round++) {
    try {
      ids({
        where: mutate(
          random,
          "not (status in (2xx, 404) or path ~ 'a+') and ip in ::1/64 and level is not null",
        ).toString(),
      });
      outcomes.add('ran');
    } catch (error) {
      outcomes.add(error.code ?? error);
    }
  }
  expect(outcomes).toEqual(new Set(['ran', 'usage']));
});
