import { closeSync, existsSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeError, RipsawError } from '../../base/errors.ts';
import { removeLeftoverSpills, spillFolderPath } from '../../base/leftovers.ts';
import { keepTemporary, randomName, removeTemporary } from '../../base/temporary.ts';
import { LocalFile } from '../../io/local-file.ts';

/** What one thread's tables may use. */
export interface Storage {
  /** In bytes. */
  memory: number;
  /** Made on first use. Whoever named it removes it. */
  folder: string;
}

/** Some frames in a temporary file, each after its 32-bit length. */
export interface Extent {
  path: string;
  start: number;
  end: number;
}

const LENGTH_BYTES = 4;

/** The tables of a thread are in one kernel, whose addresses end at 2 GiB. */
export const MAX_TABLE_MEMORY = 2 ** 30;

/** In milliseconds. A shorter run that spills nothing does not pay for a look at the temporary folder. */
const SWEEP_AFTER = 1000;

/** Its folder is named on first use, and goes with `remove`, or even on `process.exit`. So do those of killed runs. */
export function temporaryStorage(memory: number): Storage & { remove(): void } {
  let folder: string | undefined;
  let sweep: NodeJS.Timeout | undefined;
  return {
    memory,
    get folder() {
      folder ??= keepTemporary(spillFolderPath());
      sweep ??= setTimeout(removeLeftoverSpills, SWEEP_AFTER).unref();
      return folder;
    },
    remove() {
      if (folder === undefined) return;
      clearTimeout(sweep);
      if (existsSync(folder)) removeLeftoverSpills();
      removeTemporary(folder);
    },
  };
}

function withFile<Result>(path: string, flags: 'a' | 'r', use: (descriptor: number) => Result): Result {
  let descriptor: number | undefined;
  try {
    // Logs are private, and so is what is spilled of them.
    if (flags === 'a') mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    descriptor = openSync(path, flags, 0o600);
    return use(descriptor);
  } catch (cause) {
    const advice = 'Point TMPDIR at a disk with room, or raise --memory.';
    throw new RipsawError(
      'storage',
      `Cannot use the temporary folder ${dirname(path)}: ${describeError(cause)}. ${advice}`,
      { cause },
    );
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A file of frames. It is open only during a call, so an abandoned run holds no descriptor. */
export class TemporaryFile {
  #path: string | undefined;
  #size = 0;

  constructor(readonly storage: Storage) {}

  append(frames: Iterable<Uint8Array>): Extent {
    this.#path ??= join(this.storage.folder, randomName());
    const start = this.#size;
    const length = Buffer.alloc(LENGTH_BYTES);
    withFile(this.#path, 'a', (descriptor) => {
      for (const frame of frames) {
        length.writeUInt32LE(frame.length);
        for (const bytes of [length, frame]) {
          for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
          this.#size += bytes.length;
        }
      }
    });
    return { path: this.#path, start, end: this.#size };
  }
}

/** Each frame is overwritten by the next. */
export function* readFrames({ path, start, end }: Extent): Generator<Buffer> {
  let buffer = Buffer.alloc(LENGTH_BYTES);
  for (let position = start; position < end; ) {
    yield withFile(path, 'r', (descriptor) => {
      const file = new LocalFile(descriptor);
      const read = (length: number) => {
        if (buffer.length < length) buffer = Buffer.allocUnsafe(length);
        if (file.read(buffer.subarray(0, length), position) < length) throw new Error('a file in it was cut short');
        position += length;
        return buffer.subarray(0, length);
      };
      return read(read(LENGTH_BYTES).readUInt32LE());
    });
  }
}
