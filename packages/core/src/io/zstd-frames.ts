// The framing of RFC 8878. The decoder cannot tell a run of frames without data, or padding, from damage.
import { followedByOtherData } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';
import { Cursor } from './cursor.ts';

const MAGIC = Buffer.from('28b52ffd', 'hex');
/** Its lowest four bits are free. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const SKIPPABLE_HEADER_BYTES = 8;
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
const CHECKSUM_BYTES = 4;
const BLOCK_HEADER_BYTES = 3;
/** It stores one byte, whatever its size. */
const RUN_BLOCK = 1;

function headerLength(descriptor: number): number {
  const isSingle = (descriptor & SINGLE_SEGMENT) !== 0;
  const [windowBytes, dictionaryBytes] = [Number(!isSingle), [0, 1, 2, 4][descriptor & 3]];
  return MAGIC.length + 1 + windowBytes + dictionaryBytes + [Number(isSingle), 2, 4, 8][descriptor >> 6];
}

async function* readFrame(cursor: Cursor): AsyncGenerator<Buffer> {
  await cursor.need(MAGIC.length + 1);
  const descriptor = cursor.unread[MAGIC.length];
  yield* cursor.upTo(cursor.position + headerLength(descriptor));
  for (let isLast = false; !isLast; ) {
    await cursor.need(BLOCK_HEADER_BYTES);
    const header = cursor.unread.readUIntLE(0, BLOCK_HEADER_BYTES);
    isLast = (header & 1) !== 0;
    yield* cursor.upTo(cursor.position + BLOCK_HEADER_BYTES + (((header >> 1) & 3) === RUN_BLOCK ? 1 : header >> 3));
  }
  if (descriptor & HAS_CHECKSUM) yield* cursor.upTo(cursor.position + CHECKSUM_BYTES);
}

/** The bytes without skippable frames and padding. No chunk has more than one block. */
export async function* dataFrames(chunks: Chunks): AsyncGenerator<Buffer> {
  const cursor = new Cursor(chunks, 'zstd');
  try {
    while (await cursor.skipPadding()) {
      if (await cursor.startsWith(MAGIC)) {
        yield* readFrame(cursor);
      } else if (cursor.unread.length >= MAGIC.length && (cursor.unread.readUInt32LE(0) & ~0xf) === SKIPPABLE_MAGIC) {
        const length = (await cursor.read(SKIPPABLE_HEADER_BYTES)).readUInt32LE(MAGIC.length);
        await cursor.skipTo(cursor.position + length);
      } else {
        throw followedByOtherData('zstd');
      }
    }
  } finally {
    await cursor.close();
  }
}
