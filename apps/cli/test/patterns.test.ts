import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, ripsaw, shell } from './support/run.ts';

const input = [
  '2025-03-04 10:00:00 INFO login by ann accepted',
  '2025-03-04 10:00:00 INFO login by bob accepted',
  '2025-03-04 10:00:04 INFO login by eve accepted',
  '2025-03-04 10:00:02 ERROR disk 7 is full',
  '',
].join('\n');
const patterns = (args, options) => ripsaw(['patterns', ...args], { input, ...options });

test('a table for people has the figures beside each template, or above it on a narrow screen', () => {
  expect(patterns([], { env: { COLUMNS: '100' } }).stdout).toBe(
    [
      '2 templates · 4 records · on 2025-03-04 · each bar is 1s',
      '',
      'count  level   trend  first seen  last seen  template',
      '    3  info    █   ▄  10:00:00    10:00:04   login by <*> accepted',
      '    1  error     █    10:00:02    10:00:02   disk <*> is full',
      '',
    ].join('\n'),
  );
  expect(patterns([], { env: { COLUMNS: '60' } }).stdout).toContain('10:00:04\n       login by <*> accepted\n');
});

test.each([20, 40, 80, 120])('no line is wider than %i columns', (width) => {
  const { stdout } = ripsaw(['patterns', 'examples/app.log'], { cwd: ROOT, env: { COLUMNS: String(width) } });
  expect(stdout).toContain('<*>');
  expect(stdout.split('\n').filter((line) => line.length > width)).toEqual([]);
});

test('people get the first 20, and programs all', () => {
  const input = Array.from({ length: 25 }, (_, n) => `{"msg":"${'go '.repeat(n + 1)}"}\n`).join('');
  expect(patterns([], { input }).stdout).toContain('5 more rows left out');
  expect(JSON.parse(patterns(['--json'], { input }).stdout).tables.templates.rows).toHaveLength(25);
  const [header, ...rows] = patterns(['--to', 'csv'], { input }).stdout.trim().split('\n');
  expect([header, rows.length]).toEqual(['template,count,level,first_seen,last_seen,example,where,patterns', 25]);
});

test('Markdown has the trend, with its gaps', () => {
  expect(patterns(['--to', 'markdown', '--sort', 'rarest', '--top', '1']).stdout).toContain(
    '| 1 | error | ··█·· | 2025-03-04 10:00:02 | 2025-03-04 10:00:02 | disk &lt;\\*&gt; is full |',
  );
});

test('text from the log stays text, and a page holds no example', () => {
  const input = `${JSON.stringify({ level: '\x1bc', msg: 'bell \x07 <script> | [a](b) token=secret' })}\n`;
  const [table, markdown, html] = ['table', 'markdown', 'html'].map((to) => patterns(['--to', to], { input }).stdout);
  expect(table).toMatch(/\\x1bc +bell \\x07 <script>/);
  expect(markdown).toContain('&lt;script&gt; \\| \\[a\\](b)');
  expect(html).toContain('\\u003cscript> | [a](b)');
  expect(html).not.toContain('token=secret');
});

test('an access log has no templates, and the warning says what to ask', () => {
  const { status, stdout, stderr } = ripsaw(['patterns', 'examples/access.log'], { cwd: ROOT });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '0 templates · 995 records\n' });
  expect(stderr).toContain('--by method,route');
});

test('the page on patterns shows real output', () => {
  const page = readFileSync(join(ROOT, 'docs/patterns.md'), 'utf8');
  const [command, shown] = ['sh', 'text'].map((language) => page.split(`\`\`\`${language}\n`)[1].split('```')[0]);
  expect(shell(command, { cwd: ROOT }).stdout).toBe(shown);
});
