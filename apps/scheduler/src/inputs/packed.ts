import { closeSync, readSync } from 'node:fs';
import { type Chunks, decode } from '@ripsaw/core/io';
import { type KnownFile, reopen, shrank } from './identity.ts';

/** A file that is compressed, in another encoding, or otherwise not scannable as it lies. */
export interface PackedFile extends KnownFile {
  size: number;
  encoding?: string;
}

const READ_BYTES = 256 * 1024;

async function* readStored(
  file: PackedFile,
  readBytes: number,
  onRead?: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  const { size } = file;
  const descriptor = reopen(file);
  try {
    for (let position = 0; position < size; ) {
      const chunk = Buffer.allocUnsafe(Math.min(readBytes, size - position));
      const length = readSync(descriptor, chunk, 0, chunk.length, position) || shrank();
      position += length;
      onRead?.(length);
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/**
 * The file's text, up to its size at the start of the run. Each chunk may be overwritten by the next. `onRead` hears of
 * the bytes read from the disk.
 */
export function readPacked(file: PackedFile, onRead?: (bytes: number) => void, readBytes = READ_BYTES): Chunks {
  return decode(readStored(file, readBytes, onRead), file.encoding, true);
}
