import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { ripsaw } from '../test/support/run.ts';

test('what Redis did comes back from its log', async () => {
  const folder = folderForTest();
  const [socket, log] = [join(folder, 'socket'), join(folder, 'redis.log')];
  const settings = {
    port: '0',
    unixsocket: socket,
    dir: folder,
    logfile: log,
    loglevel: 'debug',
    'always-show-logo': 'yes',
  };
  const start = Date.now();
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  const server = spawn('redis-server', flags, { env: { PATH: process.env.PATH, TZ: 'UTC' }, stdio: 'inherit' });
  await once(server, 'spawn');
  onTestFinished(() => server.kill('SIGKILL'));
  const send = (...words) => execFileSync('redis-cli', ['-s', socket, ...words], { stdio: 'pipe' });
  await vi.waitFor(() => send('ping'), { timeout: 10_000 });
  for (const level of [0, 1, 2, 3]) send('eval', `redis.log(${level}, 'said at ${level}')`, '0');
  send('bgsave');
  await vi.waitFor(() => expect(readFileSync(log, 'utf8')).toContain('saving terminated'), { timeout: 10_000 });
  server.kill('SIGTERM');
  await once(server, 'exit');

  const { stdout, stderr, status } = ripsaw(['rows', log, '--strict', '--fields', 'time,level,pid,role,message']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const rows = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const saying = (words) => rows.filter(({ message }) => message.includes(words));
  const pid = String(server.pid);
  expect(saying('said at')).toMatchObject(
    ['debug', 'info', 'notice', 'warn'].map((level, at) => ({ level, pid, role: 'master', message: `said at ${at}` })),
  );
  expect(saying('DB saved on disk')[0]).toMatchObject({ role: 'child' });
  expect(saying('Received SIGTERM')).toMatchObject([{ pid, role: null }]);
  expect(readFileSync(log, 'utf8')).toContain('_._');
  expect(saying('_._')).toEqual([]);
  for (const { time } of rows) {
    expect(Date.parse(time)).toBeGreaterThanOrEqual(start - 1000);
    expect(Date.parse(time)).toBeLessThanOrEqual(Date.now());
  }
});
