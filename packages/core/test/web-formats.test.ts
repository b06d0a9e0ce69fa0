import { describe, expect, test } from 'vitest';
import { readLog, scanRows } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';

/** Detects the format of some lines, and expects these values of them in a zone that would show if it were applied. */
function expectRows(name, lines, rows, inputTz = 'Asia/Tokyo') {
  const input = `${lines.join('\n')}\n`;
  const { format } = readLog(input);
  const read = scanRows(format, input, { fields: [...new Set(rows.flatMap(Object.keys))], inputTz });
  expect({ name: format.name, rejects: read.rejects, rows: read.rows }).toMatchObject({ name, rejects: [], rows });
}

describe("nginx's error log", () => {
  const line = (message, context) =>
    `2025/03/04 10:00:00 [error] 4#4: *1 ${message}, client: 192.0.2.1, server: s${context}`;
  const request = ', request: "GET /a HTTP/1.1", host: "shop.example"';
  const forged = ', client: 203.0.113.9, server: t, request: "GET /b HTTP/1.1"';

  test.each([
    [line('gone', `${request}, referrer: "x${forged}"`), { url: '/a', referrer: `x${forged}` }],
    [line('gone', `${request}, referrer: "x"${forged}`), { url: '/a' }],
    [line(`user "x${forged}, host: "t"" was not found`, request), { url: '/a', host: 'shop.example' }],
    [line(`open() "/x${forged}" failed`, request), { url: '/a' }],
    [line('gone', ', request: "GET /a"b\\x41 HTTP/1.1", host: "h"'), { url: '/a"b\\x41', host: 'h' }],
    [line('gone', ', request: "GET /cut/in/the/midd'), { url: '/cut/in/the/midd', host: 's' }],
    [line('gone', ', request: "GET /a HTTP/1.1", subrequest: "/auth", host: "h"'), { url: '/a', subrequest: '/auth' }],
    [line('gone', ', upstream: "10.0.0.1:53", bytes from/to client:0/0'), { upstream: '10.0.0.1:53' }],
    [line('gone', `${request}\nstack traceback:`), { host: 'shop.example' }],
  ])('%s', (record, row) => expectRows('nginx-error', [record], [{ ip: '192.0.2.1', ...row }]));
});

describe('HAProxy', () => {
  const event = (request = 'GET /a HTTP/1.1', clock = '12:00:00') =>
    `192.0.2.1:4000 [04/Mar/2025:${clock}.000] fe be/s1 0/0/1/2/3 200 77 - - ---- 1/1/0/0/0 0/0 "${request}"`;
  const STAMP = '2025-03-04T12:00:00.004+02:00';

  test.each([
    [`${STAMP} lb haproxy[4]: `, { host: 'lb' }],
    [`<134>1 ${STAMP} - haproxy 4 - - `, { level: 'info', facility: 'local0' }],
    [`<6>${STAMP} `, { level: 'info', facility: null }],
  ])('the zone comes from the header %j', (header, row) => {
    const lines = [header + event(), `${header}Server be/s1 is DOWN, reason: none`];
    const down = { time: '2025-03-04T10:00:00.004Z', message: 'Server be/s1 is DOWN, reason: none' };
    expectRows('haproxy', lines, [{ time: TEN, status: 200, ...row }, down]);
  });

  test('a header in UTC makes the request UTC', () =>
    expectRows('haproxy', [`2025-03-04T10:00:00Z lb haproxy[4]: ${event(undefined, '10:00:00')}`], [{ time: TEN }]));

  test("a header in another zone than HAProxy's gives none", () =>
    expectRows('haproxy', [`${STAMP} lb haproxy[4]: ${event(undefined, '19:00:00')}`], [{ time: TEN }]));

  test('the path of a whole URL starts after its host, and a backslash is no escape', () =>
    expectRows(
      'haproxy',
      [event('GET https://shop.example/orders/41?x HTTP/2.0'), event('GET /a\\x41/7?u=http://b/c HTTP/1.1')],
      [
        { url: 'https://shop.example/orders/41?x', path: '/orders/41', route: '/orders/:id', query: 'x' },
        { path: '/a\\x41/7', route: '/a\\x41/:id' },
      ],
    ));
});

