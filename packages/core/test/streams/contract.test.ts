// What every stream of the toolkit promises.
import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Duplex, PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import * as core from '../../src/index.ts';
import { seeded } from '../support/random.ts';
import { bytesOf, cut, fileWith, folderForTest, openDescriptors, run, settled } from '../support/streams.ts';

const EXPORTS = { ...core };
const key = Buffer.alloc(32, 7);
const recordsUpTo = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `naïve 🪚 "${id % 7}",\r\n` }));
const textUpTo =
  (start, line, end = '') =>
  (count) =>
    Buffer.from(start + recordsUpTo(count).map(line).join('\r\n') + end);
const jsonLines = textUpTo('\ufeff', (record) => JSON.stringify(record));
const QUERY = { by: ['name'], agg: ['count', 'sum(id)'] };

/** `input` makes that many records. A stage that `drains` gives nothing before its input ends. */
const STAGES = {
  decodeText: { input: (count) => gzipSync(Buffer.from(jsonLines(count).toString(), 'utf16le'), { level: 0 }) },
  splitLines: { input: jsonLines },
  splitChunks: { input: jsonLines, make: () => core.splitChunks(1000), givesParts: true },
  parseLog: { input: textUpTo('', ({ id }) => `2025-03-04 10:00:00 ERROR naïve 🪚 ${id}\r\n\tat Main.run`) },
  parseCsv: { input: textUpTo('\ufeffid,name\r\n', ({ id, name }) => `${id},"${name.replaceAll('"', '""')}"`) },
  parseNdjson: { input: jsonLines },
  parseJsonArray: { input: (count) => Buffer.from(`\ufeff${JSON.stringify(recordsUpTo(count), null, 1)}`) },
  batch: { input: recordsUpTo, make: (options) => core.batch({ size: 7, ...options }), givesParts: true },
  dedupe: { input: recordsUpTo, make: (options) => core.dedupe({ key: ({ id }) => id >> 1, ...options }) },
  where: { input: recordsUpTo, make: (options) => core.where('name contains 3', options) },
  aggregate: { input: recordsUpTo, make: (options) => core.aggregate({ ...QUERY, ...options }), drains: true },
  mergePartials: {
    input: async (count) =>
      Buffer.concat(
        new Array(count).fill(await bytesOf(recordsUpTo(3), core.aggregate({ ...QUERY, output: 'partial' }))),
      ),
    make: (options) => core.mergePartials({ ...QUERY, ...options }),
    drains: true,
  },
  meter: { input: jsonLines },
  checksum: { input: jsonLines },
  limitBytes: { input: jsonLines, make: () => core.limitBytes('1GB') },
  toNdjson: { input: recordsUpTo },
  toJsonArray: { input: recordsUpTo },
  toCsv: { input: recordsUpTo },
  encrypt: {
    input: jsonLines,
    make: () => core.encrypt({ key }),
    undo: (bytes) => bytesOf(bytes, core.decrypt({ key })),
  },
  decrypt: { input: (count) => bytesOf(jsonLines(count), core.encrypt({ key })), make: () => core.decrypt({ key }) },
};

const SINKS = {
  atomicFile: { input: jsonLines, make: (folder) => core.atomicFile(join(folder, 'out')) },
  rotatingFile: {
    input: jsonLines,
    make: (folder) => core.rotatingFile(join(folder, 'out'), { maxBytes: 20_000, gzip: true }),
  },
  batchWriter: { input: recordsUpTo, make: (_, seen) => core.batchWriter((rows) => seen.push(rows), { size: 7 }) },
};

const SOURCES = {
  openFile: (path) => core.openFile(path),
  followFile: (path) => core.followFile(path),
  concat: (path) => core.concat([createReadStream(path), () => createReadStream(path), createReadStream(path)]),
  interleave: (path) => core.interleave([createReadStream(path), core.openFile(path)], { wholeLines: true }),
};

test('every export is held to the contract', () => {
  const others = ['RipsawError', 'RejectError', 'sendStream'];
  expect([STAGES, SINKS, SOURCES].flatMap(Object.keys).concat(others).sort()).toEqual(Object.keys(core).sort());
});

