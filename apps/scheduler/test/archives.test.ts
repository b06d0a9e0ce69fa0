import { mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { flipped, tarOf, zipOf } from '../../../packages/core/test/support/archives.ts';
import { PACKED, THREE_LINES } from '../../../packages/core/test/support/packed-files.ts';
import { openDescriptors } from '../../../packages/core/test/support/streams.ts';
import { analyze, describe as describeInputs, follow, rows } from '../src/index.ts';
import { collect, fileWith, folderForTest, inChunks, numbered } from './support/files.ts';

const SUM = { agg: ['count', 'sum(n)'] };
const BINARY = Buffer.alloc(900, '\u0001\u0002a');
const stored = (members) => members.map(([name, content, options]) => [name, content, { ...options, method: 0 }]);

const KINDS = {
  zip: zipOf,
  'stored zip with sizes after each member': (members) => zipOf(stored(members), { isStreamed: true }),
  'zip with sizes after each member': (members) => zipOf(members, { isStreamed: true }),
  tar: tarOf,
  'tar.gz': (members) => gzipSync(tarOf(members)),
};

/** With the name of the archive or the folder replaced by `-`, as for a stream. */
const unnamed = (result, path) => JSON.parse(JSON.stringify(result).replaceAll(path, '-'));

/** The result for a file, which must also be that for a stream. */
async function readBothWays(bytes, query = SUM) {
  const path = fileWith(bytes);
  const result = unnamed(await analyze(path, query), path);
  expect(unnamed(await analyze(inChunks(bytes, 97), query), path)).toEqual(result);
  return result;
}

const statusesOf = ({ inputs }) => inputs.map(({ path, error }) => (error ? `${path}: ${error}` : path));

describe.each(Object.entries(KINDS))('%s', (_, pack) => {
  const MEMBERS = [
    ['a.json', `${numbered(9000)}not JSON\n`],
    ['b.csv', Buffer.from('\ufeffn,k\r\n5,é\r\n6,x\r\n', 'utf16le')],
    ['empty.log', ''],
    ['old/'],
    ['old/.hidden', numbered(5)],
    ['old/c.log.gz', gzipSync('n=7 k=a\nn=8 k=b')],
    ['old/d.log.xz', PACKED.xzLong],
    ['wtmp', BINARY],
  ];

  test('gives the result of the same files in a folder', async () => {
    const folder = folderForTest();
    mkdirSync(join(folder, 'old'));
    for (const [name, content] of MEMBERS) if (content !== undefined) writeFileSync(join(folder, name), content);
    const query = { ...SUM, by: ['file'] };
    const expected = unnamed(await analyze(folder, query), folder);
    expect(expected).toMatchObject({ lines: { matched: 140_076 }, rejects: [{ path: '-/a.json', line: 9001 }] });
    const bytes = pack([['__MACOSX/a.json', numbered(1)], ['._a.json', BINARY], ...MEMBERS]);
    expect(await readBothWays(bytes, query)).toEqual(expected);
    const path = fileWith(bytes);
    expect(unnamed(await analyze(path, { ...query, workers: 2, rangeSize: 20_000 }), path)).toEqual(expected);
  });

  test('rows come in order, and a limit leaves no file open', async () => {
    const bytes = pack([
      ['a', numbered(2)],
      ['b', 'n=5 k=v\n'],
      ['c', numbered(50_000)],
    ]);
    const [path, before] = [fileWith(bytes), openDescriptors()];
    for (const input of [path, inChunks(bytes, 500)]) {
      const found = await collect(rows(input, { fields: ['file', 'n'], limit: 4 }));
      expect(found.map(({ file, n }) => `${file.at(-1)}${n}`)).toEqual(['a0', 'a1', 'b5', 'c0']);
    }
    await expect.poll(openDescriptors).toBe(before);
  });

  test('each member has its own format, and its own year', async () => {
    const line = 'Mar  4 10:00:00 host app[1]: started\n';
    const years = [2019, 2023].map((year) => [`${year}.log`, line, { modified: Date.UTC(year, 5) }]);
    const path = fileWith(
      pack([...years, ['undated.log', line, { modified: Date.UTC(1980, 0) }], ['n.json', '{"n":1}']]),
    );
    utimesSync(path, new Date('2021-06-01'), new Date('2021-06-01'));
    const times = await collect(rows(path, { fields: ['time'], limit: 3 }));
    expect(times.map(({ time }) => time.slice(0, 4))).toEqual(['2019', '2023', '2021']);
    expect((await describeInputs(path)).slice(2)).toMatchObject([
      { path: `${path}/undated.log`, format: 'syslog' },
      { path: `${path}/n.json`, format: 'ndjson' },
    ]);
  });

  test('a member or a folder of members can be named', async () => {
    const path = fileWith(
      pack([
        ...MEMBERS,
        [
          './in.zip',
          zipOf([
            ['x.log', numbered(4)],
            ['y.log', numbered(1)],
          ]),
        ],
      ]),
    );
    const count = async (name) => (await analyze(`${path}/${name}`, SUM)).lines.matched;
    expect([
      await count('b.csv'),
      await count('old/'),
      await count('old/.hidden'),
      await count('in.zip/x.log'),
    ]).toEqual([2, 131_074, 5, 4]);
    await expect(count('in.zip/z.log')).rejects.toThrow('in.zip/z.log: no such member');
    await expect(count('wtmp')).rejects.toThrow('wtmp: is a binary file');
    await expect(count('b.csv/x')).rejects.toThrow('b.csv: is no archive');
  });

  test('a link counts nothing twice, and one that leads out is named', async () => {
    const links = [
      ['d/now', '', { link: '../a.log' }],
      ['out', '', { link: '/var/log/b.log' }],
    ];
    const { lines, warnings } = await analyze(fileWith(pack([...links, ['a.log', numbered(3)]])), SUM);
    expect([lines.matched, warnings]).toEqual([3, [expect.stringMatching(/out: passed over.* link to \/var\/log\/b/)]]);
  });

  test('a name that is there twice is named', async () => {
    const { lines, warnings } = await readBothWays(
      pack([
        ['a', numbered(1)],
        ['a', numbered(2)],
      ]),
    );
    expect([lines.matched, warnings]).toEqual([3, [expect.stringContaining('-/a: is in the archive more than once')]]);
  });

  test('a damaged member does not stop the others', async () => {
    const result = await readBothWays(
      pack([
        ['a.gz', flipped(gzipSync(THREE_LINES), -6)],
        ['b', numbered(2)],
      ]),
    );
    expect(statusesOf(result)).toEqual(['-/a.gz: the gzip data is damaged (its checksum is wrong)', '-/b']);
  });

  test('a cut keeps the lines before it', async () => {
    const bytes = pack([
      ['a', numbered(3)],
      ['b', numbered(60_000)],
      ['c', numbered(3)],
    ]);
    const result = await readBothWays(bytes.subarray(0, bytes.length >> 1), { agg: ['max(n)'] });
    const cut = 'the \\w+ data ends too soon';
    expect(statusesOf(result)).toEqual([
      '-/a',
      expect.stringMatching(`-/b: ${cut}`),
      expect.stringMatching(`-: ${cut}`),
    ]);
    expect(result.lines.matched).toBeGreaterThan(25_000);
    expect(result.tables.result.rows).toEqual([{ 'max(n)': result.lines.matched - 4 }]);
  });

  test('no cut and no wrong bit loses or changes a line without an error', async () => {
    const bytes = pack([
      ['a', gzipSync(THREE_LINES)],
      ['b', PACKED.xz],
    ]);
    const path = fileWith('');
    for (let at = 4; at < bytes.length; at += Math.ceil(bytes.length / 50)) {
      for (const damaged of [bytes.subarray(0, at), flipped(bytes, at, at % 8)]) {
        writeFileSync(path, damaged);
        for (const input of [path, inChunks(damaged, 64)]) {
          const outcome = await analyze(input, SUM).catch((error) => error);
          if (outcome instanceof Error) expect(outcome.code).toMatch(/input|usage/);
          else if (outcome.inputs.every(({ error }) => !error) && outcome.warnings.length === 0)
            expect(outcome.tables.result.rows, `byte ${at}`).toEqual([{ count: 6, 'sum(n)': 6 }]);
        }
      }
    }
  });

  test('archives may lie four deep, and may be joined or padded', async () => {
    const nested = (depth) => (depth === 0 ? THREE_LINES : pack([['in', nested(depth - 1)]]));
    const bytes = Buffer.concat([pack([['a', nested(3)]]), pack([['b', nested(4)]]), Buffer.alloc(100)]);
    expect(statusesOf(await readBothWays(bytes))).toEqual([
      '-/a/in/in/in',
      '-/b/in/in/in: is past the limit of 4 archives, one inside another',
    ]);
    const twins = Buffer.concat([pack([['a', THREE_LINES]]), pack([['b', THREE_LINES]])]);
    expect(statusesOf(await readBothWays(twins))).toEqual(['-/a', '-/b']);
  });

  test('a state reads an archive of one file like any rotated log, and refuses one of several', async () => {
    const [log, state] = [fileWith(numbered(1)), join(folderForTest(), 'state')];
    await analyze(log, { ...SUM, state });
    writeFileSync(`${log}.1.zip`, pack([['test.log.1', THREE_LINES]]));
    rmSync(log);
    writeFileSync(log, '{"n":10}\n');
    for (const _ of [1, 2])
      expect((await analyze(log, { ...SUM, state })).tables.result.rows).toEqual([{ count: 4, 'sum(n)': 13 }]);
    const several = analyze(fileWith(pack(MEMBERS)), { ...SUM, state: `${state}2` });
    await expect(several).rejects.toThrow('is an archive of several files, which cannot be followed or resumed');
  });
});

test.each([
  ['gnuTarXz', ['logs/a.log', 'logs/b.log.xz', `logs/${'é'.repeat(60)}.log`]],
  ['paxTarZstd', ['logs/a.log', 'logs/b.log.xz', `logs/${'é'.repeat(60)}.log`]],
  ['v7TarBzip2', ['logs/a.log']],
  ['gnuSparse', ['sp.log: is stored as a sparse file, which Ripsaw does not read; unpack it', 'logs/a.log']],
  ['paxSparse', ['sp.log: is stored as a sparse file, which Ripsaw does not read; unpack it', 'logs/a.log']],
  ['zip64', ['logs/a.log']],
  ['zipPiped', ['-']],
  ['zipEncrypted', ['s.log: is encrypted; unpack it with its password', 'logs/a.log']],
])('%s, as its program wrote it', async (name, members) => {
  const result = await readBothWays(PACKED[name]);
  expect(statusesOf(result)).toEqual(members.map((member) => `-/${member}`));
  expect(result.lines.matched).toBe(3 * members.filter((member) => !member.includes(':')).length);
});

test("a zip's checksums are checked, also of a member that damage made look binary", async () => {
  const wrong = (name, bytes) => [name, THREE_LINES, { method: 0, stored: Buffer.from(bytes) }];
  const members = [wrong('a', THREE_LINES.replace('1', '7')), wrong('b', BINARY.subarray(0, 24)), ['c', THREE_LINES]];
  const damaged = ': the zip data is damaged (its checksum is wrong)';
  expect(statusesOf(await readBothWays(zipOf(members)))).toEqual([`-/a${damaged}`, `-/b${damaged}`, '-/c']);
});

test('a zip may use bzip2, zstd and xz, and names a method that is not read', async () => {
  const methods = { 9: Buffer.of(3, 0), 12: PACKED.bzip2, 93: PACKED.zstd, 95: PACKED.xz };
  const members = Object.entries(methods).map(([method, stored]) => [method, THREE_LINES, { method: +method, stored }]);
  for (const isStreamed of [false, true]) {
    const result = await readBothWays(zipOf(members, { isStreamed }));
    expect(statusesOf(result)).toEqual([expect.stringContaining('Deflate64'), '-/12', '-/93', '-/95']);
    expect(result.lines.matched).toBe(9);
  }
});

test('a link in a streamed zip shows too late, which is an error', async () => {
  const bytes = zipOf([
    ['a', THREE_LINES],
    ['now', '', { link: 'a' }],
  ]);
  expect(statusesOf(await analyze(inChunks(bytes, 99), SUM)).at(-1)).toContain('its link now was read as a file');
});

test('after a damaged header of a tar, the later members are read', async () => {
  const bytes = tarOf(['a', 'b', 'c'].map((name) => [name, THREE_LINES]));
  const result = await readBothWays(flipped(bytes, 1024));
  expect(statusesOf(result)).toEqual([
    '-/a',
    '-/c',
    '-: the tar data is damaged (the header at byte 1024 is not valid)',
  ]);
});

test('a tar that ends between two members is incomplete', async () => {
  const result = await readBothWays(
    tarOf([
      ['a', THREE_LINES],
      ['b', THREE_LINES],
    ]).subarray(0, 1024),
  );
  expect(statusesOf(result)).toEqual(['-/a', expect.stringContaining('cut short')]);
});

test('documents and archives without files fail when named, and are passed over in a folder', async () => {
  const log = fileWith(THREE_LINES);
  const others = {
    'an office document': zipOf([
      ['[Content_Types].xml', '<Types/>'],
      ['xl/workbook.xml', '<workbook/>'],
    ]),
    'a Java archive': zipOf([['META-INF/MANIFEST.MF', 'Manifest-Version: 1.0\n']]),
    'an archive without files': zipOf([]),
  };
  for (const [what, bytes] of Object.entries(others)) {
    writeFileSync(`${log}.other`, bytes);
    await expect(analyze(`${log}.other`)).rejects.toThrow(what);
    expect(await analyze(dirname(log), SUM)).toMatchObject({ inputs: [{}], warnings: [expect.stringContaining(what)] });
  }
});

test('a compressed tar of many members is read through once for the scan', async () => {
  const bytes = gzipSync(tarOf(Array.from({ length: 200 }, (_, n) => [`${n}.log`, numbered(300 + n)])));
  let progress = {};
  const { lines } = await analyze(fileWith(bytes), { ...SUM, workers: 2, onProgress: (now) => (progress = now) });
  expect([lines.matched, progress.totalBytes]).toEqual([79_900, bytes.length]);
  expect(progress.bytes).toBeGreaterThan(bytes.length * 0.9);
  expect(progress.bytes).toBeLessThanOrEqual(bytes.length);
});

test('a streamed archive has the summary and the checks of a stored one', async () => {
  const access = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 404 5 "-" "probe/1"\n';
  const { tables } = await readBothWays(
    tarOf([
      ['a', 'level=info msg=a\n'],
      ['b', access],
    ]),
    {},
  );
  expect(JSON.stringify(tables)).toContain('192.0.2.1');
  const unclear = tarOf([
    ['a', THREE_LINES],
    ['b', 'date,n\n04/03/2025,1\n'],
  ]);
  await expect(analyze(inChunks(unclear, 999), { by: ['time:1d'] })).rejects.toThrow(/-\/b: .*--date-order/);
});

test('a log that was rotated to xz goes on in a state', async () => {
  const [log, state] = [fileWith(numbered(2)), join(folderForTest(), 'state')];
  await analyze(log, { ...SUM, state });
  renameSync(log, `${log}.1.xz`);
  writeFileSync(`${log}.1.xz`, PACKED.xz);
  writeFileSync(log, '{"n":10}\n');
  expect(await analyze(log, { ...SUM, state })).toMatchObject({
    tables: { result: { rows: [{ count: 4, 'sum(n)': 13 }] } },
    warnings: [],
  });
});

test('every member of a streamed archive is described', async () => {
  const bytes = gzipSync(
    tarOf([
      ['a', numbered(500_000)],
      ['wtmp', BINARY],
      ['b', 'n=1 k=v\n'],
    ]),
  );
  expect(await describeInputs(inChunks(bytes, 9999))).toMatchObject([
    { path: '-/a', format: 'ndjson', sampled: true },
    { path: '-/b', format: 'logfmt', records: 1 },
  ]);
});

test('a member cannot be named for a state', async () => {
  const path = fileWith(zipOf([['a', THREE_LINES]]));
  await expect(analyze(`${path}/a`, { ...SUM, state: `${path}.state` })).rejects.toThrow('a member of an archive');
});

test('an archive in a stream cannot be followed', async () => {
  const results = collect(
    follow(
      inChunks(
        tarOf([
          ['a', THREE_LINES],
          ['b', THREE_LINES],
        ]),
        999,
      ),
      SUM,
    ),
  );
  const said = await results.then((all) => all.at(-1).inputs[0].error).catch(({ message }) => message);
  expect(said).toContain('is an archive');
});
