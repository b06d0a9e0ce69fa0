// From an input's bytes to UTF-8 with line feeds.

import { CARRIAGE_RETURN, LINE_FEED } from '../base/bytes.ts';
import { RipsawError, usageError } from '../base/errors.ts';
import { encodings } from '../base/lazily.ts';
import { archiveKindOf } from './archives/signatures.ts';
import { type Chunks, copied, peek } from './chunks.ts';
import { decompress, isCompressed, magicOf, showsMagic } from './decompress.ts';

/** Line ends are carriage returns if this much has some, and no line feed. */
const LINE_END_BYTES = 64 * 1024;

/** By a byte-order mark, or else by the zeros in its first characters. */
const WIDE_ENCODINGS: [magic: RegExp, name: string][] = [
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^fffe|^(?:(?!00)..00){3}/, 'utf-16le'],
  [/^feff|^(?:00(?!00)..){3}/, 'utf-16be'],
];

export const namesUtf8 = (encoding = '') => /^utf-?8$/i.test(encoding);

export function checkEncoding(name: string | undefined): void {
  if (name === undefined || namesUtf8(name) || encodings().encodingExists(name)) return;
  throw usageError(`Unknown encoding "${name}". Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.`);
}

/** Undefined for what needs no decoding. */
function encodingFor(head: Buffer, named?: string): string | undefined {
  if (named !== undefined) return namesUtf8(named) ? undefined : named;
  return WIDE_ENCODINGS.find(([magic]) => magic.test(magicOf(head)))?.[1];
}

function endsLinesWithReturns(head: Buffer): boolean {
  const start = head.subarray(0, LINE_END_BYTES);
  // A return at the very end may be half of a CRLF.
  return !start.includes(LINE_FEED) && start.subarray(0, LINE_END_BYTES - 1).includes(CARRIAGE_RETURN);
}

async function* toUtf8(chunks: Chunks, encoding: string): AsyncGenerator<Buffer> {
  const decoder = encodings().getDecoder(encoding);
  let odd = 0;
  let half = '';
  for await (const chunk of chunks) {
    odd ^= chunk.length & 1;
    // The decoder passes on the first half of a surrogate pair alone.
    const text = half + decoder.write(chunk);
    half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(half ? text.slice(0, -1) : text);
  }
  yield Buffer.from(half + (decoder.end() ?? ''));
  if (odd && /^(?:utf-?(?:16|32)|ucs)/i.test(encoding))
    throw new RipsawError('input', `ends in the middle of a ${encoding} character`);
}

async function* returnsToLineFeeds(chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    const copy = Buffer.from(chunk);
    for (let at = copy.indexOf(CARRIAGE_RETURN); at !== -1; at = copy.indexOf(CARRIAGE_RETURN, at + 1))
      copy[at] = LINE_FEED;
    yield copy;
  }
}

/** Whether it is compressed, or an archive. */
export const isPacked = (head: Buffer) => isCompressed(head) || archiveKindOf(head) !== undefined;

/** Whether an input that starts like this can be scanned as it is. */
export function isPlainText(head: Buffer, encoding?: string): boolean {
  return !isPacked(head) && encodingFor(head, encoding) === undefined && !endsLinesWithReturns(head);
}

/** Undoes another encoding and old line ends, each as the bytes themselves show. */
export async function* toPlainText(content: Chunks, namedEncoding?: string): AsyncGenerator<Buffer> {
  const { head, all } = await peek(content, showsMagic);
  const encoding = encodingFor(head, namedEncoding);
  const text = await peek(
    encoding ? toUtf8(all, encoding) : all,
    (start) => start.length >= LINE_END_BYTES || start.includes(LINE_FEED),
  );
  yield* endsLinesWithReturns(text.head) ? returnsToLineFeeds(text.all) : text.all;
}

/** Decompresses, and makes text of that. No chunk is overwritten by the next. An archive stays as it is. */
export async function* decode(bytes: Chunks, namedEncoding?: string): AsyncGenerator<Buffer> {
  const { all, layers } = await decompress(bytes);
  yield* toPlainText(layers > 0 ? copied(all) : all, namedEncoding);
}
