import { describe, expect, test } from 'vitest';
import { readLog } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const STAMP = '2025-03-04 10:00:00,000';

function expectRows(lines, rows, options) {
  const read = readLog(`${lines.join('\n')}\n`, { fields: [...new Set(rows.flatMap(Object.keys))], ...options });
  expect(read.format.name).toBe('text');
  expect(read.rows).toMatchObject(rows);
  expect(read.lines.rejected).toBe(0);
  return read;
}

test.each([
  ['4 Mar 10:00:00.120', '2025-03-04T10:00:00.120Z'],
  ['250304  9:05:07', '2025-03-04T09:05:07.000Z'],
  ['2025-03-04 12:00:00:317 +0200', '2025-03-04T10:00:00.317Z'],
  ['20250304-9:5:7:60', '2025-03-04T09:05:07.060Z'],
  ['2025-3-4 9:5:7', '2025-03-04T09:05:07.000Z'],
  ['2025-03-04-10.00.00.250000', '2025-03-04T10:00:00.250Z'],
  ['[03.14 10:00:00]', '2025-03-14T10:00:00.000Z'],
  ['14/03 10:00:00', '2025-03-14T10:00:00.000Z'],
  ['4.3. 10:00:00', TEN],
  ['2025-Mar-04 10:00:00', TEN],
  ['[2025-03-04][10:00:00]', TEN],
  ['2025-03-04 13:00:00 MSK', TEN],
  ['2025-03-04 17:00:00 WIB', TEN],
  ['2025-03-04 19:30:00 ACST', TEN],
  ['[CET Mar  4 11:00:00]', TEN],
  ['2025:03:04-10:00:00', TEN],
  ['4-Mar-2025::10:00:00', TEN],
  ['Mar-04-25 10:00:00', TEN],
  ['20250304100000', TEN],
  ['20250304100000250', '2025-03-04T10:00:00.250Z'],
  ['03/04-10:00:00.250000', '2025-03-04T10:00:00.250Z'],
  ['[03-04|10:00:00.250]', '2025-03-04T10:00:00.250Z'],
  ['[81:82:0304/100000.250000]', '2025-03-04T10:00:00.250Z'],
  ['[shop,2025-03-04T10:00:00Z,node1]', TEN],
  ['1741082400', TEN],
  ['1741082400.250', '2025-03-04T10:00:00.250Z'],
  ['[1741082400250]', '2025-03-04T10:00:00.250Z'],
  ['@4000000067c6cf2a0ee6b280', '2025-03-04T10:00:00.250Z'],
  ['node-1 Mar 14 10:00:00', '2025-03-14T10:00:00.000Z'],
  [`${'x'.repeat(190)} 2025-03-04 10:00:00`, TEN],
  ['- job 1741082400', TEN],
])('the stamp in "%s"', (start, time) => {
  const row = { time, level: 'warn', message: 'slow' };
  expectRows([`${start} WARN slow`, `${start} WARN slow`], [row, row]);
});

test('what stands before a stamp is kept, and later lines still belong to the record', () => {
  expectRows(
    [`web1 | billing | ${STAMP} ERROR failed`, `\tat a.B (built ${STAMP})`, `web2 | cart | ${STAMP} INFO up`].map(
      (line) => line.replace(' |', ''),
    ),
    [
      { prefix: 'web1 billing', message: `failed\n\tat a.B (built ${STAMP})` },
      { prefix: 'web2 cart', level: 'info' },
    ],
  );
});

test('a level before the stamp wins over a word in the message', () => {
  expectRows([`web1 WARN cart ${STAMP} ERROR count is 0`], [{ level: 'warn', message: 'ERROR count is 0' }]);
});

test('a line that ends with its stamp is all message', () => {
  expectRows([`backup finished at ${STAMP}`], [{ time: TEN, message: `backup finished at ${STAMP}` }]);
});

test('a date inside a stack trace starts no record', () => {
  const { lines } = expectRows([`${STAMP} ERROR failed`, `Caused by: token expired at ${STAMP}`], [{ level: 'error' }]);
  expect(lines.continued).toBe(1);
});

test('ids of ten digits are no times', () => {
  expectRows(['call from 1202555017 ended', 'call from 1917555012 ended'], [{ time: null }, { time: null }]);
});

test("Spark's dates have their year first, unless the user says otherwise", () => {
  const lines = ['17/06/09 20:10:40 INFO executor.Backend: up'];
  expectRows(lines, [{ time: '2017-06-09T20:10:40.000Z' }]);
  expectRows(lines, [{ time: '2009-06-17T20:10:40.000Z' }], { dateOrder: 'dmy' });
});

test.each([
  [
    [`${STAMP} I NETWORK up`, `${STAMP} E STORAGE no ERROR`],
    ['info', 'error'],
  ],
  [
    [`${STAMP} Info    up`, `${STAMP} Error   lost`],
    ['info', 'error'],
  ],
  [
    [`${STAMP} rack RAS KERNEL INFO up`, `${STAMP} rack RAS APP FATAL lost`],
    ['info', 'fatal'],
  ],
  [
    [`${STAMP} [W] slow`, `${STAMP} [D] seen`],
    ['warn', 'debug'],
  ],
  [
    [`${STAMP} Error connecting`, `${STAMP} Error reading`],
    [null, null],
  ],
  [
    [`${STAMP} I am up`, `${STAMP} We are up`],
    [null, null],
  ],
  [
    [`[ERROR ${STAMP} main] a`, `[ WARN ${STAMP} main] b`],
    ['error', 'warn'],
  ],
  [
    [`ERROR ${STAMP} a`, ` INFO ${STAMP} b`],
    ['error', 'info'],
  ],
  [
    [`${STAMP}\u00a0ERROR\u00a0lost`, `${STAMP} *WARN* slow`],
    ['error', 'warn'],
  ],
])('the levels of %j', (lines, levels) => {
  expectRows(
    lines,
    levels.map((level) => ({ level })),
  );
});

