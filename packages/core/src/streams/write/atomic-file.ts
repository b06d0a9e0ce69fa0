import { close, closeSync, fchmodSync, fsync, fsyncSync, openSync, renameSync, writeFile } from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { promisify } from 'node:util';
import { writeError } from '../../base/errors.ts';
import { removeLeftoversBeside, temporaryPathFor } from '../../base/leftovers.ts';
import { checkOptions, checkWholeNumber } from '../../base/options.ts';
import { targetOf } from '../../base/paths.ts';
import { keepTemporary, removeTemporary } from '../../base/temporary.ts';
import { statsOf } from '../../io/stats.ts';

export interface AtomicFileOptions {
  /** The file's permissions. By default those of the file that it replaces, or else as the umask has them. */
  mode?: number;
}

type OpenFile = { descriptor: number; temporary: string };
type Done = (error?: Error | null) => void;

const PERMISSION_BITS = 0o777n;
const BUFFERED_BYTES = 256 * 1024;

/** Makes a rename outlast a power cut. Not every system can, and by now the file is in place. */
function syncFolder(folder: string): void {
  try {
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {}
}

/** Making, renaming and removing are synchronous, because a pipeline may settle as soon as it has called `destroy`. */
class AtomicFile extends Writable {
  readonly #path: string;
  readonly #name: string;
  readonly #mode: number | undefined;
  #file: OpenFile | undefined;
  /** A descriptor must not be closed under a call that is still using it. */
  #inUse: Promise<unknown> | undefined;

  constructor(path: string | URL, mode: number | undefined) {
    super({ highWaterMark: BUFFERED_BYTES });
    this.#path = targetOf(path);
    this.#name = String(path);
    this.#mode = mode;
  }

  override _writev(writes: { chunk: Buffer }[], done: Done): void {
    const bytes = writes.length === 1 ? writes[0].chunk : Buffer.concat(writes.map(({ chunk }) => chunk));
    this.#use(done, ({ descriptor }) => promisify(writeFile)(descriptor, bytes));
  }

  override _final(done: Done): void {
    this.#use(done, async ({ descriptor, temporary }) => {
      await promisify(fsync)(descriptor);
      if (this.destroyed) return;
      renameSync(temporary, this.#path);
      syncFolder(dirname(this.#path));
    });
  }

  override _destroy(error: Error | null, done: Done): void {
    const file = this.#file;
    if (file) removeTemporary(file.temporary);
    if (file && this.#inUse) {
      this.#inUse.finally(() => close(file.descriptor, () => done(error)));
      return;
    }
    if (file) closeSync(file.descriptor);
    done(error);
  }

  #use(done: Done, work: (file: OpenFile) => Promise<void>): void {
    const finish = (error?: Error) => {
      this.#inUse = undefined;
      done(error);
    };
    const run = async () => work(this.#file ?? this.#open());
    this.#inUse = run().then(
      () => finish(),
      (cause) => finish(writeError(this.#name, cause)),
    );
  }

  #open(): OpenFile {
    const stats = statsOf(this.#path);
    if (stats && !stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}`);
    removeLeftoversBeside(this.#path);
    const temporary = temporaryPathFor(this.#path);
    const mode = this.#mode ?? (stats && Number(stats.mode & PERMISSION_BITS));
    this.#file = { descriptor: openSync(temporary, 'wx', mode), temporary: keepTemporary(temporary) };
    if (mode !== undefined) fchmodSync(this.#file.descriptor, mode);
    return this.#file;
  }
}

/**
 * Writes beside `path`, syncs and renames, so that the file is either whole or as it was. After a failure, an abort
 * or `process.exit`, nothing is left behind. What a killed writer left is removed by the next.
 *
 * It writes the bytes as they come and adds no line ends, so what `splitLines` gives needs them put back.
 *
 * @example
 * await pipeline(records, toNdjson(), atomicFile('records.ndjson'));
 */
export function atomicFile(path: string | URL, options: AtomicFileOptions = {}): Writable {
  checkOptions(options, 'mode');
  checkWholeNumber('mode', options.mode, 0);
  const { mode } = options;
  return new AtomicFile(path, mode);
}
