import { type BigIntStats, closeSync, constants, fstatSync, openSync, statSync } from 'node:fs';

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

/** Undefined if the path no longer leads to that file. It does not wait, should a pipe have taken its place. */
export function openIfStill(path: string, identity: string): number | undefined {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  if (identityOf(fstatSync(descriptor, { bigint: true })) === identity) return descriptor;
  closeSync(descriptor);
  return undefined;
}
