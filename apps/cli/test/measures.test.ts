// People see each aggregate in its unit, whatever its column is called. Programs get plain numbers.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ripsaw } from './support/run.ts';

const folder = mkdtempSync(join(tmpdir(), 'ripsaw-measures-'));
afterAll(() => rmSync(folder, { recursive: true }));

const LOG = join(folder, 'api.ndjson');
const record = (minute, status) =>
  JSON.stringify({ time: `2025-03-04T10:${minute}:00Z`, status, bytes: 1500, port: 8080, user: `u${minute}` });
writeFileSync(LOG, `${[record('00', 200), record('10', 200), record('20', 200), record('30', 503)].join('\n')}\n`);

const lastLine = (...args) =>
  ripsaw([LOG, ...args])
    .stdout.trim()
    .split('\n')
    .at(-1);

test.each([
  ['share(status = 5xx)', '25.0%'],
  ['share(status = 5xx) as failed', '25.0%'],
  ['sum(bytes) as total', '6 kB'],
  ['max(time) - min(time)', '30m'],
  ['min(time) - max(time)', '-30m'],
  ['sum(bytes) / sum(port)', '0.186'],
  ['sum(port) as count', '32,320'],
  ['first(port)', '8080'],
  ['last(user) as who', 'u30'],
])('the terminal shows %s as %s', (aggregate, shown) => {
  expect(lastLine('--agg', aggregate).trim()).toBe(shown);
});

test('a computed key is no aggregate, and a named aggregate is one', () => {
  expect(ripsaw([LOG, '--by', 'port + 1 as count', '--agg', 'sum(port) as all,first(user) as someone']).stdout).toBe(
    'count     all  someone\n 8081  32,320  u00\n',
  );
});

test.each([
  ['markdown', '| 25.0% |'],
  ['csv', '0.25'],
  ['ndjson', '{"failed":0.25}'],
])('a share in %s is %s', (to, shown) => {
  expect(lastLine('--agg', 'share(status = 5xx) as failed', '--to', to)).toBe(shown);
});

test('an alert tells a share as a percentage', () => {
  expect(ripsaw([LOG, '--alert', 'share(status = 5xx) > 0.05']).stderr).toContain('(share(status = 5xx) is 25.0%)');
});

test('a share that is nearly none or nearly all does not look like those', () => {
  const path = join(folder, 'calm.ndjson');
  writeFileSync(path, `${`${record('00', 200)}\n`.repeat(4999)}${record('00', 500)}\n`);
  expect(ripsaw([path, '--agg', 'share(status = 5xx),share(status = 2xx)']).stdout).toMatch(/ 0\.02% +99\.98%/);
});

test('an alert tells a named aggregate in its unit', () => {
  const { stderr } = ripsaw([LOG, '--agg', 'share(status = 5xx) as failed', '--alert', 'failed > 0.05']);
  expect(stderr).toContain('(failed is 25.0%)');
});

test('a key that is named like an aggregate stays a key', () => {
  expect(lastLine('--by', 'port as count', '--agg', 'sum(port)')).toMatch(/^ *8080 +32,320$/);
});
