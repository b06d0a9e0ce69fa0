import { RipsawError } from '@ripsaw/core';
import { openIfStill } from '@ripsaw/core/engine';

/** Opens a path, if it still names the file that it named at the start of the run. */
export function reopen(path: string, identity: string): number {
  const descriptor = openIfStill(path, identity);
  if (descriptor !== undefined) return descriptor;
  throw new RipsawError('input', 'was replaced by another file while it was being read');
}

export function shrank(): never {
  throw new RipsawError('input', 'shrank while it was being read');
}
