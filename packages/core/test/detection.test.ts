import { describe, expect, test } from 'vitest';
import { mutate, seeded } from './support/random.ts';
import { readLog } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const STAMP = '[04/Mar/2025:10:00:00 +0000]';
const HIT = `${STAMP} "GET /a?b HTTP/1.1" 200 5 "-" "probe"`;
const WEB = { time: TEN, ip: '192.0.2.1', method: 'GET', path: '/a', status: 200 };
const json = (record) => JSON.stringify(record);

/** The format, a line of it, and the fields that the line must give. */
const CASES = [
  ['combined', `192.0.2.1:5001 - - ${HIT}`, { ...WEB, host: null }],
  [
    'combined',
    `shop.example:443 [2001:db8::1]:80 - ann lee ${HIT}`,
    { host: 'shop.example', ip: '2001:db8::1', user: 'ann lee' },
  ],
  ['combined', `192.0.2.1, 10.0.0.1 - - ${HIT}`, { ...WEB, forwarded_for: '192.0.2.1, 10.0.0.1' }],
  [
    'combined',
    `h.example "192.0.2.1, 10.0.0.1" 10.0.0.2 id - ${HIT} rt=0.250 uct="0.001"`,
    { ...WEB, host: 'h.example', duration_ms: 250 },
  ],
  ['common', `pool.example.net - - ${STAMP} "GET /a HTTP/1.0" 200 -`, { ip: 'pool.example.net', bytes: null }],
  ['minimal', '192.0.2.1 - - 2025-03-04 10:00:00 "GET /a HTTP/1.1" 200', WEB],
  [
    'ingress-nginx',
    `192.0.2.1 - - ${HIT} 90 0.012 [web-80] [] 10.0.0.1:80, 10.0.0.2:80 0, 5 0.004, 0.008 502, 200 ab12`,
    { ...WEB, duration_ms: 12, upstream_status: '502, 200', req_id: 'ab12' },
  ],
  [
    'traefik',
    `192.0.2.1 - - ${HIT} 7 "web@docker" "http://10.0.0.1:80" 31ms`,
    { ...WEB, duration_ms: 31, router: 'web@docker' },
  ],
  ['traefik', `192.0.2.1 - - ${HIT} 8 - - 0ms`, { duration_ms: 0, router: null }],
  [
    'haproxy',
    'Mar  4 10:00:01 lb haproxy[1]: 192.0.2.1:5 [04/Mar/2025:10:00:00.000] in~ web/a 0/0/1/2/+30 200 +9 - - ---- 1/1/0/0/0 0/0 {h} "GET /a HTTP/1.1"',
    { ...WEB, duration_ms: 30, bytes: 9, backend: 'web' },
  ],
  [
    'haproxy',
    '::1:5 [04/Mar/2025:10:00:00.000] in web/<NOSRV> -1/-1/4 0 SC 1/1/0/0/0 0/0',
    { ip: '::1', duration_ms: 4, status: null },
  ],
  [
    'alb',
    'h2 2025-03-04T10:00:00.000100Z app/x 192.0.2.1:5 10.0.0.1:80 0.001 0.048 0.002 200 200 1 57 "GET https://h.example:443/a?b HTTP/2.0" "probe" - - arn "Root=1" "h" "-" 0 2025-03-04T10:00:00Z "forward" "-" "-" "10.0.0.1:80"',
    { time: TEN, ip: '192.0.2.1', host: 'h.example', bytes: 57, duration_ms: 51 },
  ],
  [
    'elb',
    '2025-03-04T10:00:00.000000Z lb 192.0.2.1:5 - -1 -1 -1 503 0 0 0 "GET http://h:80/ HTTP/1.1" "probe" - -',
    { status: 503, duration_ms: null },
  ],
  [
    's3',
    `own pics ${STAMP} 192.0.2.1 - ID REST.GET.OBJECT a "GET /a HTTP/1.1" 200 - 5 9 70 10 "-" "probe" - host SigV4`,
    { ...WEB, bytes: 5, duration_ms: 70, host: 'pics' },
  ],
  [
    's3',
    `own pics ${STAMP} - svc ID S3.EXPIRE.OBJECT a - - - - 9 - - - - -`,
    { operation: 'S3.EXPIRE.OBJECT', method: null },
  ],
  [
    's3',
    `own pics ${STAMP} 192.0.2.1 - ID REST.GET.OBJECT a - b "GET /a HTTP/1.1" 200 - 5 9 70 10 "/"c" d" "probe" -`,
    { key: 'a - b', referrer: '/"c" d' },
  ],
  [
    'nginx-error',
    '2025/03/04 10:00:00 [crit] 7#7: *1 gone, client: 192.0.2.1, server: s, request: "GET /a HTTP/1.1", host: "h:80"',
    { level: 'fatal', ip: '192.0.2.1', host: 'h', path: '/a' },
  ],
  [
    'apache-error',
    '[Tue Mar 04 10:00:00.000100 2025] [proxy:error] [pid 7:tid 8] (111)Connection refused: [client ::1:5001] AH1: down, referer: http://r/',
    { time: TEN, level: 'error', ip: '::1', message: 'AH1: down, referer: http://r/', referrer: 'http://r/' },
  ],
  ['apache-error', '[Tue Mar 04 10:00:00 2025] [warn] [client ::1] old', { ip: '::1', message: 'old' }],
  [
    'syslog',
    '<27>Mar  4 10:00:00 web sshd[7]: no',
    { time: TEN, level: 'error', facility: 'daemon', host: 'web', app: 'sshd', message: 'no' },
  ],
  ['syslog', '2025-03-04T11:00:00.000000+01:00 web cron: ran', { time: TEN, host: 'web', message: 'ran' }],
  [
    'syslog',
    '<165>1 2025-03-04T10:00:00Z web app - ID7 [a b="c\\] d"][e] said',
    { level: 'notice', pid: null, msgid: 'ID7', message: 'said' },
  ],
  [
    'klog',
    'E0304 10:00:00.000100       1 sync.go:7] "Failed" pod="a"',
    { time: TEN, level: 'error', source: 'sync.go:7', message: '"Failed" pod="a"' },
  ],
  [
    'uwsgi',
    '[pid: 7|app: 0|req: 1/1] 192.0.2.1 () {3 vars in 9 bytes} [Tue Mar  4 10:00:00 2025] GET /a => generated 5 bytes in 68 micros (HTTP/1.1 200) 1 headers',
    { ...WEB, duration_ms: 0.068 },
  ],
  [
    'logfmt',
    'ts=2025-03-04T10:00:00Z lvl=eror msg="a \\"b\\"" took=1.5s id=0017 ok',
    { time: TEN, level: 'error', message: 'a "b"', duration_ms: 1500, id: '0017', ok: true },
  ],
  [
    'ndjson',
    json({
      level: 30,
      time: 1741082400000,
      req: { method: 'GET', url: '/a?b', remoteAddress: '192.0.2.1', headers: { 'user-agent': 'p' } },
      res: { statusCode: 200 },
      responseTime: 7,
    }),
    { ...WEB, level: 'info', duration_ms: 7, user_agent: 'p' },
  ],
  [
    'ndjson',
    json({
      ts: 1741082400,
      logger: 'http.log.access',
      request: { client_ip: '192.0.2.1', method: 'GET', uri: '/a', host: 'h:80', headers: { 'User-Agent': ['p'] } },
      duration: 0.0175,
      size: 5,
      status: 200,
    }),
    { ...WEB, host: 'h', duration_ms: 17.5, bytes: 5, user_agent: 'p' },
  ],
  [
    'ndjson',
    json({
      ClientHost: '192.0.2.1',
      DownstreamStatus: 200,
      Duration: 2500000,
      RequestMethod: 'GET',
      RequestPath: '/a?b',
      StartUTC: TEN,
    }),
    { ...WEB, duration_ms: 2.5 },
  ],
  [
    'ndjson',
    json({
      time_local: '04/Mar/2025:10:00:00 +0000',
      remote_addr: '192.0.2.1',
      request: 'GET /a HTTP/1.1',
      status: 200,
      request_time: '0.007',
      http_referer: '',
    }),
    { ...WEB, duration_ms: 7, referrer: null },
  ],
  [
    'ndjson',
    json({
      '@timestamp': TEN,
      'ecs.version': '8',
      log: { level: 'WARN' },
      url: { original: '/a?b' },
      user_agent: { original: 'p' },
      event: { duration: 3e6 },
    }),
    { level: 'warn', path: '/a', user_agent: 'p', duration_ms: 3 },
  ],
  [
    'ndjson',
    json({ 'ecs.version': '1', url: '/a?b', host: 'web', user: { id: 7 } }),
    { path: '/a', host: 'web', user: null },
  ],
  [
    'ndjson',
    json({ MESSAGE: '[007]', request: { headers: { 'User-Agent': '["x' } } }),
    { message: '[007]', user_agent: '["x' },
  ],
  ['ndjson', json({ MESSAGE: '[1234]' }), { message: '[1234]' }],
  ['ndjson', json({ '@t': TEN, '@mt': 'Hello {Name}' }), { time: TEN, level: 'info', message: 'Hello {Name}' }],
  [
    'ndjson',
    json({ __REALTIME_TIMESTAMP: '1741082400000999', PRIORITY: '4', _HOSTNAME: 'web', MESSAGE: [104, 105] }),
    { time: TEN, level: 'warn', host: 'web', message: 'hi' },
  ],
  ['ndjson', json({ level: 'info', duration: 3 }), { duration_ms: null }],
  [
    'docker+combined',
    json({ log: `192.0.2.1 - - ${HIT}\n`, stream: 'stdout', time: '2026-01-01T00:00:00Z' }),
    { ...WEB, stream: 'stdout' },
  ],
  ['cri+logfmt', `${TEN} stderr F level=warn msg=x`, { time: TEN, level: 'warn', stream: 'stderr' }],
  ['compose+ndjson', 'web-1  | {"level":"error"}', { level: 'error', service: 'web-1' }],
  ['timestamped+ndjson', `${TEN} {"level":"error"}`, { time: TEN, level: 'error' }],
  [
    'cri+klog',
    '2021-03-04T10:00:00Z stderr F I0304 10:00:00.100000 1 a.go:1] up',
    { time: '2021-03-04T10:00:00.000Z' },
  ],
  ['common', '192.0.2.1 - - [04/Mar/2025 10:00:00] "GET /a HTTP/1.1" 200 -', WEB],
  ['common', '192.0.2.1 - - [2025-03-04T11:00:00+01:00] "GET /a HTTP/1.1" 200 -', WEB],
  ['elb', `${TEN} lb 2001:db8::1:2817 - -1 -1 -1 503 0 0 0 "GET http://h:80/ HTTP/1.1"`, { ip: '2001:db8::1' }],
  ['logfmt', 'at=info path=/u/7?x=2', { route: '/u/:id' }],
  ['text', 'ERRO[0001] failed', { level: 'error', message: 'failed' }],
  ['text', '17   [main] INFO  a.B - up', { level: 'info', message: 'a.B - up' }],
  ['text', 'WARNING:root:disk low', { time: null, level: 'warn', message: 'root:disk low' }],
  ...[
    '2025-03-04T10:00:00.000Z WARN main: x',
    '2025/03/04 10:00:00 WARN x',
    'shop: 2025/03/04 10:00:00 WARN x',
    '2025-03-04T10:00:00Z main WARN: x',
    'WARN[2025-03-04T10:00:00Z] x',
    '2025-03-04 13:00:00 +03 WARNING: x',
    '2025-03-04 12:00:00 GMT+2 WARN x',
    '[04-Mar-2025 11:00:00 Europe/Berlin] WARN x',
    '[2025-03-04 10:00:00,000: WARNING/Worker-1] x',
    'Mar 04, 2025 10:00:00 AM a.B main\nWARNING: x',
    '04.03.2025 10:00:00 WARN x',
    '04-Mar-2025 10:00:00.000 WARNING x',
    'Mar 04, 2025 10:00:00 AM WARNING: x',
    '2025-03-04 02:00:00 PST [7] WARNING:  x',
    '[Tue, 04 Mar 2025 11:00:00 +0100] warn: x',
    'Tue Mar  4 10:00:00 UTC 2025 [WARN] x',
    '250304 100000 7 WARN x',
    'WARN  [main] 2025-03-04 10:00:00,000 x',
    '2025-03-04 10:00:00 +0000 UTC WARN x',
    'W, [2025-03-04T10:00:00.000000 #7]  WARN -- : x',
    '\u001b[32m2025-03-04 10:00:00\u001b[0m \u001b[1;33mWARN\u001b[m x',
    '2025-03-04 10:00:00.000 | WARNING  | x',
  ].map((line) => ['text', line, { time: TEN, level: 'warn' }]),
  ['text', '2025-03-04 10:00:00 PM INFO x', { time: '2025-03-04T22:00:00.000Z' }],
];

