import {
  appendFileSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { collectResult } from '@ripsaw/core/base';
import { describe, expect, test } from 'vitest';
import { MAKERS, TRACE_LINES } from '../../../packages/core/test/support/lines.ts';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { analyze, follow, withMerged } from '../src/index.ts';
import { readState, writeState } from '../src/state/state-file.ts';
import { fileWith, folderForTest, numbered } from './support/files.ts';
import { asReleased } from './support/released.ts';

const SUM = { agg: ['count', 'sum(n)'], sharesThread: true };
const EXAMPLES = join(import.meta.dirname, '../../../examples');
const stateForTest = () => join(folderForTest(), 'state');
const merged = (states, options = {}) => withMerged(states, options, collectResult);

const HEADERS = { csv: 'ts;a;a.b;msg\n', w3c: `#Fields: ${MAKERS.w3c.spec.columns.join(' ')}\n` };
const TRICKY = {
  csv: ['1;2;3;"two\nlines"'],
  w3c: ['#Fields: date time c-ip a b c d e', HEADERS.w3c.trim()],
  text: TRACE_LINES,
};

describe.each(['combined', 'ndjson', 'text', 'csv', 'w3c', 'docker'])('%s', (format) => {
  test.each([1, 2])('runs that each saw the log end at any byte add up to one run, seed %i', async (seed) => {
    const random = seeded(seed + Number(process.env.SEED ?? 0));
    const lines = random.times(400, (index) =>
      TRICKY[format] && index > 20 && random.chance(0.2) ? random.pick(TRICKY[format]) : MAKERS[format].line(random),
    );
    // Detection is repeated while a log is short, so every sample of it must show whose level numbers it has.
    if (format === 'ndjson') lines.unshift('{"level":30,"msg":"up"}');
    const bytes = Buffer.from(`${HEADERS[format] ?? ''}${lines.join('\n')}\n`);
    const [path, state] = [fileWith(''), stateForTest()];
    const query = { format, sharesThread: seed === 1 };
    const ends = random.times(8, () => 4000 + random.below(bytes.length - 4000)).sort((left, right) => left - right);
    for (const end of ends) {
      writeFileSync(path, bytes.subarray(0, end));
      await analyze(path, { ...query, state });
    }
    writeFileSync(path, bytes);
    const whole = await analyze(path, query);
    expect(whole.lines.matched).toBeGreaterThan(100);
    expect(await analyze(path, { ...query, state })).toEqual(whole);
    expect(await merged([state])).toEqual(whole);
  });
});

test.each([1, 2, 3, 4])('each line counts once through any rotations, seed %i', async (seed) => {
  const random = seeded(seed);
  const [folder, state] = [folderForTest(), stateForTest()];
  const path = join(folder, 'app.log');
  let [count, rotations] = [0, 0];
  const write = () => appendFileSync(path, random.times(1 + random.below(300), () => `{"n":${count++}}\n`).join(''));
  const compress = () => {
    const name = random.pick(readdirSync(folder).filter((other) => /\.\d+$/.test(other)));
    if (!name) return;
    writeFileSync(join(folder, `${name}.gz`), gzipSync(readFileSync(join(folder, name))));
    if (random.chance(0.7)) rmSync(join(folder, name));
  };
  const copyAndTruncate = () => {
    copyFileSync(path, `${path}.${++rotations}`);
    truncateSync(path);
  };
  for (let step = 0; step < 40; step++) {
    write();
    random.pick([write, compress, copyAndTruncate, () => renameSync(path, `${path}.${++rotations}`)])();
    if (random.chance(0.5)) continue;
    const { tables } = await analyze(`${path}*`, { ...SUM, state });
    expect(tables.result.rows).toEqual([{ count, 'sum(n)': (count * (count - 1)) / 2 }]);
  }
});

test('only what is new is read, and the totals outlive the file', async () => {
  const [path, state] = [fileWith(numbered(10_000)), stateForTest()];
  await analyze(path, { ...SUM, state });
  appendFileSync(path, '{"n":1}\n{"n":');
  let lines = 0;
  const result = await analyze(path, { ...SUM, state, onProgress: (progress) => (lines = progress.lines) });
  expect([lines, result.lines.matched, result.warnings]).toEqual([
    1,
    10_001,
    [expect.stringContaining('5 bytes wait')],
  ]);
  writeFileSync(path, '{"n":7}\n');
  expect((await analyze(path, { ...SUM, state })).lines.matched).toBe(10_002);
});

test('logs that came and were rotated between two runs count, beside the target of a link too', async () => {
  const [real, state] = [fileWith(''), stateForTest()];
  const link = join(folderForTest(), 'link.log');
  symlinkSync(real, link);
  writeFileSync(`${real}.1`, '{"n":1000}\n');
  await analyze(link, { ...SUM, state });
  renameSync(`${real}.1`, `${real}.2`);
  writeFileSync(`${real}.1`, '{"n":1}\n{"n":2}');
  utimesSync(`${real}.1`, 0, 0);
  writeFileSync(`${real}.3.xz`, Buffer.from('fd377a585a000004', 'hex'));
  writeFileSync(real, '{"n":4}\n');
  const { tables, warnings } = await analyze(link, { ...SUM, state });
  expect([tables.result.rows, warnings]).toEqual([[{ count: 3, 'sum(n)': 7 }], [expect.stringContaining('xz')]]);
});

test('archives that fromEnd skipped stay skipped', async () => {
  const [path, state] = [fileWith(numbered(3)), stateForTest()];
  writeFileSync(`${path}.1.gz`, gzipSync('{"n":1000}\n'));
  for await (const _ of follow(`${path}*`, { ...SUM, state, fromEnd: true })) break;
  appendFileSync(path, '{"n":5}\n');
  expect((await analyze(`${path}*`, { ...SUM, state })).tables.result.rows).toEqual([{ count: 1, 'sum(n)': 5 }]);
});

test('logs that start alike are told apart', async () => {
  const [banner, state] = [numbered(1000), stateForTest()];
  const paths = ['{"n":1}\n', '{"n":2}\n'].map((line) => fileWith(banner + line));
  for (const _ of [1, 2]) expect((await analyze(paths, { ...SUM, state })).lines.matched).toBe(2002);
});

test('a header alone waits for its rows', async () => {
  const [path, state] = [fileWith('name,n\n'), stateForTest()];
  expect((await analyze(path, { ...SUM, state })).warnings).toContainEqual(
    expect.stringContaining('too few whole lines'),
  );
  appendFileSync(path, 'ann,1\nbo,2\n');
  expect(await analyze(path, { ...SUM, state })).toEqual(await analyze(path, SUM));
});

describe('is refused, and left as it is:', () => {
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes.at(at) ^ 2, at, at + 1);
  test.each([
    ['another grouping', { by: ['n'] }, Buffer.from, '--by is not given in it, and n'],
    ['another filter', { where: 'n > 1' }, Buffer.from, 'the filter differs'],
    ['another format', { format: 'logfmt' }, Buffer.from, '--format'],
    ['a newer state', {}, (bytes) => Buffer.from(bytes).fill(3, 4, 5), 'has state format 3'],
    ['a changed byte', {}, (bytes) => flipped(bytes, 100), 'is damaged'],
    ['a short file', {}, (bytes) => bytes.subarray(0, -1), 'is damaged'],
    ['an empty file', {}, () => Buffer.alloc(0), 'is empty'],
    ['another file', {}, () => Buffer.from('some notes of mine'), 'is not a saved state'],
  ])('%s', async (_, options, change, message) => {
    const [path, folder] = [fileWith(numbered(3)), folderForTest()];
    const state = join(folder, 'state');
    await analyze(path, { ...SUM, state });
    const bytes = change(readFileSync(state));
    writeFileSync(state, bytes);
    await expect(analyze(path, { ...SUM, ...options, state })).rejects.toThrow(message);
    expect([readFileSync(state), readdirSync(folder)]).toEqual([bytes, ['state']]);
  });
});