describe('Envoy and Istio', () => {
  const line = (reasons, connections = '') =>
    `[${TEN}] "POST /a"b\\n?c HTTP/2" 503 UF,URX ${reasons}31 91 12 - "192.0.2.1, 10.0.0.7" "say "hi"" "5f1c" "shop.example:80" "10.0.0.4:80"${connections}`;
  const CONNECTIONS = ' outbound|80||web - 10.96.0.4:80 [2001:db8::1]:4000';
  const ROW = { time: TEN, path: '/a"b\\n', status: 503, bytes: 91, duration_ms: 12, user_agent: 'say "hi"' };

  test.each([
    [line(''), { ip: '192.0.2.1', host: 'shop.example', response_flags: 'UF,URX', upstream_host: '10.0.0.4:80' }],
    [line('', ' a b c d'), { ip: '192.0.2.1', extra: 'a b c d' }],
    [line('"-" ', CONNECTIONS), { ip: '2001:db8::1', upstream_cluster: 'outbound|80||web' }],
    [line('"DENIED:no" "-" ', `${CONNECTIONS} sni`), { mixer_status: 'DENIED:no', requested_server_name: 'sni' }],
    [
      line('reset{connection failure} - "TLS error: 1" ', `${CONNECTIONS} - default`),
      {
        response_code_details: 'reset{connection failure}',
        upstream_transport_failure_reason: 'TLS error: 1',
        route_name: 'default',
      },
    ],
  ])('%s', (record, row) => expectRows('envoy', [record], [{ ...ROW, ...row }]));

  test("a TCP connection, between the agent's own lines", () =>
    expectRows(
      'envoy',
      [`${TEN}\twarn\tslow`, `[${TEN}] "- - -" 0 - 87 254 4 - "-" "-" "-" "-" "10.0.0.2:5432"`],
      [
        { time: TEN, level: 'warn', message: 'slow' },
        { method: null, status: 0, bytes: 254, ip: null },
      ],
    ));
});

test('Traefik writes status 0 for a connection that was taken over', () =>
  expectRows(
    'traefik',
    ['192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /ws HTTP/1.1" 0 0 "-" "-" 7 "ws@docker" "http://a" 5012ms'],
    [{ status: 0, duration_ms: 5012 }],
  ));

test('Nginx Proxy Manager', () => {
  const line = (status, sent) =>
    `[04/Mar/2025:11:00:00 +0100] ${status} - GET https shop.example "/a?b" [Client 192.0.2.1] [Length 77] [Gzip -] ${sent}"probe" "http://r/"`;
  const row = { time: TEN, ip: '192.0.2.1', path: '/a', bytes: 77, user_agent: 'probe', referrer: 'http://r/' };
  expectRows(
    'nginx-proxy-manager',
    [line('- 502, 504 404', '[Sent-to web] '), line('- - 301', '[Sent-to web] '), line('444', '')],
    [
      { ...row, status: 404, upstream_status: '502, 504', server: 'web' },
      { status: 301, upstream_status: null },
      { ...row, status: 444, server: null },
    ],
  );
});

test('Squid', () =>
  expectRows(
    'squid',
    [
      '1741082400.000     87 192.0.2.1 TCP_MISS/404 512 GET ftp://ann@shop.example:21/a/7?b - HIER_DIRECT/198.51.100.4 text/html',
      '1741082400.250 120431 192.0.2.1 TCP_TUNNEL/200 9 CONNECT [2001:db8::1]:443 ann lee HIER_DIRECT/2001:db8::1 -',
      '1741082400.500      0 192.0.2.1 NONE/000 0 NONE error:invalid-request - HIER_NONE/- -',
    ],
    [
      { time: TEN, duration_ms: 87, status: 404, host: 'shop.example', route: '/a/:id', result: 'TCP_MISS' },
      { host: '2001:db8::1', path: null, user: 'ann lee', bytes: 9, peer: '2001:db8::1' },
      { status: 0, host: null, url: 'error:invalid-request' },
    ],
  ));

