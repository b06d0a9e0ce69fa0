// From inputs to tasks. Each cutter throws, after the last whole task, if its input cannot be read to its end.
import { type Origin, skippedTask, type Task } from '@ripsaw/core/exec';
import {
  cutStream,
  cutsAnywhere,
  type InspectedStream,
  nextRecordStart,
  type Piece,
  PieceCutter,
  provenStartBefore,
} from '@ripsaw/core/formats';
import { type ByteSource, openSource } from '@ripsaw/core/io';
import type { BlockStore } from './block-store.ts';
import type { StoredInput } from './open.ts';

/** Small enough to stay in the processor's cache. */
const READ_BYTES = 256 * 1024;

type Cutter = (
  input: StoredInput,
  origin: Origin,
  source: ByteSource,
  sizeOfRange: () => number,
) => AsyncGenerator<Task>;

const rangeTask = ({ source }: StoredInput, origin: Origin, piece: Piece): Task => ({
  kind: 'range',
  ...origin,
  ...piece,
  source,
});

const cutBySeeking: Cutter = async function* (input, origin, source, sizeOfRange) {
  const { format } = input;
  for (let start = input.start, end = 0; start < source.size; start = end) {
    const rangeBytes = sizeOfRange();
    end = source.size;
    // Whoever scans the last range meets the same failure, after the lines that can still be read.
    if (start + rangeBytes < end) end = await nextRecordStart(format, source, start + rangeBytes).catch(() => end);
    yield rangeTask(input, origin, { format: format.spec, start, end });
  }
};

/**
 * Only the bytes before an offset tell whether it is inside quotes, or under which header. So the file is read through,
 * from the first offset on where the text does not show a boundary by itself.
 */
const cutByReading: Cutter = async function* (input, origin, source, sizeOfRange) {
  const { format } = input;
  const { size } = source;
  let { start } = input;
  while (start < size) {
    const rangeBytes = sizeOfRange();
    const isLast = start + rangeBytes >= size && !format.changes;
    const end = isLast ? size : await provenStartBefore(format, source, start + rangeBytes, start);
    if (end === undefined) break;
    yield rangeTask(input, origin, { format: format.spec, start, end });
    start = end;
  }

  const pieces = new PieceCutter<Task>({ format, start }, Math.min(sizeOfRange(), size, READ_BYTES), {
    block: (piece) => rangeTask(input, origin, piece),
    skipped: (piece, skipped) => skippedTask(origin, piece, skipped),
  });
  let held: Task | undefined;
  /** Joins neighbouring ranges of one format, up to the size of a range. */
  function* joined(): Generator<Task> {
    for (const task of pieces.ready.splice(0)) {
      if (
        held?.kind === 'range' &&
        task.kind === 'range' &&
        task.format === held.format &&
        task.end - held.start <= sizeOfRange()
      ) {
        held.end = task.end;
      } else {
        if (held) yield held;
        held = task;
      }
    }
  }
  try {
    for (let position = start; position < size; ) {
      position += pieces.commit(await source.read(pieces.cutter.space().subarray(0, size - position), position));
      yield* joined();
    }
    pieces.cutter.end();
    yield* joined();
  } catch (error) {
    if (held) yield held;
    throw error;
  }
  if (held) yield held;
};

/** Cuts a plain file, up to its size at the start of the run, into ranges of whole records. */
export async function* cutRanges(input: StoredInput, origin: Origin, sizeOfRange: () => number): AsyncGenerator<Task> {
  const source = openSource(input.source);
  try {
    yield* (cutsAnywhere(input.format) ? cutBySeeking : cutByReading)(input, origin, source, sizeOfRange);
  } finally {
    source.close();
  }
}

/** Cuts a stream into blocks that carry their bytes. */
export function cutBlocks(stream: InspectedStream, origin: Origin, blocks: BlockStore): AsyncGenerator<Task> {
  return cutStream<Task>(stream, blocks.blockBytes, {
    block: (piece, bytes) => ({ kind: 'block', ...origin, ...piece, bytes: blocks.copyOf(bytes) }),
    skipped: (piece, skipped) => skippedTask(origin, piece, skipped),
    buffer: blocks.gathering,
  });
}
