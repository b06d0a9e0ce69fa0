import { type BigIntStats, closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { RipsawError } from '../base/errors.ts';
import { type ByteSource, partOf, type SourceReference } from './byte-source.ts';
import { identityOf } from './stats.ts';

/** An open file. It reads without waiting, and straight into the caller's memory. */
export class LocalFile implements ByteSource {
  readonly stats: BigIntStats;
  readonly identity: string;
  readonly size: number;
  readonly modified: number;

  /** It does not wait, should a pipe have taken the file's place. */
  static open(path: string, size?: number): LocalFile {
    return new LocalFile(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), size);
  }

  /** With `expectedSize`, it is an error for the file to end sooner. */
  constructor(
    readonly descriptor: number,
    readonly expectedSize?: number,
  ) {
    this.stats = fstatSync(descriptor, { bigint: true });
    this.identity = identityOf(this.stats);
    this.modified = Number(this.stats.mtimeMs);
    this.size = expectedSize ?? Number(this.stats.size);
  }

  read(target: Uint8Array, position: number): number {
    const length = readSync(this.descriptor, target, 0, target.length, position);
    if (length > 0 || position >= (this.expectedSize ?? 0)) return length;
    throw new RipsawError('input', 'shrank while it was being read');
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** Undefined if the path no longer leads to that file. */
export function openIfStill(path: string, identity: string, size?: number): LocalFile | undefined {
  const file = LocalFile.open(path, size);
  if (file.identity === identity) return file;
  file.close();
  return undefined;
}

type Reference = Omit<SourceReference, 'size'> & { size?: number };

/** The whole file that a source is in. */
export function openWholeFile({ path, realPath = path, identity, size, part }: Reference): ByteSource {
  const file = openIfStill(realPath, identity, part ? undefined : size);
  if (file) return file;
  throw new RipsawError('input', 'was replaced by another file while it was being read');
}

/** Every thread opens a source through this. Without a size, it has all that is there now. */
export function openSource(reference: Reference): ByteSource {
  const file = openWholeFile(reference);
  return partOf(file, { size: reference.size ?? file.size, part: reference.part });
}
