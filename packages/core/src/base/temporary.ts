import { rmSync } from 'node:fs';
import { crypto } from './lazily.ts';

const inUse = new Set<string>();

function removeAll(): void {
  for (const path of inUse) removeTemporary(path);
}

export function randomName(): string {
  return crypto().randomBytes(12).toString('hex');
}

/** Notes a file or a folder that must go even on `process.exit`. It need not exist yet. */
export function keepTemporary(path: string): string {
  if (inUse.size === 0) process.on('exit', removeAll);
  inUse.add(path);
  return path;
}

export function removeTemporary(path: string): void {
  inUse.delete(path);
  if (inUse.size === 0) process.off('exit', removeAll);
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    // Its folder is a file, so nothing was made.
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw error;
  }
}
