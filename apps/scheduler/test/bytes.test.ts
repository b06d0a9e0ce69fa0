import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { mutate, seeded } from '../../../packages/core/test/support/random.ts';
import { analyze, rows } from '../src/index.ts';
import { collect, fileWith, folderForTest, inChunks, numbered } from './support/files.ts';

const LOG = Array.from(
  { length: 3000 },
  (_, n) => `2025-03-04 10:00:00 ${n % 7 ? 'INFO' : 'ERROR'} café ${n} costs €\n${n % 7 ? '' : '\tat x\n'}`,
).join('');
const QUERY = { by: ['level', 'pattern'], grep: 'café' };
const essence = ({ lines, tables }) => ({ lines, tables });

// `numbered(3)`, as the zstd and bzip2 programs write it.
const ARCHIVES = {
  gzip: gzipSync(numbered(3)),
  zstd: Buffer.from('KLUv/QRYwQAAeyJuIjowfQp7Im4iOjF9CnsibiI6Mn0KtKJ+wg==', 'base64'),
  bzip2: Buffer.from('QlpoOTFBWSZTWZ2fhQMAAAlZgAAQEABwEAABAAogADEGTEEeoE3qicImwaPPxdyRThQkJ2fhQMA=', 'base64'),
};

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16BE without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['colour codes', (text) => Buffer.from(text.replace(/^\d+|INFO|caf/gm, '\u001b[1;32m$&\u001b[0m'))],
  ['holes of NULs', (text) => Buffer.from(text.replace(/^2025.* (?:0|1500) /gm, `${'\0'.repeat(400_000)}$&`))],
  ['gzipped UTF-16', (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le'))],
])('%s gives the result of the clean file', async (_, save) => {
  const clean = essence(await analyze(fileWith(LOG), QUERY));
  const bytes = save(LOG);
  expect(clean.tables.result.rows).toHaveLength(2);
  expect(essence(await analyze(fileWith(bytes), QUERY))).toEqual(clean);
  expect(essence(await analyze(fileWith(bytes), { ...QUERY, workers: 2, rangeSize: 5000 }))).toEqual(clean);
  expect(essence(await analyze(inChunks(bytes, 1001), QUERY))).toEqual(clean);
});

test('what is not UTF-8 is named in a warning, and an encoding can be given', async () => {
  const cyrillic = fileWith(Buffer.from('{"k":"\xe4\xe0"}\n', 'latin1'));
  expect((await analyze(cyrillic, { by: ['k'] })).warnings).toEqual([expect.stringContaining('Windows-1252')]);
  expect(await collect(rows(cyrillic, { encoding: 'windows-1251' }))).toEqual([{ k: 'да' }]);
  const damaged = rows(fileWith(Buffer.concat([Buffer.from('{"k":"é"}\n'), Buffer.from('{"k":"a\xff"}\n', 'latin1')])));
  expect(await collect(damaged)).toEqual([{ k: 'é' }, { k: 'a\ufffd' }]);
  expect(damaged.accounting.warnings).toEqual([expect.stringContaining('replaced')]);
});

describe.each(Object.entries(ARCHIVES))('%s', (kind, archive) => {
  test('several members are read, from a file or a trickle', async () => {
    const bytes = Buffer.concat([archive, archive]);
    for (const input of [fileWith(bytes), inChunks(bytes, 1)]) {
      expect(await analyze(input, { agg: ['sum(n)'] })).toMatchObject({
        inputs: [{ complete: true }],
        tables: { result: { rows: [{ 'sum(n)': 6 }] } },
      });
    }
  });

  test('a cut archive gives what was read, marked incomplete', async () => {
    const { inputs, lines } = await analyze(fileWith(Buffer.concat([archive, archive.subarray(0, 10)])));
    expect(inputs).toMatchObject([{ complete: false, error: expect.stringMatching(`${kind}.*cut short`) }]);
    expect(lines.matched).toBe(3);
  });

  test('damage is never silent', async () => {
    const random = seeded(1);
    for (let round = 0; round < 60; round++) {
      const damaged = mutate(random, archive);
      const outcome = await analyze(fileWith(damaged), { agg: ['count', 'sum(n)'] }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.code).toMatch(/input|usage/);
      else if (outcome.inputs[0].error || damaged.length === 0) continue;
      // Without its magic number, so short a file can pass for text.
      else if (outcome.inputs[0].format === 'text')
        expect(outcome.warnings).toContainEqual(expect.stringContaining('fit no known format'));
      else expect(outcome.tables.result.rows).toEqual([{ count: 3, 'sum(n)': 3 }]);
    }
  });
});

test('a large gzip file that is cut keeps its whole lines and rejects the broken one', async () => {
  const archive = gzipSync(numbered(300_000));
  const path = fileWith(archive.subarray(0, archive.length / 2));
  const { lines, tables, rejects } = await analyze(path, { agg: ['max(n)'], workers: 2 });
  expect(lines.matched).toBeGreaterThan(140_000);
  expect(tables.result.rows).toEqual([{ 'max(n)': lines.matched - 1 }]);
  expect(rejects).toMatchObject([{ reason: expect.stringContaining('breaks off') }]);
});

test('zeros after a gzip file are padding, but other data is reported', async () => {
  const withTail = async (tail) =>
    (await analyze(fileWith(Buffer.concat([ARCHIVES.gzip, Buffer.from(tail)])))).inputs[0];
  const { length: bytes } = numbered(3);
  expect(await withTail('\0\0\0')).toMatchObject({ bytes, complete: true });
  for (const tail of ['\0\0{}\n', '{"n":1}\n']) expect(await withTail(tail)).toMatchObject({ bytes, complete: false });
});

