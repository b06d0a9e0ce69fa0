import { appendFileSync } from 'node:fs';
import { collectResult } from '@ripsaw/core/base';
import { describe, expect, test } from 'vitest';
import { analyze, follow, parseAlert, rows, withMerged } from '../src/index.ts';
import { collect, fileWith } from './support/files.ts';

const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const table = async (log, query) => (await analyze(fileWith(log), query)).tables.result;
const HIT = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a?n=1 HTTP/1.1" 200 5 "-" "probe"\n';
const JOBS = ['mail took 120 ms', 'mail took 80 ms\n\tat a.B', 'idle']
  .map((text) => `2025-03-04 10:00:00 INFO ${text}\n`)
  .join('');

test.each([
  ["split(v, '/', -1)", 'a/b/c', 'c'],
  ['length(v)', 'é😀', 2],
  ['decode(v)', 'a%20b+%ff%41', 'a b+%ffA'],
  ['round(v, 2)', 1.005, 1.01],
  ['round(v)', -2.5, -3],
  ['round(v, -2)', 1250, 1300],
  ['bucket(v, 0.1)', 0.3, 0.3],
  ['bucket(v, 1s)', 2999, 2000],
  ['v + 0.2', 0.1, 0.3],
  ['v / 1KiB', 2048, 2],
  ['1 / v', 0, null],
  ['subnet(v, 20)', '::ffff:192.0.31.7', '192.0.16.0/20'],
  ['subnet(v, 24, 48)', '2001:DB8:1:2::7', '2001:db8:1::/48'],
  ['subnet(v, 24)', 'pool.example', null],
  ['domain(v)', 'https://ann@Shop.Example:443/a?b=c.d', 'shop.example'],
  ['domain(v)', '/a.b', null],
  ['extension(v)', '/a.b/c.min.js?v=1.2', 'js'],
  ['extension(v)', 'https://shop.example', null],
  ['time(v) + 90m', '2025-03-04 10:00:00', '2025-03-04T11:30:00.000Z'],
  ['weekday(v) = Tue', 1741082400, true],
  ['v - w', '2025-03-04T10:00:02Z', 2000],
  ['coalesce(level, info) >= warn', 'any', true],
  ['`v` * 2', '21', 42],
])('%s of %j is %j', async (expression, v, expected) => {
  const path = fileWith(jsonLines([{ v, w: '2025-03-04T10:00:00Z', level: 'ERROR' }]));
  const listed = rows(path, { fields: [expression] });
  expect(await collect(listed)).toEqual([{ [expression]: expected }]);
  expect(listed.accounting.warnings.filter((warning) => !warning.includes('"info"'))).toEqual([]);
});

test('a parameter is found by its decoded name, and the first counts', async () => {
  const urls = ['/?f%5Ba%5D=1+2&f[a]=3', '/?xf[a]=1', '/?f[a]', '/f[a]=1'];
  const listed = await collect(rows(fileWith(jsonLines(urls.map((url) => ({ url })))), { fields: ['query.f[a]'] }));
  expect(listed.flatMap(Object.values)).toEqual(['1 2', null, '', null]);
});

describe('a text that is the name of a field is that field', () => {
  const NAMES = ['a - b', 'Cost - net (USD)', 'Price (USD)', 'length(m)', 'known as x', "it's", '2024', 'sum(bytes)'];

  test.each(NAMES)('%s, in CSV and in JSON', async (name) => {
    const logs = [`id,"${name}",a\nx,2,9\ny,2,9\n`, jsonLines([{ [name]: '2' }, { [name]: '2' }])];
    for (const log of logs) {
      const { rows } = await table(log, {
        by: [name],
        agg: [`sum(${name})`],
        format: log[0] === '{' ? undefined : 'csv',
      });
      expect(rows).toEqual([{ [name]: '2', [`sum(${name})`]: 4 }]);
    }
  });

  test('also with a state, which is planned before any record is seen', async () => {
    const path = fileWith(jsonLines([{ 'a - b': 7 }, { a: 3, b: 1 }]));
    const { tables } = await analyze(path, { by: ['a - b'], state: `${path}.state` });
    expect(tables.result.rows.map((row) => row['a - b'])).toEqual([2, 7]);
  });
});

