import { cutShort } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';

/** Stored bytes that can be read from any position. A pipe is no such source: it is only `Chunks`. */
export interface ByteSource {
  /** When it was opened. Bytes that come later are not read. */
  readonly size: number;
  /** When it was last written, in milliseconds since 1970. */
  readonly modified: number;
  /** Tells whether a name still leads to the same source. */
  readonly identity: string;
  /** Fills the start of `target`, and returns how many bytes that took. It gives 0 only at the end. */
  read(target: Uint8Array, position: number): number | Promise<number>;
  close(): void;
}

/** How a zip archive stores a member, and what must come of unpacking it. */
export interface ZipPacking {
  method: number;
  checksum: number;
  size: number;
}

/** Where in a file some content is. Without `part` and `place`, it is the whole file. */
export interface Location {
  /** Of the stored bytes: the part's, or else the file's. */
  size: number;
  /** The bytes of an archive's member, which can be read without those before them. */
  part?: { offset: number; zip?: ZipPacking };
  /** For a member that is reached only by reading through the stored bytes: its number in each archive on the way. */
  place?: number[];
}

/** Names a source as plain data, so that any thread can open it. */
export interface SourceReference extends Location {
  /** As results show it. */
  path: string;
  /** Where to open it, if not at `path`. */
  realPath?: string;
  identity: string;
}

/** A part of a file as a source of its own. Closing it closes the file. */
export function partOf(file: ByteSource, { size, part }: Location): ByteSource {
  if (!part) return file;
  return {
    size,
    modified: file.modified,
    identity: `${file.identity}@${part.offset}`,
    async read(target, position) {
      if (position >= size) return 0;
      const length = await file.read(target.subarray(0, size - position), part.offset + position);
      if (length === 0) throw cutShort(part.zip ? 'zip' : 'tar');
      return length;
    },
    close: () => file.close(),
  };
}

/** Shorter than `length` only at the source's end. */
export async function readRange(source: ByteSource, start: number, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, source.size - start)));
  let filled = 0;
  for (let count = 1; filled < bytes.length && count > 0; filled += count)
    count = await source.read(bytes.subarray(filled), start + filled);
  return bytes.subarray(0, filled);
}

/** Reads start small, because most readers want only a head. */
const FIRST_CHUNK_BYTES = 16 * 1024;
const CHUNK_BYTES = 256 * 1024;

interface StreamOptions {
  start?: number;
  /** Whether each chunk may be overwritten by the next. */
  reusesChunks?: boolean;
  /** Gets the length of each chunk before that is passed on, and is waited for. */
  onRead?(bytes: number): unknown;
}

export async function* streamOf(source: ByteSource, { start = 0, reusesChunks, onRead }: StreamOptions = {}): Chunks {
  let buffer = Buffer.alloc(0);
  for (let position = start; position < source.size; ) {
    const wanted = Math.min(FIRST_CHUNK_BYTES + 2 * (position - start), CHUNK_BYTES, source.size - position);
    if (buffer.length < wanted || !reusesChunks) buffer = Buffer.allocUnsafe(wanted);
    const length = await source.read(buffer.subarray(0, wanted), position);
    if (length === 0) return;
    position += length;
    await onRead?.(length);
    yield buffer.subarray(0, length);
  }
}
