import { readlinkSync, realpathSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkPath } from './options.ts';

const MAX_LINKS = 40;

export function pathOf(path: string | URL): string {
  return path instanceof URL ? fileURLToPath(path) : path;
}

/** Absolute, and past any links, so that a link stays a link. */
export function targetOf(path: string | URL): string {
  checkPath(path);
  let target = resolve(pathOf(path));
  try {
    for (let links = 0; links < MAX_LINKS; links++)
      target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  } catch {
    // It is no link, or does not exist yet.
  }
  return target;
}

/** Both must be real paths: absolute, and without links. */
export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
