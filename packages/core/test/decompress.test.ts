import { buffer, text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeText, openFile, parseLog } from '../src/index.ts';
import { flipped, tarOf, zipOf } from './support/archives.ts';
import { PACKED, THREE_LINES } from './support/packed-files.ts';
import { fileWith, openDescriptors } from './support/streams.ts';

function decoded(bytes, size = bytes.length) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  return pipeline(chunks, decodeText(), text);
}

describe.each([
  ['gzip', gzipSync(THREE_LINES), gzipSync('')],
  ['zstd', PACKED.zstd, PACKED.zstdEmpty],
  ['bzip2', PACKED.bzip2, PACKED.bzip2Empty],
  ['xz', PACKED.xz, PACKED.xzEmpty],
  ['xz', PACKED.xzSha256, PACKED.xzEmpty],
])('%s %#', (kind, stream, empty) => {
  test('empty streams and padding may stand between streams and after them', async () => {
    const bytes = Buffer.concat([...Array(20).fill(empty), stream, Buffer.alloc(7), empty, stream, Buffer.alloc(64)]);
    for (const size of [1, 13, bytes.length]) expect(await decoded(bytes, size)).toBe(THREE_LINES.repeat(2));
    const padded = Buffer.concat([stream, Buffer.alloc(3_000_000), stream]);
    expect(await decoded(padded, 65_536)).toBe(THREE_LINES.repeat(2));
  });

  test('other data after padding is an error', async () => {
    const bytes = Buffer.concat([stream, Buffer.alloc(8), Buffer.from(THREE_LINES)]);
    await expect(decoded(bytes)).rejects.toThrow(`the ${kind} data is damaged (other data follows it)`);
  });

  test('a cut anywhere is an error', async () => {
    for (let length = 10; length < stream.length; length++)
      await expect(decoded(stream.subarray(0, length))).rejects.toThrow(`the ${kind} data ends too soon`);
  });

  test('no wrong bit gives wrong text without an error', async () => {
    for (let at = 10; at < stream.length; at++)
      expect(await decoded(flipped(stream, at, at % 8)).catch(({ code }) => code)).toBeOneOf([THREE_LINES, 'input']);
  });
});

test('skippable frames of zstd may stand anywhere, and have any size', async () => {
  const frame = (size) => {
    const bytes = Buffer.alloc(8 + size, 'x');
    bytes.writeUInt32LE(0x184d2a50 + (size % 16));
    bytes.writeUInt32LE(size, 4);
    return bytes;
  };
  const bytes = Buffer.concat([...Array(40).fill(frame(0)), PACKED.zstd, frame(300_001), PACKED.zstd, frame(5)]);
  expect(await decoded(bytes, 999)).toBe(THREE_LINES.repeat(2));
  await expect(decoded(bytes.subarray(0, -1))).rejects.toThrow('cut short');
});

test('streams of xz may differ in their checks', async () => {
  const { xz, xzCrc32, xzUnchecked, xzSha256 } = PACKED;
  expect(await decoded(Buffer.concat([xz, xzSha256, xzCrc32, xzUnchecked, xz]))).toBe(THREE_LINES.repeat(5));
  await expect(decoded(flipped(xzSha256, 40))).rejects.toThrow('its checksum is wrong');
});

test('xz that the decoder cannot read says why', async () => {
  await expect(decoded(PACKED.xzFiltered)).rejects.toThrow('a filter other than LZMA2');
  await expect(decoded(PACKED.xzLargeDictionary)).rejects.toThrow('64 MiB');
});

test.each(['xzLong', 'zstdLong'])('%s: a stream that is paused does not hold up another', async (name) => {
  const path = fileWith(PACKED[name]);
  const paused = openFile(path)[Symbol.asyncIterator]();
  const { value: first } = await paused.next();
  const expected = '{"n":1}\n'.repeat(131_072);
  expect((await text(openFile(path))) === expected).toBe(true);
  expect(first + (await text(paused)) === expected).toBe(true);
});

describe.each([
  ['zip', zipOf],
  ['tar', tarOf],
  ['tar.gz', (members) => gzipSync(tarOf(members))],
])('openFile on %s', (_, pack) => {
  test('gives the only file, or the one that is named', async () => {
    const before = openDescriptors();
    const one = fileWith(pack([['d/'], ['d/.hidden', 'x'], ['d/a.log.gz', gzipSync('abcdef\n')]]));
    expect(await text(openFile(one, { start: 2, end: 4 }))).toBe('cd');
    const two = fileWith(
      pack([
        ['a.log', 'a\n'],
        ['b.log', 'b\n'],
      ]),
    );
    expect(await text(openFile(`${two}/b.log`))).toBe('b\n');
    await expect(text(openFile(two, { start: 1 }))).rejects.toThrow('is an archive of several files, so name one');
    await expect(text(openFile(`${two}/c.log`))).rejects.toThrow('c.log: no such member');
    expect(openDescriptors()).toBe(before);
  });
});

test('a parser refuses an archive, and decodeText leaves it whole', async () => {
  const archive = tarOf([['a.log', THREE_LINES]]);
  await expect(pipeline([archive], parseLog(), text)).rejects.toThrow('is a tar archive');
  expect(await pipeline([gzipSync(archive)], decodeText(), buffer)).toEqual(archive);
});
