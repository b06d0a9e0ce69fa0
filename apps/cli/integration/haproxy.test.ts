import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { shell } from '../test/support/run.ts';
import { expectTimesSince, rowsOf, send, startServer } from './support/web-server.ts';

/** Runs HAProxy in a zone that is not UTC, sends it two requests, and returns the path of its log. */
async function logOf(style, option) {
  const folder = folderForTest();
  const [port, tlsPort, ownPort, closedPort] = [await freePort(), await freePort(), await freePort(), await freePort()];
  const key = 'openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=shop.example';
  expect(shell(`${key} -out site.pem -keyout site.pem.key`, { cwd: folder }).status).toBe(0);
  writeFileSync(
    join(folder, 'haproxy.cfg'),
    `global
      log stdout format ${style} local0
    defaults
      mode http
      timeout client 20s
      timeout server 20s
      timeout connect 20s
    frontend www
      bind 127.0.0.1:${port}
      bind 127.0.0.1:${tlsPort} ssl crt ${folder}/site.pem alpn h2
      log global
      option ${option}
      capture request header Host len 40
      default_backend shop
    backend shop
      log global
      server web 127.0.0.1:${ownPort}
      server gone 127.0.0.1:${closedPort} backup check inter 100ms
    frontend origin
      bind 127.0.0.1:${ownPort}
      http-request return status 201 content-type text/plain string hello
    `
      .trimEnd()
      .concat('\n'),
  );
  const log = join(folder, 'haproxy.log');
  const output = openSync(log, 'w');
  const options = { env: { TZ: 'IST-5:30' }, stdio: ['ignore', output, 'ignore'] };
  const stop = await startServer('haproxy', ['-db', '-f', join(folder, 'haproxy.cfg')], ownPort, options);
  closeSync(output);
  const logged = (text) => vi.waitFor(() => expect(readFileSync(log, 'utf8')).toContain(text), { timeout: 20_000 });
  await logged('is DOWN');
  await send(port, { method: 'POST', url: '/cart/7?a=\\x41' });
  await logged('/cart');
  await getOverHttp2(tlsPort, '/orders/41?full');
  await logged('/orders');
  await stop();
  return log;
}

async function getOverHttp2(port, path) {
  // The certificate is this test's own.
  const session = connect(`https://127.0.0.1:${port}`, { rejectUnauthorized: false, servername: 'shop.example' });
  await session.request({ ':path': path }).end().toArray();
  session.close();
  await once(session, 'close');
}

const ANSWER = { ip: '127.0.0.1', status: 201, backend: 'shop', server: 'web', duration_ms: expect.any(Number) };
const ROWS = [
  { message: expect.stringMatching(/^Backup Server shop\/gone is DOWN/) },
  { ...ANSWER, method: 'POST', url: '/cart/7?a=\\x41', path: '/cart/7' },
  { ...ANSWER, protocol: 'HTTP/2.0', path: '/orders/41', query: 'full' },
];

const FIELDS = [...new Set(['time', ...ROWS.flatMap(Object.keys)])].join();

test.each(['rfc5424', 'iso', 'timed'])('the style %s has the zone', async (style) => {
  const start = Date.now();
  const rows = rowsOf(await logOf(style, 'httplog'), '--fields', FIELDS);
  expect(rows).toMatchObject(ROWS);
  expectTimesSince(start, rows);
});

test.each(['rfc3164', 'local', 'priority', 'short', 'raw'])('the style %s needs the input zone', async (style) => {
  const start = Date.now();
  const rows = rowsOf(
    await logOf(style, 'httplog'),
    '--fields',
    style === 'raw' ? FIELDS : `${FIELDS},level`,
    '--input-tz',
    '+05:30',
  );
  expect(rows).toMatchObject(ROWS);
  expect(rows[1].level).toBe(style === 'raw' ? undefined : 'info');
  expectTimesSince(start, rows.slice(1));
});

test('httpslog adds the TLS session', async () => {
  const tls = { ssl_sni: 'shop.example', ssl_protocol: 'TLSv1.3', ssl_cipher: expect.stringMatching(/^TLS_/) };
  const rows = rowsOf(await logOf('rfc3164', 'httpslog'), '--fields', `${FIELDS},${Object.keys(tls)}`);
  expect(rows).toMatchObject(ROWS.with(2, { ...ROWS[2], ...tls }));
});

test('httplog clf is in UTC', async () => {
  const start = Date.now();
  const rows = rowsOf(await logOf('rfc5424', 'httplog clf'), '--fields', FIELDS);
  expect(rows).toMatchObject(ROWS);
  expectTimesSince(start, rows);
});
