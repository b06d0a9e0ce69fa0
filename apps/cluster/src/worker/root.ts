import { lstatSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { RipsawError } from '@ripsaw/core';
import { describeError, isInside, usageError } from '@ripsaw/core/base';
import type { SourceReference } from '@ripsaw/core/io';
import { identityOf, statsOf } from '@ripsaw/core/io';
import type { SharedFile } from '../protocol.ts';
import { checkIsSame } from '../shared-file.ts';

/** A file, or why it is not read. */
export type Found = SourceReference | { error: string };

/** The one folder whose files a worker reads. */
export class Root {
  readonly path: string;
  readonly #realPath: string;

  constructor(path: string) {
    if (!statsOf(path)?.isDirectory()) throw usageError(`The root must be a folder, and ${path} is none.`);
    this.path = resolve(path);
    this.#realPath = realpathSync(path);
  }

  /** Whoever opens the file checks its identity, so a link that is put there later leads nowhere. */
  async find(shared: SharedFile): Promise<Found> {
    try {
      const outside = new RipsawError('input', `is outside the root, ${this.path}`);
      // Before the disk is asked, so that the answer does not tell what exists elsewhere.
      const asked = [resolve(shared.realPath), resolve(shared.absolutePath)].find(
        (path) => isInside(this.path, path) || isInside(this.#realPath, path),
      );
      if (asked === undefined) throw outside;
      const realPath = realpathSync(asked);
      if (!isInside(this.#realPath, realPath)) throw outside;
      const stats = lstatSync(realPath, { bigint: true });
      if (!stats.isFile() || realpathSync(realPath) !== realPath)
        throw new RipsawError('input', 'is not a regular file');
      const file = { path: shared.path, realPath, identity: identityOf(stats), size: shared.size };
      await checkIsSame(file, shared);
      return file;
    } catch (error) {
      return { error: `${shared.realPath}${error instanceof RipsawError ? '' : ':'} ${describeError(error)}` };
    }
  }
}
