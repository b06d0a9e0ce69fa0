import { describe, expect, test } from 'vitest';
import { buildFormat } from '../src/engine.ts';
import { fieldsOf, readField } from '../src/fields/sources.ts';
import { isRecord, Rejection } from '../src/formats/format.ts';
import { cleanRecord, countLeadingNuls } from '../src/parsing/clean.ts';
import { zonesOf } from '../src/time/zone.ts';
import { joinLines, SAMPLES, TRACE_LINES } from './support/lines.ts';
import { mutate, seeded } from './support/random.ts';
import { formatNamed, scanRows } from './support/scan.ts';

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
    const { text } = cleanRecord(Buffer.from(record, 'latin1'), false, format.framing?.keepsBlankLines);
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
