import { rmSync, utimes } from 'node:fs';
import { crypto } from './lazily.ts';
import { HOUR } from './units.ts';

const inUse = new Set<string>();
let heartbeat: NodeJS.Timeout | undefined;

/** Tells other machines and containers, which cannot see this process, that its files are no leftovers. */
function touchAll(): void {
  for (const path of inUse) utimes(path, new Date(), new Date(), () => {});
}

function removeAll(): void {
  for (const path of inUse) removeTemporary(path);
}

export function randomName(): string {
  return crypto().randomBytes(12).toString('hex');
}

/** Notes a file or a folder that must go even on `process.exit`. It need not exist yet. */
export function keepTemporary(path: string): string {
  if (inUse.size === 0) {
    process.on('exit', removeAll);
    heartbeat = setInterval(touchAll, HOUR).unref();
  }
  inUse.add(path);
  return path;
}

export function removeTemporary(path: string): void {
  inUse.delete(path);
  if (inUse.size === 0) {
    process.off('exit', removeAll);
    clearInterval(heartbeat);
  }
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    // Its folder is a file, so nothing was made.
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw error;
  }
}
