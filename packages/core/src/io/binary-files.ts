import { RipsawError } from '../base/errors.ts';
import { archiveKindOf, zippedDocumentOf } from './archives/signatures.ts';

/** An input that is no text at all. In a folder, it is passed over. */
export class BinaryError extends RipsawError {
  constructor(what: string) {
    super('input', what);
  }
}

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
  const [document, archive] = [zippedDocumentOf(head), archiveKindOf(head)];
  if (document) throw new BinaryError(`is ${document}`);
  if (archive) throw new RipsawError('input', `is a ${archive} archive, which cannot be read as one stream of text`);
  if (/^RSWS.\0{3}/s.test(start)) throw new BinaryError('is a saved state, not a log; ripsaw merge shows it');
  const startsWithLine = /^[ -~\t]{20,}\r?\n/.test(start);
  if (controls > sample.length / 20 && !startsWithLine) throw new BinaryError('is a binary file, not a log');
}