test.each(CASES)('%s: %s', (name, line, expected) => {
  const fields = Object.keys(expected);
  const alone = readLog(line, { fields });
  expect(alone.format.name).toBe(name);
  expect(alone.rows).toEqual([expected]);
  const belowBanner = readLog(`Starting up, please wait\n=====\n${`${line}\n`.repeat(4)}`, { fields });
  expect(belowBanner.format.name).toBe(name);
  // Among a command's prefixed lines, the banner's are records too.
  const banner = belowBanner.format.spec.takesStrayLines ? 2 : 0;
  expect(belowBanner.rows.slice(banner)).toEqual(new Array(4).fill(expected));
});

test('a log that is mostly stack traces is no table', () => {
  const { format, lines } = readLog(`2025-03-04 10:00:00,001 ERROR x\n${'\tat a.B.c(B.java:1)\n'.repeat(30)}`);
  expect([format.name, lines.continued]).toEqual(['text', 30]);
});

test('JSON below the records of a text log belongs to them', () => {
  const { format, lines } = readLog('2025-03-04 10:00:00 ERROR bad answer:\n{"id":1}\n'.repeat(50));
  expect([format.name, lines.continued]).toEqual(['text', 50]);
});

test('any lines are messages when text is asked for', () => {
  expect(readLog('one\ntwo\n', { format: 'text', fields: ['message'] }).rows).toEqual([
    { message: 'one' },
    { message: 'two' },
  ]);
});

