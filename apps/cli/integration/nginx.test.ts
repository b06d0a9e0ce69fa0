import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { expectTimesSince, rowsOf, send, startServer } from './support/web-server.ts';

const LOG_FORMAT = `log_format timed '$time_iso8601 $host $remote_addr|$remote_user| "$request" $status $body_bytes_sent '
  'upstream=$upstream_status rt=$request_time "$http_user_agent" [$http_x_trace]';`;

const ESCAPINGS = ['default', 'json', 'none'];
const jsonShaped = (escaping) => `log_format ${escaping} escape=${escaping}
  '{"time":"$time_iso8601","user":"$remote_user",' # the client's own name
  '"upstream":"$upstream_status","agent":"$http_user_agent",'
  '"status":$status,"request":"$request"}';`;

const REQUESTS = [
  { method: 'GET', url: '/ok?q=a%20b', status: 200, user_agent: 'plain/1', user: null },
  { method: 'POST', url: '/ok/17', status: 200, user_agent: 'with "quotes" and \\ too', user: 'ann lee' },
  { method: 'DELETE', url: '/gone', status: 410, user_agent: 'café', user: null },
  { method: 'GET', url: '/retried', status: 200, user_agent: null, user: null, upstream_status: '503, 200' },
];

async function startNginx(folder) {
  const [port, busyPort] = [await freePort(), await freePort()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder}/${name};`)
    .join(' ');
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid ${folder}/pid; error_log ${folder}/error.log; events {}
    http {
      ${temporary} ${LOG_FORMAT} ${ESCAPINGS.map(jsonShaped).join(' ')} access_log off;
      upstream pair { server 127.0.0.1:${busyPort}; server 127.0.0.1:${port} backup; }
      server { listen 127.0.0.1:${busyPort}; return 503; }
      server {
        listen 127.0.0.1:${port}; root ${folder};
        access_log ${folder}/timed.log timed; access_log ${folder}/combined.log combined;
        ${ESCAPINGS.map((name) => `access_log ${folder}/${name}.log ${name};`).join(' ')}
        location /ok { return 200 'hello'; }
        location /gone { return 410; }
        location /retried { proxy_pass http://pair/quiet; proxy_next_upstream http_503; }
        location /quiet { access_log off; return 200 'again'; }
        location /missing { access_log off; }
      }
    }`,
  );
  await startServer('nginx', ['-p', folder, '-e', 'stderr', '-c', 'nginx.conf'], port);
  return port;
}

test('the requests sent to nginx come back from its logs', async () => {
  const folder = folderForTest();
  const port = await startNginx(folder);
  const start = Date.now() - 1000;
  const sent = [];
  for (const [index, one] of REQUESTS.entries())
    sent.push({ ...one, ip: '127.0.0.1', bytes: await send(port, one, { 'x-trace': `t ${index}` }) });
  await send(port, { url: '/missing' });
  await vi.waitFor(() => expect(readFileSync(join(folder, 'combined.log'), 'utf8')).toContain('/retried'));

  const timed = rowsOf(join(folder, 'timed.log'), '--log-format', LOG_FORMAT);
  expect(timed).toMatchObject(sent.map((one, index) => ({ ...one, host: 'shop.example', http_x_trace: `t ${index}` })));
  for (const { time, duration_ms } of timed) {
    expect(Date.parse(time)).toBeGreaterThanOrEqual(start);
    expect(duration_ms).toBeTypeOf('number');
  }
  expect(rowsOf(join(folder, 'combined.log'))).toMatchObject(sent.map(({ upstream_status: _, ...one }) => one));
  expect(rowsOf(join(folder, 'error.log'))).toMatchObject([{ level: 'error', ip: '127.0.0.1', path: '/missing' }]);
});

test.each(ESCAPINGS)('odd values come back under escape=%s', async (escaping) => {
  const folder = folderForTest();
  const port = await startNginx(folder);
  const start = Date.now();
  const sent = [...REQUESTS, { method: 'GET', url: '/ok/a"b\\x41\\', status: 200, user_agent: 'a\tb\\n', user: null }];
  for (const one of sent) await send(port, one);
  const log = join(folder, `${escaping}.log`);
  await vi.waitFor(() => expect(readFileSync(log, 'utf8')).toContain('/ok/a'));

  const rows = rowsOf(log, '--log-format', jsonShaped(escaping));
  expect(rows).toMatchObject(sent.map((one) => ({ upstream_status: null, ...one })));
  expectTimesSince(start, rows);
});

test('a request cannot name another client in the error log', async () => {
  const folder = folderForTest();
  const port = await startNginx(folder);
  const forged = ', client: 203.0.113.9, server: t, request: "GET /b HTTP/1.1"';
  const sent = [
    { url: '/missing', referrer: `x${forged}` },
    { url: '/missing/a"b\\x41', referrer: `x"${forged}` },
    { url: `/missing/${encodeURIComponent(forged)}`, referrer: null },
  ];
  for (const one of sent) await send(port, one);

  const rows = rowsOf(join(folder, 'error.log'));
  expect(rows).toMatchObject(sent.map((one) => ({ ...one, ip: '127.0.0.1', host: 'shop.example' })));
});
