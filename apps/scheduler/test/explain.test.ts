import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { analyze, explain } from '../src/index.ts';
import { fileWith, folderForTest, inChunks } from './support/files.ts';
import { asLog, at, failing, inMinutes, MINUTE, START, serviceRecords, slowed } from './support/service-log.ts';

const logWith = (change, options = {}) =>
  fileWith(asLog(serviceRecords({ minutes: 480, perMinute: 50, change, ...options })));
const during = (change, options) => logWith(inMinutes(300, 340, change), options);
const minuteOf = (time) => (Date.parse(time) - START) / MINUTE;
const valuesIn = ({ tables }) => tables.findings.rows.map(({ values }) => values);
const countOf = async (inputs, where) => (await analyze(inputs, { where, agg: ['count'] })).tables.result.rows[0].count;

function expectPeriod({ tables }, signal, from = 300, to = 340) {
  expect(tables.periods.rows.map((period) => period.signal)).toEqual([signal]);
  const [{ since, until }] = tables.periods.rows;
  expect(Math.abs(minuteOf(since) - from)).toBeLessThan(6);
  expect(Math.abs(minuteOf(until) - to)).toBeLessThan(6);
}

describe('periods', () => {
  test.each([
    ['a day with a strong rhythm', { minutes: 1440, perMinute: 20, rhythm: 0.8 }],
    ['three days', { minutes: 4320, perMinute: 7 }],
    ['bursts', { minutes: 1440, perMinute: 20, noise: 0.3 }],
    ['a few records', { minutes: 10, perMinute: 1 }],
  ])('nothing stands out in %s', async (_, options) => {
    const { tables } = await explain(logWith(undefined, options));
    expect([tables.periods.rows, tables.findings.rows]).toEqual([[], []]);
    expect(tables.scope.rows[0].signals).toEqual(['errors', 'latency', 'volume', 'pattern']);
  });

  test('what fails each night at that hour is no incident, but it is if it does so once', async () => {
    const nightly = (days) => (record, minute, random) =>
      days.includes(Math.floor(minute / 1440))
        ? inMinutes(
            600,
            630,
            failing(() => true),
          )(record, minute % 1440, random)
        : record;
    const options = { minutes: 4320, perMinute: 6 };
    expect((await explain(logWith(nightly([0, 1, 2]), options))).tables.periods.rows).toEqual([]);
    expectPeriod(await explain(logWith(nightly([1]), options)), 'errors', 2040, 2070);
  });

  test('a change that lasts to the end counts', async () => {
    const result = await explain(
      logWith(
        inMinutes(
          200,
          480,
          failing(({ shard }) => shard === 2),
        ),
      ),
    );
    expectPeriod(result, 'errors', 200, 480);
    expect(result.tables.periods.rows[0].ongoing).toBe(true);
    expect(valuesIn(result)).toEqual([{ shard: 2 }]);
  });

  test('so does a lasting surge or drop', async () => {
    const surge = await explain(
      logWith(inMinutes(300, 480, (record) => [record, { ...record, ip: '192.0.2.9', status: 200, duration_ms: 9 }])),
    );
    expectPeriod(surge, 'volume', 300, 480);
    expect(valuesIn(surge)[0]).toEqual({ ip: '192.0.2.9' });
    const drop = await explain(
      logWith(inMinutes(300, 480, (record) => (record.method === 'GET' ? undefined : record))),
    );
    expectPeriod(drop, 'volume', 300, 480);
    expect(drop.tables.periods.rows[0].value).toBeLessThan(drop.tables.periods.rows[0].usual / 2);
  });

  test('the worse of two comes first, each with its own finding', async () => {
    const [mild, bad] = [
      inMinutes(
        100,
        120,
        failing(({ host }) => host === 'web-1'),
      ),
      inMinutes(
        380,
        420,
        failing(({ url }) => url === '/cart', 0.9),
      ),
    ];
    const { tables } = await explain(
      logWith((record, minute, random) => bad(mild(record, minute, random), minute, random)),
    );
    expect(tables.periods.rows.map(({ since }) => Math.round(minuteOf(since) / 20) * 20)).toEqual([380, 100]);
    expect(tables.findings.rows.map(({ period, values }) => [period, values])).toEqual([
      [0, { route: '/cart' }],
      [1, { host: 'web-1' }],
    ]);
  });

  test('a stray date is told of, and hides nothing', async () => {
    const text = readFileSync(during(failing(({ host }) => host === 'web-3')), 'utf8');
    const result = await explain(fileWith(`${text}{"time":"1970-01-02T00:00:00Z","status":200}\n`));
    expectPeriod(result, 'errors');
    expect(result.warnings).toEqual(['1 record has no time, or one far from all others, and so belongs to no period.']);
  });

  test('stamps of whole minutes are no bursts', async () => {
    const coarse = (record, minute) => ({ ...record, time: at(5 * Math.floor(minute / 5)) });
    expect((await explain(logWith(coarse, { minutes: 40, perMinute: 200 }))).tables.periods.rows).toEqual([]);
  });

  test('a long and mild rise counts if it has a cause', async () => {
    const options = { minutes: 1440, perMinute: 40 };
    const isRare = ({ version, shard, url }) => version === '2.4.0' && shard === 3 && url === '/cart';
    const caused = await explain(logWith(inMinutes(700, 1440, failing(isRare, 1)), options));
    expect(valuesIn(caused)).toEqual([{ version: '2.4.0', shard: 3, route: '/cart' }]);
    const swelling = (record, minute, random) =>
      failing(() => true, 0.012 * Math.sin((Math.PI * minute) / 1440) ** 2)(record, random);
    expect((await explain(logWith(swelling, options))).tables.periods.rows).toEqual([]);
  });

  test('office hours are no surge', async () => {
    const office = (record, minute, random) =>
      Math.abs((minute % 1440) - 780) < 240 || random.chance(0.2) ? record : undefined;
    expect((await explain(logWith(office, { minutes: 1440, rhythm: 0 }))).tables.periods.rows).toEqual([]);
  });

  test('a third of a small log going missing is a drop', async () => {
    const gone = inMinutes(30, 45, (record) => (record.cloud.region === 'eu' ? undefined : record));
    const result = await explain(logWith(gone, { minutes: 60, perMinute: 200, rhythm: 0 }));
    expectPeriod(result, 'volume', 30, 45);
    expect(valuesIn(result)).toEqual([{ 'cloud.region': 'eu' }]);
  });

  test('a log that was cut shortly before the trouble', async () => {
    expectPeriod(
      await explain(
        logWith(
          inMinutes(
            30,
            480,
            failing(({ shard }) => shard === 1),
          ),
        ),
      ),
      'errors',
      30,
      480,
    );
  });

  test('two things that go wrong at once each have their cause', async () => {
    const [fail, slow] = [failing(({ host }) => host === 'web-1'), slowed(({ url }) => url === '/cart', 30)];
    const { tables } = await explain(during((record, random) => slow(fail(record, random))));
    expect(tables.findings.rows).toMatchObject([
      { period: 0, signal: 'errors', values: { host: 'web-1' } },
      { period: 0, signal: 'latency', values: { route: '/cart' } },
    ]);
  });

  test('an input that begins later is no surge', async () => {
    const late = logWith((record, minute) => (minute >= 240 ? record : undefined), { seed: 2 });
    expect((await explain([logWith(), late])).tables.periods.rows).toEqual([]);
  });
});

