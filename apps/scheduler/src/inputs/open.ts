import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { type ReadOptions, RipsawError } from '@ripsaw/core';
import { describeError, pathOf, toBuffer } from '@ripsaw/core/base';
import { type Inspection, type InspectOptions, inspect, toClues } from '@ripsaw/core/formats';
import { BinaryError, decode, identityOf, isPlainText, Reader, statsOf } from '@ripsaw/core/io';
import { type Input, isPinned } from '../options.ts';
import { type Listed, listFiles } from './list.ts';
import { type PackedFile, readPacked } from './packed.ts';

type Inspected = Omit<Inspection, 'sample'> & { path: string; sample?: Buffer };

export type FileSource = Inspected & PackedFile & { kind: 'file' | 'packed' };

/** An input whose head has been looked at. Files are closed again, so there may be any number of them. */
export type Source =
  | FileSource
  | (Inspected & { kind: 'stream'; reader: Reader })
  | { kind: 'empty'; path: string }
  | { kind: 'failed' | 'ignored'; path: string; error: string };

export interface OpenOptions extends ReadOptions, InspectOptions {
  keepsSamples?: boolean;
  signal: AbortSignal;
}

const HEAD_BYTES = 64 * 1024;
/** Compressed, this is about a head. */
const PACKED_HEAD_BYTES = 16 * 1024;
const REDIRECTED_BYTES = 1024 * 1024;
const head = Buffer.allocUnsafeSlow(HEAD_BYTES);

async function inspectWith(
  reader: Reader,
  path: string,
  modified: number,
  options: OpenOptions,
): Promise<Inspected | undefined> {
  const found = await inspect(reader, toClues(options, path, modified), options);
  return found && { ...found, path, sample: options.keepsSamples ? found.sample : undefined };
}

async function openStream(
  path: string,
  bytes: AsyncIterable<Uint8Array | string>,
  options: OpenOptions,
): Promise<Source> {
  const stream = bytes instanceof Readable ? bytes : Readable.from(bytes, { objectMode: false });
  // An error before the first read is kept by the stream, and thrown by that read.
  stream.on('error', () => {});
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of stream) if (chunk.length > 0) yield toBuffer(chunk);
  }
  const reader = new Reader(decode(chunks(), options.encoding));
  options.signal.addEventListener('abort', () => {
    stream.destroy();
    reader.close();
  });
  const found = await inspectWith(reader, path, Date.now(), options);
  return found ? { kind: 'stream', reader, ...found } : { kind: 'empty', path };
}

/** Node reads a redirected file in small pieces, each a round trip to another thread. */
function standardInput(): Readable {
  return statsOf(0)?.isFile()
    ? createReadStream('', { fd: 0, autoClose: false, highWaterMark: REDIRECTED_BYTES })
    : process.stdin;
}

/** Overwritten by the next call. */
function readHead(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    return head.subarray(0, readSync(descriptor, head, 0, head.length, 0));
  } finally {
    closeSync(descriptor);
  }
}

async function openPath(path: string, options: OpenOptions, identity?: string): Promise<Source> {
  const stats = statSync(path, { bigint: true });
  if (identity !== undefined) {
    if (identityOf(stats) !== identity) throw new RipsawError('input', 'now leads to another file');
    if (stats.size === 0n) return { kind: 'empty', path };
  }
  // Pipes and devices cannot be cut, and files under /proc claim to be empty.
  if (!stats.isFile() || stats.size === 0n) return openStream(path, createReadStream(path), options);

  const file = { path, identity: identityOf(stats), size: Number(stats.size), encoding: options.encoding };
  const isPlain = isPlainText(readHead(path), file.encoding);
  const reader = new Reader(readPacked(file, undefined, isPlain ? HEAD_BYTES : PACKED_HEAD_BYTES));
  try {
    const found = await inspectWith(reader, path, Number(stats.mtimeMs), { ...options, patience: undefined });
    return found
      ? { kind: isPlain && !found.format.foldsLines ? 'file' : 'packed', ...file, ...found }
      : { kind: 'empty', path };
  } finally {
    await reader.close();
  }
}

async function orFailed({ path, isFound, error }: Listed, open: () => Promise<Source>): Promise<Source> {
  if (error !== undefined) return { kind: 'failed', path, error };
  try {
    return await open();
  } catch (cause) {
    return { kind: isFound && cause instanceof BinaryError ? 'ignored' : 'failed', path, error: describeError(cause) };
  }
}

/** The sources that an input stands for. It never fails: one that cannot be read must not stop the others. */
export async function* openInput(input: Input, options: OpenOptions): AsyncGenerator<Source> {
  if (typeof input !== 'string' && !(input instanceof URL)) {
    yield isPinned(input)
      ? orFailed(input, () => openPath(input.path, options, input.identity))
      : orFailed({ path: '-' }, () => openStream('-', input, options));
    return;
  }
  for (const listed of await listFiles(pathOf(input))) {
    yield orFailed(listed, () =>
      listed.path === '-' ? openStream('-', standardInput(), options) : openPath(listed.path, options),
    );
  }
}

const FILES_THAT_SET_A_RULE = 20;

/** The format of the last several sources, if they all have one. */
export function commonFormat(sources: Source[]): Inspection['format'] | undefined {
  const formats = sources
    .slice(-FILES_THAT_SET_A_RULE)
    .map((source) => ('format' in source ? source.format : undefined));
  return formats.length === FILES_THAT_SET_A_RULE && formats.every((format) => format === formats[0])
    ? formats[0]
    : undefined;
}