test("HAProxy's plain lines take their year from its requests", () => {
  const log =
    'Mar  4 10:00:00 lb haproxy[1]: 192.0.2.1:5 [04/Mar/2019:10:00:00.000] in web/a 1/1/4 0 -- 1/1/0/0/0 0/0\n'.repeat(
      40,
    );
  expect(readLog(`${log}Mar  5 10:00:00 lb haproxy[1]: Server a is DOWN\n`).rows.at(-1).time).toBe(
    '2019-03-05T10:00:00.000Z',
  );
});

describe('stamps without a year', () => {
  const yearsOf = (stamps, options) =>
    readLog(stamps.map((stamp) => `${stamp} 10:00:00 web app: x\n`).join(''), options).rows.map((row) =>
      row.time.slice(0, 4),
    );

  test.each([
    [['Dec 31', 'Jan  1', 'Dec 31'], '2025-01-02', ['2024', '2025', '2024']],
    [['Dec 19', 'Dec 31', 'Jan  1'], '2025-12-20', ['2024', '2024', '2025']],
    [['Mar  4', 'Nov  5'], '2025-06-01', ['2024', '2024']],
    [['Feb 28', 'Feb 29'], '2026-06-01', ['2024', '2024']],
  ])('%j in a file written on %s', (stamps, modified, years) => {
    expect(yearsOf(stamps, { modified: Date.parse(modified) })).toEqual(years);
  });

  test('are found below many that have one', () => {
    const log = `${'<30>Mar 04 2024 10:00:00 fw up: x\n'.repeat(60)}<30>Mar  4 10:00:01 web sshd[1]: y\n`;
    expect(readLog(log).rows.at(-1).time).toBe('2024-03-04T10:00:01.000Z');
  });

  test('the first year can be given', () => {
    expect(yearsOf(['Dec 31', 'Jan  1'], { year: 2009 })).toEqual(['2009', '2010']);
  });
});