describe('findings', () => {
  const isCanary = ({ version, url }) => version === '2.4.0' && url === '/search';
  test.each([
    ['a host, and not its region or instance', 'errors', failing(({ host }) => host === 'web-3'), [{ host: 'web-3' }]],
    [
      'a region, and not its hosts',
      'errors',
      failing(({ cloud }) => cloud.region === 'us'),
      [{ 'cloud.region': 'us' }],
    ],
    ['a pair', 'errors', failing(isCanary, 0.9), [{ version: '2.4.0', route: '/search' }]],
    [
      'three values',
      'errors',
      failing(({ version, shard, method }) => version === '2.3.0' && shard === 1 && method === 'GET', 0.9),
      [{ version: '2.3.0', shard: 1, method: 'GET' }],
    ],
    ['one of many tenants', 'errors', failing(({ tenant }) => tenant === 't0', 0.9), [{ tenant: 't0' }]],
    ['a route with an id', 'errors', failing(({ url }) => url.startsWith('/items/')), [{ route: '/items/:id' }]],
    ['nothing, not even the route that always fails', 'errors', failing(() => true, 0.1), []],
    ['a slow host', 'latency', slowed(({ host }) => host === 'web-2'), [{ host: 'web-2' }]],
    ['nothing when all is slower', 'latency', slowed(() => true, 4), []],
    [
      'a region that vanished',
      'volume',
      (record) => (record.cloud.region === 'eu' ? record : undefined),
      [{ 'cloud.region': 'us' }, { 'cloud.region': 'asia' }],
    ],
    ['nothing in an outage', 'volume', () => undefined, []],
    [
      'refusals of one tenant',
      'errors',
      (record) => (record.version === '2.4.0' ? { ...record, status: 429 } : record),
      [{ version: '2.4.0' }],
    ],
  ])('%s', async (_, signal, change, expected) => {
    const result = await explain(during(change));
    expectPeriod(result, signal);
    expect(valuesIn(result)).toHaveLength(expected.length);
    expect(valuesIn(result)).toEqual(expect.arrayContaining(expected));
  });

  test('the counts are those that the filters give', async () => {
    const path = during(
      failing(({ host }) => host === 'web-3'),
      { perMinute: 120 },
    );
    const { tables, lines } = await explain(path);
    const [[period], [finding]] = [tables.periods.rows, tables.findings.rows];
    const [focus, both, everywhere] = await Promise.all(
      [period.focus, `${period.focus} and ${finding.where}`, finding.where].map((where) => countOf(path, where)),
    );
    expect(period.count).toBe(focus);
    expect(period.value).toBe(focus / (await countOf(path, `time >= '${period.since}' and time < '${period.until}'`)));
    expect(finding).toEqual({
      period: 0,
      values: { host: 'web-3' },
      where: "host = 'web-3'",
      count: both,
      share: both / focus,
      baseline_share: (everywhere - both) / (lines.matched - focus),
      also: { 'cloud.instance': 'i-0a2f' },
      signal: 'errors',
      what: 'status = 5xx',
    });
    expect(tables.scope.rows[0].restating).toEqual(['served']);
  });

  test.each(["it's", 'C:\\', "a\\'b", 'two\nlines\u001b[2J', '007', true])(
    'the filter selects the value %j',
    async (odd) => {
      const path = logWith(
        (record, _, random) =>
          random.chance(0.1)
            ? { ...record, 'odd key': odd, status: random.pick([200, 500]) }
            : { ...record, 'odd key': 7 },
        { minutes: 30 },
      );
      const [finding] = (await explain(path, { focus: 'status = 5xx' })).tables.findings.rows;
      expect(finding.values).toEqual({ 'odd key': odd });
      expect(await countOf(path, `status = 5xx and ${finding.where}`)).toBe(finding.count);
      expect(finding.count).toBeGreaterThan(20);
    },
  );

  test('a release that all records have during the errors is found, and then the new message', async () => {
    const released = (record, random) => ({
      ...record,
      version: '3.0.0',
      ...(random.chance(0.2) && { status: 500, msg: 'no such column' }),
    });
    expect(valuesIn(await explain(during(released)))).toEqual([{ version: '3.0.0' }, { pattern: 'no such column' }]);
  });

  test('a new message in text, and a pair inside it', async () => {
    const line = ({ time, host }, text) => `${time} ${host} app[1]: ${text}\n`;
    const records = serviceRecords({ minutes: 480, perMinute: 30 });
    const isHit = (record) => record.time >= at(300) && record.time < at(340) && record.host === 'web-5';
    const result = await explain(
      fileWith(
        records.map((record) => line(record, isHit(record) ? 'disk is full' : `served ${record.shard} items`)).join(''),
      ),
    );
    expectPeriod(result, 'pattern');
    expect(valuesIn(result)).toEqual([{ pattern: 'disk is full' }, { host: 'web-5' }]);

    const pairs = (record) => `done status=${isHit(record) ? 500 : record.status} pool=p${record.host.at(-1) % 2}`;
    const inside = await explain(
      fileWith(records.map((record) => line({ ...record, host: 'lb' }, pairs(record))).join('')),
    );
    expectPeriod(inside, 'errors');
    expect(valuesIn(inside)[0]).toEqual({ pool: 'p1' });
  });

  test('rare messages just before a period are told, also from another file', async () => {
    const events = [
      [20, 'deploy of release 41 has started'],
      [150, 'certificate renewed'],
      [297, 'deploy of release 42 has started'],
      [400, 'rolled back'],
    ];
    const deploys = fileWith(events.map(([minute, text]) => `${at(minute)} INFO ${text}\n`).join(''));
    const { tables } = await explain([during(failing(({ host }) => host === 'web-3')), deploys]);
    expect(tables.messages.rows).toEqual([
      { period: 0, time: at(297), file: deploys, message: events[2][1], count: 2 },
    ]);
  });
});

