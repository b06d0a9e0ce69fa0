import { createReadStream, existsSync, promises as files } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LINE_FEED } from '../../base/bytes.ts';
import { zlib } from '../../base/lazily.ts';
import { atomicFile } from './atomic-file.ts';
import { numberAfter, seriesAmong } from './series-numbers.ts';

const ENDINGS = ['', '.gz'];

/** A file that is appended to, and its numbered predecessors. */
export class FileSeries {
  /** Of the current file. */
  size = 0;
  #file: FileHandle | undefined;
  /** Of the full files, ascending. */
  #numbers: number[] = [];
  #signal: AbortSignal | undefined;

  constructor(
    readonly path: string,
    readonly options: { gzip?: boolean; keep?: number },
  ) {}

  /** Goes on where an earlier writer stopped. */
  async open(signal: AbortSignal): Promise<void> {
    this.#signal = signal;
    const prefix = `${basename(this.path)}.`;
    const suffixes = (await files.readdir(dirname(this.path), { withFileTypes: true })).flatMap((entry) =>
      entry.isFile() && entry.name.startsWith(prefix) ? entry.name.slice(prefix.length) : [],
    );
    // Eight digits are a date that some other program put there.
    const numbers = suffixes.flatMap((suffix) => /^([1-9]\d{0,6})(?:\.gz)?$/.exec(suffix)?.[1] ?? []).map(Number);
    this.#numbers = seriesAmong(numbers, this.options.keep ?? Number.POSITIVE_INFINITY);

    this.#file = await files.open(this.path, 'a+');
    this.size = Number((await this.#file.stat({ bigint: true })).size);
    if (this.size === 0) return;
    // A writer that crashed may have left half a line, which must not swallow the next.
    const { buffer } = await this.#file.read(Buffer.alloc(1), 0, 1, this.size - 1);
    if (buffer[0] !== LINE_FEED) await this.append(Buffer.of(LINE_FEED));
  }

  async append(bytes: Buffer): Promise<void> {
    try {
      await this.#file?.appendFile(bytes);
    } catch (error) {
      // A full disk takes a part of what it is given.
      await this.#file?.truncate(this.size).catch(() => {});
      throw error;
    }
    this.size += bytes.length;
  }

  async rotate(): Promise<void> {
    const { gzip, keep = Number.POSITIVE_INFINITY } = this.options;
    let number = numberAfter(this.#numbers.at(-1) ?? 0);
    // A rename would replace somebody else's file.
    while (ENDINGS.some((ending) => existsSync(`${this.path}.${number}${ending}`))) number = numberAfter(number);
    const full = `${this.path}.${number}`;
    const mode = Number((await this.#file?.stat({ bigint: true }))?.mode) & 0o777;
    await this.close();
    await files.rename(this.path, full);
    this.#numbers.push(number);
    this.#file = await files.open(this.path, 'a', mode);
    this.size = 0;

    // The plain file goes only once the compressed one is whole.
    if (gzip) {
      const packed = atomicFile(`${full}.gz`, { mode });
      await pipeline(createReadStream(full), zlib().createGzip(), packed, { signal: this.#signal });
      await files.rm(full);
    }
    for (const old of this.#numbers.splice(0, Math.max(0, this.#numbers.length - keep))) {
      for (const ending of ENDINGS) await files.rm(`${this.path}.${old}${ending}`, { force: true });
    }
  }

  async close(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    await file?.close();
  }
}
