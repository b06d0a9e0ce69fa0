// The names that rotation gives to a log's files.
import { basename, dirname, extname, join, parse, resolve } from 'node:path';
import { looksCompressed } from '../io/archive-names.ts';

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

/** Whether a file is an archive, or has the name of one of the logs with a number, a date or `.old` added. */
export function isRotatedAmong(path: string, logs: ReadonlySet<string>): boolean {
  if (looksCompressed(path)) return true;
  const name = basename(path);
  // The log's own name may end in digits too, so each separator is tried.
  return Array.from(name.matchAll(/[._-](?=\d|old$)/g), ({ index }) => name.slice(0, index))
    .flatMap((stem) => [stem, stem + extname(name)])
    .some((log) => log !== name && logs.has(join(dirname(path), log)) && roleBeside(log, name) !== undefined);
}
