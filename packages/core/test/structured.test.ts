import { describe, expect, test } from 'vitest';
import { buildFormat } from '../src/formats/index.ts';
import { expectAsReference } from './support/reference.ts';
import { jsonLines, readLog, scanRows } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const levelsOf = (input) => readLog(input, { fields: ['level'] }).rows.map((row) => row.level);
const withLevels = (record, numbers) => jsonLines(numbers.map((level) => ({ ...record, level })));

describe('level numbers', () => {
  test.each([
    ['pino', { msg: 'm' }, [20, 40, 60], 'debug warn fatal'],
    ['pino with another key for the message', { time: 1741082400000, message: 'm' }, [30, 50], 'info error'],
    ['bunyan with a facility', { name: 'a', v: 0, facility: 'shop' }, [30, 50], 'info error'],
    ['Python', { msg: 'm', lineno: 7 }, [5, 20, 30, 40, 50], 'trace info warn error fatal'],
    ['Monolog', { channel: 'app', context: {} }, [100, 250, 300, 400, 550], 'debug notice warn error fatal'],
    ['GELF', { short_message: 'm' }, [0, 3, 4, 6, 7], 'fatal error warn info debug'],
    ['Nextcloud', { reqId: 'a', app: 'core' }, [0, 1, 2, 3, 4], 'debug info warn error fatal'],
    ['slog', { time: TEN, msg: 'm' }, [-4, 0, 2, 4, 8], 'debug info info warn error'],
    [
      'slog by name',
      { msg: 'm' },
      ['DEBUG-4', 'INFO+2', 'WARN-1', 'ERROR+2', 'ERROR+4'],
      'trace info info error fatal',
    ],
    ['Windows', { ProviderName: 'Disk' }, [1, 2, 3, 4], 'fatal error warn info'],
  ])('of %s', (_, record, numbers, levels) => {
    expect(levelsOf(withLevels(record, numbers)).join(' ')).toBe(levels);
  });

  test('of an unknown writer stay as they are, with a warning', () => {
    const { rows, format } = readLog(withLevels({ message: 'm' }, [30, 40]), { fields: ['level'] });
    expect(rows).toEqual([{ level: '30' }, { level: '40' }]);
    expect(format.spec.doubt).toMatch(/levels are numbers/);
    expect(levelsOf('message=m level=40\n')).toEqual(['40']);
  });

  test('of two writers in one file are read where only one of them has the number', () => {
    const gelf = withLevels({ short_message: 'm' }, [3]);
    expect(levelsOf(gelf + withLevels({ msg: 'm' }, [40]))).toEqual(['error', 'warn']);
    expect(levelsOf(withLevels({ lineno: 1 }, [40]) + withLevels({ msg: 'm' }, [40, 60]))).toEqual([
      '40',
      '40',
      'fatal',
    ]);
  });

  test.each([
    { level: 40, levelname: 'ERROR', msg: 'm' },
    { level: 30, level_name: 'ERROR' },
    { level: 1, severity: 'error' },
    { severityNumber: 9, severityText: 'ERROR2' },
    { severityNumber: 18 },
    { severityNumber: 'SEVERITY_NUMBER_ERROR3' },
    { levelno: 40 },
  ])('%j is an error', (record) => {
    expect(levelsOf(jsonLines([record]))).toEqual(['error']);
  });

  test("are still pino's for a saved format that does not say whose they are", () => {
    const { rows } = scanRows(buildFormat({ name: 'ndjson' }), '{"level":40}', { fields: ['level'] });
    expect(rows).toEqual([{ level: 'warn' }]);
  });
});

const WEB = { time: TEN, ip: '192.0.2.1', path: '/a/7', route: '/a/:id', status: 503 };

test.each([
  ['a remote port alone', { remote_port: '4000', duration: 250, size: 1 }, { duration_ms: null, bytes: null }],
  [
    'Serilog',
    { '@t': TEN, '@m': 'Tank at 3', time: '2031-01-01', level: 3, message: 'other' },
    { time: TEN, level: 'info', message: 'Tank at 3' },
  ],
  ['Log4j', { instant: { epochSecond: 1741082400, nanoOfSecond: 7_000_000 } }, { time: '2025-03-04T10:00:00.007Z' }],
  ['older Log4j', { timeMillis: 1741082400000 }, { time: TEN }],
  ['a time of Protocol Buffers', { timestamp: { seconds: 1741082400 } }, { time: TEN }],
  ['date and time apart', { date: '2025-03-04', time: '10:00:00' }, { time: TEN }],
  ['a date beside a whole time', { date: '2020-01-01', time: TEN }, { time: TEN }],
  [
    'MongoDB',
    {
      t: { $date: TEN },
      s: 'D2',
      c: 'COMMAND',
      attr: { ns: 'shop.carts', remote: '192.0.2.1:5', durationMillis: 120 },
    },
    { time: TEN, level: 'debug', component: 'COMMAND', namespace: 'shop.carts', ip: '192.0.2.1', duration_ms: 120 },
  ],
  [
    'Envoy',
    { start_time: TEN, path: '/a/7?b', response_code: 503, duration: 12, downstream_remote_address: '192.0.2.1:5' },
    { ...WEB, query: 'b', duration_ms: 12 },
  ],
  [
    'Cloud Logging',
    {
      insertId: 'x',
      timestamp: TEN,
      textPayload: 'm',
      httpRequest: { requestUrl: 'https://h.example/a/7?b', status: 503, remoteIp: '192.0.2.1', latency: '0.25s' },
    },
    { ...WEB, host: 'h.example', query: 'b', duration_ms: 250, message: 'm' },
  ],
  [
    'Kubernetes audit',
    {
      auditID: 'x',
      verb: 'get',
      requestURI: '/a/7?b',
      user: { username: 'kim' },
      sourceIPs: ['192.0.2.1', '10.0.0.1'],
      responseStatus: { code: 503 },
      requestReceivedTimestamp: TEN,
    },
    { ...WEB, user: 'kim' },
  ],
  [
    'Zeek',
    { ts: 1741082400, 'id.orig_h': '192.0.2.1', uri: '/a/7', status_code: 503, duration: 0.5 },
    { ...WEB, duration_ms: 500 },
  ],
  [
    'PostgreSQL',
    { error_severity: 'LOG', backend_type: 'client backend', message: 'duration: 12.500 ms  statement: SELECT 1' },
    { level: 'info', duration_ms: 12.5 },
  ],
  ['Nextcloud', { reqId: 'a', app: 'cron', remoteAddr: '', user: '--' }, { ip: null, user: null }],
])('the fields of %s', (_, record, expected) => {
  const [fields, input] = [Object.keys(expected), jsonLines([record, record])];
  const { rows, format } = readLog(input, { fields });
  expect(rows).toEqual([expected, expected]);
  expectAsReference(format, input, fields);
});

test("a firewall's pairs have a priority first, and their time in three parts", () => {
  const input =
    '<188>date=2025-03-04 time=05:00:00 tz="-0500" level=warning\ndate=2025-03-04 time=10:00:00 level=notice\n';
  expect(readLog(input, { fields: ['time', 'level'] }).rows).toEqual([
    { time: TEN, level: 'warn' },
    { time: TEN, level: 'notice' },
  ]);
});
