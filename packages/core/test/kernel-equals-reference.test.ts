import { describe, expect, test } from 'vitest';
import { buildFormat } from '../src/engine.ts';
import { fieldsOf, readField } from '../src/fields/sources.ts';
import { isRecord, Rejection } from '../src/formats/format.ts';
import { cleanRecord, countLeadingNuls } from '../src/parsing/clean.ts';
import { zonesOf } from '../src/time/zone.ts';
import { joinLines, SAMPLES, TRACE_LINES } from './support/lines.ts';
import { mutate, seeded } from './support/random.ts';
import { formatNamed, jsonLines, scanRows, scanTables } from './support/scan.ts';

const ZONES = { tz: 'Asia/Kolkata', inputTz: '-03:00' };
const OWN_KEYS = ['a', 'a.b', 'a.b.c', 'a.', 'n', '.level', 'req'];
const isBlank = (line) => /^[ \t\r]*$/.test(line);

/** Text crosses the kernel as UTF-8, which has no lone surrogates. */
const wellFormed = (rows) =>
  JSON.parse(JSON.stringify(rows), (_, value) => (typeof value === 'string' ? value.toWellFormed() : value));

/** Reads the input the plain way: split it, parse each record, read each field. */
function readPlainly(format, input, fields) {
  const bytes = input.at(-1) === 0x0a ? input : Buffer.concat([input, Buffer.from('\n')]);
  const next = format.framing?.splitter(bytes) ?? ((start) => bytes.indexOf('\n', start) + 1);
  const parsed = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    start += countLeadingNuls(bytes.subarray(start));
    end = next(start);
    const record = bytes.toString('latin1', start, end - 1).replace(/(?:\n[ \t\r]*)+$/, '');
    const { text } = cleanRecord(Buffer.from(record, 'latin1'), false, format.framing?.keepsLinesAsWritten);
    if (!isBlank(text)) parsed.push(format.parse(text));
  }
  const zones = zonesOf(ZONES);
  const rows = parsed
    .filter(isRecord)
    .map((record) => Object.fromEntries(fields.map((field) => [field, readField(format, record, field, zones)])));
  const rejected = parsed.filter((record) => record instanceof Rejection).length;
  return { rows, counts: { total: bytes.toString('latin1').split('\n').length - 1, matched: rows.length, rejected } };
}

describe.each(Object.entries(SAMPLES))('%s', (name, { spec = { name }, line: makeLine }) => {
  const format = buildFormat({ ...spec, timeHints: { firstMonth: 2025 * 12 } });
  const fields = [
    ...fieldsOf(format),
    ...(format.keys.includes('time') ? ['.time'] : []),
    ...(format.keys === 'any' ? OWN_KEYS : []),
  ].filter((field) => !['file', 'browser', 'os'].includes(field));

  test.each(format.compile ? [1, 2, 3] : [1])(
    'damaged lines read the same as by the reference parser alone, seed %i',
    (seed) => {
      const random = seeded(seed + Number(process.env.SEED ?? 0));
      const lines = random.times(3000, () => {
        const line = random.chance(0.1) ? random.pick(TRACE_LINES) : makeLine(random);
        return random.chance(0.6) ? mutate(random, line) : line;
      });
      const input = joinLines(random, lines);
      const plain = readPlainly(format, input, fields);
      const scanned = scanRows(format, input, { fields, ...ZONES });
      expect(wellFormed(scanned.rows)).toEqual(wellFormed(plain.rows));
      expect(scanned.lines).toMatchObject(plain.counts);
      const { total, ...parts } = scanned.lines;
      expect(Object.values(parts).reduce((sum, count) => sum + count)).toBe(total);
      expect(plain.counts.matched).toBeGreaterThan(500);
    },
  );

  test('a line of a million repeated characters is dealt with', () => {
    const line = makeLine(seeded(1));
    const lines = [' ', '"', '1', 'a.', '[', '\\', '] ', ', ', '=', '/'].flatMap((filler) =>
      [0.1, 0.5, 0.9].map((share) => line.slice(0, line.length * share) + filler.repeat(1e6 / filler.length)),
    );
    expect(scanRows(format, `${lines.join('\n')}\n`, { fields }).lines.total).toBe(lines.length);
  });

  if (format.compile) {
    // The kernel takes shortcuts around values that no field wants.
    test('so do they when few fields are asked for', () => {
      const random = seeded(4 + Number(process.env.SEED ?? 0));
      for (const few of [['file'], ...random.times(3, () => random.shuffled(fields).slice(0, 2))]) {
        const input = joinLines(
          random,
          random.times(1500, () => (random.chance(0.5) ? mutate(random, makeLine(random)) : makeLine(random))),
        );
        const [plain, scanned] = [readPlainly(format, input, few), scanRows(format, input, { fields: few, ...ZONES })];
        expect(scanned.lines).toMatchObject(plain.counts);
        if (few[0] !== 'file') expect(wellFormed(scanned.rows)).toEqual(wellFormed(plain.rows));
      }
    });

    test('well-formed lines need no reference parser', () => {
      const random = seeded(7);
      let parses = 0;
      const parse = (text) => {
        parses++;
        return format.parse(text);
      };
      const input = random.times(3000, () => `${makeLine(random)}\n`).join('');
      expect(scanRows({ ...format, parse }, input, { fields }).lines).toMatchObject({ total: 3000, matched: 3000 });
      expect(parses).toBeLessThan(10);
    });
  }
});

