import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import sqlite from 'node-sqlite3-wasm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { atomicFile, batchWriter, rotatingFile, toCsv, toJsonArray, toNdjson } from '../../src/index.ts';
import { seeded } from '../support/random.ts';
import { attempt, cut, fileWith, folderForTest, settled, textOf } from '../support/streams.ts';

const BUILT = join(import.meta.dirname, '../../dist/bundle/index.cjs');

async function* failingAfter(...items) {
  yield* items;
  await setTimeout(20);
  throw new Error('bad luck');
}

test('JSON is written whole, also for no items', async () => {
  const items = [{ at: new Date(0), id: 2n ** 64n }, 'a\n\u009b', [1]];
  const lines = ['{"at":"1970-01-01T00:00:00.000Z","id":"18446744073709551616"}', '"a\\n\\u009b"', '[1]'];
  expect(await textOf(items, toNdjson())).toBe(`${lines.join('\n')}\n`);
  expect(await textOf(items, toJsonArray())).toBe(`[\n  ${lines.join(',\n  ')}\n]\n`);
  expect([await textOf([], toNdjson()), await textOf([], toJsonArray())]).toEqual(['', '[]\n']);
});

test('an array is not closed after a failure, and an item that is no JSON is named', async () => {
  expect((await attempt(failingAfter(1), toJsonArray())).items.join('')).toBe('[\n  1');
  const loop = {};
  loop.self = loop;
  await expect(textOf([1, loop], toNdjson())).rejects.toThrow('Item 2 cannot be written: Converting circular');
  await expect(textOf([() => {}], toNdjson())).rejects.toThrow('Item 1 cannot be written: JSON has no function');
});

test('CSV is quoted, defuses formulas, and loses no key silently', async () => {
  const records = [{ a: '=1+1', b: 'x,"y"' }, { b: -5 }, { a: new Date(0), b: { c: 1n } }];
  expect(await textOf(records, toCsv())).toBe(`a,b\n'=1+1,"x,""y"""\n,-5\n1970-01-01T00:00:00.000Z,"{""c"":""1""}"\n`);
  expect(await textOf(records.slice(0, 2), toCsv({ columns: ['a'], header: false, escapeFormulas: false }))).toBe(
    '=1+1\n""\n',
  );
  expect(await textOf([], toCsv({ columns: ['a', 'b'], delimiter: '\t' }))).toBe('a\tb\n');
  await expect(textOf([{ a: 1 }, { b: 2 }], toCsv())).rejects.toThrow('Item 2 has the key "b"');
});

test('an atomic file replaces the target of a link only at the end, and keeps its permissions', async () => {
  const path = fileWith('old');
  chmodSync(path, 0o660);
  symlinkSync(path, `${path}.link`);
  async function* content() {
    yield 'new';
    await setTimeout(20);
    expect(readFileSync(path, 'utf8')).toBe('old');
  }
  await pipeline(content, atomicFile(`${path}.link`));
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777, lstatSync(`${path}.link`).isSymbolicLink()]).toEqual(
    ['new', 0o660, true],
  );
});

test('an atomic file of nothing is an empty file', async () => {
  const path = join(folderForTest(), 'empty');
  await pipeline([], atomicFile(path, { mode: 0o600 }));
  expect(statSync(path)).toMatchObject({ size: 0, mode: 0o100600 });
});

test.each([
  ['a failure', (path) => pipeline(failingAfter('new'), atomicFile(path))],
  ['a failure of a stream', (path) => pipeline(Readable.from(failingAfter('new')), atomicFile(path))],
  [
    'an abort',
    (path) => pipeline(['new'], new PassThrough({ final() {} }), atomicFile(path), { signal: AbortSignal.timeout(20) }),
  ],
])('an atomic file has left nothing by the time that %s is reported', async (_, write) => {
  const path = fileWith('old');
  const seen = await write(path).catch(() => [readdirSync(dirname(path)), readFileSync(path, 'utf8')]);
  expect(seen).toEqual([['test.log'], 'old']);
});

