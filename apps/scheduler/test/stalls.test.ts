import { appendFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyze, describe, follow, rows } from '../src/index.ts';
import { collect, fileWith } from './support/files.ts';

const PATTERN = String.raw`^(\w+\s?)+$`;
const REGEX = String.raw`^(?<message>(\w+\s?)+)$`;
const STALLING = `${'many words '.repeat(8)}!`;
const texts = (count) => Array.from({ length: count }, (_, n) => `line ${n}\n`).join('');
const asJson = (text) => text.replace(/.+/g, (message) => JSON.stringify({ message }));
const where = `message ~ '${PATTERN}'`;

const stallAt = (path, line, pattern) =>
  expect.objectContaining({
    code: 'usage',
    message: expect.stringContaining(`${path}: line ${line}: the regular expression ${pattern} ran`),
  });

test.each([
  ['one range', {}],
  ['many ranges', { workers: 2, rangeSize: 20_000 }],
])('a filter that stalls in %s names its pattern and its line', async (_, options) => {
  const path = fileWith(`${asJson(texts(9000))}\n{\n${asJson(`${STALLING}\n${texts(9)}`)}`);
  await expect(analyze(path, { where: `message != 'line 8999' and ${where}`, ...options })).rejects.toEqual(
    stallAt(path, 9003, PATTERN),
  );
});

test.each([
  ['.*.*.*.*.*=$', 'a'.repeat(2000)],
  [String.raw`^[(\]]?(?:a|a){1,99}$`, `${'a'.repeat(60)}!`],
  [`^${'a?'.repeat(60)}$`, `${'a'.repeat(30)}!`],
])('so does %s', async (value, text) => {
  const path = fileWith(asJson(`short\n${text}\n`));
  await expect(analyze(path, { where: { field: 'message', op: '~', value } })).rejects.toEqual(stallAt(path, 2, value));
});

test('so does a format, far into a file and in the lines that detection reads', async () => {
  const [late, early] = [20_000, 3].map((above) => fileWith(`${texts(above)}${STALLING}\n${texts(5)}`));
  await expect(collect(rows(late, { regex: REGEX }))).rejects.toEqual(stallAt(late, 20_001, REGEX));
  await expect(describe(early, { regex: REGEX })).rejects.toEqual(stallAt(early, 4, REGEX));
});

test.each([
  ['a whole record', asJson(texts(3)), asJson(`${STALLING}\n`)],
  [
    'a record that may still grow',
    texts(3).replace(/^line/gm, '2025-03-04 10:00:00 INFO line'),
    `2025-03-04 10:00:01 INFO ${STALLING}\n`,
  ],
])('and a followed log with an alert, at %s', async (_, first, next) => {
  const path = fileWith(first);
  const following = async () => {
    let isFirst = true;
    for await (const _ of follow(path, { where, alert: 'count > 100', sharesThread: true })) {
      if (isFirst) appendFileSync(path, next);
      isFirst = false;
    }
  };
  await expect(following()).rejects.toEqual(stallAt(path, 4, PATTERN));
});

test('a pattern that is slow on many lines, but ends on each, gives its result', async () => {
  const path = fileWith(asJson(Array.from({ length: 60 }, (_, n) => `${n}${'a'.repeat(19)}!\nfits ${n}\n`).join('')));
  expect((await analyze(path, { where })).lines).toMatchObject({ matched: 60, filtered: 60 });
});

test('a leading .* costs nothing on a long line', async () => {
  const path = fileWith(asJson(`${'a '.repeat(100_000)}\na timeout\n`));
  expect((await analyze(path, { where: "message ~ '.*timeout.*'" })).lines).toMatchObject({ matched: 1, filtered: 1 });
});

test('an abort ends a run whose pattern is slow on every line', async () => {
  const path = fileWith(asJson(Array.from({ length: 20_000 }, (_, n) => `${'a'.repeat(19)}${n}!\n`).join('')));
  await expect(analyze(path, { where, signal: AbortSignal.timeout(700) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
