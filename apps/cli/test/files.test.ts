import { readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fileWith, folderForTest, numbered } from '../../scheduler/test/support/files.ts';
import { ripsaw, shell, start } from './support/run.ts';

describe('-o', () => {
  test('picks the format by extension, and compresses', () => {
    const cwd = dirname(fileWith(numbered(2)));
    expect(ripsaw(['rows', 'test.log', '-o', 'out.csv.gz'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(gunzipSync(readFileSync(join(cwd, 'out.csv.gz'))).toString()).toBe('n\n0\n1\n');
    expect(readdirSync(cwd)).toEqual(['out.csv.gz', 'test.log']);
  });

  test.each([
    'ripsaw rows test.log -o link.log',
    'ripsaw rows -o test.log < test.log',
    'ripsaw rows . -o test.log',
    'ripsaw rows test.log >> test.log',
  ])('%s is refused', (script) => {
    const path = fileWith(numbered(2));
    symlinkSync(path, join(dirname(path), 'link.log'));
    expect(shell(script, { cwd: dirname(path) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Refusing'),
    });
    expect(readFileSync(path, 'utf8')).toBe(numbered(2));
  });

  test.each([
    ['the run fails', (input) => `ripsaw rows ${input} --strict -o out.ndjson`, /line 100001/],
    [
      'the disk is full',
      (input) => `trap '' XFSZ; ulimit -f 50; ripsaw rows ${input} -o out.ndjson`,
      /Cannot write out.ndjson: file too large/,
    ],
  ])('leaves the old file and nothing else when %s', (_, script, message) => {
    const output = fileWith('old', 'out.ndjson');
    const run = shell(script(fileWith(`${numbered(100_000)}junk\n`)), { cwd: dirname(output) });
    expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(readdirSync(dirname(output))).toEqual(['out.ndjson']);
    expect(readFileSync(output, 'utf8')).toBe('old');
  });
});

describe('temporary files', () => {
  const spilling = ['--by', 'n', '--memory', '1MB', '--workers', '2', '--to', 'csv'];

  test.each([
    ['success', [], 0],
    ['failure', ['--strict'], 1],
  ])('are gone after %s', (_, more, status) => {
    const TMPDIR = folderForTest();
    utimesSync(TMPDIR, 0, 0);
    const run = ripsaw([fileWith(`${numbered(200_000)}junk\n`), ...spilling, ...more], { env: { TMPDIR } });
    expect(run.status).toBe(status);
    if (status === 0) expect(new Set(run.stdout.split('\n').filter((line) => line.endsWith(',1'))).size).toBe(200_000);
    // Its time shows that something was made in it.
    expect([readdirSync(TMPDIR), statSync(TMPDIR).mtimeMs > 0]).toEqual([[], true]);
  });

  test('that cannot be made are a clear error', () => {
    const run = ripsaw([fileWith(numbered(200_000)), ...spilling], { env: { TMPDIR: fileWith('') } });
    expect(run).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^ripsaw: Cannot use the temporary folder.*\n$/),
    });
  });

  test.each([
    ['groups', spilling],
    ['-o', ['rows', '-o', 'out.ndjson']],
  ])('of %s are gone after Ctrl-C', async (_, args) => {
    const TMPDIR = folderForTest();
    const { child, status } = start(args, { cwd: TMPDIR, env: { TMPDIR } });
    child.stdin.write(numbered(400_000));
    await vi.waitFor(() => expect(readdirSync(TMPDIR)).toHaveLength(1), { timeout: 30_000 });
    child.kill('SIGINT');
    expect(await status).toBe(130);
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test.each([
    ['groups', spilling],
    ['-o', ['rows', '-o', 'out.ndjson']],
  ])('of %s are removed by the next run, once their own has been killed', async (_, args) => {
    const TMPDIR = folderForTest();
    const options = { cwd: TMPDIR, env: { TMPDIR } };
    const temporaries = () => readdirSync(TMPDIR).filter((name) => name !== 'out.ndjson');
    const afterAnotherRun = () => [ripsaw(args, { ...options, input: numbered(200_000) }).status, temporaries()];
    const { child, status } = start(args, options);
    onTestFinished(() => child.kill('SIGKILL'));
    child.stdin.write(numbered(400_000));
    await vi.waitFor(() => expect(temporaries()).toHaveLength(1), { timeout: 30_000 });
    const held = temporaries();
    expect(afterAnotherRun()).toEqual([0, held]);
    child.kill('SIGKILL');
    await status;
    expect(afterAnotherRun()).toEqual([0, []]);
  });
});

describe('generate', () => {
  const generate = (...args) => ripsaw(['generate', '-', '--size', '300KB', ...args]).stdout;

  test.each(['combined', 'minimal', 'ndjson'])('%s has the size asked for, and every line is read', (format) => {
    const input = generate('--format', format);
    expect(input.length - 300_000).toBeGreaterThanOrEqual(0);
    expect(input.length - 300_000).toBeLessThan(400);
    const { inputs, lines } = JSON.parse(ripsaw(['--json'], { input }).stdout);
    expect(inputs[0].format).toBe(format);
    expect(lines.matched).toBe(input.split('\n').length - 1);
  });

  test.each(['syslog', 'text', 'apache-error', 'haproxy', 'cri+ndjson', 'docker+combined'])(
    '%s is read as that, with a time in each record',
    (format) => {
      const input = generate('--format', format);
      const { inputs, lines, tables } = JSON.parse(ripsaw(['--json', '--agg', 'count(time)'], { input }).stdout);
      expect(inputs[0].format).toBe(format);
      expect(lines.matched + lines.continued).toBe(input.split('\n').length - 1);
      expect(tables.result.rows).toEqual([{ 'count(time)': lines.matched }]);
    },
  );

  test('the seed decides the log', () => {
    const log = generate('--format', 'csv', '--seed', '5');
    expect(log).toMatch(/^time,ip,method,/);
    expect(generate('--format', 'csv', '--seed', '5')).toBe(log);
    expect(generate('--format', 'csv', '--seed', '6')).not.toBe(log);
  });
});
