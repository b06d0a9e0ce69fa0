import { randomBytes } from 'node:crypto';
import { accessSync, constants, createWriteStream, realpathSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { RipsawError } from '@ripsaw/core';
import { describeError, statsOf, usageError } from '@ripsaw/core/engine';

export type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Writes all the pieces, no faster than they are taken. */
export type Destination = (pieces: Pieces) => Promise<void>;

function writeError(name: string, cause: unknown): unknown {
  const { syscall, code } = cause as NodeJS.ErrnoException;
  if (syscall === undefined || code === 'EPIPE') return cause;
  return new RipsawError('storage', `Cannot write ${name}: ${describeError(cause)}`, { cause });
}

async function writeStandardOutput(pieces: Pieces, signal: AbortSignal): Promise<void> {
  let stop = () => {};
  signal.addEventListener('abort', () => stop());
  for await (const piece of pieces) {
    signal.throwIfAborted();
    await new Promise<void>((resolve, reject) => {
      stop = () => reject(signal.reason);
      process.stdout.write(piece, (error) => (error ? reject(writeError('to standard output', error)) : resolve()));
    });
  }
}

async function writeFile(
  path: string,
  isGzipped: boolean,
  pieces: Pieces,
  options: { signal: AbortSignal; flags: string; mode?: number },
): Promise<void> {
  const { signal, ...fileOptions } = options;
  const gzip = isGzipped ? (await import('node:zlib')).createGzip({ chunkSize: 256 * 1024 }) : undefined;
  const file = createWriteStream(path, { ...fileOptions, highWaterMark: 1024 * 1024 });
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  try {
    await (gzip ? pipeline(pieces, gzip, file, { signal }) : pipeline(pieces, file, { signal }));
  } finally {
    // A failure can come while the file is still being opened; it must exist before it can be removed.
    await closed;
  }
}

/** Writes beside the target and renames, so that the target is either untouched or whole. */
async function replaceFile(target: string, isGzipped: boolean, pieces: Pieces, signal: AbortSignal): Promise<void> {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(6).toString('hex')}.tmp`);
  const remove = () => rmSync(temporary, { force: true });
  process.on('exit', remove);
  try {
    await writeFile(temporary, isGzipped, pieces, {
      signal,
      flags: 'wx',
      mode: Number(statsOf(target)?.mode ?? 0o666),
    });
    renameSync(temporary, target);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/** Checks a destination before any work is done for it. Without a file, it is standard output. */
export function openDestination(file: string | undefined, signal: AbortSignal): Destination {
  if (file === undefined) return (pieces) => writeStandardOutput(pieces, signal);
  const stats = statsOf(file);
  if (stats?.isDirectory()) throw usageError(`Cannot write ${file}: it is a folder.`);

  const isGzipped = /\.gz$/i.test(file);
  const fail = (error: unknown) => Promise.reject(writeError(file, error));
  // Devices and pipes must not be replaced.
  if (stats && !stats.isFile())
    return (pieces) => writeFile(file, isGzipped, pieces, { signal, flags: 'w' }).catch(fail);
  const target = stats ? realpathSync(file) : file;
  try {
    accessSync(dirname(target), constants.W_OK);
  } catch (error) {
    throw writeError(file, error);
  }
  return (pieces) => replaceFile(target, isGzipped, pieces, signal).catch(fail);
}
