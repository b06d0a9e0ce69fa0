import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fileWith, folderForTest, numbered } from '../../scheduler/test/support/files.ts';
import { ROOT, shell, start } from './support/run.ts';

const ACCESS = join(ROOT, 'examples/access.log');

describe('output that is cut is a failure', () => {
  test.each([
    ...['ndjson', 'raw', 'csv', 'json', 'html'].map((to) => `rows ${ACCESS} --limit 50 --to ${to}`),
    `${ACCESS} --to html`,
    `${ACCESS} --follow`,
    `rows ${ACCESS} --follow`,
    'generate - --size 5KB',
    '--help',
    'rows --help',
  ])('%s', (command) => {
    expect(shell(`ulimit -f 1; ripsaw ${command} > out`, { cwd: folderForTest() })).toMatchObject({
      status: 1,
      stderr: 'ripsaw: Cannot write to standard output: file too large\n',
    });
  });

  test.each(['--version', `serve ${ACCESS}`])('%s on a full disk', (command) => {
    expect(shell(`ripsaw ${command} > /dev/full`)).toMatchObject({
      status: 1,
      stderr: 'ripsaw: Cannot write to standard output: no space left on device\n',
    });
  });

  test('also after Ctrl-C', async () => {
    const full = openSync('/dev/full', 'w');
    const args = [fileWith(`${numbered(99)}junk\n`), '--follow', '--to', 'csv'];
    const { child, status } = start(args, { stdio: ['pipe', full, 'pipe'] });
    closeSync(full);
    // It tells of the junk once it is following.
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await status).toBe(1);
  });
});

describe('on a quiet log, a run ends when its reader has gone', () => {
  test.each([
    'ripsaw rows test.log --follow | head -n 1',
    'ripsaw test.log --follow | head -n 1',
    'mkfifo out; head -n 1 out & ripsaw rows test.log --follow > out; wait',
    'mkfifo in; exec 3<> in; cat test.log >&3; ripsaw rows --follow < in | head -n 1',
    'mkfifo in; exec 3<> in; cat test.log >&3; ripsaw rows < in | head -n 1',
  ])('%s', (script) => {
    expect(shell(script, { cwd: dirname(fileWith(numbered(20))), timeout: 30_000 })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\{.*\}\n$/),
      stderr: '',
    });
  });

  test('through a socket', async () => {
    const { child, status } = start(['rows', fileWith(numbered(20)), '--follow']);
    onTestFinished(() => child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await status).toBe(0);
  });

  test('but not before, and it writes nothing to find out', () => {
    const cwd = dirname(fileWith(numbered(20)));
    const reader = `{ head -n 20; sleep 1; echo '{"n":20}' >> test.log; head -n 1; }`;
    expect(shell(`ripsaw rows test.log --follow | ${reader} > out`, { cwd, timeout: 30_000 }).status).toBe(0);
    expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe(numbered(21));
  });
});