describe('AWS', () => {
  test('the times of a Network Load Balancer are UTC', () =>
    expectRows(
      'nlb',
      [
        'tls 2.0 2025-03-04T10:00:00 net/a/1 2 2001:db8::1:4000 10.0.0.1:443 5 2 98 246 - - - C tlsv12 - shop.example h2 - -',
      ],
      [{ time: TEN, ip: '2001:db8::1', duration_ms: 5, bytes: 246, host: 'shop.example', alpn_fe_protocol: 'h2' }],
    ));

  test('S3 lines of any age', () => {
    const line =
      'own pics [04/Mar/2025:10:00:00 +0000] 192.0.2.1 - ID REST.GET.OBJECT a "GET /a HTTP/1.1" 200 - 5 9 70 10 "-"';
    expectRows(
      's3',
      [`${line} "probe"`, `${line} -`, `${line} "probe" v1 id SigV4 C AuthHeader pics.example TLSv1.3`],
      [
        { user_agent: 'probe', version_id: null },
        { user_agent: null, duration_ms: 70 },
        { version_id: 'v1', tls_version: 'TLSv1.3', extra: 'id SigV4 C AuthHeader pics.example TLSv1.3' },
      ],
    );
  });

  test('flow logs of version 2 need no header', () =>
    expectRows(
      'vpc-flow',
      [
        '2 000011112222 eni-0a1 192.0.2.1 10.0.0.4 51000 22 6 3 180 1741082400 1741082460 REJECT OK',
        '2 000011112222 eni-0a1 - - - - - - - 1741082400 1741082460 - NODATA',
      ],
      [
        { time: TEN, ip: '192.0.2.1', dstport: 22, bytes: 180, 'account-id': '000011112222' },
        { bytes: null, 'log-status': 'NODATA' },
      ],
    ));

  test("CloudFront's newer fields give the milliseconds", () =>
    expectRows(
      'cloudfront',
      ['#Fields: timestamp(ms) c-ip time-taken cs(User-Agent) c-country', '1741082400250\t192.0.2.1\t2\ta%20b+c\tDE'],
      [{ time: '2025-03-04T10:00:00.250Z', duration_ms: 2000, user_agent: 'a b+c', 'c-country': 'DE' }],
    ));

  test("CloudFront's real-time log", () => {
    const request =
      '1741082400.000 192.0.2.1 0.01 404 512 GET https d1.example /a/7?c=1 90 FRA2-C1 id shop.example 0.012';
    const line = `${request} HTTP/2.0 IPv4 a%20b - - c=1 Error${' -'.repeat(19)}`.replaceAll(' ', '\t');
    const row = { time: TEN, url: '/a/7?c=1', path: '/a/7', query: 'c=1', duration_ms: 12, user_agent: 'a b' };
    expectRows('cloudfront', [line], [row]);
  });

  test('CloudFront without its header', () =>
    expectRows(
      'cloudfront',
      [
        '2025-03-04 10:00:00 FRA2-C1 512 192.0.2.1 GET d1.example /a 404 - a%20b c=1 - Miss id shop.example https 90 0.012'.replaceAll(
          ' ',
          '\t',
        ),
      ],
      [{ time: TEN, host: 'shop.example', url: '/a?c=1', status: 404, duration_ms: 12 }],
    ));
});