test('a run that fails saves nothing', async () => {
  const state = stateForTest();
  await expect(analyze(join(EXAMPLES, 'access.log'), { by: ['statuss'], state })).rejects.toThrow('Did you mean');
  await expect(analyze(fileWith(`${numbered(50)}{\n`), { strict: true, state })).rejects.toThrow('line 51');
  await expect(analyze('missing.log', { state })).rejects.toThrow('no such file');
  await expect(analyze(fileWith('[\n{"a":1},\n{"a":2}\n]\n'), { state })).rejects.toThrow('cannot be followed');
  expect(existsSync(state)).toBe(false);
});

test('a state in use is refused, and a follower leaves one that a plain run goes on from', async () => {
  const [path, state] = [fileWith(numbered(3)), stateForTest()];
  for await (const _ of follow(path, { ...SUM, state })) {
    await expect(analyze(path, { ...SUM, state })).rejects.toThrow('is in use');
    break;
  }
  writeFileSync(path, '{"n":9}\n');
  expect((await analyze(path, { ...SUM, state })).lines.matched).toBe(4);
});

describe('merging', () => {
  const logs = ['access.log', 'api.ndjson'].map((name) => join(EXAMPLES, name));
  async function savedFor(path, query) {
    const state = stateForTest();
    await analyze(path, { ...query, state });
    return state;
  }

  test.each([
    [{}, {}],
    [{}, { detailed: true, top: 3 }],
    [
      { where: 'status < 500', by: ['time:1d', 'method'], agg: ['distinct(ip)', 'p95(bytes)'], tz: 'Asia/Tokyo' },
      { sort: 'distinct(ip)' },
    ],
  ])('gives what one run gives: %j, %j', async (query, shown) => {
    const states = await Promise.all(logs.map((path) => savedFor(path, query)));
    expect(await merged(states, shown)).toEqual(await analyze(logs, { ...query, ...shown }));
  });

  test('a state that lacks a table or a column of the summary opens, and results say what they lack', async () => {
    const [older, newer] = await Promise.all(logs.map((path) => savedFor(path, {})));
    const { partial, ...rest } = await readState(older);
    const { columns } = partial[0].layout;
    columns[columns.indexOf('sum(bytes)')] = 'sum(other)';
    await writeState(older, { ...rest, partial: partial.filter(({ layout }) => layout.name !== 'referrer').reverse() });

    const lacking = ({ tables: { referrer, totals, ...others }, ...accounting }) => {
      const { 'sum(bytes)': bytes, ...row } = totals.rows[0];
      expect([referrer.rows.length > 0, bytes > 0]).toEqual([true, true]);
      const tables = { totals: { ...totals, columns: Object.keys(row), rows: [row] }, ...others };
      const warning = expect.stringContaining('lacks the column sum(bytes) of totals, the table referrer.');
      return { ...accounting, tables, warnings: [...accounting.warnings, warning] };
    };
    expect(await merged([older, newer])).toEqual(lacking(await analyze(logs)));
    expect(await merged([newer, older])).toEqual(lacking(await analyze(logs.toReversed())));
    for (const _ of [1, 2]) expect(await analyze(logs, { state: older })).toEqual(lacking(await analyze(logs)));
  });

  test('refuses other queries, and the same bytes under any name', async () => {
    const state = await savedFor(logs[0], {});
    await expect(merged([state, await savedFor(logs[1], { tz: 'Asia/Tokyo' })])).rejects.toThrow('--tz is Asia/Tokyo');
    const start = readFileSync(logs[0], 'utf8').replace(/(?:.*\n){10}$/, '');
    await expect(merged([state, await savedFor(fileWith(gzipSync(start)), {})])).rejects.toThrow(
      'cover the same bytes',
    );
    await expect(merged([state, state])).rejects.toThrow('cover the same bytes');
  });
});

