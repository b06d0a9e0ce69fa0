// What the summary tells of failures, visitors and files, against plain counts of the same records.
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyze, withMerged } from '../src/index.ts';
import { fileWith, folderForTest } from './support/files.ts';

const STATUSES = [200, 200, 404, 200, 503, 403, 500, 200, 600, 200, 404];
const two = (number) => String(number).padStart(2, '0');

const request = (index) => ({
  ip: `192.0.2.${index % 7}`,
  agent: index % 13 === 0 ? null : `agent ${index % 5}`,
  path: `/${['a', 'b', 'c'][index % 3]}/${index % 4}`,
  status: STATUSES[(index * index + (index >> 3)) % STATUSES.length],
  clock: `10:${two(Math.floor(index / 60) % 60)}:${two(index % 60)}`,
});
const requests = (from, to) => Array.from({ length: to - from }, (_, index) => request(from + index));

const SPELLINGS = {
  combined: ({ ip, agent, path, status, clock }) =>
    `${ip} - - [04/Mar/2025:${clock} +0000] "GET ${path}?q=1 HTTP/1.1" ${status} 1 "-" "${agent ?? '-'}"\n`,
  ndjson: ({ agent, clock, ...rest }) =>
    `${JSON.stringify({ time: `2025-03-04T${clock}Z`, user_agent: agent, file: 'main.go', ...rest })}\n`,
};
const textOf = (some, format = 'combined') => some.map(SPELLINGS[format]).join('');
const hasFailed = ({ status }) => status >= 500 && status < 600;

const rowOf = (file, some) => ({
  file,
  count: some.length,
  errors: some.filter(hasFailed).length,
  first_seen: expect.stringContaining(some[0].clock),
  last_seen: expect.stringContaining(some.at(-1).clock),
});

describe.each(Object.keys(SPELLINGS))('in %s', (format) => {
  const all = requests(0, 900);

  test.each([{}, { workers: 3, rangeSize: '4KB' }])('the tables are those of the records, with %o', async (options) => {
    const [few, many] = [all.slice(0, 200), all.slice(200)];
    const paths = [few, many].map((some) => fileWith(textOf(some, format)));
    const { tables } = await analyze(paths, { ...options, top: 0 });

    const routes = ['a', 'b', 'c'].map((name) => {
      const own = all.filter(({ path }) => path[1] === name);
      const errors = own.filter(hasFailed).length;
      return { route: `/${name}/:id`, errors, count: own.length, share: errors / own.length };
    });
    expect(tables.failing_routes.rows).toEqual(routes.toSorted((left, right) => right.errors - left.errors));
    const missing = {};
    for (const { path, status } of all) if (status === 404) missing[path] = (missing[path] ?? 0) + 1;
    expect(Object.fromEntries(tables.not_found.rows.map(Object.values))).toEqual(missing);
    const visitors = new Set(all.map(({ ip, agent }) => `${ip} ${agent}`));
    expect(tables.totals.rows[0]['distinct(ip, user_agent)']).toBe(visitors.size);
    expect(tables.files.rows).toEqual([rowOf(paths[1], many), rowOf(paths[0], few)]);
  });
});

test('one log in which nothing fails has none of the tables', async () => {
  const { tables } = await analyze(fileWith(textOf(requests(0, 90).filter(({ status }) => status === 200))));
  for (const name of ['failing_routes', 'not_found', 'files']) expect(tables).not.toHaveProperty(name);
});

test('an error is a 5xx or a level of error or above, and counts once', async () => {
  const lines = ['"level":"error","status":500', '"level":"fatal"', '"level":"info","status":"502"', '"level":"warn"'];
  const paths = [lines, lines.slice(-1)].map((some) => fileWith(some.map((line) => `{${line}}\n`).join('')));
  const { files } = (await analyze(paths, { top: 1 })).tables;
  expect(files).toMatchObject({ groups: 2, rows: [{ file: paths[0], count: 4, errors: 3 }] });
});

test('a rotated log keeps its row under its new name, and states merge', async () => {
  const [folder, state, otherState] = [folderForTest(), join(folderForTest(), 'one'), join(folderForTest(), 'two')];
  const path = join(folder, 'web.log');
  writeFileSync(path, textOf(requests(0, 100)));
  await analyze(`${path}*`, { state });
  appendFileSync(path, textOf(requests(100, 300)));
  renameSync(path, `${path}.1`);
  writeFileSync(path, textOf(requests(300, 350)));
  const { tables } = await analyze(`${path}*`, { state });
  expect(tables.files.rows).toEqual([rowOf(`${path}.1`, requests(0, 300)), rowOf(path, requests(300, 350))]);

  const other = fileWith(textOf(requests(350, 500), 'ndjson'));
  await analyze(other, { state: otherState });
  const merged = await withMerged([state, otherState], {}, (result) =>
    Object.entries(result.tables).map(([name, table]) => [name, { ...table, rows: [...table.rows].flat() }]),
  );
  expect(Object.fromEntries(merged)).toEqual((await analyze([`${path}*`, other])).tables);
});

test('past the limit of a top list the figures are marked estimates, and the same for any workers', async () => {
  const lines = Array.from({ length: 600_000 }, (_, index) => {
    const word = index.toString(16).replace(/\d/g, (digit) => 'ghijklmnop'[digit]);
    const [path, status] = [
      ['/gone', 404],
      ['/hot', index % 80 < 20 ? 500 : 200],
    ][index % 20] ?? [`/z${word}`, index === 3 ? 500 : 404];
    return JSON.stringify({ path, status, ip: '192.0.2.1', user_agent: word });
  });
  const path = fileWith(`${lines.join('\n')}\n`);
  const { tables } = await analyze(path, { workers: 1 });
  const [hot, ...rare] = tables.failing_routes.rows;
  expect(tables.failing_routes.estimated).toEqual(['count', 'share']);
  expect(hot).toMatchObject({ route: '/hot', errors: 7500, share: expect.closeTo(0.25, 2) });
  expect(rare).toContainEqual({ route: '/zj', errors: 1, count: null, share: null });
  expect(tables.user_agent.rows).toEqual([]);
  expect(tables.not_found.rows.map((row) => row.path)).toEqual(['/gone']);
  expect(Math.abs(tables.not_found.rows[0].count - 30_000)).toBeLessThanOrEqual(tables.not_found.errorBound);
  expect(tables.totals.rows[0]['distinct(ip, user_agent)'] / lines.length).toBeCloseTo(1, 1);
  expect((await analyze(path, { workers: 2, rangeSize: '2MB' })).tables).toEqual(tables);
});
