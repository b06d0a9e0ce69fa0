import { describe, expect, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { jsonLines } from '../../../packages/core/test/support/scan.ts';
import { analyze, patterns } from '../src/index.ts';
import { fileWith, inChunks } from './support/files.ts';

const START = Date.UTC(2025, 2, 4, 10) / 1000;
const logOf = (messages) => fileWith(jsonLines(messages.map((msg) => ({ msg }))));
const rowsOf = async (path, options) => (await patterns(path, options)).tables.templates.rows;
const templatesOf = async (messages) => (await rowsOf(logOf(messages))).map((row) => row.template).sort();
const each = (words, statement) => words.split(' ').map((word) => statement.replace('_', word));
/** No mask takes it for a value, and it is no word of English. */
const nameOf = (number) => `q${String(number).replace(/\d/g, (digit) => 'hjkmpqvwxz'[digit])}`;

describe('messages', () => {
  test.each([
    ['a third name', each('ann bob eve', 'login by _ accepted'), 'login by <*> accepted'],
    ['a name where another has a mask', each('ann u17', 'login by _ accepted'), 'login by <*> accepted'],
    ['names in brackets', each('nginx redis cron', 'killed process 7 (_)'), 'killed process <*> (<*>)'],
    ['a doubtful word among names', each('cart mail search billing', 'scaling _ to zero'), 'scaling <*> to zero'],
    ['two classes', each('Cart Mail', 'found bean com.shop._ here'), 'found bean com.shop.<*> here'],
    ['an empty value', ['call from 10.0.0.1 (a.example.com) ok', 'call from 10.0.0.2 () ok'], 'call from <*> (<*>) ok'],
    ['an id without a digit', each('0c1f fade null', 'freed slot 7 _ again'), 'freed slot <*> again'],
    ['units', ['took 5 ms in all', 'took 2 seconds in all'], 'took <*> in all'],
    ['routes', each('/cart /users/7/orders /a/b', 'served "GET _ HTTP/1.1" 200'), 'served "GET /<*> HTTP/<*>" <*>'],
    [
      'several names, none of which repeats',
      Array.from(
        { length: 40 },
        (_, n) => `job ${nameOf(n)} of team ${nameOf(n + 100)} ran on queue ${nameOf(n + 200)}`,
      ),
      'job <*> of team <*> ran on queue <*>',
    ],
    [
      'two names in a message that has no near neighbour',
      [...each('ann bob eve', 'mail by _ to 10.0.0.1 was queued'), 'mail by joe to office was queued'],
      'mail by <*> to <*> was queued',
    ],
  ])('are joined over %s', async (_, messages, template) => {
    expect(await templatesOf(messages)).toEqual([template]);
  });

  test.each([
    ['only two names', each('ann bob', 'login by _ accepted')],
    ['what happened', each('started stopped paused resumed', 'the machine _ today')],
    ['states', each('NEW RUNNING DONE KILLED', 'task moved to state _')],
    ['methods', each('GET POST PUT DELETE', 'served "_ /cart HTTP/1.1"')],
    ['exceptions', each('IO Socket Parse', 'call ended with java.lang._Exception')],
    ['labels', each('width height depth', 'resized the box to _=5')],
    ['single words', ['alpha', 'beta', 'gamma', 'delta']],
    ['a word more', ['connection closed by 10.0.0.1', 'connection closed by 10.0.0.1 early']],
  ])('stay apart if they differ in %s', async (_, messages) => {
    expect(await templatesOf(messages)).toHaveLength(messages.length);
  });

  test('that say a failure stay apart from any number of names', async () => {
    const messages = [...Array.from({ length: 100 }, (_, n) => `nightly backup ${nameOf(n)}`), 'nightly backup failed'];
    expect(await templatesOf(messages)).toEqual(['nightly backup <*>', 'nightly backup failed']);
  });
});

describe('a row', () => {
  const log = () =>
    fileWith(
      jsonLines([
        { ts: START + 5, level: 'info', msg: 'login by bob accepted' },
        { ts: START, level: 'info', msg: 'login by eve accepted' },
        { ts: START + 9, level: 'warn', msg: 'login by ann accepted' },
        { ts: START + 1, level: 'debug', msg: 'login by ann accepted' },
        { ts: START + 2, level: 'error', msg: 'disk 1 full' },
        { ts: START + 7, level: 'info', msg: 'tick 1' },
        { ts: START + 7, level: 'info', msg: 'tick 2' },
        { ts: START + 3, level: 'info' },
      ]),
    );

  test('has the worst level, the whole period and the earliest message of its patterns', async () => {
    const { tables, warnings } = await patterns(log(), { tz: 'Asia/Tokyo', top: 1 });
    expect(tables.templates.groups).toBe(3);
    expect(tables.templates.rows).toEqual([
      {
        template: 'login by <*> accepted',
        count: 4,
        level: 'warn',
        first_seen: '2025-03-04T19:00:00.000+09:00',
        last_seen: '2025-03-04T19:00:09.000+09:00',
        example: 'login by eve accepted',
        where: "pattern in ('login by ann accepted', 'login by bob accepted', 'login by eve accepted')",
        patterns: each('ann bob eve', 'login by _ accepted'),
      },
    ]);
    expect(warnings).toEqual(['No template has the 1 record without a message.']);
  });

  test.each([
    ['rarest', 'disk tick login'],
    ['newest', 'tick disk login'],
    ['last_seen', 'login tick disk'],
    ['level', 'disk login tick'],
    ['template:asc', 'disk login tick'],
  ])('is in its place by %s', async (sort, order) => {
    expect((await rowsOf(log(), { sort })).map((row) => row.template.split(' ')[0]).join(' ')).toBe(order);
  });

  test('counts only what the filter keeps', async () => {
    expect(await rowsOf(log(), { where: 'level >= warn' })).toMatchObject([{ count: 1 }, { count: 1 }]);
  });

  test('cannot be sorted by what is no column', async () => {
    await expect(patterns(log(), { sort: 'rares' })).rejects.toThrow('Did you mean rarest?');
  });
});

test.each([10, 3000, 400_000, 90_000_000])('trends over %i seconds are exact', async (span) => {
  const random = seeded(span);
  const records = random.times(3000, (n) =>
    n % 100 ? { ts: START + random.below(span), msg: `job by ${nameOf(n % 7)} ran` } : { ts: START + 5, msg: 'burst' },
  );
  records.push({ ts: START, msg: 'burst' });
  const path = fileWith(jsonLines(records));
  const { rows, bucket } = (await patterns(path, { detailed: true, workers: 2, rangeSize: 9000 })).tables.templates;
  const seconds = Number.parseInt(bucket, 10) * { s: 1, m: 60, h: 3600, d: 86_400 }[bucket.at(-1)];
  const [{ trend }] = rows;
  expect(trend.length).toBeGreaterThanOrEqual(10);
  // The first bucket starts at a round time, no later than the first record.
  const countsFrom = (start) => {
    const counts = trend.map(() => 0);
    for (const { ts, msg } of records) if (msg !== 'burst') counts[Math.floor((ts - start) / seconds)]++;
    return counts;
  };
  const starts = [1, 2, 3].map((cells) => seconds / cells).map((width) => Math.floor(START / width) * width);
  expect(starts.map(countsFrom)).toContainEqual(trend);
});

describe.each([1, 2, 3])('of random messages, seed %i,', (seed) => {
  const random = seeded(seed);
  const PIECES = [
    'ann',
    'bob',
    'eve',
    'joe',
    'job',
    'of',
    '7',
    'ms',
    'é😀',
    '(',
    ')',
    "'",
    '"',
    '\\',
    '=',
    ': ',
    '\x1b',
    '<*>',
  ];
  const messageOf = () =>
    random.times(random.below(7), () => random.pick(PIECES) + random.pick([' ', ' ', ''])).join('');
  // A record's own pattern has not been masked, so it may hold anything.
  const records = random.times(1500, (n) => ({ ts: START + n, [n % 3 ? 'msg' : 'pattern']: messageOf() }));

  test('each pattern is in one row, whose template it fits', async () => {
    const path = fileWith(jsonLines(records));
    const rows = await rowsOf(path);
    const all = (await analyze(path, { by: ['pattern'], where: 'pattern is not null' })).tables.result.rows;
    expect(rows.flatMap((row) => row.patterns).sort()).toEqual(all.map((row) => row.pattern).sort());
    expect(rows.length).toBeLessThan(all.length);
    const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    for (const { template, patterns: members } of rows)
      for (const pattern of members)
        expect(pattern).toMatch(new RegExp(`^${template.split('<*>').map(escaped).join('.*')}$`, 's'));
  });

  test('each filter selects just the records of its row', async () => {
    const path = fileWith(jsonLines(records.slice(0, 200)));
    for (const row of await rowsOf(path)) {
      const { tables, lines } = await analyze(path, { where: row.where, by: ['pattern'] });
      expect(tables.result.rows.map(({ pattern }) => pattern).sort(), row.where).toEqual(row.patterns.toSorted());
      expect(lines.matched).toBe(row.count);
    }
  });

  test('the rows depend neither on the order nor on how the log is read', async () => {
    const expected = await rowsOf(fileWith(jsonLines(records)), { detailed: true });
    const shuffled = jsonLines(random.shuffled(records));
    const options = { detailed: true, workers: 2, rangeSize: 3000, memory: 1000 };
    expect(await rowsOf(fileWith(shuffled), options)).toEqual(expected);
    expect(await rowsOf(inChunks(Buffer.from(shuffled), 999), { detailed: true })).toEqual(expected);
  });
});

test('the filter of a template with very many patterns is short, and still exact', async () => {
  const messages = Array.from({ length: 5000 }, (_, n) => `can't find the account of ${nameOf(n)} here`);
  const path = logOf([...messages, "again: can't find the account of anyone here"]);
  const [{ where }] = await rowsOf(path);
  expect(where.length).toBeLessThan(200);
  expect((await analyze(path, { where, agg: ['count'] })).lines.matched).toBe(5000);
});

test('more patterns than are joined at once are all in some row, with a warning', async () => {
  const { tables, warnings } = await patterns(
    logOf(Array.from({ length: 300_100 }, (_, n) => `hello from ${nameOf(n)}`)),
  );
  expect(tables.templates.rows.map((row) => [row.count, row.patterns.length])).toEqual([
    [300_000, 300_000],
    [100, 100],
  ]);
  expect(warnings).toEqual([expect.stringContaining('300,100 patterns were joined in 2 parts')]);
});
