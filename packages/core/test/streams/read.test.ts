import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { concat, decodeText, interleave, openFile } from '../../src/index.ts';
import { seeded } from '../support/random.ts';
import { attempt, fileWith, run, textOf } from '../support/streams.ts';

const TEXT = Array.from({ length: 20_000 }, (_, line) => `line ${line}\n`).join('');

test.each([
  ['plain', Buffer.from(TEXT)],
  ['gzip', gzipSync(TEXT)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('a range of a %s file is that slice of its text', async (_, bytes) => {
  const [path, random] = [fileWith(bytes), seeded(1)];
  const ranges = random.times(12, () =>
    [random.below(250_000), random.below(250_000)].sort((left, right) => left - right),
  );
  for (const [start, end] of [[0, undefined], [5, 5], [0, 0], [65_536, undefined], ...ranges]) {
    expect(await textOf(openFile(path, { start, end }))).toBe(TEXT.slice(start, end));
  }
});

test('a named encoding is decoded', async () => {
  const bytes = Buffer.from([0xcf, 0xf0, 0xe8, 0x0a]);
  expect(await textOf(openFile(fileWith(bytes), { encoding: 'windows-1251' }))).toBe('При\n');
  expect(await textOf(bytes, decodeText({ encoding: 'windows-1251' }))).toBe('При\n');
});

test('a gzip file that was cut short gives its start, and then names itself', async () => {
  const path = fileWith(gzipSync(TEXT).subarray(0, 20_000));
  const { items, error } = await attempt(openFile(path));
  expect(Buffer.concat(items).toString()).toSatisfy((start) => start.length > 50_000 && TEXT.startsWith(start));
  expect(error).toMatchObject({
    code: 'input',
    message: `${path}: the gzip data ends too soon; the file was cut short`,
  });
});

test('a binary file is refused, not changed', async () => {
  await expect(run(openFile(fileWith(Buffer.from('\x01\x02\r\x03'.repeat(50)))))).rejects.toThrow('is a binary file');
});

test('wrong options are refused at once', () => {
  expect(() => openFile('a', { start: 5, end: 2 })).toThrow('before its start');
  expect(() => openFile('a', { encoding: 'klingon' })).toThrow('Unknown encoding');
});

test('concat opens each source when the one before has ended', async () => {
  const events = [];
  const source = (name) =>
    async function* () {
      events.push(`open ${name}`);
      yield name;
      events.push(`end ${name}`);
    };
  const all = concat([source('a'), ['b', 'c'], ReadableStream.from(['d']), source('e')]);
  expect(events).toEqual([]);
  expect(await run(all)).toEqual(['a', 'b', 'c', 'd', 'e']);
  expect(events).toEqual(['open a', 'end a', 'open e', 'end e']);
});

test('a source that fails before its turn fails concat in its turn, and the rest are closed', async () => {
  const [early, unread] = [new PassThrough(), new PassThrough()];
  const all = concat([['a'], early, unread]);
  early.destroy(new Error('early'));
  expect(await attempt(all)).toMatchObject({ items: ['a'], error: { message: 'early' } });
  expect(unread.destroyed).toBe(true);
});

test('concat takes a path for no source', async () => {
  await expect(run(concat(['a.log']))).rejects.toThrow('openFile(path)');
});

test('wholeLines keeps the lines of different sources apart', async () => {
  expect(await textOf(concat([['a\nb'], ['c']], { wholeLines: true }))).toBe('a\nb\nc\n');
  const mixed = await textOf(interleave([[...'aaa\naa'], [...'bb\nbbb\n']], { wholeLines: true }));
  expect(mixed.split('\n').sort()).toEqual(['', 'aa', 'aaa', 'bb', 'bbb']);
});

test('interleave does not wait for a quiet source, and closes it when another fails', async () => {
  const [quiet, busy] = [new PassThrough({ objectMode: true }), new PassThrough({ objectMode: true })];
  const items = interleave([quiet, busy])[Symbol.asyncIterator]();
  for (const [source, item] of [
    [busy, 1],
    [busy, 2],
    [quiet, 3],
  ]) {
    source.write(item);
    expect((await items.next()).value).toBe(item);
  }
  busy.destroy(new Error('gone'));
  await expect(items.next()).rejects.toThrow('gone');
  expect(quiet.destroyed).toBe(true);
});

test('an endless source does not starve another', async () => {
  const endless = (function* () {
    while (true) yield 'many';
  })();
  expect(
    await interleave([endless, Readable.from(['one'])])
      .take(200)
      .toArray(),
  ).toContain('one');
});
