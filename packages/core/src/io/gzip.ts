import { followedByOtherData, wrongChecksum } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';
import { Cursor } from './cursor.ts';
import { inflate } from './deflate.ts';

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

async function skipHeader(cursor: Cursor): Promise<void> {
  if (!(await cursor.startsWith(MAGIC))) throw followedByOtherData('gzip');
  for (; ; await cursor.need(cursor.unread.length + 1)) {
    const length = headerLength(cursor.unread);
    if (length) return void cursor.take(length);
    if (cursor.unread.length > MAX_HEADER_BYTES) throw followedByOtherData('gzip');
  }
}

/** Reads all members. Each chunk that it gives is overwritten by the next. */
export async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const cursor = new Cursor(chunks, 'gzip');
  try {
    while (await cursor.skipPadding()) {
      await skipHeader(cursor);
      const { checksum, length } = yield* inflate(cursor);
      const trailer = await cursor.read(TRAILER_BYTES);
      if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== length >>> 0) throw wrongChecksum('gzip');
    }
  } finally {
    await cursor.close();
  }
}
