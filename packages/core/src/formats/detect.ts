import { RipsawError } from '../errors.ts';
import type { Row } from '../value.ts';
import { combined, common } from './access.ts';
import { type Format, Rejection } from './format.ts';
import { ndjson } from './ndjson.ts';
import { FORMATS } from './registry.ts';
import { text } from './text.ts';

const SAMPLE_LINES = 50;

const SIGNATURES: [hex: string, cause: string][] = [
  ['1f8b', 'is compressed with gzip; pipe it through zcat'],
  ['28b52ffd', 'is compressed with zstd; pipe it through zstdcat'],
  ['425a68', 'is compressed with bzip2; pipe it through bzcat'],
  ['fd377a585a00', 'is compressed with xz; pipe it through xzcat'],
  ['504b0304', 'is a zip archive; unpack it first'],
  ['fffe', 'is UTF-16; pipe it through iconv -f utf-16'],
  ['feff', 'is UTF-16; pipe it through iconv -f utf-16'],
];

/** Throws if the head of an input shows that it is not text. */
export function checkIsText(head: Buffer): void {
  const start = head.toString('hex', 0, 8);
  const known = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (known) throw new RipsawError('input', known[1]);
  const sample = head.subarray(0, 4096);
  const controls = sample.reduce((count, byte) => count + Number(byte < 0x09 || (byte > 0x0d && byte < 0x1b)), 0);
  if (controls > sample.length / 20) throw new RipsawError('input', 'is a binary file, not a log');
}

function parseAll(format: Format, lines: string[]): Row[] {
  // A line of digits is a JSON document too, but no sign of a JSON log.
  const candidates = format === ndjson ? lines.filter((line) => /^\s*[{["]/.test(line)) : lines;
  return candidates.map((line) => format.parse(line)).filter((record): record is Row => !(record instanceof Rejection));
}

/** The format that reads the most lines of an input's head, or undefined if none reads any. */
export function detectFormat(head: Buffer): Format | undefined {
  const lines = head
    .toString()
    .split(/\r?\n/)
    .filter((line) => line.trim());
  // Taken evenly, so that a banner at the top does not decide.
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  const sample = lines.filter((_, index) => index % stride === 0);
  return bestFormat(sample) ?? bestFormat(lines);
}

function bestFormat(lines: string[]): Format | undefined {
  let best: { format: Format; records: Row[] } | undefined;
  for (const format of FORMATS) {
    const records = parseAll(format, lines);
    if (records.length > (best?.records.length ?? 0)) best = { format, records };
    if (records.length === lines.length) break;
  }
  if (best?.format === combined && !best.records.some((record) => 'user_agent' in record)) return common;
  return best?.format;
}

/** For an input in no known format: the one whose complaints will make the most sense. */
export function likeliestFormat(head: Buffer): Format {
  const start = head.toString('utf8', 0, 1024).trimStart();
  if (/^[{[]|^(?:-?[\d.eE+-]+|true|false|null)\s*$/m.test(start.split('\n', 1)[0])) return ndjson;
  return start.includes('] "') ? combined : text;
}
