// What the two readers of zip share: names, times, and the unpacking of a member.
import { isUtf8 } from 'node:buffer';
import type * as Yauzl from 'yauzl';
import { RipsawError } from '../../base/errors.ts';
import { lazily, zlib } from '../../base/lazily.ts';
import { wrongChecksum } from '../archive-errors.ts';
import type { ZipPacking } from '../byte-source.ts';
import { bunzip2 } from '../bzip2.ts';
import type { Chunks } from '../chunks.ts';
import { Cursor } from '../cursor.ts';
import { inflate, type Totals } from '../deflate.ts';
import { unxz } from '../xz.ts';
import { unzstd } from '../zstd.ts';

export const yauzl = lazily<typeof Yauzl>('yauzl');

export const FLAGS = { encrypted: 0x1, hasDescriptor: 0x8, utf8: 0x800 };

async function* totalled(chunks: Chunks): AsyncGenerator<Buffer, Totals> {
  const totals = { checksum: 0, length: 0 };
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    totals.checksum = zlib().crc32(chunk, totals.checksum);
    totals.length += chunk.length;
    yield chunk;
  }
  return totals;
}

async function* inflated(stored: Chunks): AsyncGenerator<Buffer, Totals> {
  const cursor = new Cursor(stored, 'zip');
  try {
    // Some writers store nothing at all for an empty file.
    if (!(await cursor.has())) return { checksum: 0, length: 0 };
    const totals = yield* inflate(cursor);
    // In a stream, the checksum is known only after the last stored byte.
    while (await cursor.has()) cursor.take(cursor.unread.length);
    return totals;
  } finally {
    await cursor.close();
  }
}

/** By their numbers in PKWARE's APPNOTE. */
const METHODS: Record<number, ((stored: Chunks) => AsyncGenerator<Buffer, Totals>) | undefined> = {
  0: totalled,
  8: inflated,
  12: (stored) => totalled(bunzip2(stored)),
  93: (stored) => totalled(unzstd(stored)),
  95: (stored) => totalled(unxz(stored)),
};
const OTHER_METHODS: Record<number, string | undefined> = { 9: 'Deflate64', 14: 'LZMA', 98: 'PPMd' };

/** A member's bytes, which are checked at their end. Each chunk may be overwritten by the next. */
export async function* unzip(stored: Chunks, packing: ZipPacking): AsyncGenerator<Buffer> {
  const unpack = METHODS[packing.method];
  if (!unpack) {
    const method = OTHER_METHODS[packing.method] ?? `method ${packing.method}`;
    throw new RipsawError('input', `is compressed with ${method}, which Ripsaw does not read; unpack it`);
  }
  const { checksum, length } = yield* unpack(stored);
  // A writer without zip64 keeps only the low bits of a size.
  if (checksum !== packing.checksum || length >>> 0 !== packing.size >>> 0) throw wrongChecksum('zip');
}

export const encrypted = () => new RipsawError('input', 'is encrypted; unpack it with its password');

/** Writers on Unix leave out the flag for UTF-8. */
export function nameOf(raw: Buffer, flags: number, extraFields: Yauzl.ExtraField[]): string {
  return yauzl().getFileNameLowLevel(isUtf8(raw) ? flags | FLAGS.utf8 : flags, raw, extraFields, false);
}

type Dated = Pick<Yauzl.Entry, 'lastModFileDate' | 'lastModFileTime' | 'extraFields'>;

export const modifiedOf = (dated: Dated) => yauzl().Entry.prototype.getLastModDate.call(dated).getTime();

const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };

export const isLink = (externalAttributes: number) => ((externalAttributes >>> 16) & UNIX_TYPE.mask) === UNIX_TYPE.link;