test.each([
  [{ by: ['lowre(path)'] }, /no function "lowre"\. Did you mean lower\?\n {2}lowre\(path\)\n {2}\^/],
  [{ by: ["split(path, '/')"] }, /split lacks its n\. Write split\(f, 'sep', n\)\.\n.*\n {17}\^/],
  [{ by: ['subnet(ip, 200)'] }, /bits of subnet must be from 0 to 128/],
  [{ by: ["extract(path, '(')"] }, /regex of extract is wrong/],
  [{ by: ['lower(pth)'] }, /no field "pth"\. Did you mean path\?/],
  [{ by: ['bytes/1000'] }, /put spaces around/],
  [{ by: ['time * 2'] }, /A time can only be moved/],
  [{ where: 'sum(bytes) > 1' }, /is an aggregate.*--having/],
  [{ agg: ['sum(max(bytes))'] }, /is an aggregate/],
  [{ agg: ['share(status)'] }, /share needs a test/],
  [{ agg: ['bytes / count'] }, /"bytes" is no column.*max\(bytes\)/],
  [{ by: ['path'], having: 'cuont > 1' }, /Did you mean count\?/],
  [{ where: `${'bytes + '.repeat(5000)}1 > 0` }, /limit of 100 operators/],
  [{ having: 'count > 1' }, /--by/],
  [{ let: ['a = b + 1', 'b = a'] }, /computed from itself/],
  [{ let: ['time = bytes'] }, /cannot be named/],
  [{ let: ['just words'] }, /like 'own = /],
  [{ extract: ['\\d+'] }, /no named group/],
  [{ by: [{ expression: { call: 'eval', args: [] }, as: 'x' }] }, /no function "eval"/],
  [{ by: [{ expression: { fields: 'path' }, as: 'x' }] }, /has no field, value, call or condition/],
])('%j is a usage error', async (query, message) => {
  await expect(analyze(fileWith(HIT), query)).rejects.toMatchObject({
    code: 'usage',
    message: expect.stringMatching(message),
  });
});

test('expressions may be data', async () => {
  const half = { call: '/', args: [{ field: 'bytes' }, { value: 2 }] };
  const { rows } = await table(HIT, {
    let: [{ expression: half, as: 'half' }],
    where: { expression: { call: 'upper', args: [{ field: 'path' }] }, op: '=', value: '/A' },
    by: ['half'],
    agg: [{ expression: { call: 'share', args: [{ condition: { field: 'status', op: '<', value: 400 } }] }, as: 'ok' }],
    having: { field: 'ok', op: '=', value: 1 },
  });
  expect(rows).toEqual([{ half: 2.5, ok: 1 }]);
});

test('a table says what its columns hold, and which are estimates', async () => {
  const agg = [
    'count as n',
    'share(status = 2xx)',
    'sum(bytes) / n as mean',
    'max(time) - min(time)',
    'p50(bytes) * 2 as p',
  ];
  const { measures, estimated } = await table(HIT, { agg });
  expect(Object.values(measures)).toEqual(['count', 'share', 'bytes', 'duration', 'number']);
  expect(estimated).toEqual(['p']);
  expect(await table(HIT, { agg: ['count', 'sum(bytes)'] })).not.toHaveProperty('measures');
});

test('each column may read the one before it twice', async () => {
  const agg = ['count as c0', ...Array.from({ length: 45 }, (_, n) => `c${n} + c${n} as c${n + 1}`)];
  expect((await table(HIT, { agg, having: 'c45 > 1' })).rows[0].c45).toBe(2 ** 45);
});

test('having comes before top, and may test keys, percentages and aggregates that are not shown', async () => {
  const log = jsonLines([...'aaaabbbccd'].map((k, n) => ({ k, n })));
  const query = {
    by: ['k'],
    agg: ['share(n > 0) as s'],
    having: "count > 1 and s > 80% and k !~ '^z'",
    sort: 'k:asc',
    top: 1,
  };
  expect(await table(log, query)).toMatchObject({ rows: [{ k: 'b', s: 1 }], groups: 2 });
});

test('extracted fields reach rows and the summary', async () => {
  const extract = ['(?<job>\\w+) took (?<duration_ms>\\d+)'];
  const listed = await collect(rows(fileWith(JOBS), { extract }));
  expect(listed.map(({ job, duration_ms }) => [job, duration_ms])).toEqual([
    ['mail', '120'],
    ['mail', '80'],
    [null, null],
  ]);
  expect((await analyze(fileWith(JOBS), { extract })).tables.totals.rows[0]['max(duration_ms)']).toBe(120);
  expect(await collect(rows(fileWith('{"a":1}\n'), { let: ['b = a + 1'] }))).toEqual([{ a: 1, b: 2 }]);
});

test('a value that is no number is counted once in a warning', async () => {
  const path = fileWith(
    jsonLines([
      { a: 1, b: 1 },
      { a: 'x', b: 1 },
      { a: 2, b: 1 },
    ]),
  );
  for (const agg of [['sum(a * 2)', 'max(a + 1)', 'sum(a)'], ['sum(a - b)']])
    expect((await analyze(path, { agg })).warnings).toEqual([expect.stringMatching(/^1 value of a could not be read/)]);
});

test.each([{ extract: ['(?<w>(\\w+\\s?)+)!$'], by: ['w'] }, { by: ["replace(message, '(\\w+\\s?)+!$', '')"] }])(
  'a pattern that stalls ends the run, and names its line: %j',
  async (query) => {
    const log = `${JOBS}2025-03-04 10:00:01 INFO ${'word '.repeat(40)}?\n`;
    await expect(analyze(fileWith(log), query)).rejects.toThrow(/line 5: the regular expression/);
  },
);

describe('states', () => {
  const merge = (states, options = {}) => withMerged(states, options, collectResult);
  const at = (second, step) => ({ time: `2025-03-04T10:00:0${second}Z`, id: 'a', step, ok: step === 'fail' ? 0 : 1 });
  const query = {
    let: ['key = upper(id)'],
    where: 'length(step) > 2',
    by: ['key'],
    agg: ['first(step)', 'last(step)', 'share(ok = 1) as s', 'distinct(id, step)'],
  };

  test('resume, and merge in any order', async () => {
    const [early, late] = [fileWith(jsonLines([at(1, 'start')])), fileWith(jsonLines([at(3, 'fail'), at(3, 'end')]))];
    await analyze(early, { ...query, state: `${early}.state` });
    appendFileSync(early, jsonLines([at(2, 'work')]));
    for (const path of [early, late]) await analyze(path, { ...query, state: `${path}.state` });
    const expected = [{ key: 'A', 'first(step)': 'start', 'last(step)': 'end', s: 0.75, 'distinct(id, step)': 4 }];
    const states = [`${early}.state`, `${late}.state`];
    for (const order of [states, states.toReversed()])
      expect((await merge(order)).tables.result.rows).toEqual(expected);
    expect((await merge(states, { having: 's > 0.8' })).tables.result.rows).toEqual([]);
    await expect(merge(states, { having: 'max(ok) > 0' })).rejects.toThrow('--having needs max(ok)');
  });

  test('refuse another definition of a field', async () => {
    const path = fileWith(jsonLines([at(1, 'start')]));
    await analyze(path, { ...query, state: `${path}.state` });
    await expect(analyze(path, { ...query, let: ['key = lower(id)'], state: `${path}.state` })).rejects.toThrow(
      '--let is key = upper(id)',
    );
  });
});

test('an alert may compute, and name a column', () => {
  const alert = parseAlert('errors > 5% and sum(bytes) / count > 1KB', { agg: ['share(status = 5xx) as errors'] });
  expect(alert.aggregates).toEqual(['errors', 'sum(bytes)', 'count']);
  const holds = (errors, bytes) => alert.holdsFor({ errors, 'sum(bytes)': bytes, count: 2 });
  expect([holds(0.06, 2001), holds(0.05, 2001), holds(0.06, 2000), holds(null, 2001)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('a followed alert on a share fires for a computed key', async () => {
  const time = new Date().toISOString();
  const path = fileWith(
    jsonLines([
      { time, host: 'a', status: 500 },
      { time, host: 'a', status: 200 },
      { time, host: 'b', status: 200 },
    ]),
  );
  const stop = new AbortController();
  const events = [];
  for await (const { alerts } of follow(path, {
    by: ['upper(host) as h'],
    alert: 'share(status = 5xx) > 0.05',
    stopSignal: stop.signal,
  })) {
    events.push(...alerts);
    stop.abort();
  }
  expect(events).toMatchObject([{ state: 'firing', group: { h: 'A' }, values: { 'share(status = 5xx)': 0.5 } }]);
});
