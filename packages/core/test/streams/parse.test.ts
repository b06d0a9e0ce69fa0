import { spawnSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import {
  parseCsv,
  parseJsonArray,
  parseLog,
  parseNdjson,
  RejectError,
  splitChunks,
  splitLines,
  toCsv,
} from '../../src/index.ts';
import { MAKERS } from '../support/lines.ts';
import { seeded } from '../support/random.ts';
import { readLog } from '../support/scan.ts';
import { attempt, cut, run } from '../support/streams.ts';

const random = seeded(Number(process.env.SEED ?? 1));
const chunked = (text, most) => cut(Buffer.from(text), () => 1 + random.below(most));

test.each([
  ['', []],
  ['\n', ['']],
  ['a', ['a']],
  ['a\r\n\r\nb\rc\n', ['a', '', 'b\rc']],
  ['\ufeffa\n\ufeffb', ['a', '\ufeffb']],
  ['\0\0a\u2028\x1b[1mb\n', ['\0\0a\u2028\x1b[1mb']],
])('splitLines(%j)', async (text, lines) => {
  expect(await run(chunked(text, 2), splitLines())).toEqual(lines);
});

test('splitLines rejects just the lines over the limit, for any chunking', async () => {
  for (let round = 0; round < 200; round++) {
    const lines = random.times(random.below(8), () => 'x'.repeat(1 + random.below(25)));
    const [text, rejects] = [lines.join('\n'), []];
    const kept = await run(chunked(text, 40), splitLines({ maxBytes: 10, onReject: (reject) => rejects.push(reject) }));
    expect(kept).toEqual(lines.filter((line) => line.length <= 10));
    expect(rejects.map(({ line, offset }) => [line, offset])).toEqual(
      lines.flatMap((line, index) =>
        line.length > 10 ? [[index + 1, lines.slice(0, index).join('').length + index]] : [],
      ),
    );
  }
});

test('splitLines tells of bytes that it had to replace', async () => {
  const lines = splitLines();
  expect(await run(Buffer.from('ok\ncaf\xe9\n', 'latin1'), lines)).toEqual(['ok', 'caf\ufffd']);
  expect(lines.warnings).toEqual(['replaced bytes that are not UTF-8 in 1 line.']);
});

test('splitChunks gives chunks of one size', async () => {
  expect((await run(chunked('abcdefgh', 5), splitChunks(3))).map(String)).toEqual(['abc', 'def', 'gh']);
});

const BAD = {
  parseNdjson: [parseNdjson, '{"n":"1"}\n\n{"n":é\r\n{"n":"2"}', { line: 3, offset: 11, text: '{"n":é' }],
  parseCsv: [
    (options) => parseCsv({ delimiter: ',', ...options }),
    '\ufeffn\n1\n"a\nb",c\n2',
    { line: 3, offset: 7, text: '"a' },
  ],
  parseLog: [parseLog, 'n=1\nsome plain words\nn=2', { line: 2, offset: 4, text: 'some plain words' }],
  parseJsonArray: [parseJsonArray, '[{\n"n":"1"\n},\n  {"n":},{"n":"2"}]', { line: 4, offset: 16, text: '{"n":}' }],
};

describe.each(Object.entries(BAD))('a bad record in %s', (_, [parse, text, place]) => {
  test('fails the stream after the records above it, with its place', async () => {
    for (const most of [1, 100]) {
      const { items, error } = await attempt(chunked(text, most), parse());
      expect(items).toEqual([{ n: '1' }]);
      expect(error).toBeInstanceOf(RejectError);
      expect(error).toMatchObject({ code: 'rejected', reject: place });
      expect(error.message).toBe(`line ${place.line} (byte ${place.offset}): ${error.reject.reason}`);
    }
  });

  test('is skipped with onReject', async () => {
    const rejects = [];
    expect(await run(text, parse({ onReject: (reject) => rejects.push(reject) }))).toEqual([{ n: '1' }, { n: '2' }]);
    expect(rejects).toMatchObject([place]);
  });

  test('fails the stream if onReject does', async () => {
    await expect(run(text, parse({ onReject: () => Promise.reject(new Error('enough')) }))).rejects.toThrow('enough');
  });
});

test('every reject of a long log is told, with its line, and every line is counted', async () => {
  const text = random.times(30_000, (index) => (index % 100 === 99 ? '{broken' : `{"n":${index}}`)).join('\n');
  const lines = [];
  const parser = parseLog({ where: 'n < 50', onReject: ({ line }) => lines.push(line) });
  expect(await run(chunked(text, 9000), parser)).toHaveLength(50);
  expect(lines).toEqual(random.times(300, (index) => index * 100 + 100));
  expect(parser).toMatchObject({
    format: 'ndjson',
    lines: { total: 30_000, matched: 50, filtered: 29_650, rejected: 300 },
  });
});

test.each(Object.keys(MAKERS))('parseLog gives the rows of the engine for %s', async (name) => {
  const text = `${random.times(300, () => MAKERS[name].line(random)).join('\n')}\n`;
  for (const fields of [undefined, ['time']]) {
    const options = { year: 2024, dateOrder: 'dmy', fields };
    const rows = await run(
      readLog(text, options).output.map(({ bytes }) => bytes),
      parseNdjson(),
    );
    expect(rows.length).toBeGreaterThan(50);
    const parsed = await run(chunked(text, 5000), parseLog({ ...options, onReject() {} }));
    expect(parsed.map((row) => JSON.stringify(row))).toEqual(rows.map((row) => JSON.stringify(row)));
    if (!('time' in rows[0])) break;
  }
});

test.each([
  [splitLines, 'first\n', 'first'],
  [parseNdjson, '{"a":1}\n', { a: 1 }],
  [parseCsv, 'a,b\n1,2\n', { a: '1', b: '2' }],
  [parseLog, 'a=1 b=2\n', { a: '1', b: '2' }],
  [parseJsonArray, '[\n{"a":1},', { a: 1 }],
])('%o passes a record on while its source is quiet', async (parse, text, first) => {
  const source = new PassThrough();
  source.write(text);
  expect(await source.compose(parse()).take(1).toArray()).toEqual([first]);
});

test.each([
  ['', {}, []],
  ['a,b', {}, []],
  ['2020,2021\n1,2', {}, [{ 2020: '1', 2021: '2' }]],
  [
    'a,b\na,b\n,\n\n007, x ',
    {},
    [
      { a: 'a', b: 'b' },
      { a: '', b: '' },
      { a: '007', b: ' x ' },
    ],
  ],
  ['a;b\r\n1,5;"x\r\n\r\ny"\r\n', {}, [{ a: '1,5', b: 'x\r\n\r\ny' }]],
  [
    'a, b\n \x1b[1m1, 2\n\ufeff3,4',
    {},
    [
      { a: ' \x1b[1m1', b: ' 2' },
      { a: '\ufeff3', b: '4' },
    ],
  ],
  ['a\tb\n\t\n', {}, [{ a: '', b: '' }]],
  ['a,b\n1\n', { onReject() {} }, []],
  ['sep=|\na|b\n1|2', {}, [{ a: '1', b: '2' }]],
  ['Title\n\na\tb\n1\t2', { header: 3 }, [{ a: '1', b: '2' }]],
  ['1,2', { header: 0, columns: ['x', 'y'] }, [{ x: '1', y: '2' }]],
  ['a,a,\n1,2,3', {}, [{ a: '1', a_2: '2', column3: '3' }]],
  ['a;b\n1;2', { delimiter: ',' }, [{ 'a;b': '1;2' }]],
  ['__proto__,b\n1,2', {}, [JSON.parse('{"__proto__":"1","b":"2"}')]],
])('parseCsv(%j, %j)', async (text, options, rows) => {
  expect(await run(text, parseCsv(options))).toEqual(rows);
});

test('parseCsv reads UTF-16, and Windows-1252 with a warning', async () => {
  expect(await run(Buffer.from('\ufeffa,b\né,2\n', 'utf16le'), parseCsv())).toEqual([{ a: 'é', b: '2' }]);
  const parser = parseCsv();
  expect(await run(Buffer.from('a,b\né,2\n', 'latin1'), parser)).toEqual([{ a: 'é', b: '2' }]);
  expect(parser.warnings[0]).toContain('Windows-1252');
});

test('parseCsv undoes toCsv', async () => {
  for (let round = 0; round < 300; round++) {
    const columns = ['a', 'b', 'c'].slice(random.below(3));
    const cell = () => random.times(random.below(5), () => random.pick([...'ab1 ,;|\t"\r\n=é🪚'])).join('');
    const rows = random.times(1 + random.below(6), () => Object.fromEntries(columns.map((name) => [name, cell()])));
    const delimiter = random.pick([...',;\t|']);
    const parser = parseCsv(round % 2 && columns.length > 1 ? {} : { delimiter });
    expect(await run(rows, toCsv({ delimiter, escapeFormulas: false }), parser)).toEqual(rows);
  }
});

test('JSON keeps values that are no objects, and integers that a float would change', async () => {
  const expected = [1, 'a,]', [2, [3]], { id: '9007199254740993' }, false];
  const items = ['1', '"a,]"', '[2,[3]]', '{"id":9007199254740993}', 'false'];
  expect(await run(items.join('\n'), parseNdjson())).toEqual(expected);
  expect(await run(` [${items}]\n`, parseJsonArray())).toEqual(expected);
  expect(await run('[ ]', parseJsonArray())).toEqual([]);
});

test('null is rejected alone, where it would end the stream, and kept in a batch', async () => {
  await expect(run('[1,null,2]', parseJsonArray())).rejects.toThrow('line 1 (byte 3): is null');
  expect((await run('[1,null,2]', parseJsonArray({ batches: true }))).flat()).toEqual([1, null, 2]);
});

test.each([
  ['{"items":[1]}', 'expected a JSON array, which starts with "[", but found "{"'],
  ['', 'but found nothing'],
  ['[1,2', 'cut short'],
  ['[1 2]', 'invalid JSON'],
  ['[1,,2]', '"," cannot stand at byte 3'],
  ...['[,1]', '[1,]', '[1\n2]', '[1][2]', '[1]\n{}'].map((text) => [text, 'cannot stand at']),
  ['[1] x', 'invalid JSON'],
  [Buffer.from('["\xe9"]', 'latin1'), 'not UTF-8'],
])('parseJsonArray fails for %j', async (text, message) => {
  await expect(run(text, parseJsonArray())).rejects.toThrow(message);
});

test.each([
  [parseNdjson, (long) => `{"a":"1"}\n"${long}"\n{"a":"2"}`],
  [parseJsonArray, (long) => `[{"a":"1"},\n"${long}",{"a":"2"}]`],
  [parseCsv, (long) => `a\n1\n${long}\n2`],
])('%o skips a record over 16 MiB and goes on', async (parse, around) => {
  const rejects = [];
  const rows = await run(chunked(around('x'.repeat(17e6)), 1e6), parse({ onReject: (reject) => rejects.push(reject) }));
  expect(rows).toEqual([{ a: '1' }, { a: '2' }]);
  expect(rejects).toMatchObject([{ line: parse === parseCsv ? 3 : 2, reason: expect.stringContaining('16 MiB') }]);
});

test.each([[[]], [['--disallow-code-generation-from-strings']]])(
  "a column's name is never code, with Node's flags %j",
  (flags) => {
    const names = ['__proto__', '"}); process.exit(9); ({"', '\\', 'a\u2028b'];
    const csv = `${names.map((name) => `"${name.replaceAll('"', '""')}"`)}\n1,2,3,4\n`;
    const code =
      "process.stdin.pipe(require('@ripsaw/core').parseCsv()).on('data', (row) => console.log(JSON.stringify(Object.entries(row))))";
    const { stdout } = spawnSync(process.execPath, [...flags, '-e', code], {
      cwd: import.meta.dirname,
      input: csv,
      encoding: 'utf8',
    });
    expect(JSON.parse(stdout)).toEqual(names.map((name, index) => [name, String(index + 1)]));
  },
);

test.each([
  ['parseCsv', () => parseCsv({ header: 2 })],
  ['parseLog', () => parseLog()],
])('%s waits for the header and a row when its source pauses after a title', async (_, parser) => {
  async function* pausing() {
    for (const text of ['Sales in March\n', 'name,price\n', 'tea,3\ncake,4\n']) {
      yield Buffer.from(text);
      await delay(400);
    }
  }
  expect(await run(pausing(), parser())).toEqual([
    { name: 'tea', price: '3' },
    { name: 'cake', price: '4' },
  ]);
});