test('a line of JSON is read exactly when JSON.parse accepts it', () => {
  const random = seeded(8);
  const lines = random
    .times(30_000, () => mutate(random, SAMPLES.ndjson.line(random)).toString())
    .filter((line) => !/^\0|\n/.test(line) && !line.includes('\u001b') && !isBlank(line));
  const accepts = (line) => {
    try {
      JSON.parse(line);
      return true;
    } catch {
      return false;
    }
  };
  const format = formatNamed('ndjson');
  const [good, bad] = [lines.filter(accepts), lines.filter((line) => !accepts(line))];
  expect(Math.min(good.length, bad.length)).toBeGreaterThan(3000);
  expect(scanRows(format, good.join('\n'), { fields: ['a'] }).lines.matched).toBe(good.length);
  expect(scanRows(format, bad.join('\n'), { fields: ['a'] }).lines.rejected).toBe(bad.length);
});

test('lines of JSON that share a shape are read as any other', () => {
  const random = seeded(9 + Number(process.env.SEED ?? 0));
  const [format, fields] = [formatNamed('ndjson'), ['time', 'level', 'url', 'status', 'message', ...OWN_KEYS]];
  const values = [
    '0',
    '7',
    '-1',
    '01',
    '1.',
    '1.50',
    '2e3',
    '12345678901234567890',
    '""',
    '"é\\n"',
    'null',
    'true',
    '[1]',
    '{"b":2}',
  ];
  const vary = (line) =>
    line.replace(/(?<=: ?)(?:[\d.]+|"[^"\\]*"|null)/g, (value) => (random.chance(0.15) ? random.pick(values) : value));
  for (let round = 0; round < 12; round++) {
    const shapes = random.times(1 + random.below(4), () => SAMPLES.ndjson.line(random));
    const lines = random
      .times(2500, () => vary(random.pick(shapes)))
      .map((line) => (random.chance(0.2) ? mutate(random, line) : line));
    const input = joinLines(random, lines);
    const [plain, scanned] = [readPlainly(format, input, fields), scanRows(format, input, { fields, ...ZONES })];
    expect(wellFormed(scanned.rows)).toEqual(wellFormed(plain.rows));
    expect(scanned.lines).toMatchObject(plain.counts);
  }
});

test('more shapes of JSON than the kernel keeps are all read', () => {
  const lines = seeded(1).times(120_000, (n) => `{"key ${n}":"${'x'.repeat(100)}","n":${n}}`);
  const { rows } = scanRows(formatNamed('ndjson'), lines.join('\n'), { fields: ['n'], where: 'n >= 0' });
  expect(rows.filter(({ n }, index) => n === index)).toHaveLength(lines.length);
});

test('routes are cut as by the reference', () => {
  const random = seeded(10 + Number(process.env.SEED ?? 0));
  const run = (alphabet, length) => random.times(length, () => random.pick([...alphabet])).join('');
  const segment = () =>
    random.pick([
      () => run(random.pick(['09', 'aF', '0aF', '0aG-']), random.below(18)),
      () => [8, 4, 4, 4, 12].map((length) => run('0aF', length)).join('-'),
      () => run('078', 1) + run(random.pick(['0hjkZ', '0ZZZZZZZZZiLoU']), 25),
    ])();
  const urls = random.times(8000, () => random.times(1 + random.below(4), segment).join('/'));
  const input = Buffer.from(
    urls.map((url) => `${JSON.stringify({ url: random.chance(0.2) ? String(mutate(random, url)) : url })}\n`).join(''),
  );
  const format = formatNamed('ndjson');
  expect(scanRows(format, input, { fields: ['route'] }).rows).toEqual(readPlainly(format, input, ['route']).rows);
});

test('short numbers are read as Number reads them', () => {
  const random = seeded(11);
  const texts = random.times(30_000, () =>
    random.times(random.below(11), () => random.pick([...'0123456789012.-/:e'])).join(''),
  );
  const input = jsonLines(texts.map((n, id) => ({ id, n })));
  const { rows } = scanTables(formatNamed('ndjson'), [input], { by: ['id'], agg: ['max(n)'], sort: 'id:asc' }).result;
  const expected = texts.map((text) => (text && Number.isFinite(Number(text)) ? Number(text) + 0 : null));
  expect(rows.map((row) => row['max(n)'])).toEqual(expected);
});