test.each([
  [`${STAMP} WARN [pool-1-thread-3] com.shop.Cart: empty`, 'pool-1-thread-3', 'com.shop.Cart'],
  [`${STAMP} [IPC handler 9 on 80] WARN  c.s.Cart$Line - empty`, 'IPC handler 9 on 80', 'c.s.Cart$Line'],
  [`${STAMP}  WARN 812 --- [           main] o.s.b.Cart    : empty`, 'main', 'o.s.b.Cart'],
  [`${STAMP}  WARN 812 --- [shop] [nio-8080-exec-1] [a1-b2] o.s.b.Cart    : empty`, 'nio-8080-exec-1', 'o.s.b.Cart'],
  [`${STAMP} WARN  [org.jboss.as] (MSC thread 1-2) empty`, 'MSC thread 1-2', 'org.jboss.as'],
  [`[${STAMP}][WARN ][o.e.n.Node     ] [web1] empty`, null, 'o.e.n.Node'],
  [`[${STAMP}] WARN [Broker id=1] empty (kafka.log.Log)`, null, 'kafka.log.Log'],
  [`WARN  [main] ${STAMP} Cart.java:88 - empty`, 'main', 'Cart.java'],
  [`${STAMP} - shop - WARNING - empty`, null, 'shop'],
  [`${STAMP} - WARNING - shop - empty`, null, 'shop'],
  [`${STAMP} [WARNING] shop.cart: empty`, null, 'shop.cart'],
  [`${STAMP} WARN BlockManager: empty`, null, 'BlockManager'],
  [`${STAMP}  WARN shop::cart::lines: empty`, null, 'shop::cart::lines'],
  ['WARNING:shop.cart:empty', null, 'shop.cart'],
  ['10:00:00.123 [main] WARN shop.Cart -- empty', 'main', 'shop.Cart'],
  ['[main] WARN shop.Cart - empty', 'main', 'shop.Cart'],
  [`${STAMP} WARN Result: empty`, null, null],
  [`${STAMP} WARN example.com is empty`, null, null],
])('thread and logger of %s', (line, thread, logger) => {
  expectRows([line], [{ level: 'warn', thread, logger, message: expect.stringContaining('empty') }]);
});

describe('a file without stamps', () => {
  const PROSE = ['copy alpha to beta', 'ERROR: no space left', ...new Array(8).fill('copy gamma to beta')];

  test('is lines of message, and says so', () => {
    const { format, lines } = expectRows(
      PROSE,
      PROSE.map((line) => ({ message: line.replace('ERROR: ', '') })),
    );
    expect(lines.continued).toBe(0);
    expect(format.spec.doubt).toMatch(/no time/);
  });

  test.each([{ isStrict: true }, { format: 'combined' }])('is refused with %j', (options) => {
    expect(readLog('copy alpha\ncopy beta\n', options).lines).toMatchObject({ matched: 0, rejected: 2 });
  });
});

test('a close call is said to be one', () => {
  const hit = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 200 5 "-" "probe"\n';
  const mixed = readLog(`${hit}{"level":"info"}\n`.repeat(10));
  expect(mixed.format.spec.doubt).toMatch(/read as ndjson.*close call.*--format combined/);
  expect(readLog(`${hit.repeat(10)}{"level":"info"}\n`).format.spec.doubt).toBeUndefined();
});

test('where levels are few, a sentence keeps its words, and an alert is no level', () => {
  const messages = ['HOST ALERT: db1;UP', 'LOG ROTATION: DAILY', 'Got ERROR from the bank', 'sold', 'paid'];
  expectRows(
    [...messages, 'WARN slow'].map((message) => `${STAMP} ${message}`),
    [
      ...messages.map((message) => ({ message, level: message.startsWith('Got') ? 'error' : null })),
      { level: 'warn', message: 'slow' },
    ],
  );
});

test("after a level's letter, a word in the message is no second level", () => {
  expectRows(
    ['W250304 10:00:00.000000 7 cart.go:3 [config] old'],
    [{ level: 'warn', message: '7 cart.go:3 [config] old' }],
  );
});

test('records that count seconds stay apart, although one mentions a time', () => {
  expectRows(
    [
      `   0.001000000s DEBUG shop: since=${TEN}`,
      '   0.002000000s  INFO shop: open',
      '  12.003000000s  WARN shop: slow',
    ],
    [{ level: 'debug', time: null }, { level: 'info' }, { level: 'warn' }],
  );
});

test("Cisco's severity is the level", () => {
  expectRows(['Mar 04 2025 10:00:00: %ASA-4-106023: denied'], [{ time: TEN, level: 'warn' }]);
});

test('years that go up are not the line numbers of grep', () => {
  expectRows(
    ['2019-12-31 10:00:00 old', '2020-01-01 10:00:00 new'],
    [{ time: '2019-12-31T10:00:00.000Z' }, { time: '2020-01-01T10:00:00.000Z' }],
  );
});

test('a date and a clock parted by a tab start a record, unless the lines are a table', () => {
  const [first, second] = ['2025-03-04\t10:00:00\tann\t12', '2025-03-04\t10:00:00\tkim\t15'];
  expectRows([first, '  and more', `${second}\tlate`], [{ time: TEN, message: 'ann\t12\n  and more' }, { time: TEN }]);
  for (const header of ['', 'date\ttime\tuser\tcount\n']) {
    const { format, rows } = readLog(`${header}${first}\n${second}\n`, { fields: ['time'] });
    expect([format.name, rows]).toEqual(['tsv', [{ time: TEN }, { time: TEN }]]);
  }
});