describe('a focus or a baseline', () => {
  test('what sets the focus apart, without what only restates it', async () => {
    const result = await explain(logWith(), { focus: 'status = 5xx' });
    expect(result.tables.periods.rows).toEqual([]);
    expect(result.tables.findings.rows).toMatchObject([{ period: null, values: { route: '/login' } }]);
  });

  test('with a time in it, what always fails is no finding', async () => {
    const path = during(failing(({ shard }) => shard === 4, 0.2));
    expect(
      valuesIn(await explain(path, { focus: `status = 5xx and time >= ${at(300)} and time < ${at(340)}` })),
    ).toEqual([{ shard: 4 }]);
  });

  test('the fields behind a computed one define the focus too', async () => {
    const result = await explain(logWith(), {
      let: ['seconds = duration_ms / 1000'],
      focus: { field: 'seconds', op: '>', value: 0.25 },
    });
    expect(valuesIn(result)[0]).toEqual({ route: '/checkout' });
  });

  test('what came and what went since the baseline', async () => {
    const after = logWith((record) => (record.host === 'web-6' ? undefined : { ...record, version: '3.0.0' }), {
      seed: 2,
      minutes: 200,
    });
    const result = await explain(after, { baseline: logWith(undefined, { minutes: 200 }) });
    expect(result.tables.findings.rows).toMatchObject([
      { values: { version: '3.0.0' }, share: 1, baseline_share: 0 },
      { values: { host: 'web-6' }, count: 0 },
    ]);
    expect(valuesIn(await explain(logWith(undefined, { seed: 3 }), { baseline: logWith() }))).toEqual([]);
  });

  test('what has become slower since the baseline', async () => {
    const after = logWith(
      slowed(({ host }) => host === 'web-2', 10),
      { seed: 2, minutes: 200 },
    );
    const { tables } = await explain(after, { baseline: logWith(undefined, { minutes: 200 }) });
    const [{ signal, what, value }] = tables.changes.rows;
    expect([signal, value]).toEqual(['latency', (await countOf(after, what)) / (await countOf(after))]);
    expect(tables.findings.rows[0]).toMatchObject({ values: { host: 'web-2' }, what });
  });

  test('what cannot be compared is said', async () => {
    const path = fileWith('{"a":1}\n{"a":2}\n');
    await expect(explain(path)).rejects.toThrow('No record has a time');
    await expect(explain(path, { baseline: path })).rejects.toThrow('is both an input and the baseline');
    await expect(explain(path, { baseline: `${path}.gone` })).rejects.toThrow('.gone');
    await expect(explain(`${path}.gone`, { baseline: path })).rejects.toThrow('.gone');
    await expect(explain(path, { focus: 'a =' })).rejects.toThrow('Cannot read');
    expect((await explain(path, { focus: 'a = 3' })).warnings).toEqual([
      'No record is in the focus, so there is nothing to compare.',
    ]);
    expect((await explain(fileWith(''))).tables.periods.rows).toEqual([]);
  });
});

