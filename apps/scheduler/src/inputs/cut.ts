// From sources to tasks. Each cutter throws, after the last whole task, if its source cannot be read to its end.
import { closeSync, readSync } from 'node:fs';
import {
  cutStream,
  cutsAnywhere,
  type InspectedStream,
  nextRecordStart,
  type Piece,
  PieceCutter,
  type Skipped,
} from '@ripsaw/core/engine';
import type { Origin, Task } from '../task.ts';
import type { BlockStore } from './block-store.ts';
import { reopen, shrank } from './identity.ts';
import type { FileSource } from './open.ts';

const MAX_READ_AHEAD_BYTES = 4 * 1024 * 1024;

const skipping =
  (origin: Origin) =>
  (piece: Piece, skipped: Skipped): Task => ({ kind: 'skipped', ...origin, ...piece, skipped });

function* cutBySeeking(source: FileSource, origin: Origin, descriptor: number, rangeBytes: number): Generator<Task> {
  const { format, size, identity } = source;
  for (let start = source.start, end = 0; start < size; start = end) {
    end = start + rangeBytes < size ? nextRecordStart(format, descriptor, start + rangeBytes, size) : size;
    yield { kind: 'range', ...origin, format: format.spec, identity, start, end };
  }
}

/** Only the bytes before a place tell whether it is inside quotes, or under which header. Reading them is quick. */
function* cutByReading(source: FileSource, origin: Origin, descriptor: number, rangeBytes: number): Generator<Task> {
  const { size, identity } = source;
  const tasks = new PieceCutter<Task>(source, Math.min(rangeBytes, size, MAX_READ_AHEAD_BYTES), {
    block: (piece) => ({ kind: 'range', ...origin, ...piece, identity }),
    skipped: skipping(origin),
  });
  for (let position = source.start; position < size; ) {
    position += tasks.take(
      (space) => readSync(descriptor, space, 0, Math.min(space.length, size - position), position) || shrank(),
    );
    yield* tasks.ready.splice(0);
  }
  tasks.cutter.end();
  yield* tasks.ready;
}

/** Cuts a file, up to its size at the start of the run, into ranges of whole records. */
export function* cutFile(source: FileSource, origin: Origin, rangeBytes: number): Generator<Task> {
  const descriptor = reopen(source.path, source.identity);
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
