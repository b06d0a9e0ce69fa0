import { type FileHandle, open } from 'node:fs/promises';
import { describeError, RipsawError, usageError } from '../../errors.ts';
import { checkIsText } from '../../input/binary.ts';
import { type Chunks, peek } from '../../input/chunks.ts';
import { checkEncoding, decode, isPlainText } from '../../input/decode.ts';
import { checkWholeNumber } from '../../options.ts';
import { LINE_FEED } from '../../parsing/framing.ts';
import { byteStage, type Source, type Stage, source } from '../stage.ts';

export interface DecodeOptions {
  /** Such as `windows-1252` or `shift_jis`. UTF-8, UTF-16 and UTF-32 need not be named. */
  encoding?: string;
}

export interface OpenOptions extends DecodeOptions {
  /** The offset of the first byte, in the text after decompression and decoding. */
  start?: number;
  /** The offset after the last byte. */
  end?: number;
}

const CHUNK_BYTES = 64 * 1024;

async function* readChunks(file: FileHandle, start: number | null, end = Number.POSITIVE_INFINITY): Chunks {
  for (let position = start ?? 0; position < end; ) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - position));
    const { bytesRead } = await file.read(chunk, 0, chunk.length, start === null ? null : position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield chunk.subarray(0, bytesRead);
  }
}

async function* decodeChecked(chunks: Chunks, encoding: string | undefined): Chunks {
  const isEnough = (head: Buffer) => head.length >= CHUNK_BYTES || head.includes(LINE_FEED);
  const { head, all } = await peek(decode(chunks, encoding), isEnough);
  checkIsText(head);
  yield* all;
}

async function* between(chunks: Chunks, start: number, end: number): Chunks {
  let offset = 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(Math.max(0, start - offset), end - offset);
    offset += chunk.length;
    if (offset >= end) return;
  }
}

async function* readText(
  file: FileHandle,
  { start = 0, end = Number.POSITIVE_INFINITY, encoding }: OpenOptions,
): Chunks {
  if (start > 0 && (await file.stat({ bigint: true })).isFile()) {
    const { head } = await peek(readChunks(file, 0), ({ length }) => length > 0);
    if (isPlainText(head, encoding)) return yield* readChunks(file, start, end);
  }
  yield* between(decodeChecked(readChunks(file, null), encoding), start, end);
}

/**
 * A file's text, or a range of it, as UTF-8. gzip, zstd and bzip2 are undone, whatever the file's name. The file is
 * opened by the first read.
 *
 * @example
 * await pipeline(openFile('access.log.gz'), process.stdout);
 */
export function openFile(path: string | URL, options: OpenOptions = {}): Source<Buffer> {
  const { start = 0, end } = options;
  checkEncoding(options.encoding);
  checkWholeNumber('start', start, 0);
  if (end !== Number.POSITIVE_INFINITY) checkWholeNumber('end', end, 0);
  if (end !== undefined && end < start) throw usageError(`The range ends at ${end}, before its start at ${start}.`);
  return source('bytes', async function* () {
    let file: FileHandle | undefined;
    try {
      file = await open(path);
      yield* readText(file, options);
    } catch (cause) {
      throw new RipsawError('input', `${path}: ${describeError(cause)}`, { cause });
    } finally {
      await file?.close();
    }
  });
}

/**
 * What `openFile` does to a file, for any other bytes.
 *
 * @example
 * await pipeline(process.stdin, decodeText({ encoding: 'shift_jis' }), process.stdout);
 */
export function decodeText({ encoding }: DecodeOptions = {}): Stage<Buffer> {
  checkEncoding(encoding);
  return byteStage((chunks) => decodeChecked(chunks, encoding));
}
