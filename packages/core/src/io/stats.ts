import { type BigIntStats, fstatSync, statSync } from 'node:fs';

/**
 * Of a path or a descriptor; undefined if there are none to be had. As bigints, because after a plain stat of a
 * pipe Node 20 stops following links when it resolves modules.
 */
export function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}