test.each([
  () => core.checksum('md5'),
  () => core.dedupe('id'),
  () => core.batch({ sise: 5 }),
  () => core.aggregate({ by: 'status' }),
  () => core.aggregate({ groupBy: ['a'] }),
  () => core.openFile(),
  () => core.concat(),
  () => core.where(null),
  () => core.toCsv({ columns: 'ab' }),
  () => core.parseLog({ fields: 'a' }),
  () => core.atomicFile('a', { mode: 'rw' }),
  () => core.rotatingFile('a', {}),
])('wrong use is refused at once: %s', (make) => {
  expect(make).toThrow(expect.objectContaining({ code: 'usage' }));
});

const piecesOf = (input) => (input instanceof Buffer ? cut(input, () => 4096) : input);

/** A source that gives half of the input, and then goes quiet. */
function stalling(input) {
  const source = new PassThrough({ objectMode: true });
  for (const piece of piecesOf(input.slice(0, input.length >> 1))) source.write(piece);
  return source;
}

/** Runs `start` on a stalled source, breaks it with `fail`, and expects that very failure with nothing left open. */
async function expectFailure(input, start, fail) {
  const descriptors = openDescriptors();
  const [source, controller, error] = [stalling(input), new AbortController(), new Error('bad luck')];
  const { streams, done } = start(source, controller.signal);
  const outcome = done.catch((failure) => failure);
  await settled(() => source.readableLength + source.writableLength);
  fail({ source, controller, error, streams });
  const failure = await outcome;
  expect(failure.cause ?? failure).toBe(error);
  await vi.waitFor(() => expect(streams.map((stream) => stream.closed)).not.toContain(false));
  expect(openDescriptors()).toBeLessThanOrEqual(descriptors);
}

const FAILURES = [
  ['an error above', ({ source, error }) => source.destroy(error)],
  ['an error below', ({ streams, error }) => streams.at(-1).destroy(error)],
  ['an abort', ({ controller, error }) => controller.abort(error)],
];

describe.each(Object.entries(STAGES))('%s', (name, { input, make = EXPORTS[name], undo, ...traits }) => {
  const isBytes = !make().readableObjectMode;
  const whole = async (items) => (isBytes ? (undo ?? Buffer.from)(Buffer.concat(items)) : items);
  const same = (actual, expected) =>
    expect(isBytes ? actual.toString('hex') : actual).toEqual(isBytes ? expected.toString('hex') : expected);
  const sample = async (count) => {
    const given = await input(count);
    return { given, expected: await whole(await run(given, make())) };
  };

  test('gives the same for any chunking', async () => {
    const random = seeded(Number(process.env.SEED ?? 1));
    for (const [count, most] of [
      [12, 1],
      [30, 7],
      [3000, 5000],
      [3000, 100_000],
    ]) {
      const { given, expected } = await sample(count);
      expect(expected.length).toBeGreaterThan(0);
      const pieces = cut(given, () => 1 + random.below(most));
      const takesBytes = given instanceof Buffer;
      same(await whole(await run(takesBytes ? pieces : unevenly(pieces), make())), expected);
      if (takesBytes && (isBytes || traits.givesParts)) continue;
      const output = await run(pieces, make({ batches: true }));
      same(await whole(isBytes || traits.givesParts ? output : output.flat()), expected);
    }
  });

  test('works between generators, with compose, and as a Web Stream', async () => {
    const { given, expected } = await sample(500);
    const pass = async function* (items) {
      yield* items;
    };
    same(await whole(await run(piecesOf(given), pass, make(), pass)), expected);
    same(await whole(await Readable.from(piecesOf(given)).compose(make()).toArray()), expected);
    const web = ReadableStream.from(piecesOf(given)).pipeThrough(Duplex.toWeb(make()));
    same(await whole(await Readable.from(web).toArray()), expected);
  });

  test('is done with a chunk when it calls back, so that a writer can use it again', async () => {
    const { given, expected } = await sample(300);
    const [stage, reused] = [make(), Buffer.alloc(100)];
    const output = run(stage);
    for (const piece of given instanceof Buffer ? cut(given, () => reused.length) : given) {
      const chunk = given instanceof Buffer ? reused.subarray(0, piece.copy(reused)) : piece;
      await new Promise((resolve) => stage.write(chunk, resolve));
    }
    stage.end();
    same(await whole(await output), expected);
  });

  test('shares nothing with another of its kind', async () => {
    const samples = [await sample(2000), await sample(900)];
    const outputs = await Promise.all(samples.map(({ given }) => run(piecesOf(given), make())));
    for (const [index, { expected }] of samples.entries()) same(await whole(outputs[index]), expected);
  });

  test('takes little while its reader stalls, unless it gives nothing before the end', async () => {
    const pieces = piecesOf(await input(traits.drains ? 5000 : 100_000));
    let taken = 0;
    const source = Readable.from(pieces).on('data', () => taken++);
    const stalled = new Writable({ objectMode: true, highWaterMark: 1, write() {} });
    const done = pipeline(source, make(), stalled).catch(() => {});
    if (traits.drains) await vi.waitFor(() => expect(taken).toBe(pieces.length), 30_000);
    else expect(await settled(() => taken)).toBeLessThan(pieces.length / (name === 'decodeText' ? 3 : 10));
    stalled.destroy();
    await done;
  });

  test.each(FAILURES)('passes on %s, and closes', async (_, fail) => {
    const start = (source, signal) => {
      const streams = [make(), new PassThrough({ objectMode: true }).resume()];
      return { streams, done: pipeline(source, ...streams, { signal }) };
    };
    await expectFailure(await input(400), start, fail);
  });

  test('closes the file above it when a loop below it breaks', async () => {
    const given = await input(20_000);
    const file = createReadStream(fileWith(given instanceof Buffer ? given : Buffer.alloc(given.length)), {
      highWaterMark: 1024,
    });
    const source = given instanceof Buffer ? file : file.flatMap((chunk) => given.splice(0, chunk.length));
    for await (const _ of source.compose(make())) break;
    await vi.waitFor(() => expect(file.closed).toBe(true));
  });
});

