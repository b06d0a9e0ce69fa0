// A zip archive from its start, by the header before each member: in a pipe, in another archive, or without its directory.
import type { ExtraField } from 'yauzl';
import { RipsawError } from '../../base/errors.ts';
import { damaged } from '../archive-errors.ts';
import type { ZipPacking } from '../byte-source.ts';
import type { Cursor } from '../cursor.ts';
import { Reader } from '../reader.ts';
import type { Entry } from './entry.ts';
import { encrypted, FLAGS, isLink, modifiedOf, nameOf, unzip, yauzl } from './zip-member.ts';

// The records of PKWARE's APPNOTE: each one's signature, its fixed length, and the offsets of its fields.
const LOCAL = {
  signature: 0x04034b50,
  bytes: 30,
  flags: 6,
  method: 8,
  time: 10,
  date: 12,
  checksum: 14,
  storedSize: 18,
  size: 22,
  nameLength: 26,
  extraLength: 28,
};
const LISTED = { signature: 0x02014b50, bytes: 46, nameLength: 28, extraLength: 30, commentLength: 32, attributes: 38 };
const DESCRIPTOR = { signature: 0x08074b50, bytes: 16, zip64Bytes: 24, checksum: 4, storedSize: 8 };
const ZIP64_END = { signature: 0x06064b50, bytes: 12, restLength: 4 };
const ZIP64_LOCATOR = { signature: 0x07064b50, bytes: 20 };
const END = { signature: 0x06054b50, bytes: 22, commentLength: 20 };
/** An archive that might have been split starts with one of these. */
const SPLIT_MARKS = [DESCRIPTOR.signature, 0x30304b50];
const SIGNATURE_BYTES = 4;
const DESCRIPTOR_START = Buffer.from('PK\x07\x08', 'latin1');
const ZIP64_FIELD = { id: 1, bytes: 16, storedSize: 8 };
const SIZE_IS_IN_ZIP64 = 0xffffffff;

/** The stored bytes of a member whose size comes only after them. That and the checksum go into `packing`. */
async function* upToDescriptor(cursor: Cursor, packing: ZipPacking): AsyncGenerator<Buffer> {
  const start = cursor.position;
  for (;;) {
    // Less is left only of a cut archive, whose last bytes still count.
    if (!(await cursor.has(DESCRIPTOR.zip64Bytes))) yield* cursor.upTo(Number.POSITIVE_INFINITY);
    const { unread, position } = cursor;
    const at = unread.indexOf(DESCRIPTOR_START);
    if (at === 0 && unread.readUInt32LE(DESCRIPTOR.storedSize) === (position - start) >>> 0) break;
    yield cursor.take(at === -1 ? unread.length - SIGNATURE_BYTES + 1 : Math.max(at, 1));
  }
  const isShort = [LOCAL.signature, LISTED.signature].includes(cursor.unread.readUInt32LE(DESCRIPTOR.bytes));
  const descriptor = cursor.take(isShort ? DESCRIPTOR.bytes : DESCRIPTOR.zip64Bytes);
  packing.checksum = descriptor.readUInt32LE(DESCRIPTOR.checksum);
  packing.size = descriptor.readUInt32LE(DESCRIPTOR.storedSize + (isShort ? 4 : 8));
}

function parseExtraFields(bytes: Buffer): ExtraField[] {
  try {
    return yauzl().parseExtraFields(bytes);
  } catch {
    // Some writers align members with bytes that are no fields.
    return [];
  }
}

function sizesOf(header: Buffer, extraFields: ExtraField[]): { size: number; storedSize: number } {
  const [size, storedSize] = [header.readUInt32LE(LOCAL.size), header.readUInt32LE(LOCAL.storedSize)];
  const wide = extraFields.find(({ id, data }) => id === ZIP64_FIELD.id && data.length >= ZIP64_FIELD.bytes)?.data;
  if (!wide || (size !== SIZE_IS_IN_ZIP64 && storedSize !== SIZE_IS_IN_ZIP64)) return { size, storedSize };
  return { size: Number(wide.readBigUInt64LE(0)), storedSize: Number(wide.readBigUInt64LE(ZIP64_FIELD.storedSize)) };
}

async function* readMember(cursor: Cursor): AsyncGenerator<Entry> {
  const header = await cursor.read(LOCAL.bytes);
  const flags = header.readUInt16LE(LOCAL.flags);
  const rawName = await cursor.read(header.readUInt16LE(LOCAL.nameLength));
  const extraFields = parseExtraFields(await cursor.read(header.readUInt16LE(LOCAL.extraLength)));
  const name = nameOf(rawName, flags, extraFields);
  const [lastModFileDate, lastModFileTime] = [header.readUInt16LE(LOCAL.date), header.readUInt16LE(LOCAL.time)];
  const modified = modifiedOf({ lastModFileDate, lastModFileTime, extraFields });
  const { size, storedSize } = sizesOf(header, extraFields);
  const packing = { method: header.readUInt16LE(LOCAL.method), checksum: header.readUInt32LE(LOCAL.checksum), size };
  // A reader stays open when the member is left half read.
  const stored = new Reader(
    flags & FLAGS.hasDescriptor ? upToDescriptor(cursor, packing) : cursor.upTo(cursor.position + storedSize),
  );
  if (flags & FLAGS.encrypted) yield { name, kind: 'unreadable', error: encrypted() };
  else if (!name.endsWith('/')) yield { name, kind: 'file', modified, bytes: unzip(stored, packing) };
  for await (const _ of stored);
}

/** Returns the name if it is a link's. */
async function readListed(cursor: Cursor): Promise<string | undefined> {
  const record = await cursor.read(LISTED.bytes);
  const name = await cursor.read(record.readUInt16LE(LISTED.nameLength));
  await cursor.read(record.readUInt16LE(LISTED.extraLength) + record.readUInt16LE(LISTED.commentLength));
  return isLink(record.readUInt32LE(LISTED.attributes)) ? name.toString() : undefined;
}

/** Throws after the last member unless the directory is there, and agrees with what was read. */
async function* readArchive(cursor: Cursor): AsyncGenerator<Entry> {
  const isAt = async (...signatures: number[]) => {
    await cursor.need(SIGNATURE_BYTES);
    return signatures.includes(cursor.unread.readUInt32LE(0));
  };
  let unlisted = 0;
  let link: string | undefined;
  if (await isAt(...SPLIT_MARKS)) cursor.take(SIGNATURE_BYTES);
  for (; await isAt(LOCAL.signature); unlisted++) yield* readMember(cursor);
  for (; await isAt(LISTED.signature); unlisted--) link = (await readListed(cursor)) ?? link;
  if (await isAt(ZIP64_END.signature)) {
    const restLength = (await cursor.read(ZIP64_END.bytes)).readUInt32LE(ZIP64_END.restLength);
    await cursor.skipTo(cursor.position + restLength);
  }
  if (await isAt(ZIP64_LOCATOR.signature)) await cursor.read(ZIP64_LOCATOR.bytes);
  if (!(await isAt(END.signature))) throw damaged('zip', `the header at byte ${cursor.position} is not valid`);
  await cursor.read((await cursor.read(END.bytes)).readUInt16LE(END.commentLength));
  if (unlisted !== 0) throw damaged('zip', 'its directory lists other members than it has');
  if (link !== undefined)
    throw new RipsawError(
      'input',
      `its link ${link} was read as a file, because only the end of a zip tells them apart`,
    );
}

export async function* zipEntries(cursor: Cursor): AsyncGenerator<Entry> {
  while (await cursor.skipPadding()) yield* readArchive(cursor);
}
