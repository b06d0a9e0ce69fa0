import { describe, expect, test } from 'vitest';
import { buildFormat } from '../src/formats/index.ts';
import { scanRows } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const AND_A_QUARTER = '2025-03-04T10:00:00.250Z';

function expectRow(source, line, row) {
  const format = buildFormat({ name: 'log-format', source, timeHints: { firstMonth: 2025 * 12 } });
  const { rows, rejects } = scanRows(format, `${line}\n`, { fields: Object.keys(row), inputTz: '+02:00' });
  expect({ rows, rejects }).toEqual({ rows: [row], rejects: [] });
}

describe("Apache's directives", () => {
  test.each([
    ['%s %>s', '302 200', { status: 200, original_status: '302' }],
    ['%>s %<s', '200 302', { status: 200, original_status: '302' }],
    ['%s', '302', { status: 302 }],
    [
      '%{c}a %h %a',
      '10.0.0.4 pc.example 192.0.2.1',
      { ip: '192.0.2.1', remote_host: 'pc.example', peer_addr: '10.0.0.4' },
    ],
    ['%{c}a', '10.0.0.4', { ip: '10.0.0.4' }],
    ['%{remote}p %{local}p %p', '4000 8080 80', { remote_port: '4000', local_port: '8080', server_port: '80' }],
    ['%{tid}P %P', '77 7', { thread: '77', pid: '7' }],
    ['%>U %U%q', '/index.php /a?b', { url: '/a?b', final_uri: '/index.php' }],
    ['%<u %u', '- ann', { user: 'ann', original_remote_user: null }],
    ['%{status}e %{id}n %{ID}e %>s', 'ok 1 2 200', { status: 200, env_status: 'ok', note_id: '1', id: '2' }],
    ['%400{User-Agent}i|%!400{User-Agent}i', '-|probe', { user_agent: 'probe' }],
    ['%^FB %{A}^ti %{A}^to 100%%', '9 a b 100%', { first_byte_us: '9', trailer_a: 'a', sent_trailer_a: 'b' }],
    ['CustomLog "|/bin/rotatelogs a.%Y 86400" "%h \\"%r\\"" env=!quiet', '::1 "GET /a HTTP/1.1"', { url: '/a' }],
  ])('%s', expectRow);

  test.each([
    ['%{%Y-%m-%d}t %{%H:%M:%S}t', '2025-03-04 12:00:00', TEN],
    ['%{%F}t %h %{%T}t', '2025-03-04 ::1 12:00:00', TEN],
    ['%{%FT%T}t.%{msec_frac}tZ', '2025-03-04T10:00:00.250Z', AND_A_QUARTER],
    ['%{%d/%b/%Y %T}t.%{usec_frac}t %{%z}t', '04/Mar/2025 09:00:00.250999 -0100', AND_A_QUARTER],
    ['%t %h %{msec_frac}t', '[04/Mar/2025:11:00:00 +0100] ::1 250', AND_A_QUARTER],
    ['%{%F %T}t %h %{%z}t', '2025-03-04 05:00:00 ::1 -0500', TEN],
    ['%{%s}t', '1741082400', TEN],
    ['%{sec}t.%{msec_frac}t', '1741082400.250', AND_A_QUARTER],
    ['%{sec}t %h %{usec_frac}t', '1741082400 ::1 250000', AND_A_QUARTER],
    ['%{end:usec}t %{begin:usec}t', '1741082409000000 1741082400250000', AND_A_QUARTER],
    ['%{end}t %t', '[04/Mar/2025:10:00:09 +0000] [04/Mar/2025:10:00:00 +0000]', TEN],
    ['%{end:%F %T}t', '2025-03-04 12:00:00', TEN],
    ['%{%d/%m/%Y %T}t', '04/03/2025 12:00:00', TEN],
    ['%{%D %r}t', '03/04/25 12:00:00 PM', TEN],
    ['%{%c}t', 'Tue Mar  4 12:00:00 2025', TEN],
    ['%{%b %e %T}t', 'Mar  4 12:00:00', TEN],
    ['%{%Y%m%dT%H%M%SZ}t', '20250304T100000Z', TEN],
    ['%{%F %T %Z}t', '2025-03-04 11:00:00 CET', TEN],
    ['%{%F %T %Z}t', '2025-03-04 12:00:00 CAT', TEN],
  ])('the time of %s in %s', (source, line, time) => expectRow(source, line, { time }));
});

describe("nginx's statements", () => {
  test.each([
    [`log_format m '$remote_addr ' # the client's "address"\n  '#$status'; # it's short`, '::1 #200', { status: 200 }],
    [`# ours\nlog_format m $remote_addr " $status";`, '::1 200', { ip: '::1', status: 200 }],
    ['log_format m $remote_addr $status;', '::1 200', { ip: '::1', status: 200 }],
    [`log_format m escape=default '"$request_uri"';`, '"/a\\x41"', { url: '/aA' }],
    [`log_format m escape=none '"$request_uri" "$http_a"';`, '"/a\\x41\\" "a"b"', { url: '/a\\x41\\', http_a: 'a"b' }],
    [`escape=none '"$request" $remote_user|';`, '"GET /a"\\n HTTP/1.1" |', { url: '/a"\\n', user: null }],
    [
      `log_format m escape=json '{"by":"$remote_user",' '"agent":"$http_user_agent","r":"$request"}';`,
      '{"by":"","agent":"a\\"\\u001B\\\\","r":"GET /a HTTP/1.1"}',
      { user: null, user_agent: 'a"\u001b\\', url: '/a' },
    ],
  ])('%s', expectRow);
});

test.each([
  [`log_format m escape=html '$status';`, 'escape=html'],
  ['%{%Y %Q}t', '%Q'],
  ['%{min}T', '%{min}T'],
])('%s is refused', (source, message) => {
  expect(() => buildFormat({ name: 'log-format', source })).toThrow(message);
});
