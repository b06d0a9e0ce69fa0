// A zip archive in a file, read by the directory at its end.
import type * as Yauzl from 'yauzl';
import { describeError } from '../../base/errors.ts';
import { damaged } from '../archive-errors.ts';
import { type ByteSource, partOf, readRange, streamOf } from '../byte-source.ts';
import { peek } from '../chunks.ts';
import type { Entry } from './entry.ts';
import { encrypted, FLAGS, isLink, modifiedOf, nameOf, unzip, yauzl } from './zip-member.ts';

const END_BYTES = 22;
/** Its own end record, and the locator of that. */
const ZIP64_END_BYTES = 76;
const MAX_LINK_BYTES = 4096;

function readerOf(source: ByteSource): Yauzl.RandomAccessReader {
  type Callback = (error: Error | null, length?: number) => void;
  return Object.assign(Object.create(yauzl().RandomAccessReader.prototype), {
    refCount: 0,
    read(target: Buffer, offset: number, length: number, position: number, callback: Callback) {
      readRange(source, position, length)
        .then((bytes) => callback(null, bytes.copy(target, offset)))
        .catch(callback);
    },
  });
}

async function toEntry(listed: Yauzl.Entry, name: string, zip: Yauzl.ZipFile, source: ByteSource): Promise<Entry> {
  if (listed.generalPurposeBitFlag & FLAGS.encrypted) throw encrypted();
  const { fileDataStart: offset } = await zip.readLocalFileHeaderPromise(listed, { minimal: true }).catch((error) => {
    throw damaged('zip', describeError(error));
  });
  const packing = { method: listed.compressionMethod, checksum: listed.crc32, size: listed.uncompressedSize };
  const location = { size: listed.compressedSize, part: { offset, zip: packing } };
  const bytes = unzip(streamOf(partOf(source, location)), packing);
  if (!isLink(listed.externalFileAttributes))
    return { name, kind: 'file', modified: modifiedOf(listed), bytes, location };
  const { head, close } = await peek(bytes, ({ length }) => length > MAX_LINK_BYTES);
  const target = head.toString('utf8', 0, MAX_LINK_BYTES);
  await close();
  return { name, kind: 'link', target, isHard: false };
}

async function* entriesOf(directory: Yauzl.Entry[], zip: Yauzl.ZipFile, source: ByteSource): AsyncGenerator<Entry> {
  for (const listed of directory) {
    const name = nameOf(listed.fileNameRaw, listed.generalPurposeBitFlag, listed.extraFields);
    if (name.endsWith('/')) continue;
    yield toEntry(listed, name, zip, source).catch((error): Entry => ({ name, kind: 'unreadable', error }));
  }
}

/** Undefined if the directory is missing or damaged, or if it does not account for the whole file. */
export async function listZip(source: ByteSource): Promise<AsyncGenerator<Entry> | undefined> {
  try {
    // The package would give up the whole archive for one name or size that it dislikes.
    const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
    const zip = await yauzl().fromRandomAccessReaderPromise(readerOf(source), source.size, options);
    const directory: Yauzl.Entry[] = [];
    for await (const listed of zip.eachEntry()) directory.push(listed);
    const unexplained = source.size - Number(zip.readEntryCursor) - END_BYTES - zip.comment.length;
    return unexplained === 0 || unexplained === ZIP64_END_BYTES ? entriesOf(directory, zip, source) : undefined;
  } catch {
    return undefined;
  }
}
