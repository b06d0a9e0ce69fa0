import { describeError, Pacer } from '@ripsaw/core/base';
import { type Account, failureReport, type Origin, type Outcome, type Task } from '@ripsaw/core/exec';
import { looksCompressed, Reader, sharesArchive, statsOf, TextReader } from '@ripsaw/core/io';
import { BlockStore } from './inputs/block-store.ts';
import { cutBlocks, cutRanges } from './inputs/cut.ts';
import type { OpenedInput, StoredInput } from './inputs/open.ts';
import type { Input } from './options.ts';

/** About how much a log shrinks when compressed. */
const COMPRESSION_RATIO = 8;
/** A task whose rows take no more than this may as well be one without any. */
const FEW_ROW_BYTES = 32 * 1024;

/** About the size of the inputs' text, if they all name files. */
export function namedBytes(inputs: readonly Input[]): number | undefined {
  const all = inputs.map((input) => (typeof input === 'string' && input !== '-' ? statsOf(input) : undefined));
  const textOf = (index: number) =>
    Number(all[index]?.size) * (looksCompressed(String(inputs[index])) ? COMPRESSION_RATIO : 1);
  return all.every((stats) => stats?.isFile()) ? all.reduce((sum, _, index) => sum + textOf(index), 0) : undefined;
}

/** About how much text a source has from `start` to `end`. */
export function expectedText(kind: StoredInput['kind'], start: number, end: number): number {
  return kind === 'encoded' ? end * COMPRESSION_RATIO : end - start;
}

export function accountOf(input: OpenedInput): Pick<Account, 'path'> & Partial<Account> {
  const { path } = input;
  if ('format' in input) {
    const { skippedHead = 0, linesAbove, unread } = 'source' in input ? input : ({} as Partial<StoredInput>);
    const { format, start, preamble: tally, warning } = input;
    return { path, format: format.name, bytes: start - skippedHead, tally, warning, linesAbove, unread };
  }
  if (input.kind === 'ignored') return { path, warning: `passed over; it ${input.error}.`, isUnlisted: true };
  return { path, ...('error' in input && { error: input.error }) };
}

/** How an executor wants the inputs cut. */
export interface Cutting {
  /** Asked anew for each range, given whether the last one that was scanned gave rows. */
  rangeBytes(hadRows: boolean): number;
  /** For tasks that carry their bytes. */
  blockBytes: number;
  /** Whether an encoded source with this share of all stored bytes is one task. Else this thread decodes it. */
  takesWhole(share: number): boolean;
  /** After this many quiet milliseconds, what a stream has given is passed on. */
  idleTimeout?: number;
}

/** The stored bytes of each input. Those of an archive that must be read through count for its first member. */
function storedSizes(inputs: OpenedInput[]): number[] {
  let last: StoredInput['source'] | undefined;
  return inputs.map((input) => {
    if (!('source' in input)) return 0;
    const size = sharesArchive(last, input.source) ? 0 : input.source.size;
    last = input.source;
    return size;
  });
}

/** The tasks of some inputs, and how far they have come. An input's index is the number of its account. */
export class Workload {
  /** Of the inputs as they are stored. The total is unknown if one is a stream. */
  readonly totalBytes: number | undefined;
  bytesDone = 0;
  readonly expectedText: number;
  readonly #storedSizes: number[];
  readonly #storedBytes: number;
  #blocks: BlockStore | undefined;
  #hadRows = true;

  /** `admit` opens an account for a member that shows only while a stream is read, and returns its number. */
  constructor(
    readonly inputs: OpenedInput[],
    readonly admit: (input: OpenedInput) => number,
  ) {
    const sizes = storedSizes(inputs);
    this.#storedSizes = sizes;
    this.#storedBytes = sizes.reduce((sum, size) => sum + size, 0);
    this.expectedText = inputs.reduce(
      (sum, input, index) => sum + ('source' in input ? expectedText(input.kind, input.start, sizes[index]) : 0),
      0,
    );
    const skipped = inputs.reduce((sum, input) => sum + (('source' in input && input.skippedHead) || 0), 0);
    this.totalBytes = inputs.some(({ kind }) => kind === 'stream') ? undefined : this.#storedBytes - skipped;
  }

  async *tasks(cutting: Cutting, signal: AbortSignal): AsyncGenerator<Task> {
    const blocks = new BlockStore(cutting.blockBytes);
    this.#blocks = blocks;
    const pacer = new Pacer();
    // On the way to a member, much may be read that makes no task.
    const texts = new TextReader((bytes) => {
      this.bytesDone += bytes;
      return pacer.pause(signal);
    });
    try {
      for (const [index, input] of this.inputs.entries()) {
        yield* this.#tasksOf(input, index, cutting, blocks, texts);
        if (input.kind !== 'stream' || !input.following) continue;
        for await (const member of input.following)
          yield* this.#tasksOf(member, this.admit(member), cutting, blocks, texts);
      }
    } finally {
      await texts.close();
    }
  }

  noteDone({ task, report: { tally, bytes, spent } }: Outcome): void {
    if (spent) this.#blocks?.giveBack(spent);
    this.#hadRows = tally.output.reduce((sum, { bytes }) => sum + bytes.length, 0) > FEW_ROW_BYTES;
    if (task.kind === 'encoded') this.bytesDone += this.#storedSizes[task.input];
    else if (this.inputs.at(task.input)?.kind !== 'encoded') this.bytesDone += bytes;
  }

  async *#tasksOf(
    input: OpenedInput,
    index: number,
    cutting: Cutting,
    blocks: BlockStore,
    texts: TextReader,
  ): AsyncGenerator<Task> {
    const origin = { input: index, path: input.path };
    try {
      if (input.kind === 'plain' && input.start < input.source.size)
        yield* cutRanges(input, origin, () => cutting.rangeBytes(this.#hadRows));
      if (input.kind === 'stream') yield* cutBlocks({ ...input, idleTimeout: cutting.idleTimeout }, origin, blocks);
      if (input.kind !== 'encoded') return;
      const { format, start, source, encoding } = input;
      // Each thread would read through the whole archive for its member, so those have one reader, as a lone file has.
      if (cutting.takesWhole(source.place ? 1 : source.size / this.#storedBytes))
        yield { kind: 'encoded', ...origin, format: format.spec, start, end: start, source, encoding };
      else yield* cutText(input, new Reader(texts.textOf(source, encoding)), origin, blocks);
    } catch (error) {
      yield { kind: 'counted', ...origin, report: failureReport(describeError(error)) };
    }
  }
}

async function* cutText(input: StoredInput, reader: Reader, origin: Origin, blocks: BlockStore): AsyncGenerator<Task> {
  try {
    yield* cutBlocks({ ...input, reader, isRewound: true }, origin, blocks);
  } finally {
    await reader.close();
  }
}
