import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const inUse = new Set<string>();

function removeAll(): void {
  for (const folder of inUse) removeSpillFolder(folder);
}

/** Names a folder for a run's temporary files. It is made only if needed, and goes even on `process.exit`. */
export function nameSpillFolder(): string {
  if (inUse.size === 0) process.on('exit', removeAll);
  const folder = join(tmpdir(), `ripsaw-${randomUUID()}`);
  inUse.add(folder);
  return folder;
}

export function removeSpillFolder(folder: string): void {
  inUse.delete(folder);
  if (inUse.size === 0) process.off('exit', removeAll);
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    // TMPDIR names a file, so nothing was made.
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw error;
  }
}