async function* unevenly(groups) {
  for (const group of groups) {
    yield* group;
    await setImmediate();
  }
}

describe.each(Object.entries(SINKS))('%s', (_, { input, make }) => {
  const write = async (source) => {
    const [folder, seen] = [folderForTest(), []];
    await pipeline(source, make(folder, seen));
    return [seen, readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'hex')])];
  };

  test('writes the same for any chunking, also from a Web Stream, and closes', async () => {
    const [given, random, descriptors] = [input(2000), seeded(2), openDescriptors()];
    const expected = await write(given instanceof Buffer ? [given] : given);
    expect(expected.flat().length).toBeGreaterThan(0);
    const pieces = cut(given, () => 1 + random.below(90));
    const source = () => (given instanceof Buffer ? pieces : unevenly(pieces));
    expect(await Promise.all([write(source()), write(ReadableStream.from(source()))])).toEqual([expected, expected]);
    expect(openDescriptors()).toBeLessThanOrEqual(descriptors);
  });

  test('asks its writer to wait', () => {
    const sink = make(folderForTest(), []);
    const pieces = piecesOf(input(50_000));
    expect(pieces.findIndex((piece) => !sink.write(piece))).toSatisfy(
      (index) => index >= 0 && index < pieces.length / 4,
    );
    return new Promise((resolve) => sink.destroy().on('close', resolve));
  });

  test.each(FAILURES)('passes on %s, and closes', async (_, fail) => {
    const start = (source, signal) => {
      const streams = [make(folderForTest(), [])];
      return { streams, done: pipeline(source, ...streams, { signal }) };
    };
    await expectFailure(input(4000), start, fail);
  });
});

describe.each(Object.entries(SOURCES))('%s', (_, make) => {
  test('holds little for a stalled reader, and closes its files when that leaves', async () => {
    const descriptors = openDescriptors();
    const source = make(fileWith(jsonLines(200_000)));
    let held = Number.NaN;
    for await (const _ of source) {
      held = await settled(() => source.readableLength);
      expect(openDescriptors()).toBeGreaterThan(descriptors);
      break;
    }
    expect(held).toBeLessThan(source.readableObjectMode ? 20 : 300_000);
    await vi.waitFor(() => expect(openDescriptors()).toBeLessThanOrEqual(descriptors));
  });

  test('closes its files on an abort, even before the first read', async () => {
    const descriptors = openDescriptors();
    const done = pipeline(make(fileWith('a\n')), new PassThrough(), { signal: AbortSignal.abort() });
    await expect(done).rejects.toMatchObject({ name: 'AbortError' });
    expect(await settled(openDescriptors)).toBeLessThanOrEqual(descriptors);
  });
});

test.each(['openFile', 'concat', 'interleave'])('%s fails for a missing file', async (name) => {
  await expect(run(SOURCES[name](join(folderForTest(), 'missing')))).rejects.toThrow(/no such file or directory/);
});
