import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { RipsawError } from '@ripsaw/core';
import { failuresOf, Pacer, pathOf, StallError, toBuffer, usageError } from '@ripsaw/core/base';
import type { Inspection } from '@ripsaw/core/formats';
import { identityOf, membersOf, openSource, statsOf } from '@ripsaw/core/io';
import { type Input, isPinned } from '../options.ts';
import type { Settings } from '../settings.ts';
import { type Listed, listFiles } from './list.ts';
import { failedInput, type OpenedInput, type OpenOptions, openMember } from './open-member.ts';

export type { OpenedInput, StoredInput } from './open-member.ts';

const REDIRECTED_BYTES = 1024 * 1024;

type Opened = AsyncGenerator<OpenedInput>;

/** Ends with the first input that has records. Those after it in an archive become its `following`. */
async function* openStream(listed: Listed, bytes: AsyncIterable<Uint8Array | string>, options: OpenOptions): Opened {
  const stream = bytes instanceof Readable ? bytes : Readable.from(bytes, { objectMode: false });
  // An error before the first read is kept by the stream, and thrown by that read.
  stream.on('error', () => {});
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of stream) if (chunk.length > 0) yield toBuffer(chunk);
  }
  async function* open(): Opened {
    for await (const member of membersOf(listed.path, chunks())) {
      if (member.path !== listed.path && !options.takesStreamedArchives)
        throw new RipsawError('input', 'is an archive, which cannot be followed; read it in a run of its own');
      yield openMember(member, listed, options);
    }
  }
  const inputs = open();
  options.signal.addEventListener('abort', () => {
    stream.destroy();
    inputs.return(undefined).catch(() => {});
  });
  for (let next = await inputs.next(); !next.done; next = await inputs.next()) {
    const input = next.value;
    if (input.kind === 'stream') return yield input.path === listed.path ? input : { ...input, following: inputs };
    yield input;
  }
}

/** Node reads a redirected file in small pieces, each a round trip to another thread. */
export function standardInput(): Readable {
  return statsOf(0)?.isFile()
    ? createReadStream('', { fd: 0, autoClose: false, highWaterMark: REDIRECTED_BYTES })
    : process.stdin;
}

async function* openPath(listed: Listed, options: OpenOptions, identity?: string): Opened {
  const { path, member } = listed;
  const stats = statSync(path, { bigint: true });
  if (identity !== undefined) {
    if (identityOf(stats) !== identity) throw new RipsawError('input', 'now leads to another file');
    if (stats.size === 0n) return yield { kind: 'empty', path };
  }
  // Pipes and devices cannot be cut, and files under /proc claim to be empty.
  if (member === undefined && (!stats.isFile() || stats.size === 0n))
    return yield* openStream(listed, createReadStream(path), options);

  const reference = { path, identity: identityOf(stats), size: Number(stats.size) };
  const [source, pacer] = [openSource(reference), new Pacer()];
  try {
    for await (const found of membersOf(path, source, { member, onRead: () => pacer.pause(options.signal) }))
      yield openMember(found, listed, options, { reference, source });
  } finally {
    source.close();
  }
}

async function* orFailed(listed: Listed, open: () => Opened): Opened {
  const { path, error, isFound } = listed;
  if (error !== undefined) return yield { kind: 'failed', path, error };
  try {
    yield* open();
  } catch (cause) {
    if (cause instanceof StallError) throw cause;
    yield failedInput(path, cause, isFound);
  }
}

/** The files, members or the stream that an input stands for. One that cannot be read does not stop the others. */
export async function* openInput(input: Input, options: OpenOptions): Opened {
  if (isPinned(input)) return yield* orFailed(input, () => openPath(input, options, input.identity));
  if (typeof input !== 'string' && !(input instanceof URL))
    return yield* orFailed({ path: '-' }, () => openStream({ path: '-' }, input, options));
  for (const listed of await listFiles(pathOf(input))) {
    yield* orFailed(listed, () =>
      listed.path === '-' ? openStream(listed, standardInput(), options) : openPath(listed, options),
    );
  }
}

const FILES_THAT_SET_A_RULE = 20;

function withoutLateSample(input: OpenedInput, earlier: OpenedInput[]): OpenedInput {
  return 'sample' in input && earlier.length >= FILES_THAT_SET_A_RULE ? { ...input, sample: undefined } : input;
}

/** The format of the last several inputs, if they all have one. */
function commonFormat(inputs: OpenedInput[]): Inspection['format'] | undefined {
  const formats = inputs.slice(-FILES_THAT_SET_A_RULE).map((input) => ('format' in input ? input.format : undefined));
  return formats.length === FILES_THAT_SET_A_RULE && formats.every((format) => format === formats[0])
    ? formats[0]
    : undefined;
}

/** Looks at the files of a run that opens them itself later. Undefined if there is a pipe, which must not be touched. */
export async function openStored(
  list: readonly Input[],
  { read, signal = new AbortController().signal }: Pick<Settings, 'read' | 'signal'>,
): Promise<OpenedInput[] | undefined> {
  const inputs: OpenedInput[] = [];
  for (const named of list) {
    const path = isPinned(named) ? named.path : typeof named === 'string' || named instanceof URL ? pathOf(named) : '-';
    for (const listed of await listFiles(path)) {
      const stats = statsOf(listed.path);
      if (listed.path === '-' || (stats && !stats.isFile())) return undefined;
    }
    for await (const input of openInput(named, { read, signal }))
      if (input.kind !== 'stream') inputs.push(withoutLateSample(input, inputs));
  }
  return inputs;
}

/** Looks at the head of each input. It fails only if none can be read. */
export async function openInputs(list: readonly Input[], how: OpenOptions): Promise<OpenedInput[]> {
  if (list.filter((input) => input === '-').length > 1) throw usageError('Standard input can be read only once.');
  const [inputs, options, pacer] = [[] as OpenedInput[], { ...how }, new Pacer()];
  for (const named of list) {
    for await (const input of openInput(named, options)) {
      inputs.push(withoutLateSample(input, inputs));
      options.expected = commonFormat(inputs);
      await pacer.pause(how.signal);
    }
  }
  const failures = failuresOf(inputs);
  if (failures.length === inputs.length) throw new RipsawError('input', failures.join('\n'));
  return inputs;
}
