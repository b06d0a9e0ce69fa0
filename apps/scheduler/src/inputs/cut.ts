import { closeSync } from 'node:fs';
import { BlockCutter, nextRecordStart } from '@ripsaw/core/engine';
import type { Task } from '../task.ts';
import type { BlockStore } from './block-store.ts';
import { IDLE } from './chunk-reader.ts';
import { reopen } from './identity.ts';
import type { FileSource, StreamSource } from './open.ts';

/** Cuts a file, up to its size at the start, into ranges that end at the first record boundary from `rangeBytes` on. */
export function* cutFile(source: FileSource, input: number, rangeBytes: number): Generator<Task> {
  const { path, format, size, identity } = source;
  const descriptor = reopen(path, identity);
  try {
    for (let start = source.start, end = 0; start < size; start = end) {
      end = start + rangeBytes < size ? nextRecordStart(format, descriptor, start + rangeBytes, size) : size;
      yield { kind: 'range', input, path, format: format.name, identity, start, end };
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Cuts a stream into blocks. It reads only when the next block is asked for. */
export async function* cutStream(
  source: StreamSource,
  input: number,
  blocks: BlockStore,
  patience?: number,
): AsyncGenerator<Task> {
  const { path, format, reader } = source;
  const piece = { input, path, format: format.name };
  const ready: Task[] = [];
  let taken = source.start;
  const cutter: BlockCutter = new BlockCutter(
    format,
    {
      // The cutter may have added a line feed, which is not the input's.
      block: (bytes, start) =>
        ready.push({
          kind: 'block',
          ...piece,
          start,
          end: Math.min(taken, start + bytes.length),
          bytes: blocks.copyOf(bytes),
        }),
      oversized: (record) => ready.push({ kind: 'oversized', ...piece, start: record.offset, end: record.end, record }),
      buffer: (size, kept) => Buffer.concat([kept], size),
    },
    source.start,
    blocks.blockBytes,
  );

  try {
    let chunk: Awaited<ReturnType<typeof reader.read>> = source.head.subarray(source.start);
    for (; chunk !== undefined; chunk = await reader.read(chunk === IDLE ? undefined : patience)) {
      if (chunk === IDLE) cutter.flush();
      for (let rest = chunk === IDLE ? new Uint8Array(0) : chunk; rest.length > 0; ) {
        const space = cutter.space().subarray(0, rest.length);
        space.set(rest.subarray(0, space.length));
        rest = rest.subarray(space.length);
        taken += space.length;
        cutter.commit(space.length);
        if (ready.length > 0) yield* ready.splice(0);
      }
      if (ready.length > 0) yield* ready.splice(0);
    }
  } catch (error) {
    // The whole records that came before the failure still count.
    cutter.flush();
    yield* ready;
    throw error;
  }
  cutter.end();
  yield* ready;
}
