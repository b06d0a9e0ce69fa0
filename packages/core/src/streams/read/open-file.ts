import { promises as files } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { Pacer, unlessAborted } from '../../base/abort.ts';
import { describeError, RipsawError, usageError } from '../../base/errors.ts';
import { checkOptions, checkPath, checkWholeNumber } from '../../base/options.ts';
import { pathOf } from '../../base/paths.ts';
import { splitMemberPath } from '../../io/archives/member-paths.ts';
import { findOnlyMember } from '../../io/archives/only-member.ts';
import { archiveKindOf } from '../../io/archives/signatures.ts';
import { checkIsText } from '../../io/binary-files.ts';
import { type Chunks, copied, peek } from '../../io/chunks.ts';
import { checkEncoding, decode, isPlainText, toPlainText } from '../../io/decode.ts';
import { decompress } from '../../io/decompress.ts';
import { LocalFile } from '../../io/local-file.ts';
import { textAt } from '../../io/source-text.ts';
import { byteStage, type Source, type Stage, source } from '../stage.ts';
import { readAll } from './readables.ts';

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

interface Reading extends OpenOptions {
  isRegular: boolean;
  member?: string;
  signal: AbortSignal;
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

/** Decoding would change a binary file without a sign. */
async function* checked(text: Chunks): Chunks {
  const { head, all } = await peek(text, (start) => start.length > 0);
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

async function* readMember(file: FileHandle, { member, encoding, signal }: Reading): Chunks {
  const [archive, pacer] = [new LocalFile(file.fd), new Pacer()];
  const onRead = () => pacer.pause(signal);
  const { location } = await findOnlyMember(archive, 'so name one, as in logs.zip/app.log', { member, onRead });
  yield* copied(textAt(archive, location, encoding, onRead));
}

async function* readWhole(file: FileHandle, reading: Reading): Chunks {
  const { head, all, layers, close } = await decompress(readChunks(file, null));
  const isArchive = reading.isRegular && (reading.member !== undefined || archiveKindOf(head));
  if (!isArchive) return yield* toPlainText(layers > 0 ? copied(all) : all, reading.encoding);
  await close();
  yield* readMember(file, reading);
}

async function* readText(file: FileHandle, reading: Reading): Chunks {
  const { start = 0, end = Number.POSITIVE_INFINITY, encoding, isRegular, member } = reading;
  if (start > 0 && isRegular && member === undefined) {
    const { head } = await peek(readChunks(file, 0), ({ length }) => length > 0);
    if (isPlainText(head, encoding)) return yield* readChunks(file, start, end);
  }
  yield* between(checked(readWhole(file, reading)), start, end);
}

/**
 * A file's text, or a range of it, as UTF-8. gzip, zstd, bzip2 and xz are undone, whatever the file's name. Of a zip or
 * tar archive it gives the only file, or the one that a path like `logs.zip/app.log` names. The file is opened by the
 * first read.
 *
 * @example
 * await pipeline(openFile('access.log.gz'), process.stdout);
 */
export function openFile(path: string | URL, options: OpenOptions = {}): Source<Buffer> {
  checkOptions(options, 'start end encoding');
  checkPath(path);
  const { start = 0, end } = options;
  checkEncoding(options.encoding);
  checkWholeNumber('start', start, 0);
  if (end !== Number.POSITIVE_INFINITY) checkWholeNumber('end', end, 0);
  if (end !== undefined && end < start) throw usageError(`The range ends at ${end}, before its start at ${start}.`);
  return source('bytes', async function* (signal) {
    const inArchive = splitMemberPath(pathOf(path));
    const opening = files.open(inArchive?.path ?? path);
    let isRegular = false;
    try {
      const file = await unlessAborted(opening, signal);
      isRegular = (await file.stat({ bigint: true })).isFile();
      yield* readAll(readText(file, { ...options, isRegular, member: inArchive?.member, signal }), signal);
    } catch (cause) {
      throw new RipsawError('input', `${path}: ${describeError(cause)}`, { cause });
    } finally {
      // Closing waits for a read that is under way, which on a quiet pipe may never end.
      const closing = opening.then((file) => file.close()).catch(() => {});
      if (isRegular) await closing;
    }
  });
}

/**
 * Decompresses and decodes any bytes as `openFile` does a file's. It does not check that they are text, and leaves
 * zip and tar archives as they are.
 *
 * @example
 * await pipeline(process.stdin, decodeText({ encoding: 'shift_jis' }), process.stdout);
 */
export function decodeText(options: DecodeOptions = {}): Stage<Buffer> {
  checkOptions(options, 'encoding');
  const { encoding } = options;
  checkEncoding(encoding);
  return byteStage((chunks) => decode(chunks, encoding));
}
