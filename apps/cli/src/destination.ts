import { accessSync, constants, createWriteStream, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { atomicFile } from '@ripsaw/core';
import { unlessAborted, usageError, writeError } from '@ripsaw/core/base';
import { statsOf } from '@ripsaw/core/io';

export type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Writes all the pieces, no faster than they are taken. */
export type Destination = (pieces: Pieces) => Promise<void>;

/** For what must still be written after Ctrl-C. */
export const NEVER: AbortSignal = new AbortController().signal;

/** A closed pipe is no failure, and an error of the pieces themselves stays as it is. */
function asWriteError(name: string, cause: unknown): unknown {
  const { syscall, code } = cause as NodeJS.ErrnoException;
  return syscall === undefined || code === 'EPIPE' ? cause : writeError(name, cause);
}

export const asOutputError = (cause: unknown) => asWriteError('to standard output', cause);

async function writeStandardOutput(pieces: Pieces, signal: AbortSignal): Promise<void> {
  for await (const piece of pieces) {
    signal.throwIfAborted();
    const written = new Promise<void>((resolve, reject) => {
      process.stdout.write(piece, (error) => (error ? reject(asOutputError(error)) : resolve()));
    });
    await unlessAborted(written, signal);
  }
}

/** Checks a destination before any work is done for it. Without a file, it is standard output. */
export function openDestination(file: string | undefined, signal: AbortSignal): Destination {
  if (file === undefined) return (pieces) => writeStandardOutput(pieces, signal);
  const stats = statsOf(file);
  if (stats?.isDirectory()) throw usageError(`Cannot write ${file}: it is a folder.`);
  const writingTo = (open: () => Writable) => async (pieces: Pieces) => {
    const gzip = /\.gz$/i.test(file) && (await import('node:zlib')).createGzip({ chunkSize: 256 * 1024 });
    await (gzip ? pipeline(pieces, gzip, open(), { signal }) : pipeline(pieces, open(), { signal })).catch((error) =>
      Promise.reject(asWriteError(file, error)),
    );
  };
  // Devices and pipes must not be replaced.
  if (stats && !stats.isFile()) return writingTo(() => createWriteStream(file));

  try {
    accessSync(dirname(stats ? realpathSync(file) : file), constants.W_OK);
  } catch (error) {
    throw writeError(file, error);
  }
  return writingTo(() => atomicFile(file));
}
