// The names that rotation gives to a log's files.
import { basename, dirname, parse, resolve } from 'node:path';

const ROTATION_SUFFIX = /[._-]\d[\d._-]*(?:\.(?:gz|zst|bz2|xz|lz4|zip))?$/;

export const looksRotated = (path: string) => ROTATION_SUFFIX.test(basename(path).slice(1));

/**
 * What a name in the same folder is to a log's name:
 * - `rotated`: as app.log.1 or app.log-20250304.gz
 * - `similar`: as app-1.log or app.log.old, which may as well be another log
 */
export function roleBeside(log: string, name: string): 'rotated' | 'similar' | undefined {
  if (name.startsWith(log) && ROTATION_SUFFIX.exec(name.slice(log.length))?.index === 0) return 'rotated';
  const stem = parse(log).name;
  return name === `${log}.old` || (name.startsWith(stem) && /^[._-]\d/.test(name.slice(stem.length)))
    ? 'similar'
    : undefined;
}

export function isRotationOf(log: string, path: string): boolean {
  return resolve(dirname(log)) === resolve(dirname(path)) && roleBeside(basename(log), basename(path)) === 'rotated';
}
