import { describe, expect, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { analyze, rows } from '../src/index.ts';
import { asStream, collect, fileWith, inChunks } from './support/files.ts';
import { FORMATS, trickyLog } from './support/tricky-logs.ts';

const MEBIBYTE = 1024 * 1024;

describe.each(FORMATS)('%s', (format) => {
  test.each([1, 2])('the result is the same for any range size, worker count and chunking, seed %i', async (seed) => {
    const random = seeded(seed + Number(process.env.SEED ?? 0));
    const bytes = trickyLog(random, format);
    const path = fileWith(bytes);
    const whole = await analyze(path, { format });
    expect(whole.lines.matched).toBeGreaterThan(200);
    for (const options of [
      { workers: 1, rangeSize: 1 },
      { workers: 3, rangeSize: 1 + random.below(5000) },
      { workers: 1 + random.below(2), rangeSize: 500 + random.below(5000), sharesThread: true },
    ]) {
      expect(await analyze(path, { format, ...options })).toEqual(whole);
    }
    const options = { format, workers: 2, rangeSize: 1 + random.below(900) };
    expect(await analyze(inChunks(bytes, 1 + random.below(300)), options)).toEqual(asStream(whole));
    const records = await collect(rows(path, { format }));
    expect(records).toHaveLength(whole.lines.matched);
    expect(await collect(rows(path, options))).toEqual(records);
  });
});

describe('the limit on a record', () => {
  const json = (length) => `{"a":"${'x'.repeat(length - '{"a":""}'.length)}"}`;
  const start = '2025-03-04 10:00:00 INFO up\n';

  test.each([
    ['16 MiB is read', `{}\n${json(16 * MEBIBYTE)}\n{}`, { total: 3, matched: 3 }],
    ['one byte more is rejected', `{}\n${json(16 * MEBIBYTE + 1)}\n{}`, { total: 3, matched: 2, rejected: 1 }],
    ['far more is one rejected line', `{}\n${json(40 * MEBIBYTE)}\n{}\n`, { total: 3, matched: 2, rejected: 1 }],
    ['and so is a last line with no end', `{}\n${json(20 * MEBIBYTE)}`, { total: 2, matched: 1, rejected: 1 }],
    [
      'a record of many lines',
      `${start}${start}${`${'x'.repeat(999)}\n`.repeat(20_000)}${start}`,
      { total: 20_003, matched: 2, rejected: 1, continued: 20_000 },
    ],
    [
      'such a record at the end',
      `${start}${start}${`${'x'.repeat(999)}\n`.repeat(20_000)}`,
      { total: 20_002, matched: 1, rejected: 1, continued: 20_000 },
    ],
  ])('%s', async (_, text, lines) => {
    const bytes = Buffer.from(text);
    const path = fileWith(bytes);
    const whole = await analyze(path, { agg: ['count'] });
    expect(whole.lines).toMatchObject(lines);
    if (lines.rejected)
      expect(whole.rejects).toMatchObject([
        { line: 2, offset: text.indexOf('\n') + 1, reason: expect.stringContaining('16 MiB') },
      ]);
    expect(await analyze(path, { agg: ['count'], workers: 2, rangeSize: 7 })).toEqual(whole);
    expect(await analyze(inChunks(bytes, 70_001), { agg: ['count'] })).toEqual(asStream(whole));
  });
});
