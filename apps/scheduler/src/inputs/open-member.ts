import type { ReadOptions } from '@ripsaw/core';
import { describeError, StallError } from '@ripsaw/core/base';
import type { Account } from '@ripsaw/core/exec';
import { type Inspection, type InspectOptions, inspect, toClues } from '@ripsaw/core/formats';
import {
  BinaryError,
  type ByteSource,
  type Fault,
  isPlainText,
  type Member,
  partOf,
  Reader,
  readRange,
  type SourceReference,
  toPlainText,
} from '@ripsaw/core/io';
import type { Listed } from './list.ts';

type Inspected = Omit<Inspection, 'sample'> & { path: string; sample?: Buffer; warning?: string };

/** An `encoded` one is compressed, in another encoding, or otherwise cannot be scanned as it lies. */
export type StoredInput = Inspected &
  Pick<Account, 'linesAbove' | 'unread'> & {
    kind: 'plain' | 'encoded';
    source: SourceReference;
    encoding?: string;
    /** Of the bytes before `start`, those that were passed over. */
    skippedHead?: number;
  };

/** The members of a streamed archive show only one by one: each of `following`, once the one before has been read. */
type StreamedInput = Inspected & { kind: 'stream'; reader: Reader; following?: AsyncIterable<OpenedInput> };

/** An input whose head has been looked at. Files are closed again, so there may be any number of them. */
export type OpenedInput =
  | StoredInput
  | StreamedInput
  | { kind: 'empty'; path: string }
  | { kind: 'failed' | 'ignored'; path: string; error: string };

export interface OpenOptions extends InspectOptions {
  read: ReadOptions;
  /** Whether the caller reads `following`. Otherwise an archive in a stream fails. */
  takesStreamedArchives?: boolean;
  signal: AbortSignal;
}

interface OpenFile {
  reference: SourceReference;
  source: ByteSource;
}

const HEAD_BYTES = 64 * 1024;

export function failedInput(path: string, cause: unknown, isFound?: boolean): OpenedInput {
  return { kind: isFound && cause instanceof BinaryError ? 'ignored' : 'failed', path, error: describeError(cause) };
}

async function inspectMember(
  { path, modified, warning, isRaw }: Member,
  reader: Reader,
  isInArchive: boolean,
  options: OpenOptions,
): Promise<Inspected | undefined> {
  try {
    const found = await inspect(reader, toClues(options.read, path, modified), options);
    // The sample may lie in a decoder's memory, which the next member overwrites.
    return found && { ...found, sample: Buffer.from(found.sample), path, warning };
  } catch (error) {
    // Damage can make a log look binary, and only the checksum at its end tells.
    if (error instanceof BinaryError && isInArchive && !isRaw) for await (const _ of reader);
    throw error;
  }
}

async function openStored(
  member: Member,
  reader: Reader,
  { reference, source: file }: OpenFile,
  options: OpenOptions,
): Promise<OpenedInput | undefined> {
  const { path, location, isRaw } = member;
  const { encoding } = options.read;
  const isInArchive = path !== reference.path;
  const found = await inspectMember(member, reader, isInArchive, { ...options, idleTimeout: undefined });
  if (!found) return undefined;
  const source = { ...reference, ...location, ...(isInArchive && { path, realPath: reference.path }) };
  // Of a member that is cut short, a stream gives every line that is there.
  const isWhole = (source.part?.offset ?? 0) + source.size <= file.size;
  const isPlain = isRaw && isWhole && isPlainText(await readRange(partOf(file, source), 0, HEAD_BYTES), encoding);
  return { kind: isPlain && !found.format.foldsLines ? 'plain' : 'encoded', source, encoding, ...found };
}

/** Looks at the head of a file, of a stream, or of a member of either. Only a stream's reader stays open. */
export async function openMember(
  member: Member | Fault,
  listed: Listed,
  options: OpenOptions,
  file?: OpenFile,
): Promise<OpenedInput> {
  const { path } = member;
  const isNamed = path === (listed.member ? `${listed.path}/${listed.member}` : listed.path);
  const isFound = isNamed ? listed.isFound : true;
  if ('error' in member) return failedInput(path, member.error, isFound);
  const reader = new Reader(toPlainText(member.content, options.read.encoding));
  try {
    if (file) return (await openStored(member, reader, file, options)) ?? { kind: 'empty', path };
    const found = await inspectMember(member, reader, !isNamed, options);
    return found ? { kind: 'stream', reader, ...found } : { kind: 'empty', path };
  } catch (cause) {
    if (cause instanceof StallError) throw new StallError(cause.stall, path);
    return failedInput(path, cause, isFound);
  } finally {
    if (file) await reader.close();
  }
}
