import { describe, expect, test } from 'vitest';
import { formatNamed, scanRows } from './support/scan.ts';

const read = (name, line, fields) => scanRows(formatNamed(name), line, { fields });
const hit = (request, tail = ' "-" "probe"') => `192.0.2.1 - - [04/Mar/2025:10:00:00 +0100] "${request}" 200 5${tail}`;

describe('access logs', () => {
  test('a whole line', () => {
    const line =
      '::1 - ann lee [29/Feb/2024:23:59:59 -0130] "POST /a/7?b=1 HTTP/2.0" 201 - "http://r/" "x \\x22y\\" \\xc3\\xa9" "10.0.0.1, 10.0.0.2" 0.007';
    expect(read('combined', line).rows).toMatchObject([
      {
        time: '2024-03-01T01:29:59.000Z',
        ip: '::1',
        user: 'ann lee',
        method: 'POST',
        url: '/a/7?b=1',
        path: '/a/7',
        query: 'b=1',
        protocol: 'HTTP/2.0',
        status: 201,
        bytes: null,
        duration_ms: 7,
        referrer: 'http://r/',
        user_agent: 'x "y" é',
        forwarded_for: '10.0.0.1, 10.0.0.2',
      },
    ]);
  });

  test.each([
    ['GET /a b HTTP/1.1', 'GET', '/a b'],
    ['GET /old', 'GET', '/old'],
    ['GET /a"b HTTP/1.0', 'GET', '/a"b'],
    ['-', null, null],
    ['', null, null],
    ['\\x16\\x03\\x01', null, null],
  ])('the request %j', (request, method, url) => {
    expect(read('combined', hit(request), ['method', 'url']).rows).toEqual([{ method, url }]);
  });

  test('a line cut in its user agent counts', () => {
    expect(read('combined', hit('GET / HTTP/1.1', ' "-" "Mozi'), ['user_agent']).rows).toEqual([
      { user_agent: 'Mozi' },
    ]);
  });

  test.each([
    [hit('GET / HTTP/1.1').replace('04/Mar', '30/Feb'), /time/],
    [hit('GET / HTTP/1.1').replace('200', '2000'), /status/],
    [hit('GET / HTTP/1.1').slice(0, 50), /request/],
    [hit('GET / HTTP/1.1').slice(0, 48) + hit('GET / HTTP/1.1'), /request/],
    [hit('GET / HTTP/1.1') + hit('GET / HTTP/1.1'), /line to end/],
  ])('%s is rejected, and the reason names the field', (line, reason) => {
    expect(read('combined', line).rejects).toMatchObject([{ line: 1, reason: expect.stringMatching(reason) }]);
  });

  test('minimal, in both spellings of its date', () => {
    const input =
      'a.b - - +052046-01-13 23:45 "POST GET.txt HTTP/1.1" 404\nc - - 2025-03-04 10:00:01 "PUT /7 HTTP/1.1" 200';
    expect(read('minimal', input, ['time', 'method']).rows).toEqual([
      { time: '+052046-01-13T23:45:00.000Z', method: 'POST' },
      { time: '2025-03-04T10:00:01.000Z', method: 'PUT' },
    ]);
  });
});

describe('text', () => {
  test.each([
    [' INFO no ERROR here', 'info', 'no ERROR here'],
    [',120 - shop.cart - WARNING - slow', 'warn', 'slow'],
    [' [pool-1 thread] ERROR a.B: failed', 'error', 'a.B: failed'],
    [' [crit] 7#0: gone', 'fatal', '7#0: gone'],
    ['Z\tdebug\tstart', 'debug', 'start'],
    [' Error connecting', null, 'Error connecting'],
    [' connection error: refused', null, 'connection error: refused'],
    [' the job said ERROR', null, 'the job said ERROR'],
  ])('%j', (rest, level, message) => {
    expect(read('text', `2025-03-04 10:00:00${rest}`, ['level', 'message']).rows).toEqual([{ level, message }]);
  });

  test('a zone of two digits may end the first line of a record', () => {
    expect(read('text', '2025-03-04 10:00:00 +01\n  more', ['time']).rows).toEqual([
      { time: '2025-03-04T09:00:00.000Z' },
    ]);
  });

  test('a record keeps its later lines, even more of them than a batch holds', () => {
    const trace = '\tat a.b\r\n'.repeat(5000);
    const { rows, lines, rejects } = read(
      'text',
      `junk\n2025-03-04 10:00:00 ERROR x\r\n${trace}\n2025-13-04 10:00:00 INFO y\n`,
      ['message'],
    );
    expect(rows).toEqual([{ message: `x${'\n\tat a.b'.repeat(5000)}` }]);
    expect(lines).toMatchObject({ total: 5004, matched: 1, continued: 5000, blank: 1, rejected: 2 });
    expect(rejects.map((reject) => reject.line)).toEqual([1, 5004]);
  });
});

describe('JSON lines', () => {
  test('usual keys fill the standard fields, and own keys win', () => {
    const input =
      '{"ts":1741082400.5,"level":50,"msg":"m","res":{"statusCode":503},"req":{"url":"/a?b"},"request_time":"0.007"}\n{"status":"ok","statusCode":200,"path":"/a?b"}';
    expect(
      read('ndjson', input, ['time', 'level', '.level', 'message', 'status', 'path', 'duration_ms']).rows,
    ).toMatchObject([
      {
        time: '2025-03-04T10:00:00.500Z',
        level: 'error',
        '.level': 50,
        message: 'm',
        status: 503,
        path: '/a',
        duration_ms: 7,
      },
      { status: 'ok', path: '/a?b' },
    ]);
  });

  test('the last of a repeated key wins, however it is spelt', () => {
    const input = '{"a":1,"a":2}\n{"a":1,"\\u0061":3}\n{"o":{"b":1},"o":{}}\n{"o.b":4}';
    expect(read('ndjson', input, ['a', 'o.b']).rows.map(Object.values)).toEqual([
      [2, null],
      [3, null],
      [null, null],
      [null, 4],
    ]);
  });

  test('long integers keep their digits', () => {
    expect(read('ndjson', '{"id":9007199254740993}', ['id']).rows).toEqual([{ id: '9007199254740993' }]);
  });

  test('256 levels are read and 257 are refused by name', () => {
    const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}\n`;
    const { lines, rejects } = read('ndjson', nested(256) + nested(257) + '['.repeat(1e6), ['b']);
    expect(lines).toMatchObject({ matched: 1, rejected: 2 });
    expect(rejects).toMatchObject(Array(2).fill({ reason: expect.stringContaining('256 levels') }));
  });
});