/** Runs a script in which files may be 1 KiB. */
function withFullDisk(script) {
  const folder = folderForTest();
  const code = `const core = require(${JSON.stringify(BUILT)}); const { pipeline } = require('stream/promises'); ${script}`;
  const { stdout } = spawnSync('bash', ['-c', 'ulimit -f 1; exec "$0" -e "$1"', process.execPath, code], {
    cwd: folder,
  });
  return {
    said: stdout.toString(),
    files: readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8')),
  };
}

test('an atomic file leaves nothing on a full disk, or on process.exit', () => {
  const full = withFullDisk(
    "pipeline(['x'.repeat(5000)], core.atomicFile('out')).catch((error) => console.log(error.code, error.message))",
  );
  expect(full).toEqual({ said: 'storage Cannot write out: file too large\n', files: [] });
  expect(withFullDisk("core.atomicFile('out').write('x', () => process.exit(console.log('written')))")).toEqual({
    said: 'written\n',
    files: [],
  });
});

test('an atomic file names why it cannot be written', async () => {
  const folder = folderForTest();
  await expect(pipeline(['a'], atomicFile(folder))).rejects.toThrow('it is a folder');
  await expect(pipeline(['a'], atomicFile(join(folder, 'no/file')))).rejects.toThrow(
    'no/file: no such file or directory',
  );
});

function series(path) {
  const numberOf = (name) => Number(/\.(\d+)/.exec(name)?.[1] ?? 1e9);
  return readdirSync(dirname(path))
    .sort((left, right) => numberOf(left) - numberOf(right))
    .map((name) => [
      name,
      (name.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(dirname(path), name))).toString(),
    ]);
}

test.each([false, true])(
  'rotating files (gzip: %s) are full, hold whole lines, and together are the input',
  async (gzip) => {
    const random = seeded(3);
    const text = random.times(300, () => `${'é'.repeat(random.below(random.chance(0.05) ? 200 : 30))}\n`).join('');
    const path = join(folderForTest(), 'log');
    await pipeline(
      cut(Buffer.from(text), () => 1 + random.below(900)),
      rotatingFile(path, { maxBytes: 250, gzip }),
    );
    const texts = series(path).map(([, content]) => content);
    expect(texts.join('')).toBe(text);
    for (const [index, content] of texts.entries()) {
      expect(content).toMatch(Buffer.byteLength(content) > 250 ? /^.*\n$/ : /\n$/);
      if (index + 1 < texts.length)
        expect(Buffer.byteLength(content + /.*\n/.exec(texts[index + 1]))).toBeGreaterThan(250);
    }
    expect(series(path)[0][0]).toBe(gzip ? 'log.1.gz' : 'log.1');
  },
);

test('a rotating file goes on after a crash, and keeps only the newest', async () => {
  const path = fileWith('half', 'log');
  for (const name of ['8', '9']) writeFileSync(`${path}.${name}`, `${name}\n`);
  await pipeline(['a\nbbbbbb\nc'], rotatingFile(path, { maxBytes: 8, keep: 3 }));
  expect(series(path)).toEqual([
    ['log.9', '9\n'],
    ['log.10', 'half\na\n'],
    ['log.11', 'bbbbbb\n'],
    ['log', 'c\n'],
  ]);
});

test.each([
  ['a year', 1, ['2024'], ['3', '2024']],
  ['years and dates', 2, ['2023.gz', '2024', '202403', '240301'], ['2', '3', '2023.gz', '2024', '202403', '240301']],
  ['a number far from the series', 2, ['4', '5', '500'], ['7', '8', '500']],
  ['a file that the series meets', 1, ['1', '4'], ['4', '5']],
  ['a year that the series passes', 4, ['1968', '1969', '2024', '2100'], ['2024', '2100', '2101', '2102', '2103']],
])('a rotating file does not touch %s', async (_, keep, before, after) => {
  const path = join(folderForTest(), 'log');
  for (const suffix of before) writeFileSync(`${path}.${suffix}`, 'old');
  await pipeline(['a\nb\nc\nd\n'], rotatingFile(path, { maxBytes: 2, keep }));
  expect(readdirSync(dirname(path))).toEqual(['log', ...after.map((suffix) => `log.${suffix}`)].sort());
  const others = before.filter((suffix) => after.includes(suffix));
  for (const suffix of others) expect(readFileSync(`${path}.${suffix}`, 'utf8')).toBe('old');
});

