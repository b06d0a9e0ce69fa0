// How a coordinator describes a file, and how a worker knows it again.
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { RipsawError } from '@ripsaw/core';
import { openSource, readRange, type SourceReference } from '@ripsaw/core/io';
import type { SharedFile } from './protocol.ts';

const DIGESTED_BYTES = 4096;

/** The digest is of the first bytes, and of the last before `end`. */
async function examine(file: SourceReference, end?: number): Promise<Pick<SharedFile, 'size' | 'modified' | 'digest'>> {
  const source = openSource({ ...file, size: undefined });
  try {
    const { size, modified } = source;
    const length = Math.min(DIGESTED_BYTES, end ?? size);
    const hash = createHash('sha256');
    for (const start of [0, (end ?? size) - length]) hash.update(await readRange(source, start, length));
    return { size, modified, digest: hash.digest('base64') };
  } finally {
    source.close();
  }
}

export async function share(file: SourceReference): Promise<SharedFile> {
  return {
    path: file.path,
    realPath: realpathSync(file.path),
    absolutePath: resolve(file.path),
    ...(await examine(file)),
  };
}

/** A log that has only grown is the same. */
export async function checkIsSame(file: SourceReference, shared: SharedFile): Promise<void> {
  const { size, modified, digest } = await examine(file, shared.size);
  const differs = (how: string) => new RipsawError('input', `is not the file that the coordinator sees: ${how}`);
  if (size < shared.size) throw differs(`it has ${size} bytes, not ${shared.size}`);
  if (digest !== shared.digest) throw differs('it has other bytes');
  if (size === shared.size && modified !== shared.modified) throw differs('it was last changed at another time');
}