describe('a JSON array', () => {
  const items = Array.from({ length: 500 }, (_, n) => ({ n, text: 'a,]}"\\', list: [1, { b: [] }] }));

  test.each([
    ['below a banner', `export of 4 March\n${JSON.stringify(items, null, 1)}`],
    ['on one line', JSON.stringify(items)],
    ['pretty', JSON.stringify(items, null, '\t').replaceAll('\n', '\r\n')],
    ['an item on each line', `[\n${items.map((item) => JSON.stringify(item)).join('\n,')}\n]\n`],
    ['of objects without brackets', items.map((item) => JSON.stringify(item, null, 2)).join('\n')],
  ])('%s', async (_, text) => {
    for (const input of [fileWith(text), inChunks(Buffer.from(text), 7)]) {
      const found = rows(input, { workers: 2, rangeSize: 999 });
      expect(await collect(found)).toEqual(items);
      if (text.includes('\n')) expect(found.accounting.lines.total).toBe(text.trimEnd().split('\n').length);
    }
  });

  test('a bad item is rejected with its line, and a cut array is incomplete', async () => {
    const { rejects, lines, inputs } = await analyze(fileWith('[\n{\n"a":1\n},\n{"a":x},\n{"a":2},\n{"a"'));
    expect(rejects.map((reject) => reject.line)).toEqual([5, 7]);
    expect([lines.matched, inputs[0].complete]).toEqual([2, false]);
  });

  test('damaged arrays read the same for any chunking', async () => {
    const random = seeded(1);
    for (let round = 0; round < 150; round++) {
      const bytes = mutate(random, JSON.stringify(items.slice(0, 4), null, random.pick([0, 1])));
      const read = (size) => analyze(inChunks(bytes, size), { format: 'json-array', by: ['text'] });
      expect(await read(1 + random.below(5))).toEqual(await read(1e6));
    }
  });
});

describe('folders and globs', () => {
  function tree() {
    const folder = folderForTest();
    mkdirSync(join(folder, 'old'));
    for (const name of ['a.log.10', 'a.log.2', 'old/b.log', '.hidden']) writeFileSync(join(folder, name), numbered(2));
    writeFileSync(join(folder, 'wtmp'), Buffer.alloc(900, '\u0001\u0002a'));
    symlinkSync(folder, join(folder, 'old/loop'));
    return folder;
  }

  test('a folder is read in order, each file once, without its binary files', async () => {
    const folder = tree();
    const { inputs, warnings } = await analyze(folder);
    expect(inputs.map(({ path }) => path.slice(folder.length + 1))).toEqual(['a.log.2', 'a.log.10', 'old/b.log']);
    expect(warnings).toEqual([expect.stringContaining('wtmp: passed over')]);
  });

  test('a glob', async () => {
    expect((await analyze(join(tree(), 'a.log.*'))).lines.matched).toBe(4);
    await expect(analyze(join(tree(), '*.none'))).rejects.toThrow('no file matches');
  });

  test('a file of another format is noticed after many of one', async () => {
    const folder = folderForTest();
    for (let file = 0; file < 30; file++)
      writeFileSync(join(folder, `${file}.log`), (file === 25 ? 'a=1 b=2\n' : '{"a":1}\n').repeat(2000));
    const { inputs, lines } = await analyze(folder, { agg: ['count'] });
    expect([inputs.slice(24, 27).map(({ format }) => format), lines.matched]).toEqual([
      ['ndjson', 'logfmt', 'ndjson'],
      60_000,
    ]);
  });

  test('many more files than descriptors, compressed or not', () => {
    const folder = folderForTest();
    for (let file = 0; file < 600; file++)
      writeFileSync(join(folder, `${file}.log`), file % 2 ? ARCHIVES.gzip : numbered(3));
    const script = `import('${join(import.meta.dirname, '../dist/bundle/index.cjs')}').then(({ analyze }) => analyze('${folder}', { workers: 2 })).then(({ lines }) => console.log(String(lines.matched)))`;
    expect(
      execFileSync('sh', ['-c', 'ulimit -n 100; exec "$0" -e "$1"', process.execPath, script], { encoding: 'utf8' }),
    ).toBe('1800\n');
  });
});

test('when many lines are rejected, a warning shows one and what to try', async () => {
  const { warnings } = await analyze(fileWith(`${numbered(5)}what\nelse\n`));
  expect(warnings).toEqual([expect.stringMatching(/2 of 7 .* as ndjson.*line 6, "what".*--format/)]);
});

test.each([
  ['a change of format', `${'2025-03-04 10:00:00 INFO a\n'.repeat(3000)}${numbered(2000)}`, /more than 1,000 lines/],
  [
    'a line that another stream splits',
    ['stdout P a', 'stderr F b', 'stdout F c'].map((piece) => `2025-03-04T10:00:00Z ${piece}\n`).join(''),
    /1 split line/,
  ],
])('%s is named in a warning', async (_, log, warning) => {
  expect((await analyze(fileWith(log))).warnings).toEqual([expect.stringMatching(warning)]);
});

test('two records that NULs have joined are not taken for one', async () => {
  const { rejects } = await analyze(
    fileWith(`2025-03-04 10:00:00 INFO a${'\0'.repeat(4000)}2025-03-04 10:05:00 ERROR b\n`),
  );
  expect(rejects).toMatchObject([{ line: 1, reason: expect.stringContaining('NUL') }]);
});

test('ambiguous dates are refused if the query needs them, and else named in a warning', async () => {
  const path = fileWith('date,n\n04/03/2025,1\n');
  await expect(analyze(path, { by: ['time:1d'] })).rejects.toThrow('--date-order dmy or --date-order mdy');
  expect((await analyze(path)).warnings).toEqual([expect.stringContaining('--date-order')]);
});
