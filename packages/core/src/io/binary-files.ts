import { RipsawError } from '../base/errors.ts';

/** An input that is no text at all. In a folder, it is passed over. */
export class BinaryError extends RipsawError {
  constructor(what: string) {
    super('input', what);
  }
}

const OTHER_FILES: [start: RegExp, what: string][] = [
  [/^\xfd7zXZ/, 'is compressed with xz, which Ripsaw does not read; pipe it through xzcat'],
  [/^PK/, 'is a zip archive or an Office file; unpack it, or save it as CSV'],
  [/^.{257}ustar/s, 'is a tar archive; unpack it, or pipe it through tar -xO'],
];

/** Not white space, nor the byte that DOS ends text files with, nor the escape that starts colour codes. */
const CONTROLS = /[^\t-\r\cZ-\xff]/g;
const SAMPLE_BYTES = 4096;
/** A run of NULs this long is a hole in a log; binary files have many shorter ones. */
const HOLE = /\0{32,}/g;

/** Throws if the head of an input shows that it is not text. */
export function checkIsText(head: Buffer): void {
  const start = head.toString('latin1', 0, SAMPLE_BYTES);
  const sample = start.replace(HOLE, '');
  const controls = sample.length - sample.replace(CONTROLS, '').length;
  const known = OTHER_FILES.find(([signature]) => signature.test(start));
  if (known && start.includes('\0')) throw new RipsawError('input', known[1]);
  if (/^RSWS.\0{3}/s.test(start)) throw new BinaryError('is a saved state, not a log; ripsaw merge shows it');
  const startsWithLine = /^[ -~\t]{20,}\r?\n/.test(start);
  if (controls > sample.length / 20 && !startsWithLine) throw new BinaryError('is a binary file, not a log');
}
