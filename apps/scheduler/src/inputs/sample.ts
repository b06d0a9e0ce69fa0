// Takes blocks of whole records from all over an input, in a time that does not grow with its size.
import {
  cutStream,
  cutsAnywhere,
  type Format,
  type InspectedStream,
  nextRecordStart,
  type Piece,
  provenStartBefore,
} from '@ripsaw/core/formats';
import { type ByteSource, IDLE, openSource, Reader, streamOf, type TextReader } from '@ripsaw/core/io';
import type { OpenedInput, StoredInput } from './open.ts';

export type Block = Piece & { bytes: Buffer };

interface InputSample {
  /** In the order of the input. */
  blocks: Block[];
  /** Whether they hold all its records. */
  isWhole: boolean;
}

export interface Allowance {
  /** How many bytes of text the blocks may hold. */
  kept: number;
  /** How far an input is read that cannot be entered in the middle. */
  reach: number;
  /** And for how long, because a pipe may go quiet and some decoders are slow. */
  milliseconds?: number;
}

const MAX_BLOCK_BYTES = 16 * 1024;
const MIN_BLOCKS = 8;
/** How much is read for one block in the middle of a file, where a record may be long or a hole may lie. */
const MAX_STRETCH = 16;
/** The first block is worth more: the longest record that there can be. */
const MAX_HEAD_BYTES = 17 * 1024 * 1024;

/** Ends a stream without its last record being taken for whole. */
class Enough extends Error {}

const blockBytesFor = ({ kept }: Allowance) => Math.min(MAX_BLOCK_BYTES, Math.floor(kept / MIN_BLOCKS));

/** It throws `Enough` after `limit()` bytes, or `milliseconds` after the first of them. */
async function* blocksOf(
  stream: InspectedStream,
  blockBytes: number,
  limit: () => number,
  milliseconds?: number,
): AsyncGenerator<Block> {
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let taken = 0, deadline: number | undefined; ; ) {
      if (milliseconds !== undefined && taken > 0) deadline ??= performance.now() + milliseconds;
      const left = deadline === undefined ? undefined : deadline - performance.now();
      const chunk = left !== undefined && left <= 0 ? IDLE : await stream.reader.read(left);
      if (chunk === undefined) return;
      if (chunk === IDLE || taken > limit()) throw new Enough();
      taken += chunk.length;
      yield chunk;
    }
  }
  const pieces = cutStream<Block | undefined>({ ...stream, reader: new Reader(chunks()) }, blockBytes, {
    block: (piece, bytes) => ({ ...piece, bytes: Buffer.from(bytes) }),
    skipped: () => undefined,
  });
  for await (const block of pieces) if (block) yield block;
}

/** Reads from the start. Whenever it holds too much it drops every other block, so that the rest stay evenly spread. */
async function sampleInOrder(
  stream: InspectedStream,
  allowance: Allowance,
  milliseconds?: number,
): Promise<InputSample> {
  let [blocks, stride, index, held] = [[] as Block[], 1, 0, 0];
  const limit = () => (index > 0 ? allowance.reach : MAX_HEAD_BYTES);
  try {
    for await (const block of blocksOf(stream, blockBytesFor(allowance), limit, milliseconds)) {
      if (index++ % stride !== 0) continue;
      blocks.push(block);
      held += block.bytes.length;
      // The last line may have been given a line feed.
      if (held <= allowance.kept + 1 || blocks.length === 1) continue;
      blocks = blocks.filter((_, at) => at % 2 === 0);
      held = blocks.reduce((sum, { bytes }) => sum + bytes.length, 0);
      stride *= 2;
    }
    return { blocks, isWhole: stride === 1 };
  } catch (error) {
    // What stands before any damage still shows the fields.
    if (!(error instanceof Enough) && blocks.length === 0) throw error;
    return { blocks, isWhole: false };
  }
}

/** A record start near `offset`, before `end`. Where the text proves none, a line's start must do. */
async function startNear(format: Format, source: ByteSource, offset: number, floor: number, end: number) {
  const proven = cutsAnywhere(format) ? undefined : await provenStartBefore(format, source, offset, floor);
  const { modified, identity } = source;
  const part = { size: end, modified, identity, read: source.read.bind(source), close() {} };
  return proven ?? (await nextRecordStart(format, part, offset));
}

/** Blocks at even steps from the first record to the last. */
async function sampleBySeeking(input: StoredInput, source: ByteSource, allowance: Allowance): Promise<InputSample> {
  const { format } = input;
  const blockBytes = blockBytesFor(allowance);
  const steps = Math.floor(allowance.kept / blockBytes) - 1;
  const blocks: Block[] = [];
  for (let step = 0; step <= steps; step++) {
    const done = blocks.at(-1)?.end ?? input.start;
    const offset = input.start + Math.floor(((source.size - blockBytes - input.start) * step) / steps);
    const stretch = step === 0 ? MAX_HEAD_BYTES : blockBytes * MAX_STRETCH;
    const end = Math.min(source.size, offset + stretch);
    const floor = Math.max(done, offset - blockBytes);
    const start = offset <= done ? done : await startNear(format, source, offset, floor, end);
    if (start >= end) continue;
    const reader = new Reader(streamOf(source, { start }));
    try {
      for await (const block of blocksOf({ format, start, reader }, blockBytes, () => stretch)) {
        blocks.push(block);
        if (step < steps && block.end - start >= blockBytes / 2) break;
      }
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
  }
  return { blocks, isWhole: false };
}

export async function sampleInput(
  input: Extract<OpenedInput, { format: Format }>,
  allowance: Allowance,
  texts: TextReader,
): Promise<InputSample> {
  if (input.kind === 'stream') return sampleInOrder(input, allowance, allowance.milliseconds);
  if (input.kind === 'encoded') {
    const reader = new Reader(texts.textOf(input.source, input.encoding));
    return sampleInOrder({ ...input, reader, isRewound: true }, allowance, allowance.milliseconds).finally(() =>
      reader.close(),
    );
  }
  const source = openSource(input.source);
  try {
    // Under directives, only what is above a line tells how to read it.
    if (source.size - input.start > (input.format.changes ? allowance.reach : allowance.kept))
      return await sampleBySeeking(input, source, allowance);
    const reader = new Reader(streamOf(source, { start: input.start }));
    return await sampleInOrder({ ...input, reader }, allowance);
  } finally {
    source.close();
  }
}
