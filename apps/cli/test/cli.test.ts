import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { fileWith, numbered } from '../../scheduler/test/support/files.ts';
import { ROOT, ripsaw, shell, start } from './support/run.ts';

const EXAMPLE = join(ROOT, 'examples/access.log');
const JSON_LOG = '{"k":"a","n":1}\n{"k":"b","n":2}\n{"k":"b","n":3}\n';

test('the summary of the example agrees with counting by hand', () => {
  const lines = readFileSync(EXAMPLE, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(' '));
  const { tables } = JSON.parse(ripsaw([EXAMPLE, '--json']).stdout);
  expect(tables.totals.rows[0]).toMatchObject({
    count: lines.length,
    'sum(bytes)': lines.reduce((sum, words) => sum + Number(words[9]), 0),
    'distinct(ip)': new Set(lines.map((words) => words[0])).size,
  });
  expect(tables.status.rows).toHaveLength(new Set(lines.map((words) => words[8])).size);
  for (const { status, count } of tables.status.rows)
    expect(lines.filter((words) => words[8] === String(status))).toHaveLength(count);
  expect(Object.keys(tables)).toEqual(
    expect.arrayContaining(['totals', 'time', 'status', 'method', 'path', 'route', 'ip', 'referrer', 'user_agent']),
  );
});

test.each([
  [['--by', 'k', '--to', 'csv'], 'k,count\nb,2\na,1\n'],
  [
    ['--by', 'k', '--agg', 'sum(n), max(n)', '--sort', 'k:asc', '--to', 'ndjson', '--top', '1'],
    '{"k":"a","sum(n)":1,"max(n)":1}\n',
  ],
  [['-', '--agg', 'count', '--where', 'n > 1', '--where', 'n < 3'], 'count\n    1\n'],
  [['rows', '--grep', '"b"', '--fields', 'n', '--json'], '[\n  {"n":2},\n  {"n":3}\n]\n'],
  [['rows', '--limit', '1', '--to', 'raw'], '{"k":"a","n":1}\n'],
  [['rows', '--limit', '1', '--to', 'table'], 'k  n\na  1\n'],
  [['--version'], '0.1.0\n'],
])('%j', (args, stdout) => {
  expect(ripsaw(args, { input: JSON_LOG })).toMatchObject({ status: 0, stdout });
});

test('fields shows the format and an example of each field', () => {
  const { stdout, status } = ripsaw(['fields'], { input: '{"msg":"up 7","a":{"b":1}}\n' });
  expect(status).toBe(0);
  for (const line of [/^-: ndjson$/m, /^message +up 7$/m, /^pattern +up <\*>$/m, /^a\.b +1$/m])
    expect(stdout).toMatch(line);
  expect(ripsaw(['fields'], { input: 'Dear reader\n' })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('no known format'),
  });
});

test('a word that is nearly a command is not taken for a missing file', () => {
  expect(ripsaw(['help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') });
  expect(ripsaw(['row', EXAMPLE])).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean rows?') });
});

test('a saved state in a folder is passed over', () => {
  const folder = dirname(fileWith(JSON_LOG));
  expect(ripsaw([folder, '--state', join(folder, 'totals')]).status).toBe(0);
  expect(ripsaw([folder])).toMatchObject({ status: 0, stderr: expect.stringContaining('it is a saved state') });
});

test('formats lists names that --format takes', () => {
  expect(ripsaw(['formats']).stdout).toMatch(/^logfmt +key=value/m);
  expect(ripsaw(['--format', 'logfmt', '--by', 'a', '--to', 'csv'], { input: 'a=1\n' }).stdout).toBe('a,count\n1,1\n');
});

test('people get 20 rows and programs get all', () => {
  const input = numbered(25);
  expect(ripsaw(['--by', 'n'], { input }).stdout).toContain('5 more rows left out');
  expect(ripsaw(['--by', 'n', '--to', 'csv'], { input }).stdout.trimEnd().split('\n')).toHaveLength(26);
});

