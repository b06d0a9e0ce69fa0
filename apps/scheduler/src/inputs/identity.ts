import { RipsawError } from '@ripsaw/core';
import { openIfStill } from '@ripsaw/core/io';

/** A file that a run has looked at. */
export interface KnownFile {
  /** As results show it. */
  path: string;
  /** Where to open it, if not at `path`. */
  realPath?: string;
  /** Tells whether the path still names the same file. */
  identity: string;
}

/** Opens a path, if it still names the file that it named at the start of the run. */
export function reopen({ path, realPath = path, identity }: KnownFile): number {
  const descriptor = openIfStill(realPath, identity);
  if (descriptor !== undefined) return descriptor;
  throw new RipsawError('input', 'was replaced by another file while it was being read');
}

export function shrank(): never {
  throw new RipsawError('input', 'shrank while it was being read');
}
