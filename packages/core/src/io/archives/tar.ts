import type { Header } from 'tar/header';
import type { Pax } from 'tar/pax';
import { RipsawError } from '../../base/errors.ts';
import { lazily } from '../../base/lazily.ts';
import { cutShort, damaged } from '../archive-errors.ts';
import type { Cursor } from '../cursor.ts';
import type { Entry } from './entry.ts';

// Only the package's parsers of headers are used. Its stream would copy every member, and cannot seek past one.
const headers = lazily<{ Header: typeof Header }>('tar/header');
const extensions = lazily<{ Pax: typeof Pax }>('tar/pax');

const BLOCK_BYTES = 512;
const MAX_EXTENSION_BYTES = 1024 * 1024;
/** In GNU's header of a sparse file, and in each further block of its map: whether another such block follows. */
const MAP_GOES_ON = { header: 482, block: 504 };

/** What pax's and GNU's extra headers say of the next member. */
interface Extension extends Partial<Pick<Pax, 'path' | 'linkpath' | 'size' | 'mtime'>> {
  isSparse?: boolean;
}

const EXTENSIONS: Partial<Record<Header['type'], (text: string) => Extension>> = {
  ExtendedHeader: parsePax,
  OldExtendedHeader: parsePax,
  NextFileHasLongPath: (text) => ({ path: text.split('\0', 1)[0] }),
  NextFileHasLongLinkpath: (text) => ({ linkpath: text.split('\0', 1)[0] }),
};

/** These hold no file's bytes. As POSIX asks, a type that is not known is a file. */
const NO_FILES =
  /^(?:Directory|GNUDumpDir|CharacterDevice|BlockDevice|FIFO|GlobalExtendedHeader|TapeVolumeHeader|SolarisACL|Inode|OldGnuLongPath)$/;

function parsePax(text: string): Extension {
  const { path, linkpath, size, mtime } = extensions().Pax.parse(text);
  const sparseName = /^\d+ GNU\.sparse\.name=(.*)/m.exec(text)?.[1];
  const all = { path: sparseName ?? path, linkpath, size, mtime, isSparse: /^\d+ GNU\.sparse\./m.test(text) };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** Undefined if the block is none. */
function parseHeader(block: Buffer): Header | undefined {
  try {
    const header = new (headers().Header)(block);
    return header.cksumValid ? header : undefined;
  } catch {
    return undefined;
  }
}

function toEntry(header: Header, extension: Extension, size: number, cursor: Cursor): Entry | undefined {
  const { type } = header;
  const name = extension.path ?? header.path ?? '';
  const refused = (why: string): Entry => ({ name, kind: 'unreadable', error: new RipsawError('input', why) });
  if (NO_FILES.test(type)) return undefined;
  if (type === 'Link' || type === 'SymbolicLink')
    return { name, kind: 'link', target: extension.linkpath ?? header.linkpath ?? '', isHard: type === 'Link' };
  if (type === 'SparseFile' || extension.isSparse)
    return refused('is stored as a sparse file, which Ripsaw does not read; unpack it');
  if (type === 'ContinuationFile') return refused('is the rest of a file from another volume; unpack them all');
  const offset = cursor.position;
  const modified = (extension.mtime ?? header.mtime)?.getTime();
  return { name, kind: 'file', modified, bytes: cursor.upTo(offset + size), location: { size, part: { offset } } };
}

/**
 * Reads ustar, pax and GNU archives, also several in a row. After a damaged header it goes on at the next good one, and
 * throws at the end.
 */
export async function* tarEntries(cursor: Cursor): AsyncGenerator<Entry> {
  let extension: Extension = {};
  let damagedAt: number | undefined;
  // Only a block of NULs shows that no member is missing.
  let isEnded = false;
  while (await cursor.has(BLOCK_BYTES)) {
    const block = cursor.take(BLOCK_BYTES);
    isEnded = block.every((byte) => byte === 0);
    const header = isEnded ? undefined : parseHeader(block);
    const parseExtension = header && EXTENSIONS[header.type];
    if (!header || (parseExtension && (header.size ?? 0) > MAX_EXTENSION_BYTES)) {
      if (!isEnded) damagedAt ??= cursor.position - BLOCK_BYTES;
      extension = {};
      continue;
    }
    let mapGoesOn = header.type === 'SparseFile' && block[MAP_GOES_ON.header];
    while (mapGoesOn) mapGoesOn = (await cursor.read(BLOCK_BYTES))[MAP_GOES_ON.block];

    const size = (parseExtension ? undefined : extension.size) ?? header.size ?? 0;
    const end = cursor.position + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
    if (parseExtension) {
      extension = { ...extension, ...parseExtension((await cursor.read(size)).toString()) };
    } else {
      const entry = toEntry(header, extension, size, cursor);
      extension = {};
      if (entry) yield entry;
    }
    await cursor.skipTo(end);
  }
  if (damagedAt !== undefined) throw damaged('tar', `the header at byte ${damagedAt} is not valid`);
  if (!isEnded || (await cursor.skipPadding())) throw cutShort('tar');
}
