import { type BigIntStats, lstatSync, realpathSync } from 'node:fs';
import { RipsawError } from '@ripsaw/core';
import { describeError, isInside, usageError } from '@ripsaw/core/base';
import { identityOf, statsOf } from '@ripsaw/core/io';
import { listFiles, type PinnedFile } from '@ripsaw/scheduler';
import { Refusal } from './refusal.ts';

/** A file that may be served. Clients name it by its number, never by a path. */
export class ServedFile implements PinnedFile {
  constructor(
    readonly id: number,
    readonly path: string,
    /** Where its links led at the start. */
    readonly realPath: string,
    readonly isFound: boolean | undefined,
  ) {}

  /** Of what is at its place now: perhaps a new file after a rotation, but never one that a new link leads to. */
  stats(): BigIntStats {
    let stats: BigIntStats | undefined;
    try {
      if (realpathSync(this.path) === this.realPath) stats = lstatSync(this.realPath, { bigint: true });
    } catch (error) {
      throw new Refusal(404, `${this.path}: ${describeError(error)}`);
    }
    if (!stats?.isFile()) throw new Refusal(403, `${this.path} now leads somewhere else than when the server started.`);
    return stats;
  }

  /** A scan checks the identity on the very file that it opens. One that is gone fails there, and the others go on. */
  get identity(): string {
    try {
      return identityOf(this.stats());
    } catch {
      return 'none';
    }
  }
}

/** The files that the names stand for now. A link in a folder counts only if it stays in that folder. */
export async function listServed(names: readonly string[], warn: (warning: string) => void): Promise<ServedFile[]> {
  const files = new Map<string, ServedFile>();
  for (const name of names) {
    if (name === '-') throw usageError('Standard input cannot be served, because each query reads the log again.');
    for (const { path, error, folder, isFound, member } of await listFiles(name)) {
      if (member !== undefined) throw usageError(`${name}: only a whole archive can be served. Name ${path}.`);
      const stats = statsOf(path);
      const fault =
        error ?? (stats?.isFile() ? undefined : stats ? 'is not a regular file' : 'no such file or directory');
      if (fault !== undefined && folder === undefined) throw new RipsawError('input', `${path}: ${fault}`);
      const realPath = fault === undefined ? realpathSync(path) : '';
      if (fault !== undefined) warn(`${path}: ${fault}`);
      else if (folder !== undefined && !isInside(realpathSync(folder), realPath))
        warn(`${path}: not served, because it is a link out of the folder. Name it to serve it.`);
      else if (!files.has(realPath)) files.set(realPath, new ServedFile(files.size, path, realPath, isFound));
    }
  }
  if (files.size === 0) throw new RipsawError('input', 'There is no file to serve.');
  return [...files.values()];
}

export function fileNumbered(files: ServedFile[], id: string): ServedFile {
  const file = /^\d+$/.test(id) ? files[Number(id)] : undefined;
  if (!file) throw new Refusal(404, 'There is no such input. /api/inputs lists them.');
  return file;
}
