import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, vi } from 'vitest';
import { freePort } from '../../test/support/ports.ts';

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** A redis-server of its own on loopback, and a folder for logs. `context` is the test's, so that tests may overlap. */
export async function startRedis({ onTestFinished }, ...settings) {
  const port = await freePort();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ripsaw-redis-')));
  const logs = mkdtempSync(join(folder, 'logs-'));
  const client = new Redis({
    port,
    host: '127.0.0.1',
    lazyConnect: true,
    retryStrategy: () => 20,
    maxRetriesPerRequest: null,
  });
  client.on('error', () => {});
  let server = {};

  async function start() {
    const args = ['--port', port, '--bind', '127.0.0.1', '--dir', folder, '--save', '', ...settings];
    server = spawn('redis-server', args.map(String), { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => {
        log += text;
        if (log.includes('Ready to accept')) resolve();
      });
      server.on('error', reject).on('exit', () => reject(new Error(log)));
    });
  }

  async function kill() {
    if (server.kill?.('SIGKILL')) await once(server, 'exit');
  }

  onTestFinished(async () => {
    client.disconnect();
    await kill();
    rmSync(folder, { recursive: true });
  });
  await start();

  const runKeys = async () => (await client.keys('*')).filter((key) => key !== 'ripsaw:workers');
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    folder,
    logs,
    client,
    start,
    kill,
    runKeys,
    becomesEmpty: () => eventually(async () => expect(await runKeys()).toEqual([])),
    /** Of the one run, once there is one. */
    async queue() {
      const name = await eventually(async () => (await client.smembers('ripsaw:runs'))[0] ?? expect.unreachable());
      return new Queue(name, { connection: client, prefix: 'ripsaw' }).on('error', () => {});
    },
  };
}
