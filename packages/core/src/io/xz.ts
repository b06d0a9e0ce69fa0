import { crypto, zlib } from '../base/lazily.ts';
import { damaged, followedByOtherData, wrongChecksum } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';
import { Cursor } from './cursor.ts';
import { XzDecoder } from './xz-decoder.ts';

// The .xz file format, 1.0.4
const MAGIC = Buffer.from('fd377a585a00', 'hex');
const HEADER_BYTES = 12;
const FOOTER_BYTES = 12;
const CHECK_AT = 7;
const CRC_BYTES = 4;
const HEADER_WITH_SHA_256 = 'fd377a585a00000ae1fb0ca1';
const HEADER_WITHOUT_CHECK = 'fd377a585a000000ff12d941';

const paddingOf = (length: number) => -length & 3;

const lengthOfCheck = (check: number) => (check === 0 ? 0 : 4 << Math.floor((check - 1) / 3));

/** With its header, from the first five bytes of an LZMA2 chunk. */
function chunkLength(start: Buffer): number {
  const [control] = start;
  if (control === 0) return 1;
  if (control < 0x80) return 3 + start.readUInt16BE(1) + 1;
  return (control < 0xc0 ? 5 : 6) + start.readUInt16BE(3) + 1;
}

/** A block without its check. */
async function* readBlock(cursor: Cursor): AsyncGenerator<Buffer> {
  const start = cursor.position;
  yield* cursor.upTo(start + (cursor.unread[0] + 1) * 4);
  for (let length = 0; length !== 1; ) {
    await cursor.need(5);
    length = chunkLength(cursor.unread);
    yield* cursor.upTo(cursor.position + length);
  }
  yield* cursor.upTo(cursor.position + paddingOf(cursor.position - start));
}

/** Checks that the index lists as many blocks as there were, and passes over the footer. */
async function readEnd(cursor: Cursor, blocks: number): Promise<void> {
  const start = cursor.position;
  let checksum = 0;
  const read = async (length: number) => {
    const bytes = await cursor.read(length);
    if (length > 0) checksum = zlib().crc32(bytes, checksum);
    return bytes;
  };
  const readNumber = async (): Promise<number> => {
    const [byte] = await read(1);
    return byte < 0x80 ? byte : byte - 0x80 + 0x80 * (await readNumber());
  };
  await read(1);
  if ((await readNumber()) !== blocks) throw damaged('xz', 'its index lists other blocks');
  for (let sizes = 0; sizes < 2 * blocks; sizes++) await readNumber();
  await read(paddingOf(cursor.position - start));
  const end = await cursor.read(CRC_BYTES + FOOTER_BYTES);
  if (end.readUInt32LE(0) !== checksum || !end.toString('latin1').endsWith('YZ')) throw wrongChecksum('xz');
}

/** The decoder knows no SHA-256. It is told that such a stream has no check, and gets the blocks without theirs. */
async function* decodeStream(cursor: Cursor): AsyncGenerator<Buffer> {
  if (!(await cursor.startsWith(MAGIC))) throw followedByOtherData('xz');
  const header = await cursor.read(HEADER_BYTES);
  const hasSha256 = header.toString('hex') === HEADER_WITH_SHA_256;
  const decoder = await XzDecoder.open();
  try {
    yield* decoder.decode(hasSha256 ? Buffer.from(HEADER_WITHOUT_CHECK, 'hex') : header);
    let blocks = 0;
    // The index starts with a NUL.
    for (await cursor.need(); cursor.unread[0] !== 0; await cursor.need()) {
      const hash = hasSha256 ? crypto().createHash('sha256') : undefined;
      for await (const stored of readBlock(cursor)) {
        for (const output of decoder.decode(stored)) {
          hash?.update(output);
          yield output;
        }
      }
      const check = await cursor.read(lengthOfCheck(header[CHECK_AT]));
      if (!hash) yield* decoder.decode(check);
      else if (!hash.digest().equals(check)) throw wrongChecksum('xz');
      blocks++;
    }
    await readEnd(cursor, blocks);
  } finally {
    decoder.close();
  }
}

/** Reads all streams of a file. Each chunk that it gives is overwritten by the next. */
export async function* unxz(chunks: Chunks): AsyncGenerator<Buffer> {
  const cursor = new Cursor(chunks, 'xz');
  try {
    while (await cursor.skipPadding()) yield* decodeStream(cursor);
  } finally {
    await cursor.close();
  }
}
