import { expect, test } from 'vitest';
import { readLog } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const HIT = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 404 5 "-" "probe"';
const WEB = { time: TEN, ip: '192.0.2.1', status: 404 };
const HEADER = 'Mar  4 10:00:09 web1';

test.each([
  ['syslog+combined', [`${HEADER} nginx: ${HIT}`], [{ ...WEB, host: 'web1', app: 'nginx' }]],
  [
    'syslog+ndjson',
    [`<30>${HEADER} shop[7]: {"level":"error","n":1}`, `<30>${HEADER} shop[7]: {"n":2}`, `${HEADER} cron[9]: done`],
    [{ level: 'error', n: 1, time: '2025-03-04T10:00:09.000Z' }, { level: 'info' }, { app: 'cron', message: 'done' }],
  ],
  [
    'syslog+text',
    [
      ...new Array(2).fill(`${HEADER} shop: 2025-03-04 10:00:00 WARN slow`),
      `${HEADER} cron: one`,
      `${HEADER} cron: two`,
    ],
    [{ time: TEN, level: 'warn', message: 'slow' }, {}, { message: 'one' }, { message: 'two' }],
  ],
  ['syslog+logfmt', [`${HEADER} dockerd[7]: level=warning msg="no route"`], [{ level: 'warn', message: 'no route' }]],
  ['syslog', [`${HEADER} shop: a=1 b=2`], [{ message: 'a=1 b=2', b: '2' }]],
  [
    'kubectl+timestamped+ndjson',
    [`[pod/shop-7d9/app] ${TEN} {"level":"warn"}`],
    [{ pod: 'shop-7d9', container: 'app', time: TEN, level: 'warn' }],
  ],
  ['compose+timestamped+logfmt', [`2fa-1  | ${TEN} level=warn n=1`], [{ service: '2fa-1', time: TEN, n: '1' }]],
  [
    'compose',
    ['API-1  | starting', 'API-1  | ready', 'Gracefully stopping'],
    [{ service: 'API-1', message: 'starting' }, {}, { service: null, message: 'Gracefully stopping' }],
  ],
  [
    'grep+combined',
    [`logs/a.log:${HIT}`, '--', `b.log.1:${HIT}`],
    [{ ...WEB, source: 'logs/a.log' }, { source: 'b.log.1' }],
  ],
  ['grep+combined', new Array(2).fill(`a.log:${HIT.replace('192.0.2.1', '2001:db8::1')}`), [{ ip: '2001:db8::1' }, {}]],
  [
    'grep-n+combined',
    [`a-2025-03-04.log-11-${HIT}`, `a-2025-03-04.log:12:${HIT}`],
    [
      { ...WEB, source: 'a-2025-03-04.log', source_line: 11 },
      { ...WEB, source_line: 12 },
    ],
  ],
  ['grep-n+combined', [`7:${HIT}`, `90:${HIT}`], [{ ...WEB, source_line: 7 }, { source_line: 90 }]],
  [
    'grep+syslog+combined',
    [`/var/log/syslog:${HEADER} nginx: ${HIT}`],
    [{ ...WEB, source: '/var/log/syslog', app: 'nginx' }],
  ],
  ['combined', [`shop.blog:443 ${HIT}`, `shop.blog:444 ${HIT}`], [{ host: 'shop.blog' }, WEB]],
  ['text', ['INFO   | 2025-03-04 10:00:00 | up'], [{ time: TEN, level: 'info' }]],
])('%s: %j', (name, lines, expected) => {
  const { format, rows } = readLog(`${lines.join('\n')}\n`, { fields: [...new Set(expected.flatMap(Object.keys))] });
  expect(format.name).toBe(name);
  expect(rows).toMatchObject(expected);
});

test.each([{ format: 'compose' }, { isStrict: true }])('with %j, a line without the prefix is rejected', (options) => {
  expect(readLog('web-1  | starting\nweb-1  | ready\nGracefully stopping\n', options).lines.rejected).toBe(1);
});

test('a format that few lines have behind a syslog header can be named', () => {
  const log = [...new Array(5).fill('cron: ran'), `nginx: ${HIT}`].map((rest) => `${HEADER} ${rest}\n`).join('');
  expect(readLog(log, { format: 'syslog' }).format.name).toBe('syslog');
  const { rows } = readLog(log, { format: 'syslog+combined', fields: ['status'] });
  expect(rows.map(({ status }) => status)).toEqual([null, null, null, null, null, 404]);
});

test('a service whose lines are all joined, being in another format, gets a warning', () => {
  const dated = new Array(5).fill('db-1   | 2025-03-04 10:00:00 INFO saved\n').join('');
  const doubtOf = (line) => readLog(dated + `web-1  | ${line}\n`.repeat(3), { fields: ['time'] }).format.spec.doubt;
  expect(doubtOf('served a page')).toMatch(/no line of web-1/);
  expect(doubtOf('2025-03-04 10:00:01 served a page')).toBeUndefined();
});
