import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { rows } from '../src/index.ts';
import { collect, fileWith, numbered } from './support/files.ts';

test('rows come in file order from many workers', async () => {
  const found = rows([fileWith(numbered(30_000)), fileWith(numbered(20))], {
    where: 'n >= 10',
    workers: 3,
    rangeSize: 3000,
  });
  const from10 = (end) => Array.from({ length: end - 10 }, (_, index) => index + 10);
  expect((await collect(found)).map((row) => row.n)).toEqual([...from10(30_000), ...from10(20)]);
  expect(found.accounting.lines).toMatchObject({ total: 30_020, filtered: 20 });
});

test('a JSON record keeps its own keys and values', async () => {
  const path = fileWith('{"level":30,"id":9007199254740993,"o":{"k":[1]}}\r\n  {"__proto__":1} \n[1]');
  expect(JSON.stringify(await collect(rows(path)))).toBe(
    '[{"level":30,"id":"9007199254740993","o":{"k":[1]}},{"__proto__":1},{"value":[1]}]',
  );
});

test('raw gives the original lines, and a limit counts records', async () => {
  const record = '2025-03-04 10:00:00 ERROR x\r\n\tat y\r\n';
  const path = fileWith(`2025-03-04 10:00:00 INFO a\n${record.repeat(5)}`);
  expect(Buffer.concat(await collect(rows(path, { grep: 'at y', limit: 2 }).bytes('raw'))).toString()).toBe(
    record.repeat(2),
  );
});

test('a limit stops an endless stream', async () => {
  async function* endless() {
    while (true) yield numbered(1000);
  }
  expect(await collect(rows(endless(), { limit: 3 }))).toEqual([{ n: 0 }, { n: 1 }, { n: 2 }]);
});

test('a slow reader holds the input back', async () => {
  const chunk = numbered(1000);
  let sent = 0;
  async function* endless() {
    for (; ; sent++) yield chunk;
  }
  for await (const _ of rows(endless(), { workers: 2, rangeSize: chunk.length })) {
    await setTimeout(500);
    break;
  }
  expect(sent).toBeLessThan(30);
});

test('lines of a quiet stream are not held back', async () => {
  const stream = new PassThrough();
  const reader = rows(stream)[Symbol.asyncIterator]();
  for (const n of [1, 2]) {
    stream.write(`{"n":${n}}\n`);
    expect((await reader.next()).value).toEqual({ n });
  }
  await reader.return();
  expect(stream.destroyed).toBe(true);
});

test('strict gives the rows before the rejected line, then fails', async () => {
  const seen = [];
  const reading = async () => {
    for await (const row of rows(fileWith(`${numbered(3)}x\n${numbered(3)}`), { strict: true })) seen.push(row.n);
  };
  await expect(reading()).rejects.toThrow('line 4');
  expect(seen).toEqual([0, 1, 2]);
});
