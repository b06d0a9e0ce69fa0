import { describeError } from '@ripsaw/core/base';
import { PATIENCE } from '@ripsaw/core/formats';
import { Reader, statsOf } from '@ripsaw/core/io';
import { BlockStore } from './inputs/block-store.ts';
import { cutBlocks, cutFile } from './inputs/cut.ts';
import type { FileSource, Source } from './inputs/open.ts';
import { readPacked } from './inputs/packed.ts';
import type { Input, Settings } from './options.ts';
import type { Origin, Report, Task } from './task.ts';

const MEBIBYTE = 1024 * 1024;
/** Below this, starting threads takes longer than the scan. */
export const SMALL_INPUT_BYTES = 32 * MEBIBYTE;
/** About how much a log shrinks when compressed. */
const PACKING_RATIO = 8;
/** Large enough that a message for each costs nothing, small enough that workers finish together. */
const RANGE_BYTES = 8 * MEBIBYTE;
/** For tasks that carry bytes in or rows out. */
const CARRIED_BYTES = MEBIBYTE;
const MAX_CARRIED_BYTES = 8 * MEBIBYTE;
export const TASKS_PER_WORKER = 5;
/** A packed file with more than this share of all bytes feeds every worker; any other is one worker's task. */
const DOMINANT_SHARE = 0.7;

const sizeOf = (source: Source) => ('size' in source ? source.size : 0);

/** About the size of the inputs' text, if they all name files. */
export function namedBytes(inputs: readonly Input[]): number | undefined {
  const all = inputs.map((input) => (typeof input === 'string' && input !== '-' ? statsOf(input) : undefined));
  const textOf = (index: number) =>
    Number(all[index]?.size) * (/\.(?:gz|zst|bz2)$/.test(String(inputs[index])) ? PACKING_RATIO : 1);
  return all.every((stats) => stats?.isFile()) ? all.reduce((sum, _, index) => sum + textOf(index), 0) : undefined;
}

/** A thread must have about as much to do as starting it takes. */
export function threadsWorthStarting(bytes: number): number {
  return Math.ceil(bytes / SMALL_INPUT_BYTES);
}

/** What the tasks are for. Those of `jobs` go to other machines, so they carry no bytes. */
type Purpose = 'tables' | 'rows' | 'jobs';

/** About how much text a file has left to scan from `start`. */
export function expectedTextOf({ kind, start, size }: Pick<FileSource, 'kind' | 'start' | 'size'>): number {
  return kind === 'packed' ? size * PACKING_RATIO : size - start;
}

export function expectedTextIn(sources: Source[]): number {
  return sources.reduce((sum, source) => sum + ('size' in source ? expectedTextOf(source) : 0), 0);
}

/** The tasks of a run, and how far it has come. */
export class Workload {
  /** Of the inputs as they are stored. Unknown if one is a stream. */
  readonly totalBytes: number | undefined;
  bytesDone = 0;
  readonly #expectedText: number;
  readonly #fileBytes: number;
  readonly #blocks: BlockStore;
  #textDone = 0;

  constructor(
    readonly sources: Source[],
    readonly settings: Settings,
    readonly purpose: Purpose,
  ) {
    this.#fileBytes = sources.reduce((sum, source) => sum + sizeOf(source), 0);
    this.#expectedText = expectedTextIn(sources);
    this.totalBytes = sources.some((source) => source.kind === 'stream') ? undefined : this.#fileBytes;
    this.#blocks = new BlockStore(Math.min(settings.rangeBytes ?? CARRIED_BYTES, MAX_CARRIED_BYTES));
  }

  /** A stream's size shows only as it is read, so this may become true on the way. */
  get needsPool(): boolean {
    const { alwaysUsesPool, workers } = this.settings;
    return alwaysUsesPool || (workers > 1 && Math.max(this.#expectedText, this.#textDone) > SMALL_INPUT_BYTES);
  }

  async *tasks(fail: (input: number, error: string) => void): AsyncGenerator<Task> {
    const { workers, rangeBytes } = this.settings;
    const evenShare = Math.max(
      CARRIED_BYTES,
      Math.min(RANGE_BYTES, Math.ceil(this.#expectedText / (workers * TASKS_PER_WORKER))),
    );
    const listsRows = this.purpose === 'rows';
    const fileRangeBytes = listsRows ? this.#blocks.blockBytes : (rangeBytes ?? evenShare);
    for (const [input, source] of this.sources.entries()) {
      const origin = { input, path: source.path };
      try {
        if (source.kind === 'file') yield* cutFile(source, origin, fileRangeBytes);
        if (source.kind === 'packed') yield* this.#unpack(source, origin);
        if (source.kind === 'stream')
          yield* cutBlocks({ ...source, patience: listsRows ? PATIENCE : undefined }, origin, this.#blocks);
      } catch (error) {
        fail(input, describeError(error));
      }
    }
  }

  noteDone(task: Task, { bytes, spent }: Report): void {
    if (spent) this.#blocks.giveBack(spent);
    this.#textDone += bytes;
    if (task.kind === 'packed') this.bytesDone += task.size;
    else if (this.sources[task.input].kind !== 'packed') this.bytesDone += task.end - task.start;
  }

  async *#unpack(source: FileSource, origin: Origin): AsyncGenerator<Task> {
    const { format, start, identity, realPath, size, encoding } = source;
    // Rows must come in order and in bounded pieces. Without a pool, one long task would keep the event loop from turning.
    const isOneTask = this.purpose === 'tables' && this.needsPool && size <= this.#fileBytes * DOMINANT_SHARE;
    if (isOneTask || this.purpose === 'jobs') {
      yield { kind: 'packed', ...origin, format: format.spec, start, end: start, identity, realPath, size, encoding };
      return;
    }
    const reader = new Reader(readPacked(source, (bytes) => (this.bytesDone += bytes)));
    try {
      yield* cutBlocks({ ...source, reader, isRewound: true }, origin, this.#blocks);
    } finally {
      await reader.close();
    }
  }
}