test('workers, ranges, gzip and pipes give one answer, and leave no file', async () => {
  const path = during(failing(({ host }) => host === 'web-3'));
  const [bytes, temporary] = [readFileSync(path), folderForTest()];
  const packed = fileWith(gzipSync(bytes));
  const { tables } = await explain(path);
  expect(tables.findings.rows).toHaveLength(1);
  expect((await explain(path, { workers: 3, rangeSize: '100KB' })).tables).toEqual(tables);
  expect((await explain(packed, { workers: 2 })).tables).toEqual(tables);
  vi.stubEnv('TMPDIR', temporary);
  const piped = await explain(inChunks(gzipSync(bytes), 9999)).finally(() => vi.unstubAllEnvs());
  expect([piped.tables, piped.inputs[0].path]).toEqual([tables, '-']);
  expect(readdirSync(temporary)).toEqual([]);
});

test('a frequent value is found among many that never repeat', async () => {
  const withIds = (record, minute, random) => {
    const ids = Object.fromEntries(random.times(12, (index) => [`id${index}`, `k${random.below(1e9)}`]));
    return minute >= 300 && minute < 340 && random.chance(0.2)
      ? { ...record, ...ids, id7: 'hot', status: random.pick([200, 503]) }
      : { ...record, ...ids };
  };
  expect(valuesIn(await explain(logWith(withIds, { perMinute: 100 })))).toEqual([{ id7: 'hot' }]);
});