describe('containers', () => {
  test('split lines are joined before the inner format reads them', () => {
    const pieces = ['P {"msg":"a', 'P b","lev', 'F el":50}', 'F starting', 'F {"msg":"c"}'];
    const { rows, lines } = readLog(pieces.map((piece) => `${TEN} stdout ${piece}\n`).join(''), {
      fields: ['message', 'level'],
    });
    expect(rows.map(Object.values)).toEqual([
      ['ab', 'error'],
      ['starting', null],
      ['c', null],
    ]);
    expect(lines).toMatchObject({ matched: 3, continued: 2 });
  });

  test('a stack trace inside belongs to its record', () => {
    const logs = ['2025-03-04 10:00:00 ERROR x\n', '\tat a', '.b\n', '2025-03-04 10:00:00 INFO y\n'];
    const { rows } = readLog(logs.map((log) => `${json({ log, stream: 'stdout' })}\n`).join(''), {
      fields: ['message'],
    });
    expect(rows).toEqual([{ message: 'x\n\tat a.b' }, { message: 'y' }]);
  });
});

describe('custom formats', () => {
  const line = `192.0.2.1 ${STAMP} "GET /a HTTP/1.1" 200 12500`;

  test.each([
    String.raw`%h %t \"%r\" %>s %D`,
    String.raw`LogFormat "%a %t \"%m %U%q %H\" %s %{us}T" timed`,
    String.raw`"%h [%{%d/%b/%Y:%T}t %{%z}t] \"%r\" %!304s %D"`,
  ])('%s', (logFormat) => {
    expect(readLog(line, { logFormat }).rows).toMatchObject([{ ...WEB, duration_ms: 12.5 }]);
  });

  test.each([
    '$remote_addr [$time_local] "$request" $status $size',
    `log_format main escape=default '$remote_addr [$time_local] '\n    '"$request_method $uri$is_args$args $server_protocol" $status \${size}';`,
  ])('%s', (logFormat) => {
    expect(readLog(line, { logFormat }).rows).toMatchObject([{ ...WEB, size: '12500' }]);
  });

  test('the finest duration wins, and an IPv6 client loses only its port', () => {
    expect(readLog('0/1500', { logFormat: '%T/%D' }).rows).toMatchObject([{ duration_ms: 1.5 }]);
    const fields = ['ip', 'remote_port'];
    expect(readLog('2001:db8::1:5000 x', { logFormat: '$remote_addr:$remote_port $a', fields }).rows).toEqual([
      { ip: '2001:db8::1', remote_port: '5000' },
    ]);
  });

  test('a line that does not fit names the field that failed', () => {
    const { rejects } = readLog('200 fast\nok 0.1\n', { logFormat: '$status $request_time' });
    expect(rejects.map((reject) => reject.reason)).toEqual([
      expect.stringContaining('request_time'),
      expect.stringContaining('status'),
    ]);
  });

  test('a regular expression names fields', () => {
    const { rows, lines } = readLog('1741082400|W|503|eu\nno\n', {
      regex: String.raw`^(?P<ts>\d+)\|(?<level>\w)\|(?<status>\d+)\|(?<zone>\w+)`,
    });
    expect(rows).toMatchObject([{ time: TEN, level: 'warn', status: 503, zone: 'eu' }]);
    expect(lines.rejected).toBe(1);
  });

  test.each([
    [{ logFormat: '$a$b' }, 'where $a ends'],
    [{ logFormat: '%h %Z' }, '%Z'],
    [{ logFormat: ' - [] ' }, 'single quotes'],
    [{ regex: '(a)' }, 'named group'],
  ])('%j is refused', (options, message) => {
    expect(() => readLog('x', options)).toThrow(message);
  });
});

test('any small damaged input is read in some format, with every line accounted for', () => {
  const random = seeded(1 + Number(process.env.SEED ?? 0));
  const tables = [
    '"a","b"\n"1","x"\n"2","y"',
    'T;\n\nd;v\n4.3.2025;1,5',
    'a\tb\n1\t2',
    '#Date: 2025-03-04\n#Fields: time c-ip\n10:00:00 ::1',
  ];
  const inputs = [...CASES.map(([, line]) => `${line}\n${line}`), ...new Array(10).fill(tables).flat()];
  for (let round = 0; round < 3000; round++) {
    const input = mutate(random, mutate(random, random.pick(inputs)));
    const { total, ...parts } = readLog(input, random.pick([{}, {}, { path: 'a.csv' }, { format: 'csv' }])).lines;
    expect(Object.values(parts).reduce((sum, count) => sum + count)).toBe(total);
  }
});