// These were saved from the first half of the log beside them. They must never be made again.
test.each([
  ['summary', { detailed: true }],
  [
    'groups',
    {
      where: "level >= info and url ~ '^/'",
      by: ['time:1h', 'status'],
      agg: ['count', 'avg(bytes)', 'p95(duration_ms)', 'distinct(ip)'],
    },
  ],
])('a state of format 1 is read on: %s', async (name, query) => {
  const stored = join(import.meta.dirname, 'stored');
  const [path, state] = [join(stored, 'log.ndjson'), stateForTest()];
  copyFileSync(join(stored, `${name}-v1.ripsaw`), state);
  expect((await merged([state])).lines.total).toBe(20);
  expect(await analyze(path, { ...query, state })).toEqual(asReleased(await analyze(path, query)));
});

test('a state of format 1 is read on, whatever formats it saved', async () => {
  const stored = join(import.meta.dirname, 'stored');
  const logs = JSON.parse(readFileSync(join(stored, 'formats-v1.json'), 'utf8'));
  const [folder, state] = [folderForTest(), stateForTest()];
  for (const [name, { saved, added }] of Object.entries(logs)) writeFileSync(join(folder, name), saved + added);
  copyFileSync(join(stored, 'formats-v1.ripsaw'), state);
  expect((await merged([state])).lines.total).toBe(201);
  const query = { by: ['level', 'status'], agg: ['count', 'max(time)', 'distinct(message)'], year: 2025 };
  const [resumed, plain] = [await analyze(folder, { ...query, state }), await analyze(folder, query)];
  expect(resumed.lines.total).toBe(299);
  expect([resumed.tables, resumed.lines]).toEqual([plain.tables, plain.lines]);
});