test('a line is in the rotating file when its write calls back', async () => {
  const path = join(folderForTest(), 'log');
  const file = rotatingFile(path, { maxBytes: 99 });
  expect(await new Promise((resolve) => file.write('fatal\n', () => resolve(series(path))))).toEqual([
    ['log', 'fatal\n'],
  ]);
  file.destroy();
});

test('a rotating file has no half line after a failure or on a full disk', async () => {
  const path = join(folderForTest(), 'log');
  await expect(pipeline(failingAfter('a\nhal'), rotatingFile(path, { maxBytes: 99 }))).rejects.toThrow('bad luck');
  expect(series(path)).toEqual([['log', 'a\n']]);
  const script =
    "pipeline(['a\\n', 'x'.repeat(5000)], core.rotatingFile('log', { maxBytes: 1e6 })).catch((error) => console.log(error.message))";
  expect(withFullDisk(script)).toEqual({ said: 'Cannot write log: file too large\n', files: ['a\n'] });
});

function database() {
  const db = new sqlite.Database(join(folderForTest(), 'test.db'));
  onTestFinished(() => db.close());
  db.exec('CREATE TABLE items (id INTEGER PRIMARY KEY)');
  const insert = (rows) =>
    db.run(
      `INSERT INTO items VALUES ${rows.map(() => '(?)')}`,
      rows.map(({ id }) => id),
    );
  return { insert, count: () => db.get('SELECT count(*) AS count FROM items').count };
}

const itemsUpTo = (count) => Array.from({ length: count }, (_, id) => ({ id }));

test('a batch writer fills a database one batch at a time, the last short one too', async () => {
  const { insert, count } = database();
  const events = [];
  const writer = batchWriter(async (rows) => {
    events.push(rows.length);
    insert(await setTimeout(5, rows));
    events.push('done');
  });
  await pipeline(itemsUpTo(2500), writer);
  expect([count(), writer.written, events]).toEqual([2500, 2500, [1000, 'done', 1000, 'done', 500, 'done']]);
});

test.each([
  [150, 100],
  [1020, 1000],
])('a batch that the database refuses, at item %i, fails the pipeline and is the last', async (position, written) => {
  const { insert, count } = database();
  const writer = batchWriter(insert, { size: 100 });
  await expect(pipeline(itemsUpTo(1050).with(position, { id: 0 }), writer)).rejects.toThrow('UNIQUE constraint');
  expect([count(), writer.written]).toEqual([written, written]);
});

test('a batch writer writes what a quiet source has left', async () => {
  const { insert, count } = database();
  const writer = batchWriter(insert, { waitMs: 10 });
  writer.write({ id: 1 });
  await vi.waitFor(() => expect(count()).toBe(1));
  writer.destroy();
});

test('a failure above waits for the write that is under way', async () => {
  const writer = batchWriter(() => setTimeout(100), { size: 1 });
  await expect(pipeline(Readable.from(failingAfter({})), writer)).rejects.toThrow('bad luck');
  await vi.waitFor(() => expect(writer.closed).toBe(true), { interval: 1 });
  expect(writer.written).toBe(1);
});

test('a write that hangs stops the source, and hears of an abort', async () => {
  const [controller, signals] = [new AbortController(), []];
  let taken = 0;
  const writer = batchWriter((_, { signal }) => new Promise(() => signals.push(signal)), { size: 100 });
  const done = pipeline(
    Readable.from(itemsUpTo(50_000)).on('data', () => taken++),
    writer,
    { signal: controller.signal },
  );
  expect(await settled(() => taken)).toBeLessThan(1000);
  controller.abort();
  await expect(done).rejects.toMatchObject({ name: 'AbortError' });
  expect(signals).toMatchObject([{ aborted: true }]);
});
