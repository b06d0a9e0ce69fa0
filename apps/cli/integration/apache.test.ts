import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { expectTimesSince, rowsOf, send, startServer } from './support/web-server.ts';

const FORMATS = {
  redirects: String.raw`%{c}a %a:%{remote}p %s %>s %>U %U%q %m \"%{User-Agent}i\" %B %{ms}T/%D %{tid}P %P`,
  iso: '%{%Y-%m-%d}t %{%H:%M:%S}t.%{msec_frac}t%{%z}t %U',
  apart: '%{%d/%m/%y}t %U %{%r}t %>s %{usec_frac}t %{%z}t',
  fraction: '%t %U %{msec_frac}t',
  epoch: '%{end:usec}t %{%s}t.%{msec_frac}t %U',
  combined: String.raw`%a %l %u %t \"%r\" %>s %b \"%{Referer}i\" \"%{User-Agent}i\"`,
  exact: '%{usec}t %U',
};
const statementOf = (name) => `LogFormat "${FORMATS[name]}" ${name}`;

const REQUESTS = [
  { method: 'GET', url: '/page?q=a%20b', status: 200, user_agent: 'with "quotes" and \\ too' },
  { method: 'GET', url: '/moved', status: 404, user_agent: 'café' },
];
const CLIENT = '192.0.2.17';

async function startApache(folder) {
  const port = await freePort();
  const modules = ['mpm_event', 'authz_core', 'remoteip', 'rewrite'].map(
    (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
  );
  // Started by root, Apache serves as another user.
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'page'), 'hello', { mode: 0o644 });
  writeFileSync(
    join(folder, 'apache.conf'),
    `${modules.join('\n')}
    ServerName shop.example
    Listen 127.0.0.1:${port}
    User #65534
    Group #65534
    PidFile pid
    DefaultRuntimeDir .
    ErrorLog error.log
    LogLevel core:info
    DocumentRoot ${folder}
    RemoteIPHeader X-Forwarded-For
    <Directory ${folder}>
      RewriteEngine on
      RewriteRule ^moved$ /missing
    </Directory>
    ${Object.keys(FORMATS)
      .map((name) => `${statementOf(name)}\nCustomLog ${name}.log ${name}`)
      .join('\n')}
    `,
  );
  const args = ['-d', folder, '-f', 'apache.conf', '-DFOREGROUND'];
  await startServer('apache2', args, port, { env: { TZ: 'IST-5:30' } });
  return port;
}

test('the requests sent to Apache come back from its logs', async () => {
  const folder = folderForTest();
  const port = await startApache(folder);
  const start = Date.now();
  const sent = [];
  for (const one of REQUESTS) {
    sent.push({ ...one, ip: CLIENT, bytes: await send(port, one, { 'x-forwarded-for': CLIENT }) });
    // Apache logs a request after it has answered, and in the order of its logs.
    await vi.waitFor(() => expect(readFileSync(join(folder, 'exact.log'), 'utf8')).toContain(one.url.split('?')[0]));
  }
  const read = (name) => rowsOf(join(folder, `${name}.log`), '--log-format', statementOf(name));

  expect(rowsOf(join(folder, 'combined.log'))).toMatchObject(sent);
  expect(read('redirects')).toMatchObject([
    { ...sent[0], peer_addr: '127.0.0.1', duration_ms: expect.any(Number) },
    { ...sent[1], original_status: '200', final_uri: '/missing' },
  ]);
  const exact = read('exact');
  expectTimesSince(start, exact);
  for (const name of ['iso', 'apart', 'fraction', 'epoch'])
    expect(read(name), name).toMatchObject(exact.map(({ time, path }) => ({ time, path })));

  const errors = rowsOf(join(folder, 'error.log'), '--where', `ip = ${CLIENT}`, '--input-tz', '+05:30');
  expect(errors).toMatchObject([{ level: 'info', message: expect.stringContaining('missing') }]);
  expectTimesSince(start, errors);
});
