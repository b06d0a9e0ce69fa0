import { setTimeout as delay } from 'node:timers/promises';
import { type ReadOptions, RipsawError } from '@ripsaw/core';
import { describeError, StallError } from '@ripsaw/core/base';
import {
  type Checkpoint,
  checkCanGrow,
  ENTRY_BYTES,
  type Entry,
  EntryCutter,
  newCheckpoint,
  POLL_INTERVAL,
} from '@ripsaw/core/follow';
import { IDLE_TIMEOUT } from '@ripsaw/core/formats';
import { IDLE, type Reader } from '@ripsaw/core/io';
import type { BlockStore } from '../inputs/block-store.ts';
import { openInput } from '../inputs/open.ts';
import type { Input } from '../options.ts';
import type { Feed, FeedOptions } from './feed.ts';

/** A stream has no past and no rotation. A poll takes what comes within a moment. */
export function openStreamFeed(input: Input, blocks: BlockStore, read: ReadOptions, options: FeedOptions): Feed {
  const stop = new AbortController();
  const opening = openInput(input, { read, idleTimeout: IDLE_TIMEOUT, signal: stop.signal }).next();
  const checkpoints: Checkpoint[] = [];
  const progress = { bytes: 0, totalBytes: undefined };
  let open: { reader: Reader; cutter: EntryCutter } | undefined;
  let error: string | undefined;

  async function* start(): AsyncGenerator<Entry> {
    const source = (await Promise.race([opening, delay(POLL_INTERVAL)]))?.value;
    if (source && 'error' in source) throw new RipsawError('input', source.error);
    feed.isEnded = source?.kind === 'empty';
    if (source?.kind !== 'stream') return;
    checkCanGrow(source.format);
    const checkpoint = newCheckpoint('-', source);
    checkpoints.push(checkpoint);
    const copying = {
      buffer: Buffer.allocUnsafeSlow(ENTRY_BYTES + 1),
      copyOf: (bytes: Uint8Array) => blocks.copyOf(bytes),
    };
    open = { reader: source.reader, cutter: new EntryCutter(checkpoint, source.format, copying) };
    yield { checkpoint, kind: 'preamble', tally: source.preamble };
  }

  async function* readOn({ reader, cutter }: NonNullable<typeof open>, isLast: boolean): AsyncGenerator<Entry> {
    const before = progress.bytes;
    for (const until = performance.now() + POLL_INTERVAL; performance.now() < until; ) {
      const chunk = await reader.read(until - performance.now());
      feed.isEnded = chunk === undefined;
      if (chunk === undefined || chunk === IDLE) break;
      progress.bytes += chunk.length;
      yield* cutter.take(chunk);
    }
    yield* cutter.pause(
      feed.isEnded ? 'final' : options.takesOpenRecords && (isLast || progress.bytes === before) ? 'quiet' : 'open',
    );
  }

  const feed = {
    blocks,
    checkpoints,
    history: { checkpoints, names: [], older: [], skipped: [] },
    progress,
    waits: true,
    isEnded: false,
    async *poll(isLast: boolean) {
      try {
        if (!open) yield* start();
        else yield* readOn(open, isLast);
      } catch (cause) {
        if (cause instanceof StallError) throw cause;
        if (open) yield* open.cutter.pause('quiet');
        error = describeError(cause);
        feed.isEnded = true;
      }
    },
    statuses: () => [{ path: '-', checkpoint: checkpoints[0], error }],
    close: () => stop.abort(),
  };
  return feed;
}
