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

/** Names a source as plain data, so that any thread can open it. */
export interface SourceReference {
  /** As results show it. */
  path: string;
  /** Where to open it, if not at `path`. */
  realPath?: string;
  identity: string;
  size: number;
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
