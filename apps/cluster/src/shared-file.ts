// How a coordinator describes a file, and how a worker knows it again.

import { createHash } from 'node:crypto';
import { closeSync, fstatSync, readSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { RipsawError } from '@ripsaw/core';
import { type KnownFile, reopen } from '@ripsaw/scheduler/internal';
import type { SharedFile } from './protocol.ts';

const MARK_BYTES = 4096;

/** The digest is of the first bytes, and of the last before `end`. */
function look(file: KnownFile, end?: number): Pick<SharedFile, 'size' | 'modified' | 'digest'> {
  const descriptor = reopen(file);
  try {
    const stats = fstatSync(descriptor, { bigint: true });
    const size = Number(stats.size);
    const mark = Buffer.alloc(Math.min(MARK_BYTES, end ?? size));
    const hash = createHash('sha256');
    for (const position of [0, (end ?? size) - mark.length])
      hash.update(mark.subarray(0, readSync(descriptor, mark, 0, mark.length, position)));
    return { size, modified: Number(stats.mtimeMs), digest: hash.digest('base64') };
  } finally {
    closeSync(descriptor);
  }
}

export function share(file: KnownFile): SharedFile {
  return { path: file.path, realPath: realpathSync(file.path), absolutePath: resolve(file.path), ...look(file) };
}

/** A log that has only grown is the same. */
export function checkIsSame(file: KnownFile, shared: SharedFile): void {
  const { size, modified, digest } = look(file, shared.size);
  const differs = (how: string) => new RipsawError('input', `is not the file that the coordinator sees: ${how}`);
  if (size < shared.size) throw differs(`it has ${size} bytes, not ${shared.size}`);
  if (digest !== shared.digest) throw differs('it has other bytes');
  if (size === shared.size && modified !== shared.modified) throw differs('it was last changed at another time');
}
