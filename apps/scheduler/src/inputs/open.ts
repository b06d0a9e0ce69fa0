import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { type ReadOptions, RipsawError } from '@ripsaw/core';
import { describeError, failuresOf, Pacer, pathOf, StallError, toBuffer, usageError } from '@ripsaw/core/base';
import { type Inspection, type InspectOptions, inspect, toClues } from '@ripsaw/core/formats';
import {
  BinaryError,
  decode,
  identityOf,
  isPlainText,
  openSource,
  Reader,
  readRange,
  type SourceReference,
  statsOf,
  streamOf,
} from '@ripsaw/core/io';
import { type Input, isPinned } from '../options.ts';
import { type Listed, listFiles } from './list.ts';

type Inspected = Omit<Inspection, 'sample'> & { path: string; sample?: Buffer };

/** An `encoded` one is compressed, in another encoding, or otherwise cannot be scanned as it lies. */
export type StoredInput = Inspected & { kind: 'plain' | 'encoded'; source: SourceReference; encoding?: string };

/** An input whose head has been looked at. Files are closed again, so there may be any number of them. */
export type OpenedInput =
  | StoredInput
  | (Inspected & { kind: 'stream'; reader: Reader })
  | { kind: 'empty'; path: string }
  | { kind: 'failed' | 'ignored'; path: string; error: string };

export interface OpenOptions extends InspectOptions {
  read: ReadOptions;
  /** Without it, only the first few inputs keep theirs. */
  keepsSamples?: boolean;
  signal: AbortSignal;
}

const HEAD_BYTES = 64 * 1024;
const REDIRECTED_BYTES = 1024 * 1024;

async function inspectWith(
  reader: Reader,
  path: string,
  modified: number,
  options: OpenOptions,
): Promise<Inspected | undefined> {
  const found = await inspect(reader, toClues(options.read, path, modified), options);
  return found && { ...found, path };
}

async function openStream(
  path: string,
  bytes: AsyncIterable<Uint8Array | string>,
  options: OpenOptions,
): Promise<OpenedInput> {
  const stream = bytes instanceof Readable ? bytes : Readable.from(bytes, { objectMode: false });
  // An error before the first read is kept by the stream, and thrown by that read.
  stream.on('error', () => {});
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of stream) if (chunk.length > 0) yield toBuffer(chunk);
  }
  const reader = new Reader(decode(chunks(), options.read.encoding));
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

async function openPath(path: string, options: OpenOptions, identity?: string): Promise<OpenedInput> {
  const stats = statSync(path, { bigint: true });
  if (identity !== undefined) {
    if (identityOf(stats) !== identity) throw new RipsawError('input', 'now leads to another file');
    if (stats.size === 0n) return { kind: 'empty', path };
  }
  // Pipes and devices cannot be cut, and files under /proc claim to be empty.
  if (!stats.isFile() || stats.size === 0n) return openStream(path, createReadStream(path), options);

  const { encoding } = options.read;
  const reference = { path, identity: identityOf(stats), size: Number(stats.size) };
  const source = openSource(reference);
  const reader = new Reader(decode(streamOf(source), encoding, true));
  try {
    const isPlain = isPlainText(await readRange(source, 0, HEAD_BYTES), encoding);
    const found = await inspectWith(reader, path, source.modified, { ...options, idleTimeout: undefined });
    if (!found) return { kind: 'empty', path };
    return { kind: isPlain && !found.format.foldsLines ? 'plain' : 'encoded', source: reference, encoding, ...found };
  } finally {
    await reader.close();
    source.close();
  }
}

async function orFailed({ path, isFound, error }: Listed, open: () => Promise<OpenedInput>): Promise<OpenedInput> {
  if (error !== undefined) return { kind: 'failed', path, error };
  try {
    return await open();
  } catch (cause) {
    if (cause instanceof StallError) throw new StallError(cause.stall, path);
    return { kind: isFound && cause instanceof BinaryError ? 'ignored' : 'failed', path, error: describeError(cause) };
  }
}

/** The files or the stream that an input stands for. One that cannot be read does not stop the others. */
export async function* openInput(input: Input, options: OpenOptions): AsyncGenerator<OpenedInput> {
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

/** The format of the last several inputs, if they all have one. */
function commonFormat(inputs: OpenedInput[]): Inspection['format'] | undefined {
  const formats = inputs.slice(-FILES_THAT_SET_A_RULE).map((input) => ('format' in input ? input.format : undefined));
  return formats.length === FILES_THAT_SET_A_RULE && formats.every((format) => format === formats[0])
    ? formats[0]
    : undefined;
}

/** Looks at the head of each input. It fails only if none can be read. */
export async function openInputs(list: readonly Input[], how: OpenOptions): Promise<OpenedInput[]> {
  if (list.filter((input) => input === '-').length > 1) throw usageError('Standard input can be read only once.');
  const [inputs, options, pacer] = [[] as OpenedInput[], { ...how }, new Pacer()];
  for (const named of list) {
    for await (const input of openInput(named, options)) {
      const dropsSample = 'sample' in input && !how.keepsSamples && inputs.length >= FILES_THAT_SET_A_RULE;
      inputs.push(dropsSample ? { ...input, sample: undefined } : input);
      if (!how.keepsSamples) options.expected = commonFormat(inputs);
      await pacer.pause(how.signal);
    }
  }
  const failures = failuresOf(inputs);
  if (failures.length === inputs.length) throw new RipsawError('input', failures.join('\n'));
  return inputs;
}
