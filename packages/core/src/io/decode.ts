// From an input's bytes to UTF-8 with line feeds.

import { CARRIAGE_RETURN, LINE_FEED } from '../base/bytes.ts';
import { RipsawError, usageError } from '../base/errors.ts';
import { encodings } from '../base/lazily.ts';
import { type SourceReference, streamOf } from './byte-source.ts';
import { bunzip2 } from './bzip2.ts';
import { type Chunks, peek } from './chunks.ts';
import { gunzip } from './gzip.ts';
import { openSource } from './local-file.ts';
import { unzstd } from './zstd.ts';

const MAGIC_BYTES = 10;
/** Line ends are carriage returns if this much has some, and no line feed. */
const LINE_END_BYTES = 64 * 1024;
/** A file may be compressed twice by mistake, but one that unpacks to itself must end. */
const MAX_LAYERS = 4;

const magicOf = (head: Buffer) => head.toString('hex', 0, MAGIC_BYTES);

const GZIP = /^1f8b/;

async function* copied(chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

const DECOMPRESSORS: [magic: RegExp, decompress: (chunks: Chunks) => Chunks][] = [
  [GZIP, (chunks) => copied(gunzip(chunks))],
  // The second is a frame to skip, which parallel compressors put first.
  [/^(?:28b52ffd|5.2a4d18)/, unzstd],
  [/^425a683[1-9](?:314159265359|177245385090)/, bunzip2],
];

/** By a byte-order mark, or else by the zeros in its first characters. */
const WIDE_ENCODINGS: [magic: RegExp, name: string][] = [
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^fffe|^(?:(?!00)..00){3}/, 'utf-16le'],
  [/^feff|^(?:00(?!00)..){3}/, 'utf-16be'],
];

const decompressorFor = (head: Buffer) => DECOMPRESSORS.find(([magic]) => magic.test(magicOf(head)))?.[1];

export const isCompressed = (head: Buffer) => decompressorFor(head) !== undefined;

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

/** Whether an input that starts like this can be scanned as it is. */
export function isPlainText(head: Buffer, encoding?: string): boolean {
  return !decompressorFor(head) && encodingFor(head, encoding) === undefined && !endsLinesWithReturns(head);
}

/**
 * Undoes compression, another encoding and old line ends, each as the bytes themselves show. `mayReuse` lets it overwrite
 * each chunk with the next, which spares the copies of a gzip file's text.
 */
export async function* decode(bytes: Chunks, namedEncoding?: string, mayReuse = false): AsyncGenerator<Buffer> {
  // A short first line of text shows that no magic number is coming, so a quiet pipe is not waited for.
  const showsMagic = (head: Buffer) => head.length >= MAGIC_BYTES || /^[ -~]+\r?\n/.test(head.toString('latin1'));
  let { head, all } = await peek(bytes, showsMagic);
  for (
    let layer = 0, decompress = decompressorFor(head);
    decompress && layer < MAX_LAYERS;
    layer++, decompress = decompressorFor(head)
  ) {
    const reuses = mayReuse && GZIP.test(magicOf(head));
    ({ head, all } = await peek(reuses ? gunzip(all) : decompress(all), showsMagic));
    if (reuses && decompressorFor(head)) all = copied(all);
  }
  const encoding = encodingFor(head, namedEncoding);
  const text = await peek(
    encoding ? toUtf8(all, encoding) : all,
    (start) => start.length >= LINE_END_BYTES || start.includes(LINE_FEED),
  );
  yield* endsLinesWithReturns(text.head) ? returnsToLineFeeds(text.all) : text.all;
}

/** A source's text. Each chunk may be overwritten by the next. `onRead` hears of the stored bytes that were read. */
export async function* textOf(reference: SourceReference, encoding?: string, onRead?: (bytes: number) => void): Chunks {
  const source = openSource(reference);
  try {
    yield* decode(streamOf(source, { onRead }), encoding, true);
  } finally {
    source.close();
  }
}
