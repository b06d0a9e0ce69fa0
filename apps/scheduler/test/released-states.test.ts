// Release 0.1.0 saved these states from the first lines of the logs beside them. They must never be made again.
import { appendFileSync, copyFileSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { analyze, withMerged } from '../src/index.ts';
import { fileWith, folderForTest } from './support/files.ts';
import { asReleased, releasedTables } from './support/released.ts';

const STORED = join(import.meta.dirname, 'stored/0.1.0');
/** `trace.log` was saved in the middle of a stack trace. */
const SAVED_LINES = { 'web.log': 30, 'api.log': 20, 'trace.log': 6, 'orders.csv': 5 };
const QUERIES = {
  summary: { detailed: true },
  groups: {
    where: 'status < 500',
    by: ['time:1d', 'method'],
    agg: ['count', 'sum(bytes)', 'min(bytes)', 'p95(bytes)', 'distinct(ip)'],
    tz: 'Asia/Tokyo',
  },
  messages: { by: ['level', 'message'] },
  prices: { by: ['time:1mo', 'city'], agg: ['count(note)', 'sum(price)'] },
};

/** Copies of a state and of the log as it was then, and the lines that came `later`. */
function released(log, kind) {
  const lines = readFileSync(join(STORED, log), 'utf8').split(/(?<=\n)/);
  const state = join(folderForTest(), 'state');
  copyFileSync(join(STORED, `${parse(log).name}-${kind}.ripsaw`), state);
  return { state, path: fileWith(lines.splice(0, SAVED_LINES[log]).join(''), log), later: lines };
}

/** Without the paths, because the logs were in another folder. */
const essence = ({ lines, tables, rejects }) => ({
  lines,
  tables: releasedTables(tables),
  rejects: rejects.map(({ path: _, ...rest }) => rest),
});

async function scanned(inputs, options) {
  const result = await analyze(inputs, options);
  expect(result.lines.matched).toBeGreaterThan(0);
  return essence(result);
}

const merged = (states, { detailed }) =>
  withMerged(states, { detailed }, (result) => {
    const tables = Object.entries(result.tables).map(([name, table]) => [
      name,
      { ...table, rows: [...table.rows].flat() },
    ]);
    return essence({ ...result, tables: Object.fromEntries(tables) });
  });

describe.each([
  ['web.log', 'summary'],
  ['web.log', 'groups'],
  ['api.log', 'summary'],
  ['api.log', 'groups'],
  ['trace.log', 'summary'],
  ['trace.log', 'messages'],
  ['orders.csv', 'prices'],
])('the state of %s, %s,', (log, kind) => {
  const query = QUERIES[kind];

  test('opens, and stays as it is', async () => {
    const { state, path } = released(log, kind);
    const bytes = readFileSync(state);
    expect(await merged([state], query)).toEqual(await scanned(path, query));
    expect(readFileSync(state)).toEqual(bytes);
  });

  test('keeps its totals when its log is gone', async () => {
    const { state, path } = released(log, kind);
    const expected = await scanned(path, query);
    writeFileSync(path, '');
    expect((await scanned(path, { ...query, state })).lines).toEqual(expected.lines);
  });

  test('is resumed after its log was appended to, and again from what that saved', async () => {
    const { state, path, later } = released(log, kind);
    for (const lines of [later, later.slice(-1)]) {
      appendFileSync(path, lines.join(''));
      expect(await analyze(path, { ...query, state })).toEqual(asReleased(await analyze(path, query)));
    }
    expect(await merged([state], query)).toEqual(await scanned(path, query));
  });

  test.each([
    ['renamed', '.1', '*'],
    ['renamed and gzipped', '.1.gz', '*'],
    ['renamed, though only the new log is named', '.1', ''],
    ['renamed and gzipped, though only the new log is named', '.1.gz', ''],
  ])('is resumed after its log grew and was %s', async (_, ending, wildcard) => {
    const { state, path, later } = released(log, kind);
    const header = log.endsWith('.csv') ? /.*\n/.exec(readFileSync(path, 'utf8'))[0] : '';
    appendFileSync(path, later.slice(0, -1).join(''));
    renameSync(path, `${path}.1`);
    writeFileSync(path, header + later.at(-1));
    if (ending.endsWith('.gz')) {
      writeFileSync(path + ending, gzipSync(readFileSync(`${path}.1`)));
      rmSync(`${path}.1`);
    }
    expect(await scanned(path + wildcard, { ...query, state })).toEqual(await scanned([path + ending, path], query));
  });
});

describe.each(['summary', 'groups'])('a state of the %s', (kind) => {
  const query = QUERIES[kind];
  const both = () => ['web.log', 'api.log'].map((log) => released(log, kind));

  test('merges with another of the release', async () => {
    const [web, api] = both();
    expect(await merged([web.state, api.state], query)).toEqual(await scanned([web.path, api.path], query));
  });

  test('merges with a new one, in either order', async () => {
    const [web, api] = both();
    const state = join(folderForTest(), 'state');
    await analyze(api.path, { ...query, state });
    expect(await merged([web.state, state], query)).toEqual(await scanned([web.path, api.path], query));
    expect(await merged([state, web.state], query)).toEqual(await scanned([api.path, web.path], query));
  });

  test('does not merge with a new one of the same log', async () => {
    const web = released('web.log', kind);
    const state = join(folderForTest(), 'state');
    await analyze(web.path, { ...query, state });
    await expect(merged([web.state, state], query)).rejects.toThrow('cover the same bytes');
  });
});
