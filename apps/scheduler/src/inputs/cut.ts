// From sources to tasks. Each cutter throws, after the last whole task, if its source cannot be read to its end.
import { closeSync, readSync } from 'node:fs';
import type { Skipped } from '@ripsaw/core/base';
import {
  cutStream,
  cutsAnywhere,
  type InspectedStream,
  nextRecordStart,
  type Piece,
  PieceCutter,
  provenStartBefore,
} from '@ripsaw/core/formats';
import type { Origin, Task } from '../task.ts';
import type { BlockStore } from './block-store.ts';
import { reopen, shrank } from './identity.ts';
import type { FileSource } from './open.ts';

/** Small enough to stay in the processor's cache. */
const READ_BYTES = 256 * 1024;

const skipping =
  (origin: Origin) =>
  (piece: Piece, skipped: Skipped): Task => ({ kind: 'skipped', ...origin, ...piece, skipped });

function* cutBySeeking(source: FileSource, origin: Origin, descriptor: number, rangeBytes: number): Generator<Task> {
  const { format, size, identity, realPath } = source;
  for (let start = source.start, end = 0; start < size; start = end) {
    end = start + rangeBytes < size ? nextRecordStart(format, descriptor, start + rangeBytes, size) : size;
    yield { kind: 'range', ...origin, format: format.spec, identity, realPath, start, end };
  }
}

/**
 * Only the bytes before a place tell whether it is inside quotes, or under which header. So the file is read through,
 * from the first place on where the text does not show a boundary by itself.
 */
function* cutByReading(source: FileSource, origin: Origin, descriptor: number, rangeBytes: number): Generator<Task> {
  const { format, size, identity, realPath } = source;
  const range = (piece: Piece): Task => ({ kind: 'range', ...origin, ...piece, identity, realPath });
  let { start } = source;
  while (start < size) {
    const isLast = start + rangeBytes >= size && !format.changes;
    const end = isLast ? size : provenStartBefore(format, descriptor, start + rangeBytes, start);
    if (end === undefined) break;
    yield range({ format: format.spec, start, end });
    start = end;
  }

  const pieces = new PieceCutter<Task>({ format, start }, Math.min(rangeBytes, size, READ_BYTES), {
    block: range,
    skipped: skipping(origin),
  });
  function* blocks(): Generator<Task> {
    for (let position = start; position < size; ) {
      position += pieces.take(
        (space) => readSync(descriptor, space, 0, Math.min(space.length, size - position), position) || shrank(),
      );
      yield* pieces.ready.splice(0);
    }
    pieces.cutter.end();
    yield* pieces.ready;
  }
  yield* joined(blocks(), rangeBytes);
}

/** Joins neighbouring ranges of one format, up to a size. */
function* joined(tasks: Iterable<Task>, rangeBytes: number): Generator<Task> {
  let held: Task | undefined;
  for (const task of tasks) {
    const fits =
      held?.kind === 'range' &&
      task.kind === 'range' &&
      task.format === held.format &&
      task.end - held.start <= rangeBytes;
    if (held && !fits) yield held;
    held = held && fits ? { ...task, start: held.start } : task;
  }
  if (held) yield held;
}

/** Cuts a file, up to its size at the start of the run, into ranges of whole records. */
export function* cutFile(source: FileSource, origin: Origin, rangeBytes: number): Generator<Task> {
  const descriptor = reopen(source);
  try {
    yield* (cutsAnywhere(source.format) ? cutBySeeking : cutByReading)(source, origin, descriptor, rangeBytes);
  } finally {
    closeSync(descriptor);
  }
}

/** Cuts a stream into blocks that carry their bytes. */
export function cutBlocks(stream: InspectedStream, origin: Origin, blocks: BlockStore): AsyncGenerator<Task> {
  return cutStream<Task>(stream, blocks.blockBytes, {
    block: (piece, bytes) => ({ kind: 'block', ...origin, ...piece, bytes: blocks.copyOf(bytes) }),
    skipped: skipping(origin),
  });
}
