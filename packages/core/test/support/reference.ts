import { expect } from 'vitest';
import { countLeadingNuls } from '../../src/base/bytes.ts';
import { zonesOf } from '../../src/base/time/zone.ts';
import { cleanRecord } from '../../src/formats/clean.ts';
import { fieldsOf, readField } from '../../src/formats/fields/sources.ts';
import { isRecord, Rejection } from '../../src/formats/parsed.ts';
import { scanRows } from './scan.ts';

const ZONES = { tz: 'Asia/Kolkata', inputTz: '-03:00' };
export const OWN_KEYS = ['a', 'a.b', 'a.b.c', 'a.', 'n', '.level', 'req', 'stream', 'service', 'partial'];
export const isBlank = (line) => /^[ \t\r]*$/.test(line);

export function fieldsToCompare(format) {
  const own = format.keys === 'any' ? ['.time', ...OWN_KEYS] : format.keys.includes('time') ? ['.time'] : [];
  return [...fieldsOf(format), ...own].filter((field) => !['file', 'browser', 'os'].includes(field));
}

/** Reads the input the plain way: split it, parse each record, read each field. */
function readPlainly(format, input, fields) {
  const bytes = input.at(-1) === 0x0a ? input : Buffer.concat([input, Buffer.from('\n')]);
  const next = format.framing?.splitter(bytes) ?? ((start) => bytes.indexOf('\n', start) + 1);
  const keepsLines = format.framing?.keepsLinesAsWritten;
  const zones = zonesOf(ZONES);
  const lines = { total: 0, matched: 0, filtered: 0, rejected: 0, blank: 0, header: 0, continued: 0 };
  const rows = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    start += countLeadingNuls(bytes.subarray(start));
    end = next(start);
    const whole = bytes.toString('latin1', start, end - 1);
    const record = keepsLines ? whole : whole.replace(/(?:\n[ \t\r]*)+$/, '');
    const { text } = cleanRecord(Buffer.from(record, 'latin1'), false, keepsLines);
    const parsed = isBlank(text)
      ? 'blank'
      : text.includes('\0'.repeat(16))
        ? new Rejection('hole')
        : format.parse(text);
    lines[isRecord(parsed) ? 'matched' : parsed instanceof Rejection ? 'rejected' : parsed]++;
    for (const later of whole.split('\n').slice(1)) lines[isBlank(later) && !keepsLines ? 'blank' : 'continued']++;
    // Each tab stands for a line end there.
    const folded = format.foldsLines ? whole.split('\t').length - 1 : 0;
    lines.continued += folded;
    lines.total += whole.split('\n').length + folded;
    if (!isRecord(parsed)) continue;
    rows.push(Object.fromEntries(fields.map((field) => [field, readField(format, parsed, field, zones)])));
  }
  return { lines, rows };
}

/** Text crosses the kernel as UTF-8, which has no lone surrogates. */
const wellFormed = (row) =>
  JSON.stringify(row, (_, value) => (typeof value === 'string' ? value.toWellFormed() : value));

function compare(format, input, fields) {
  const plain = readPlainly(format, input, fields);
  const { rows, lines, slowLines } = scanRows(format, input, { fields: [...fields, 'file'], ...ZONES });
  const scanned = { lines, rows: rows.map(({ file, ...row }) => row) };
  return { plain, scanned, slowLines, isSame: wellFormed(plain) === wellFormed(scanned) };
}

/** Drops lines for as long as the two still differ, so that a failure shows few. */
function shrink(format, input, fields) {
  let lines = input.toString('latin1').split(/(?<=\n)/);
  const join = (some) => Buffer.from(some.join(''), 'latin1');
  for (let size = lines.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < lines.length; at += size) {
      const fewer = lines.toSpliced(at, size);
      if (fewer.length === 0 || compare(format, join(fewer), fields).isSame) continue;
      [lines, at] = [fewer, at - size];
    }
  }
  return join(lines);
}

/** Expects a scan to give the rows and the counts of lines that the reference parser alone gives. Returns those counts. */
export function expectAsReference(format, text, fields) {
  const input = Buffer.from(text);
  const { plain, slowLines, isSame } = compare(format, input, fields);
  if (!isSame) {
    const few = shrink(format, input, fields);
    const small = compare(format, few, fields);
    expect(small.scanned, `${JSON.stringify(format.spec)} on ${JSON.stringify(String(few))}`).toEqual(small.plain);
  }
  expect(isSame).toBe(true);
  return { ...plain.lines, slowLines };
}
