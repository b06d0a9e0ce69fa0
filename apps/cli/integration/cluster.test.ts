// The command on a cluster of real processes, and all that can happen to them.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { eventually, startRedis } from '../../cluster/integration/support/redis.ts';
import { freePort } from '../../cluster/test/support/ports.ts';
import { start } from '../test/support/run.ts';

/** Backtracking over this many letters keeps a range in a worker's hands for a while, and over `ENDLESS` for ever. */
const SLOW = 23;
const ENDLESS = 60;
const QUERY = ['--where', "not k ~ '^(a+)+$'", '--by', 'k', '--agg', 'count,sum(n),distinct(n)', '--json'];

function writeLog(folder, letters) {
  const keyOf = (n) => (n % 2500 === 1000 ? `${'a'.repeat(letters)}${n}` : n % 7);
  const lines = Array.from({ length: 20_000 }, (_, n) =>
    n % 6000 === 5 ? 'junk\n' : `{"k":"${keyOf(n)}","n":${n}}\n`,
  );
  writeFileSync(join(folder, `${letters}.log`), lines.join(''));
  return join(folder, `${letters}.log`);
}

function launch({ onTestFinished }, args, env) {
  const { child } = start(args, { env });
  onTestFinished(() => child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return { child, output, ended };
}

async function startCluster(context, ...settings) {
  const redis = await startRedis(context, ...settings);
  const log = writeLog(redis.logs, SLOW);
  return {
    ...redis,
    log,
    async addWorker({ url = redis.url, env, flags = [] } = {}) {
      const worker = launch(
        context,
        ['worker', '--cluster', url, '--root', redis.logs, '--workers', '1', ...flags],
        env,
      );
      await eventually(() => expect(worker.output.stderr).toContain('is ready'));
      return worker;
    },
    run: ({ path = log, url = redis.url, env } = {}) =>
      launch(context, [path, ...QUERY, '--range-size', '40KB', '--cluster', url], env),
    async expectLocalResult({ ended }) {
      const local = await launch(context, [log, ...QUERY]).ended;
      expect(JSON.parse(local.stdout).lines).toMatchObject({ matched: 19_996, rejected: 4 });
      expect(await ended).toMatchObject({ status: 0, stdout: local.stdout });
    },
    /** Resolves while a worker has jobs in hand. */
    async whenBusy() {
      const queue = await redis.queue();
      await eventually(async () => expect(await queue.getActiveCount()).toBeGreaterThan(0));
      return queue;
    },
  };
}

/** A cluster whose one worker has a job in hand that never ends. */
async function startStuckRun(context) {
  const cluster = await startCluster(context);
  const worker = await cluster.addWorker();
  const run = cluster.run({ path: writeLog(cluster.logs, ENDLESS) });
  await cluster.whenBusy();
  return { cluster, worker, run };
}

describe.concurrent('the result is the local one', () => {
  test('with two workers, which end in good order', async (context) => {
    const cluster = await startCluster(context);
    const workers = [await cluster.addWorker(), await cluster.addWorker()];
    await cluster.expectLocalResult(cluster.run());
    await cluster.becomesEmpty();
    for (const { child } of workers) child.kill('SIGTERM');
    for (const { ended } of workers) expect(await ended).toMatchObject({ status: 143, stdout: '' });
    expect(await cluster.client.keys('*')).toEqual([]);
  });

  test('when a worker is killed in the middle of a range', async (context) => {
    const cluster = await startCluster(context);
    const [victim, survivor] = [await cluster.addWorker(), await cluster.addWorker()];
    // So that the jobs in hand are surely the victim's.
    survivor.child.kill('SIGSTOP');
    const run = cluster.run();
    const queue = await cluster.whenBusy();
    victim.child.kill('SIGKILL');
    await victim.ended;
    expect(await queue.getActiveCount()).toBeGreaterThan(0);
    survivor.child.kill('SIGCONT');
    await cluster.expectLocalResult(run);
  });

  test('when a job is delivered twice, and both deliveries send their partial', async (context) => {
    const cluster = await startCluster(context);
    await Promise.all([cluster.addWorker(), cluster.addWorker()]);
    const run = cluster.run();
    const queue = await cluster.whenBusy();
    run.child.kill('SIGSTOP');
    const chunksKey = `ripsaw:${queue.name}:chunks`;
    const job = await eventually(async () => (await queue.getCompleted())[0] ?? expect.unreachable());
    const { delivery: first } = job.returnvalue;
    await job.retry('completed');
    await eventually(async () => expect(await job.getState()).toBe('completed'));
    const { delivery: second } = (await queue.getJob(job.id)).returnvalue;
    const chunks = String(await cluster.client.hkeys(chunksKey));
    expect([first !== second, chunks.includes(first), chunks.includes(second)]).toEqual([true, true, true]);
    run.child.kill('SIGCONT');
    await cluster.expectLocalResult(run);
  });

  test('when a worker hangs, loses its jobs to another, and goes on with them', async (context) => {
    const cluster = await startCluster(context);
    const sleeper = await cluster.addWorker();
    const run = cluster.run();
    const queue = await cluster.whenBusy();
    sleeper.child.kill('SIGSTOP');
    await cluster.addWorker();
    const events = () => cluster.client.xrange(queue.keys.events, '-', '+');
    await eventually(async () => expect(String(await events())).toContain('stalled'));
    sleeper.child.kill('SIGCONT');
    await cluster.expectLocalResult(run);
    await cluster.becomesEmpty();
  });

  test.for([
    ['with', ['--appendonly', 'yes'], 1000],
    ['after a long time, with', ['--appendonly', 'yes'], 14_000],
    ['without', [], 0],
  ])('when Redis restarts %s persistence', async ([_, settings, away], context) => {
    const cluster = await startCluster(context, ...settings);
    const workers = [await cluster.addWorker(), await cluster.addWorker()];
    const run = cluster.run();
    await cluster.whenBusy();
    await cluster.kill();
    await new Promise((resolve) => setTimeout(resolve, away));
    expect(run.child.exitCode).toBe(null);
    await cluster.start();
    await cluster.expectLocalResult(run);
    for (const { output } of workers) expect(output.stderr).toMatch(/Lost redis:.*is back/s);
    await cluster.becomesEmpty();
  });

  test('over TLS and with a password, which is shown nowhere', async (context) => {
    const { folder } = await startRedis(context);
    const [key, certificate, port] = [join(folder, 'key'), join(folder, 'certificate'), await freePort()];
    const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
    const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', certificate];
    execFileSync('openssl', [...request, ...subject], { stdio: 'ignore' });
    const tls = ['--tls-port', port, '--tls-key-file', key, '--tls-cert-file', certificate, '--tls-auth-clients', 'no'];
    const cluster = await startCluster(context, '--requirepass', 'hunter2', ...tls);
    const [url, env] = [`rediss://:hunter2@127.0.0.1:${port}`, { NODE_EXTRA_CA_CERTS: certificate }];
    const worker = await cluster.addWorker({
      url: `rediss://127.0.0.1:${port}`,
      env: { ...env, RIPSAW_REDIS_PASSWORD: 'hunter2' },
    });
    await cluster.expectLocalResult(cluster.run({ url, env }));

    const untrusting = await cluster.run({ url }).ended;
    expect(untrusting).toMatchObject({ status: 1, stderr: expect.stringContaining('NODE_EXTRA_CA_CERTS') });
    const report = join(folder, 'report.html');
    expect(await launch(context, [cluster.log, '--cluster', url, '-o', report], env).ended).toMatchObject({
      status: 0,
    });
    expect(readFileSync(report, 'utf8')).toContain('--cluster URL');
    expect(worker.output.stderr + untrusting.stderr + readFileSync(report, 'utf8')).not.toContain('hunter2');
  });
});

describe.concurrent('a run ends, and leaves nothing', () => {
  const failure = (message) => ({ status: 1, stdout: '', stderr: expect.stringMatching(message) });

  test('without workers', async (context) => {
    const cluster = await startCluster(context);
    expect(await cluster.run().ended).toMatchObject(failure(/No worker on redis:\S+ for 15 s. Start one/));
    expect(await cluster.client.keys('*')).toEqual([]);
  });

  test('when its last worker dies', async (context) => {
    const { cluster, worker, run } = await startStuckRun(context);
    worker.child.kill('SIGKILL');
    expect(await run.ended).toMatchObject(failure(/No worker on/));
    expect(await cluster.client.keys('*')).toEqual([]);
  });

  test('when Redis stays away', async (context) => {
    const { cluster, worker, run } = await startStuckRun(context);
    await cluster.kill();
    worker.child.kill('SIGINT');
    expect(await worker.ended).toMatchObject({ status: 130 });
    expect(await run.ended).toMatchObject(failure(/Lost redis:\S+ for 30 s: connect ECONNREFUSED/));
  });

  test('when a range keeps failing', async (context) => {
    const cluster = await startCluster(context);
    await cluster.addWorker({ flags: ['--memory', '1MB'], env: { TMPDIR: cluster.log } });
    const path = join(cluster.logs, 'many.log');
    writeFileSync(path, Array.from({ length: 100_000 }, (_, n) => `{"k":"${n}","n":1}\n`).join(''));
    const run = launch(context, [path, ...QUERY, '--cluster', cluster.url]);
    const message = /bytes 0 to [\d,]+ of \S+many.log failed 3 times; the last time on worker \S+: Cannot use the temp/;
    expect(await run.ended).toMatchObject(failure(message));
    await cluster.becomesEmpty();
  });

  test.for([
    ['SIGINT', 130],
    ['SIGKILL', null],
  ])('at %s, and the workers drop its jobs', async ([signal, status], context) => {
    const { cluster, run } = await startStuckRun(context);
    run.child.kill(signal);
    expect(await run.ended).toEqual({ status, stdout: '', stderr: '' });
    await cluster.becomesEmpty();
    await cluster.expectLocalResult(cluster.run());
  });

  test('by expiry, if no process is left to tidy up', async (context) => {
    const { cluster, worker, run } = await startStuckRun(context);
    const lasting = async () => {
      const keys = await cluster.client.keys('*');
      const lives = await Promise.all(keys.map((key) => cluster.client.ttl(key)));
      return keys.filter((_, index) => lives[index] === -1 || lives[index] > 60);
    };
    await eventually(async () => expect(await lasting()).toEqual([]));
    for (const { child } of [worker, run]) child.kill('SIGKILL');
    await Promise.all([worker.ended, run.ended]);
    expect(await cluster.runKeys()).not.toEqual([]);
    expect(await lasting()).toEqual([]);
  });
});
