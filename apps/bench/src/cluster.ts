// A cluster on this machine: redis-server on loopback, and worker processes.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { dirname } from 'node:path';
import { generated, isOnPath, RIPSAW } from './workbench.ts';

export interface Cluster {
  /** Each database has workers of its own, with two threads in all. */
  urls: { oneWorker: string; twoWorkers: string };
  /** A number from Redis's INFO. */
  statistic(name: string): number;
}

async function freePort(): Promise<string> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return String(port);
}

export async function withCluster(use: (cluster: Cluster) => void): Promise<void> {
  if (!isOnPath('redis-server')) return console.error('The cluster is left out: it needs redis-server.');
  const root = dirname(generated('combined', '10GB'));
  const port = await freePort();
  const urls = { oneWorker: `redis://127.0.0.1:${port}/1`, twoWorkers: `redis://127.0.0.1:${port}/2` };
  const started: ChildProcess[] = [];
  const start = (command: string, ...args: string[]) =>
    new Promise((resolve, reject) => {
      const child = spawn(command, args).on('exit', () => reject(new Error(`${args.join(' ')} did not start`)));
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => /ready/i.test(text) && resolve(0));
      started.unshift(child);
    });
  const startWorker = (url: string, threads: string) =>
    start(process.execPath, RIPSAW, 'worker', '--cluster', url, '--root', root, '--workers', threads);
  const statistic = (name: string) =>
    Number(new RegExp(`^${name}:(.*)`, 'm').exec(String(execFileSync('redis-cli', ['-p', port, 'info'])))?.[1]);
  try {
    await start('redis-server', '--port', port, '--bind', '127.0.0.1', '--save', '');
    await startWorker(urls.oneWorker, '2');
    await Promise.all([startWorker(urls.twoWorkers, '1'), startWorker(urls.twoWorkers, '1')]);
    use({ urls, statistic });
  } finally {
    for (const child of started) child.kill();
  }
}
