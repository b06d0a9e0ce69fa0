// From sources to tasks. `onError` hears why a source could not be read to its end.
import { closeSync, readSync } from 'node:fs';
import { BlockCutter, buildFormat, cutsAnywhere, type Format, foldJson, nextRecordStart } from '@ripsaw/core/engine';
import type { Task } from '../task.ts';
import type { BlockStore } from './block-store.ts';
import { ChunkReader, IDLE } from './chunk-reader.ts';
import { reopen, shrank } from './identity.ts';
import type { FileSource } from './open.ts';

type OnError = (error: unknown) => void;
type Piece = Pick<Task, 'input' | 'path' | 'format' | 'start' | 'end'>;

const MAX_READ_AHEAD_BYTES = 4 * 1024 * 1024;

/** A block cutter whose blocks become tasks, split further wherever a directive changes the format. */
class TaskCutter {
  readonly cutter: BlockCutter;
  readonly ready: Task[] = [];
  #format: Format;
  /** The offset after the bytes taken in. */
  #taken: number;

  constructor(
    readonly origin: { input: number; path: string; format: Format; start: number },
    blockBytes: number,
    readonly toTask: (piece: Piece, bytes: Buffer) => Task,
  ) {
    this.#format = origin.format;
    this.#taken = origin.start;
    this.cutter = new BlockCutter(
      origin.format,
      {
        block: (bytes, start) => this.#addBlock(bytes, start),
        skipped: (skipped) => this.ready.push({ kind: 'skipped', ...this.#piece(skipped.start, skipped.end), skipped }),
        buffer: (size, kept) => Buffer.concat([kept], size),
      },
      origin.start,
      blockBytes,
    );
  }

  /** `fill` puts bytes in the space, and returns how many. So does this. */
  take(fill: (space: Buffer) => number): number {
    const length = fill(this.cutter.space());
    this.#taken += length;
    this.cutter.commit(length);
    return length;
  }

  #piece(start: number, end: number): Piece {
    // The cutter may have added a line feed, which is not the input's.
    return {
      input: this.origin.input,
      path: this.origin.path,
      format: this.#format.spec,
      start,
      end: Math.min(end, this.#taken),
    };
  }

  #addBlock(bytes: Buffer, offset: number): void {
    let from = 0;
    for (const { start, spec } of [
      ...(this.#format.changes?.(bytes) ?? []),
      { start: bytes.length, spec: undefined },
    ]) {
      if (start > from)
        this.ready.push(this.toTask(this.#piece(offset + from, offset + start), bytes.subarray(from, start)));
      if (spec) this.#format = buildFormat(spec);
      from = start;
    }
  }
}

function* cutBySeeking(source: FileSource, input: number, descriptor: number, rangeBytes: number): Generator<Task> {
  const { path, format, size, identity } = source;
  for (let start = source.start, end = 0; start < size; start = end) {
    end = start + rangeBytes < size ? nextRecordStart(format, descriptor, start + rangeBytes, size) : size;
    yield { kind: 'range', input, path, format: format.spec, identity, start, end };
  }
}

/** Only the bytes before a place tell whether it is inside quotes, or under which header. Reading them is quick. */
function* cutByReading(source: FileSource, input: number, descriptor: number, rangeBytes: number): Generator<Task> {
  const { size, identity } = source;
  const blockBytes = Math.min(rangeBytes, size, MAX_READ_AHEAD_BYTES);
  const tasks = new TaskCutter({ ...source, input }, blockBytes, (piece) => ({ kind: 'range', ...piece, identity }));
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
export function* cutFile(source: FileSource, input: number, rangeBytes: number, onError: OnError): Generator<Task> {
  let descriptor: number | undefined;
  try {
    descriptor = reopen(source.path, source.identity);
    yield* (cutsAnywhere(source.format) ? cutBySeeking : cutByReading)(source, input, descriptor, rangeBytes);
  } catch (error) {
    onError(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export interface Stream {
  path: string;
  format: Format;
  start: number;
  reader: ChunkReader;
  /** Whether the reader is at the input's first byte, and not yet at `start`. */
  isRewound?: boolean;
  /** After this many quiet milliseconds, the records that are held are passed on. */
  patience?: number;
}

/** Cuts a stream into blocks. It reads only when the next block is asked for. */
export async function* cutStream(
  stream: Stream,
  input: number,
  blocks: BlockStore,
  onError: OnError,
): AsyncGenerator<Task> {
  const tasks = new TaskCutter({ ...stream, input }, blocks.blockBytes, (piece, bytes) => ({
    kind: 'block',
    ...piece,
    bytes: blocks.copyOf(bytes),
  }));
  const reader = stream.format.foldsLines ? new ChunkReader(foldJson(stream.reader)) : stream.reader;
  try {
    if (stream.isRewound) await stream.reader.skip(stream.start);
    for (
      let chunk = await reader.read();
      chunk !== undefined;
      chunk = await reader.read(chunk === IDLE ? undefined : stream.patience)
    ) {
      if (chunk === IDLE) tasks.cutter.flush();
      const bytes = chunk === IDLE ? Buffer.alloc(0) : chunk;
      let taken = 0;
      do {
        if (taken < bytes.length) taken += tasks.take((space) => bytes.copy(space, 0, taken));
        if (tasks.ready.length > 0) yield* tasks.ready.splice(0);
      } while (taken < bytes.length);
    }
  } catch (error) {
    tasks.cutter.abandon();
    yield* tasks.ready;
    return onError(error);
  }
  tasks.cutter.end();
  yield* tasks.ready;
}