test.each([
  ['a missing file', () => '/no/such.log', /no such file/],
  [
    'a binary file',
    () => fileWith(Buffer.from(Array.from({ length: 4000 }, (_, index) => (index * 7) % 256))),
    /binary/,
  ],
  ['a file with no readable line', () => fileWith('{"cut":\n{"cut":\n'), /no line could be read/],
])('%s gets one line and exit 1', (_, makePath, message) => {
  const { status, stdout, stderr } = ripsaw([makePath()]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^ripsaw: [^\n]+\n$/);
});

test.each([
  [['--wher', 'x'], /Did you mean --where/],
  [['--workers', '0'], /workers/],
  [['--range-size', 'big'], /range size/],
  [['--format', 'combind'], /Did you mean combined/],
  [['--to', 'xml'], /Allowed choices/],
  [['--where', 'status >'], /status >\n {10}\^/],
  [['--by', 'staus'], /Did you mean status/],
  [['-o', 'x.xlsx'], /Cannot tell a format/],
])('%j is wrong usage', (args, message) => {
  expect(ripsaw([EXAMPLE, ...args])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('rejected lines are shown harmlessly, and fail only a strict run', () => {
  const input = `${JSON_LOG}\u001b[2Jjunk\n`;
  const { status, stderr } = ripsaw([], { input });
  expect(status).toBe(0);
  expect(stderr).toContain('-:4: ');
  expect(stderr).not.toContain('\u001b[2J');
  expect(ripsaw(['--strict'], { input })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('line 4'),
  });
});

test('one failed input gives exit 1 and the result of the others', () => {
  expect(ripsaw(['/no/such.log', fileWith(JSON_LOG), '--agg', 'count', '--to', 'csv'])).toMatchObject({
    status: 1,
    stdout: 'count\n3\n',
  });
});

test('a closed pipe ends quietly', () => {
  expect(shell(`ripsaw rows ${fileWith(numbered(300_000))} --workers 2 | head -n 1`)).toMatchObject({
    status: 0,
    stdout: '{"n":0}\n',
    stderr: '',
  });
});

test('a pipe can be named like a file', () => {
  expect(shell(`ripsaw <(echo '{"n":4}') --agg 'sum(n)' --to csv`).stdout).toBe('sum(n)\n4\n');
});

test('NO_COLOR wins', () => {
  expect(ripsaw([EXAMPLE], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\u001b[');
  const { stdout } = ripsaw([EXAMPLE], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } });
  expect([stdout.includes('all read'), stdout.includes('\u001b[')]).toEqual([true, false]);
});

test('the start script reads paths from where the user is, but the command ignores INIT_CWD', () => {
  const env = { ...process.env, INIT_CWD: dirname(fileWith(JSON_LOG)) };
  const args = ['test.log', '--agg', 'count', '--to', 'csv'];
  expect(spawnSync(process.execPath, [join(ROOT, 'scripts/start.js'), ...args], { env, encoding: 'utf8' }).stdout).toBe(
    'count\n3\n',
  );
  expect(ripsaw(args, { env }).status).toBe(1);
});

test('only an aggregate gets a unit and bars, in any case of its name', () => {
  const input = 'Year (AD),bytes\n2024,5\n2024,6\n2025,7\n';
  const { stdout } = ripsaw(['--by', 'Year (AD)', '--agg', 'COUNT(bytes),SUM(bytes)'], { input });
  expect(stdout).toMatch(/^ *2024 +2 +11 B/m);
});

test('Ctrl-C stops a regular expression that would run for ever, even in a small file', async () => {
  const { child, status } = start([fileWith(`{"k":"${'a'.repeat(60)}!"}\n`), '--where', "k ~ '^(a+)+$'"]);
  await setTimeout(1500);
  child.kill('SIGINT');
  expect(await status).toBe(130);
});

test('a followed listing that ends at its limit still tells of rejected lines', () => {
  const path = fileWith('{"n":1}\n{"n":2}\njunk\n{"n":3}\n{"n":4}\n');
  expect(ripsaw(['rows', path, '--follow', '--limit', '3']).stderr).toContain('test.log:3');
});

test('a wrong option does not wait for the end of a followed pipe', async () => {
  expect(await start(['--follow', '--workers', '0']).status).toBe(2);
});
