import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { analyze, rows } from '../src/index.ts';
import { collect, fileWith, numbered } from './support/files.ts';
import { expectedIds, knownLog, WRITERS } from './support/known-logs.ts';

const SEEKABLE = Object.keys(WRITERS).filter((kind) => kind !== 'json array');
const SEED = Number(process.env.SEED ?? 0);

async function read(inputs, query) {
  const found = rows(inputs, { ...query, fields: ['id'] });
  return { ids: (await collect(found)).map(({ id }) => Number(id)), ...found.accounting };
}

describe.each(SEEKABLE)('%s', (kind) => {
  const { text, records } = knownLog(seeded(SEED), kind, { count: 60_000, disorder: 59_000, step: 200, errors: 0.01 });

  test('the tail is read from the end, and the result says so', async () => {
    const path = fileWith(text);
    for (const query of [
      { tail: 1 },
      { tail: 30, beforeContext: 900, afterContext: 2 },
      { tail: 9, sort: 'time', sorted: true },
    ]) {
      const { ids, inputs, warnings } = await read(path, { ...query, where: 'level = error' });
      expect(ids).toEqual(expectedIds([records], ({ level }) => level === 'error', query));
      expect(inputs[0]).toMatchObject({ complete: false, unreadBytes: text.length - inputs[0].bytes });
      expect(inputs[0].bytes).toBeLessThan(text.length / 3);
      expect(warnings).toEqual([expect.stringMatching(/only the .* was read/)]);
    }
  });

  test('a period is sought, although records are up to a minute out of order', async () => {
    const [path, random] = [fileWith(text), seeded(SEED + 1)];
    for (let round = 0; round < 8; round++) {
      const since = records[round === 0 ? 0 : random.below(records.length)].time;
      const until = since + random.pick([1, 500, 200_000]);
      const query = random.pick([{}, { beforeContext: 3000, afterContext: 3000 }, { tail: 2 }]);
      const period = { since: new Date(since), until: new Date(until), sorted: true };
      const { ids, inputs, warnings } = await read(path, { ...query, ...period });
      expect(ids).toEqual(expectedIds([records], ({ time }) => time >= since && time < until, query));
      expect(inputs[0].bytes).toBeLessThan(text.length / 2);
      expect(warnings).toEqual([`${path}: only the part around the period was read, as --sorted allows.`]);
    }
  });
});

describe('tail', () => {
  test('passes over the inputs that it does not need, and goes on into those that it does', async () => {
    const paths = [fileWith(gzipSync(numbered(90_000))), fileWith(numbered(300_000)), fileWith(gzipSync(numbered(2)))];
    const found = rows(paths, { tail: 3 });
    expect(await collect(found)).toEqual([{ n: 299_999 }, { n: 0 }, { n: 1 }]);
    expect(found.accounting.inputs.map(({ bytes, complete }) => [bytes > 0, complete])).toEqual([
      [false, false],
      [true, false],
      [true, true],
    ]);
  });

  test('reads all where the match is near the top', async () => {
    const found = rows(fileWith(numbered(300_000)), { where: 'n < 5', tail: 1 });
    expect(await collect(found)).toEqual([{ n: 4 }]);
    expect(found.accounting).toMatchObject({ inputs: [{ complete: true }], warnings: [] });
  });

  test('gives a rejected line its byte, as its number is not known', async () => {
    const found = rows(fileWith(`${numbered(300_000)}junk\n`), { tail: 1 });
    await collect(found);
    expect(found.accounting.rejects).toMatchObject([{ line: 0, offset: numbered(300_000).length }]);
  });
});

describe('sorted', () => {
  const { text, records } = knownLog(seeded(2), 'ndjson', { count: 40_000 });
  const lines = text.split(/(?<=\n)/);
  const period = { since: new Date(records[12_000].time), until: new Date(records[12_100].time), agg: ['count'] };

  test.each([
    ['two logs were joined', text + text],
    ['the newest record is first', lines.toReversed().join('')],
  ])('reads all, and warns, where %s', async (_, content) => {
    const path = fileWith(content);
    const { warnings, ...result } = await analyze(path, { ...period, sorted: true });
    expect({ ...result, warnings: [] }).toEqual(await analyze(path, period));
    expect(warnings).toEqual([expect.stringMatching(/not in order of time: .* All of it was read/)]);
  });

  test('warns of disorder that shows only in the part that it reads', async () => {
    const start = lines.slice(0, 12_050).join('');
    // Long records keep the probes away from the stray one.
    const filler = lines[12_049].replace('}', `,"pad":"${'x'.repeat(900)}"}`).repeat(300);
    const { warnings } = await analyze(fileWith(start + filler + lines[11_000] + filler + text.slice(start.length)), {
      ...period,
      sorted: true,
    });
    expect(warnings).toContainEqual(expect.stringMatching(/not in order of time: .* Records may be missing/));
  });

  test("names the whole log's period when nothing matches", async () => {
    const query = { since: '2030-01-01' };
    const [path, hint] = [fileWith(text), (await analyze(fileWith(text), query)).warnings[0]];
    expect((await analyze(path, { ...query, sorted: true })).warnings).toContain(hint);
  });
});
