import { appendFileSync, readdirSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { analyze } from '../src/index.ts';
import { fileWith, numbered } from './support/files.ts';

const HIT = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 5\n';

/** Options that call `action` after the first of many ranges. */
function midway(action) {
  let isDone = false;
  const onProgress = () => {
    if (!isDone) action();
    isDone = true;
  };
  return { agg: ['count'], workers: 1, rangeSize: 1000, onProgress };
}

test('files of different formats share a result, and one that fails stops no other', async () => {
  const paths = [fileWith(HIT), '/no/such.log', fileWith('\ufeff{"status":200}\n{oops\n'), fileWith('')];
  const { inputs, rejects, tables } = await analyze(paths, { by: ['status'] });
  expect(tables.result.rows).toEqual([{ status: 200, count: 2 }]);
  expect(inputs).toEqual([
    { path: paths[0], format: 'common', bytes: HIT.length, complete: true },
    { path: paths[1], format: null, bytes: 0, complete: false, error: 'no such file or directory' },
    { path: paths[2], format: 'ndjson', bytes: 24, complete: true },
    { path: paths[3], format: null, bytes: 0, complete: true },
  ]);
  expect(rejects).toMatchObject([{ path: paths[2], line: 2, offset: 18, text: '{oops' }]);
});

test('it rejects when no input can be opened', async () => {
  await expect(analyze('/no/such.log')).rejects.toMatchObject({
    code: 'input',
    message: '/no/such.log: no such file or directory',
  });
});

test('a file that grows is read to its size at the start', async () => {
  const path = fileWith(numbered(5000));
  const { lines, inputs } = await analyze(
    path,
    midway(() => appendFileSync(path, numbered(100))),
  );
  expect(lines.total).toBe(5000);
  expect(inputs[0].complete).toBe(true);
});

test('a file that shrinks is reported', async () => {
  const path = fileWith(numbered(5000));
  const { lines, inputs, tables } = await analyze(
    path,
    midway(() => truncateSync(path, numbered(2000).length + 3)),
  );
  expect(inputs[0]).toMatchObject({ complete: false, error: expect.stringContaining('shrank') });
  expect(lines).toMatchObject({ total: 2001, matched: 2000, rejected: 1 });
  expect(tables.result.rows).toEqual([{ count: 2000 }]);
});

test('a file that is rotated midway is read whole, and one replaced before its turn is reported', async () => {
  const paths = [fileWith(numbered(5000)), fileWith(numbered(9))];
  const rotate = (path) => {
    renameSync(path, `${path}.1`);
    writeFileSync(path, numbered(9));
  };
  const { lines, inputs } = await analyze(
    paths,
    midway(() => paths.forEach(rotate)),
  );
  expect(lines.matched).toBe(5000);
  expect(inputs).toMatchObject([{ complete: true }, { complete: false, error: expect.stringContaining('replaced') }]);
});

test('offsets past 4 GiB are right', async () => {
  const path = fileWith(numbered(20_000));
  const end = 2 ** 32 + 12_345;
  truncateSync(path, end);
  appendFileSync(path, `\n{"n":7}\n{oops\n`);
  const { rejects, inputs, lines } = await analyze(path, { where: 'n = 7', agg: ['count'], workers: 2 });
  expect(rejects.at(-1)).toMatchObject({ line: 20_003, offset: end + 9, text: '{oops' });
  expect(lines.matched).toBe(2);
  expect(inputs[0].bytes).toBe(end + 15);
});

test('a stream that fails keeps the records before the failure', async () => {
  async function* failing() {
    yield `${numbered(20_000)}{"n":`;
    throw new Error('connection lost');
  }
  const { lines, inputs } = await analyze(failing(), { agg: ['count'] });
  expect(inputs[0]).toMatchObject({ complete: false, error: 'connection lost' });
  expect(lines).toMatchObject({ total: 20_001, matched: 20_000, rejected: 1 });
});

test('warnings name a field that never appeared and values that are no number', async () => {
  const { warnings } = await analyze(fileWith('{"ms":1}\n{"ms":"n/a"}\n{"ms":true,"ts":"soon"}'), {
    by: ['usr', 'time:1h'],
    agg: ['sum(ms)'],
  });
  expect(warnings).toEqual([
    'No record has a value for "usr".',
    '2 values of ms could not be read as a number, such as "n/a".',
    '1 value of time could not be read as a time, such as "soon".',
  ]);
});

test('strict fails at the first rejected line of the file, whichever worker is first', async () => {
  const path = fileWith(`${numbered(3000)}x\n${'y\n{}\n'.repeat(3000)}`);
  await expect(analyze(path, { strict: true, workers: 2, rangeSize: 500 })).rejects.toMatchObject({
    code: 'rejected',
    message: expect.stringContaining('line 3001'),
  });
});

test('progress rises to the total, and a small input uses no thread', async () => {
  const [path, seen] = [fileWith(numbered(400_000)), []];
  const { inputs } = await analyze(path, { onProgress: (progress) => seen.push(progress) });
  expect(seen.length).toBeGreaterThan(1);
  expect(seen.at(-1)).toEqual({ bytes: inputs[0].bytes, totalBytes: inputs[0].bytes, lines: 400_000, workers: 1 });
});

test('an abort ends the run with its reason and leaves no file open', async () => {
  const path = fileWith(numbered(50_000));
  const openFiles = () => readdirSync('/dev/fd').length;
  await analyze(path, { workers: 1 });
  const before = openFiles();
  const controller = new AbortController();
  const options = { ...midway(() => controller.abort(new Error('enough'))), signal: controller.signal };
  await expect(analyze(path, options)).rejects.toThrow('enough');
  expect(openFiles()).toBe(before);
});

test('an abort ends the wait for a silent stream', async () => {
  await expect(analyze(new PassThrough(), { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
