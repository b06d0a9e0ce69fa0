import { describe, expect, test } from 'vitest';
import { formatNamed } from '../src/engine.ts';
import { fieldsOf, readField } from '../src/fields/sources.ts';
import { Rejection } from '../src/formats/format.ts';
import { zonesOf } from '../src/time/zone.ts';
import { joinLines, LINES, TRACE_LINES } from './support/lines.ts';
import { mutate, seeded } from './support/random.ts';
import { scanRows } from './support/scan.ts';

const ZONES = { tz: 'Asia/Kolkata', inputTz: '-03:00' };
const OWN_KEYS = ['a', 'a.b', 'a.b.c', 'a.', 'n', '.level', 'req'];
const isBlank = (line) => /^[ \t\r]*$/.test(line);

/** Reads the input the plain way: split it, parse each record, read each field. */
function readPlainly(format, input, fields) {
  const lines = input.toString().split('\n');
  if (lines.at(-1) === '') lines.pop();
  const records = [];
  for (const line of lines) {
    const starts = format.startsRecord?.(line) ?? true;
    if (!starts && records.at(-1)?.starts) records.at(-1).lines.push(line);
    else records.push({ starts, lines: [line] });
  }
  const zones = zonesOf(ZONES);
  const parsed = records
    .filter((record) => !isBlank(record.lines[0]))
    .map((record) => record.lines.slice(0, record.lines.findLastIndex((line) => !isBlank(line)) + 1))
    .map((recordLines) => format.parse(recordLines.map((line) => line.replace(/\r$/, '')).join('\n')));
  const rows = parsed
    .filter((record) => !(record instanceof Rejection))
    .map((record) => Object.fromEntries(fields.map((field) => [field, readField(format, record, field, zones)])));
  const counts = {
    total: lines.length,
    matched: rows.length,
    rejected: parsed.length - rows.length,
    blank: lines.filter(isBlank).length,
  };
  // Text crosses the kernel as UTF-8, which has no lone surrogates.
  const wellFormed = (_, value) => (typeof value === 'string' ? value.toWellFormed() : value);
  return { counts, rows: JSON.parse(JSON.stringify(rows), wellFormed), wellFormed };
}

describe.each(Object.keys(LINES))('%s', (name) => {
  const format = formatNamed(name);
  const fields = [...fieldsOf(format), ...(format.keys === 'any' ? OWN_KEYS : [])].filter((field) => field !== 'file');

  test.each([1, 2, 3, 4, 5, 6])('damaged lines read the same on the kernel, seed %i', (seed) => {
    const random = seeded(seed);
    const lines = random.times(4000, () => {
      const line = random.chance(0.1) ? random.pick(TRACE_LINES) : LINES[name](random);
      return random.chance(0.6) ? mutate(random, line) : line;
    });
    const input = joinLines(random, lines);
    const plain = readPlainly(format, input, fields);
    const scanned = scanRows(format, input, { fields, ...ZONES });
    expect(JSON.parse(JSON.stringify(scanned.rows), plain.wellFormed)).toEqual(plain.rows);
    expect(scanned.lines).toMatchObject(plain.counts);
    const { total, ...parts } = scanned.lines;
    expect(Object.values(parts).reduce((sum, count) => sum + count)).toBe(total);
    expect(plain.counts.rejected).toBeGreaterThan(0);
  });

  test('well-formed lines need no reference parser', () => {
    const random = seeded(7);
    let parses = 0;
    const counting = {
      ...format,
      parse(text) {
        parses++;
        return format.parse(text);
      },
    };
    const input = random.times(3000, () => `${LINES[name](random)}\n`).join('');
    expect(scanRows(counting, input, { fields }).lines).toMatchObject({ total: 3000, matched: 3000 });
    expect(parses).toBeLessThan(10);
  });
});

test('a line of JSON is read exactly when JSON.parse accepts it', () => {
  const random = seeded(8);
  const lines = random
    .times(30_000, () => mutate(random, LINES.ndjson(random)).toString())
    .filter((line) => !line.includes('\n') && !isBlank(line));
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
