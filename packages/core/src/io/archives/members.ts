// The one walk through an input: past its compression, and into each archive that it is or holds.
import { RipsawError } from '../../base/errors.ts';
import { MAX_ARCHIVE_DEPTH } from '../../base/limits.ts';
import { BinaryError } from '../binary-files.ts';
import { type ByteSource, type Location, partOf, streamOf } from '../byte-source.ts';
import type { Chunks } from '../chunks.ts';
import { Cursor } from '../cursor.ts';
import { decompress } from '../decompress.ts';
import type { Entry } from './entry.ts';
import { isBelow, isHidden, linkedName, tidyName } from './member-paths.ts';
import { archiveKindOf } from './signatures.ts';
import { tarEntries } from './tar.ts';
import { listZip } from './zip-directory.ts';
import { zipEntries } from './zip-stream.ts';

/** A file in an archive, or else the input itself. */
export interface Member {
  path: string;
  modified: number;
  /** Decompressed. It can be read until the next member is asked for. Each chunk may be overwritten by the next. */
  content: Chunks;
  /** Where to read it again. Nothing in a stream can be. */
  location?: Location;
  /** Whether the bytes at its location are its content. */
  isRaw: boolean;
  warning?: string;
}

/** What cannot be read, or not to its end. A `BinaryError` is about something that is no log. */
export interface Fault {
  path: string;
  error: unknown;
}

interface WalkOptions {
  /** The only member, or folder of members, to give. */
  member?: string;
  /** Chooses by place instead of by name. It is asked as late as can be. */
  wants?(place: number[]): boolean;
  /** Hears of the stored bytes that were read, and is waited for. */
  onRead?(bytes: number): unknown;
}

interface Walk extends WalkOptions {
  file?: ByteSource;
  /** The path that was asked for. */
  named: string;
}

type Stored = Omit<Member, 'content' | 'isRaw'> & { bytes: Chunks; depth: number };

/** Writers that hide a file's time put 1970 or 1980 there. */
const EARLIEST_TIME = Date.UTC(1980, 2);

const isDirect = (location?: Location): location is Location =>
  location !== undefined && !location.place && !location.part?.zip;

/** What is hidden is left out as in a folder, unless it was named. */
function isWanted(path: string, place: number[] | undefined, { named, wants }: Walk): boolean {
  if (wants) return wants(place ?? []);
  return isBelow(named, path) ? !isHidden(path.slice(named.length)) : path === named || isBelow(path, named);
}

/** `source` is the archive's own bytes, where those can be read from any position. */
async function* entriesOf(kind: 'tar' | 'zip', bytes: Chunks, source: ByteSource | undefined, { onRead }: Walk) {
  const listed = source && kind === 'zip' ? await listZip(source) : undefined;
  if (listed) return yield* listed;
  const cursor = new Cursor(bytes, kind, source && ((start) => streamOf(source, { start, onRead })));
  try {
    yield* kind === 'tar' ? tarEntries(cursor) : zipEntries(cursor);
  } finally {
    await cursor.close();
  }
}

function locate(entry: Entry, number: number, archive: Location | undefined, canSeek: boolean): Location | undefined {
  if (!archive) return undefined;
  const own = canSeek && entry.kind === 'file' ? entry.location : undefined;
  if (!own?.part) return { ...archive, place: [...(archive.place ?? []), number] };
  return { size: own.size, part: { ...own.part, offset: (archive.part?.offset ?? 0) + own.part.offset } };
}

/** A link within the archive leads to what is read anyway. Any other is named, because its lines are missing. */
function* strayLinks(links: Map<string, Entry & { kind: 'link' }>, names: Set<string>, { named }: Walk) {
  const folders = new Set<string>();
  if (links.size > 0)
    for (const name of names) for (const { index } of name.matchAll(/\//g)) folders.add(name.slice(0, index));
  for (const [path, { name, target, isHard }] of links) {
    const linked = isHard ? tidyName(target) : linkedName(tidyName(name), target);
    if (path === named) yield { path, error: new BinaryError(`is a link to ${target}; name that`) };
    else if (!names.has(linked) && !folders.has(linked))
      yield { path, error: new BinaryError(`is a link to ${target}, which is not in the archive`) };
  }
}

async function* walkArchive(
  archive: Stored,
  entries: AsyncIterable<Entry>,
  canSeek: boolean,
  walk: Walk,
): AsyncGenerator<Member | Fault> {
  const [names, links] = [new Set<string>(), new Map<string, Entry & { kind: 'link' }>()];
  let number = 0;
  for await (const entry of entries) {
    const name = tidyName(entry.name);
    const path = `${archive.path}/${name}`;
    const location = locate(entry, number++, archive.location, canSeek);
    const warning = names.has(name) ? 'is in the archive more than once, and every copy counts.' : undefined;
    names.add(name);
    if (!isWanted(path, location?.place, walk)) continue;
    if (entry.kind === 'link') links.set(path, entry);
    if (entry.kind === 'unreadable') yield { path, error: entry.error };
    if (entry.kind !== 'file') continue;
    const modified = entry.modified && entry.modified > EARLIEST_TIME ? entry.modified : archive.modified;
    yield* walkFile({ path, modified, bytes: entry.bytes, location, warning, depth: archive.depth + 1 }, walk);
  }
  yield* strayLinks(links, names, walk);
}

async function* walkFile(stored: Stored, walk: Walk): AsyncGenerator<Member | Fault> {
  const { bytes, depth, ...member } = stored;
  const { path, location } = member;
  const { head, all, layers, close } = await decompress(bytes);
  const kind = archiveKindOf(head);
  const isRaw = layers === 0 && isDirect(location);
  const leadsToNamed = isBelow(path, walk.named);
  try {
    if (!kind && leadsToNamed) throw new RipsawError('input', 'is no archive, so it has no members');
    if (!kind) return yield { ...member, content: all, isRaw };
    if (depth === MAX_ARCHIVE_DEPTH)
      throw new RipsawError('input', `is past the limit of ${MAX_ARCHIVE_DEPTH} archives, one inside another`);
    const source = isRaw && walk.file ? partOf(walk.file, location) : undefined;
    let isEmpty = true;
    for await (const found of walkArchive(stored, entriesOf(kind, all, source, walk), isRaw, walk)) {
      isEmpty = false;
      yield found;
    }
    if (isEmpty && leadsToNamed) yield { path: walk.named, error: new RipsawError('input', 'no such member') };
    else if (isEmpty) throw new BinaryError('is an archive without files, or with only hidden ones');
  } catch (error) {
    yield { path, error };
  } finally {
    await close();
  }
}

/** The members of a file or a stream, in their order. One that is no archive is its own only member. */
export function membersOf(
  path: string,
  input: ByteSource | Chunks,
  options: WalkOptions = {},
): AsyncGenerator<Member | Fault> {
  const named = options.member ? `${path}/${options.member}` : path;
  if (!('read' in input && 'size' in input))
    return walkFile({ path, modified: Date.now(), bytes: input, depth: 0 }, { ...options, named });
  const { size, modified } = input;
  const bytes = streamOf(input, { onRead: options.onRead });
  return walkFile({ path, modified, bytes, location: { size }, depth: 0 }, { ...options, named, file: input });
}

/** The members within the stored bytes of a location. Only their places are as `membersOf` gave them. */
export function membersAt(bytes: Chunks, wants: WalkOptions['wants']): AsyncGenerator<Member | Fault> {
  return walkFile({ path: '', modified: 0, bytes, location: { size: 0, place: [] }, depth: 0 }, { wants, named: '' });
}
