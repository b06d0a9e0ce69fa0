import { checkWholeNumber } from '@ripsaw/core/base';
import type { WarmPool } from './options.ts';
import { toResources } from './settings.ts';

/**
 * Starts threads that many runs can share, so that none waits for new ones. `scans` of them go on at once; others wait.
 *
 * @example
 * const pool = await startPool();
 * const result = await analyze('access.log', { pool });
 * await pool.close();
 */
export async function startPool({ workers, scans = 4 }: { workers?: number; scans?: number } = {}): Promise<WarmPool> {
  checkWholeNumber('scans', scans, 1);
  const resources = toResources({ workers });
  const { Threads } = await import('./pool/threads.ts');
  return new Threads(resources.workers, scans);
}