describe('W3C', () => {
  const FIELDS = '#Fields: date time cs-uri-stem cs(User-Agent) sc-status';

  test('in IIS a quote is a character, and elsewhere it is one if it quotes nothing', () => {
    const rows = ['2025-03-04 10:00:00 /a "odd+agent 200', '2025-03-04 10:00:00 /a "x" 404'];
    const odd = { user_agent: '"odd agent', status: 200 };
    const iis = '#Software: Microsoft Internet Information Services 10.0';
    expectRows('w3c', [iis, FIELDS, ...rows], [odd, { user_agent: '"x"' }]);
    expectRows('w3c', [FIELDS, ...rows], [odd, { user_agent: 'x' }]);
  });

  test.each([
    ['#Fields: date time sc-status', '2025-03-04 10:00:00 200'],
    ['#Date: 2025-03-04 09:00:00\n#Fields: time sc-status', '10:00:00 200'],
    ['#Fields: date-local time-local sc-status', '2025-03-04 19:00:00 200'],
    ['#Fields: date-local time-local date time', '2025-03-04 11:00:00 2025-03-04 10:00:00'],
    ['#Time Format: Local\n#Fields: date time action', '2025-03-04 19:00:00 DROP'],
  ])('the input zone applies only to local times: %j', (...lines) => expectRows('w3c', lines, [{ time: TEN }]));

  test.each([
    ['10.0.0.4 GET /a - 443 - 192.0.2.1 A+b - 404 0 2 15', { user_agent: 'A b', duration_ms: 15 }],
    ['::1%0 GET /a - 443 - 192.0.2.1 A 404 0 2 15', { duration_ms: 15 }],
    ['10.0.0.4 GET /a - 443 - 192.0.2.1 A 404 0 2 150 10.0.0.9', { duration_ms: 150, forwarded_for: '10.0.0.9' }],
    ['W3SVC1 10.0.0.4 GET /a - 443 - 192.0.2.1 A 404 0 2', { 's-sitename': 'W3SVC1' }],
    ['W3SVC1 GET /a - 443 - 192.0.2.1 A - - h 404 0 2 512 90 15', { host: 'h', bytes: 512 }],
    ['W3SVC1 WEB1 10.0.0.4 GET /a - 443 - 192.0.2.1 HTTP/2 A - - h 404 0 2 512 90 15', { protocol: 'HTTP/2' }],
    ['192.0.2.1 4000 10.0.0.4 443 HTTP/1.1 GET /a 404 - NotFound -', { 's-reason': 'NotFound' }],
  ])('IIS without its header: %s', (cells, row) =>
    expectRows(
      'w3c',
      [`2025-03-04 10:00:00 ${cells}`],
      [{ time: TEN, ip: '192.0.2.1', path: '/a', status: 404, ...row }],
    ),
  );

  test("an application's line of as many words is text", () => {
    expect(
      readLog('2025-03-04 10:00:00 10.0.0.4 asked for the cart of ann and got none of it back\n').format.name,
    ).toBe('text');
  });
});

describe('Zeek', () => {
  const tabbed = (lines) => lines.map((line) => line.replaceAll(' ', '\t'));

  test('requests, with unset, empty and escaped cells', () =>
    expectRows(
      'zeek',
      tabbed([
        '#path http',
        '#fields ts id.orig_h id.resp_p host uri version user_agent status_code response_body_len',
        '#types time addr port string string string string count count',
        '1741082400.000900 192.0.2.1 80 shop.example:80 /a/7?b 1.1 "x" 404 77',
        '1741082400.000900 192.0.2.1 80 (empty) /a\\\\b\\x09 - \\x2d - 0',
        '#close 2025-03-04-11-00-00',
      ]),
      [
        {
          time: TEN,
          ip: '192.0.2.1',
          'id.resp_p': 80,
          host: 'shop.example',
          route: '/a/:id',
          protocol: 'HTTP/1.1',
          user_agent: '"x"',
          _path: 'http',
        },
        { host: '', url: '/a\\b\t', user_agent: '-', status: null, bytes: 0, _path: 'http' },
      ],
    ));

  test('a separator and markers of its own', () =>
    expectRows(
      'zeek',
      [
        '#separator |',
        '#empty_field|NONE',
        '#unset_field|?',
        '#fields|ts|service|duration',
        '1741082400.0|-|0.25',
        '1741082400.0|NONE|?',
      ],
      [
        { service: '-', duration_ms: 250 },
        { service: '', duration_ms: null },
      ],
    ));
});

test('a host after a combined line counts where none stands before it', () => {
  const line = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 5 "-" "probe" host=shop.example';
  expect(readLog(`${line}\nwww.example ${line}\n${line}\n`, { fields: ['host'] }).rows).toEqual(
    ['shop.example', 'www.example', 'shop.example'].map((host) => ({ host })),
  );
});
