import type { InflateRaw } from 'node:zlib';
import { describeError } from '../errors.ts';
import { zlib } from '../lazily.ts';
import { countLeadingNuls } from '../parsing/clean.ts';
import { cutShort, damaged } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';

/** Each piece of output is a round trip to Node's thread pool, but a small file should not allocate much. */
const OUTPUT_BYTES = { small: 32 * 1024, large: 1024 * 1024 };
const SMALL_INPUT_BYTES = 64 * 1024;
const PIECES_AHEAD = 2;

// RFC 1952
const MAGIC = Buffer.of(0x1f, 0x8b, 0x08);
const FIXED_HEADER_BYTES = 10;
const MAX_HEADER_BYTES = 1024 * 1024;
const TRAILER_BYTES = 8;
const FLAGS = { checksum: 2, extra: 4, name: 8, comment: 16 };

/** Undefined if the bytes end inside the header. */
function headerLength(bytes: Buffer): number | undefined {
  const flags = bytes[MAGIC.length];
  let end = FIXED_HEADER_BYTES;
  if (flags & FLAGS.extra) end += 2 + (bytes.length < end + 2 ? 0 : bytes.readUInt16LE(end));
  for (const text of [FLAGS.name, FLAGS.comment]) if (flags & text) end = bytes.indexOf(0, end) + 1 || bytes.length + 1;
  if (flags & FLAGS.checksum) end += 2;
  return end <= bytes.length ? end : undefined;
}

/** The output of one write. A stream that fails drops what it holds, so the output is taken from it at once. */
async function* inflate(inflater: InflateRaw, chunk: Buffer): AsyncGenerator<Buffer> {
  const ready: Buffer[] = [];
  let outcome: { error?: unknown } | undefined;
  let wake = () => {};
  const onData = (piece: Buffer) => {
    if (ready.push(piece) >= PIECES_AHEAD) inflater.pause();
    wake();
  };
  const onDone = (error?: unknown) => {
    outcome ??= { error };
    wake();
  };
  inflater.on('data', onData).on('error', onDone).write(chunk, onDone);
  while (!outcome || ready.length > 0 || (!outcome.error && inflater.readableLength > 0)) {
    const piece = ready.shift();
    inflater.resume();
    if (piece) yield piece;
    else await new Promise<void>((resolve) => (wake = resolve));
  }
  if (outcome.error) throw damaged('gzip', describeError(outcome.error));
  inflater.off('data', onData).off('error', onDone);
}

/**
 * Reads all members. Headers and trailers are read here and not by zlib, which withholds the last output before
 * a bad trailer or trailing junk, and stops without a word at a zero between members.
 */
export async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const source = chunks[Symbol.asyncIterator]();
  let unread: Buffer = Buffer.alloc(0);
  const readMore = async () => {
    const { done, value } = await source.next();
    if (!done) unread = unread.length === 0 ? value : Buffer.concat([unread, value]);
    return !done;
  };
  const needMore = async () => {
    if (!(await readMore())) throw cutShort('gzip');
  };

  async function* readMember(): AsyncGenerator<Buffer> {
    for (; ; await needMore()) {
      const start = unread.subarray(0, MAGIC.length);
      if (
        !start.equals(MAGIC.subarray(0, start.length)) ||
        (unread.length > MAX_HEADER_BYTES && !headerLength(unread))
      ) {
        throw damaged('gzip', 'other data follows it');
      }
      if (headerLength(unread)) break;
    }
    unread = unread.subarray(headerLength(unread));

    const inflater = zlib().createInflateRaw({
      chunkSize: OUTPUT_BYTES[unread.length < SMALL_INPUT_BYTES ? 'small' : 'large'],
    });
    let [checksum, length] = [0, 0];
    try {
      // The member has ended once some input is left over.
      do {
        if (unread.length === 0) await needMore();
        const before = inflater.bytesWritten;
        for await (const piece of inflate(inflater, unread)) {
          checksum = zlib().crc32(piece, checksum);
          length += piece.length;
          yield piece;
        }
        unread = unread.subarray(inflater.bytesWritten - before);
      } while (unread.length === 0);
    } finally {
      inflater.destroy();
    }

    while (unread.length < TRAILER_BYTES) await needMore();
    if (unread.readUInt32LE(0) !== checksum || unread.readUInt32LE(4) !== length >>> 0)
      throw damaged('gzip', 'its checksum is wrong');
    unread = unread.subarray(TRAILER_BYTES);
  }

  try {
    while (unread.length > 0 || (await readMore())) {
      unread = unread.subarray(countLeadingNuls(unread));
      if (unread.length > 0) yield* readMember();
    }
  } finally {
    await source.return?.();
  }
}
