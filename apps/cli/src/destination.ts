import { randomBytes } from 'node:crypto';
import {
  accessSync,
  type BigIntStats,
  constants,
  createWriteStream,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { RipsawError } from '@ripsaw/core';
import { describeError, usageError } from '@ripsaw/core/engine';

export type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Writes all the pieces, no faster than they are taken. */
export type Destination = (pieces: Pieces) => Promise<void>;

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

/** As bigints, because after a plain stat of a pipe Node 20 stops following links when it resolves modules. */
function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Compares files, not names, so that links are caught too. */
function checkIsNoInput(name: string, target: BigIntStats | undefined, inputs: readonly string[]): void {
  if (!target?.isFile()) return;
  for (const input of inputs) {
    const stats = statsOf(input === '-' ? STANDARD_INPUT : input);
    if (stats?.ino === target.ino && stats.dev === target.dev)
      throw usageError(`Refusing to overwrite an input: ${name} is being read.`);
  }
}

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
export function openDestination(file: string | undefined, inputs: readonly string[], signal: AbortSignal): Destination {
  const stats = statsOf(file ?? STANDARD_OUTPUT);
  checkIsNoInput(file ?? 'standard output', stats, inputs);
  if (file === undefined) return (pieces) => writeStandardOutput(pieces, signal);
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
