import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { ripsaw } from '../test/support/run.ts';

const LOG_FORMAT = `log_format timed '$time_iso8601 $host $remote_addr|$remote_user| "$request" $status $body_bytes_sent '
  'upstream=$upstream_status rt=$request_time "$http_user_agent" [$http_x_trace]';`;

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
      ${temporary} ${LOG_FORMAT} access_log off;
      upstream pair { server 127.0.0.1:${busyPort}; server 127.0.0.1:${port} backup; }
      server { listen 127.0.0.1:${busyPort}; return 503; }
      server {
        listen 127.0.0.1:${port}; root ${folder};
        access_log ${folder}/timed.log timed; access_log ${folder}/combined.log combined;
        location /ok { return 200 'hello'; }
        location /gone { return 410; }
        location /retried { proxy_pass http://pair/quiet; proxy_next_upstream http_503; }
        location /quiet { access_log off; return 200 'again'; }
        location /missing { access_log off; }
      }
    }`,
  );
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn('nginx', ['-p', folder, '-e', 'stderr', '-c', 'nginx.conf'], { env, stdio: 'inherit' });
  await once(nginx, 'spawn');
  onTestFinished(() => nginx.kill());
  await vi.waitFor(() => send(port, { url: '/quiet' }), { timeout: 10_000 });
  return port;
}

async function send(port, { method, url, user_agent, user }, trace = '') {
  const agent = user_agent ? { 'user-agent': Buffer.from(user_agent).toString('latin1') } : {};
  const headers = { host: 'shop.example', 'x-trace': trace, ...agent };
  const [response] = await once(
    request({ host: '127.0.0.1', port, method, path: url, headers, auth: user && `${user}:x`, agent: false }).end(),
    'response',
  );
  return Buffer.concat(await response.toArray()).length;
}

function rowsOf(...args) {
  const { stdout, stderr, status } = ripsaw(['rows', ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test('the requests sent to nginx come back from its logs', async () => {
  const folder = folderForTest();
  const port = await startNginx(folder);
  const start = Date.now() - 1000;
  const sent = [];
  for (const [index, one] of REQUESTS.entries())
    sent.push({ ...one, ip: '127.0.0.1', bytes: await send(port, one, `t ${index}`) });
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
