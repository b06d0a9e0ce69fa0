import { appendFileSync, existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { fileWith, folderForTest, numbered } from '../../scheduler/test/support/files.ts';
import { ROOT, ripsaw, start } from './support/run.ts';
import { SECRET, webhook } from './support/webhook.ts';

const ACCESS = join(ROOT, 'examples/access.log');
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

function running(...args) {
  const { child } = start(args);
  onTestFinished(() => child.kill('SIGKILL'));
  const said = { stdout: '', stderr: '' };
  for (const name in said) child[name].on('data', (chunk) => (said[name] += chunk));
  const status = new Promise((resolve) => child.on('close', resolve));
  const lines = () =>
    said.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { child, said, status, lines, matched: () => lines().at(-1)?.lines.matched };
}

test('a pipe gets a result on each line, and Ctrl-C the last one', async () => {
  const path = fileWith(numbered(2));
  const { child, status, matched } = running(path, '--follow');
  await eventually(matched).toBe(2);
  appendFileSync(path, '{"n":2}\n');
  child.kill('SIGINT');
  expect([await status, matched()]).toEqual([130, 3]);
});

test('an output in a followed folder is refused', () => {
  const folder = join(fileWith(numbered(2)), '..');
  expect(ripsaw([folder, '--follow', '-o', join(folder, 'out.csv')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is being read'),
  });
});

test('followed rows come at once in CSV too', async () => {
  const path = fileWith(numbered(1));
  const { said } = running('rows', path, '--follow', '--to', 'csv');
  await eventually(() => said.stdout).toMatch(/^n\s+0\s+$/);
  appendFileSync(path, '{"n":1}\n');
  await eventually(() => said.stdout).toMatch(/^n\s+0\s+1\s+$/);
});

test('an alert is posted with its log text escaped, and a hanging endpoint does not stall reading', async () => {
  const { url, posts } = await webhook('hang');
  const path = fileWith('');
  const { child, status, said, matched } = running(
    path,
    '--follow',
    '--by',
    'user',
    '--alert',
    'count > 1',
    '--notify',
    url,
  );
  await eventually(matched).toBe(0);
  appendFileSync(path, '{"user":"<!channel> & \\u001b[2J\\nalert"}\n'.repeat(2));
  await eventually(() => posts.length).toBe(1);
  expect(posts[0].text.split('\n').slice(1)).toEqual([
    'alert firing: count &gt; 1 for user=&lt;!channel&gt; &amp; \\x1b[2J\\nalert (count is 2 in the last 1m)',
  ]);
  appendFileSync(path, '{"user":"bo"}\n');
  await eventually(matched).toBe(3);
  child.kill('SIGINT');
  expect(await status).toBe(130);
  expect(said.stderr).toContain('gave up on 1 alert');
  expect(said.stdout + said.stderr).not.toContain(SECRET);
});

test('without --follow, an alert tests every group, shown or not, and exits 3', async () => {
  const { url, posts } = await webhook();
  const { status, said } = running(
    ACCESS,
    '--by',
    'status',
    '--top',
    '1',
    '--alert',
    'count < 2',
    '--to',
    'html',
    '--notify',
    url,
  );
  expect([await status, said.stderr]).toEqual([3, 'ripsaw: alert firing: count < 2 for status=429 (count is 1)\n']);
  expect(said.stdout).toContain('"rows":[{"status":200,"count":787}]');
  expect(said.stdout).not.toContain(SECRET);
  expect(posts).toHaveLength(1);
  const statusOf = (alert) => ripsaw([ACCESS, '--where', 'status = 5xx', '--alert', alert]).status;
  expect(['count > 7', 'count > 8', 'sum(bytes) > 1', 'sum(bytes) > 1GB'].map(statusOf)).toEqual([3, 0, 3, 0]);
});

test.each([
  [['--from-end'], 'needs --follow'],
  [['--alert', 'count > 1', '--window', '1m'], 'needs --follow'],
  [['--alert', 'count > 1', '--notify', `hooks/${SECRET}`], 'takes a URL'],
  [[`--notifi=http://127.0.0.1/${SECRET}`], 'unknown option'],
  [['-', '--state', join(ROOT, 'node_modules/unused')], 'cannot be resumed'],
])('%j is wrong usage', (args, message) => {
  const { status, stderr } = ripsaw([ACCESS, ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain(SECRET);
});

test('merge prints what one run prints', () => {
  const folder = folderForTest();
  const logs = [ACCESS, join(ROOT, 'examples/api.ndjson')];
  for (const query of [[], ['--by', 'path']]) {
    const states = logs.map((_, index) => join(folder, `${query.length}-${index}`));
    for (const [index, log] of logs.entries()) ripsaw([log, ...query, '--state', states[index]]);
    for (const to of ['table', 'csv']) {
      const { stdout } = ripsaw([...logs, ...query, '--to', to]);
      expect(stdout).toContain('/');
      expect(ripsaw(['merge', ...states, '--to', to]).stdout).toBe(stdout);
    }
  }
});

test('another process cannot use a state until its holder is dead', async () => {
  const args = [fileWith(numbered(2)), '--state', join(folderForTest(), 'state')];
  const { child, status, matched } = running(...args, '--follow');
  await eventually(matched).toBe(2);
  expect(ripsaw(args)).toMatchObject({ status: 1, stderr: expect.stringContaining(`in use by process ${child.pid}`) });
  child.kill('SIGKILL');
  await status;
  expect(ripsaw(args).status).toBe(0);
});

test('runs that are killed at 50 random points end with the totals of one clean run', async () => {
  const random = seeded(8);
  const [logs, kept] = [folderForTest(), folderForTest()];
  const [path, state] = [join(logs, 'app.log'), join(kept, 'state')];
  const query = [logs, '--by', 'group', '--agg', 'count,sum(n)', '--json'];
  const claims = () => readdirSync(kept).filter((name) => name.endsWith('.lock'));
  const saves = new Set();
  let [count, kills, longestWait] = [0, 0, 90];
  while (kills < 50) {
    appendFileSync(
      path,
      random.times(60_000, () => `{"n":${count++},"group":${count % 97},"padding":"${'-'.repeat(30)}"}\n`).join(''),
    );
    if (random.chance(0.2)) renameSync(path, `${path}.${count}`);
    const { child, status } = start([...query, '--state', state, '--checkpoint', '1ms']);
    // From the moment that it holds the state, so that no kill is wasted on starting Node.
    while (child.exitCode === null && !claims().some((name) => name.includes(`.${child.pid}.`))) await delay(1);
    await delay(random.fraction() * longestWait);
    child.kill('SIGKILL');
    const wasKilled = (await status) === null;
    kills += Number(wasKilled);
    // So that kills fall all through a run, on a machine of any speed.
    longestWait *= wasKilled ? 1.05 : 0.8;
    if (existsSync(state)) saves.add(readFileSync(state, 'latin1'));
  }
  expect(saves.size).toBeGreaterThan(1);
  const [resumed, clean] = [['--state', state], []].map((more) => JSON.parse(ripsaw([...query, ...more]).stdout));
  expect([resumed.lines, resumed.tables]).toEqual([clean.lines, clean.tables]);
  expect([clean.lines.matched, readdirSync(kept)]).toEqual([count, ['state']]);
});
