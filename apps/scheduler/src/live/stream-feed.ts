import { setTimeout as delay } from 'node:timers/promises';
import { RipsawError } from '@ripsaw/core';
import { describeError } from '@ripsaw/core/base';
import {
  BETWEEN_LOOKS,
  checkCanGrow,
  ENTRY_BYTES,
  type Entry,
  EntryCutter,
  newPlace,
  type Place,
} from '@ripsaw/core/follow';
import { PATIENCE } from '@ripsaw/core/formats';
import { IDLE, type Reader } from '@ripsaw/core/io';
import type { BlockStore } from '../inputs/block-store.ts';
import { openInput } from '../inputs/open.ts';
import type { Input } from '../options.ts';
import type { Feed, FeedOptions } from './feed.ts';

/** A stream has no past and no rotation. A look takes what comes within a moment. */
export function openStreamFeed(input: Input, blocks: BlockStore, options: FeedOptions): Feed {
  const stop = new AbortController();
  const opening = openInput(input, { ...options, patience: PATIENCE, signal: stop.signal }).next();
  const places: Place[] = [];
  const progress = { bytes: 0, totalBytes: undefined };
  let open: { reader: Reader; cutter: EntryCutter } | undefined;
  let error: string | undefined;

  async function* start(): AsyncGenerator<Entry> {
    const source = (await Promise.race([opening, delay(BETWEEN_LOOKS)]))?.value;
    if (source && 'error' in source) throw new RipsawError('input', source.error);
    feed.isEnded = source?.kind === 'empty';
    if (source?.kind !== 'stream') return;
    checkCanGrow(source.format);
    const place = newPlace('-', source);
    places.push(place);
    const copying = {
      buffer: Buffer.allocUnsafeSlow(ENTRY_BYTES + 1),
      copyOf: (bytes: Uint8Array) => blocks.copyOf(bytes),
    };
    open = { reader: source.reader, cutter: new EntryCutter(place, source.format, copying) };
    yield { place, kind: 'preamble', tally: source.preamble };
  }

  async function* readOn({ reader, cutter }: NonNullable<typeof open>, isLast: boolean): AsyncGenerator<Entry> {
    const before = progress.bytes;
    for (const until = performance.now() + BETWEEN_LOOKS; performance.now() < until; ) {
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
    places,
    history: { places, names: [], older: [], skipped: [] },
    progress,
    waits: true,
    isEnded: false,
    async *look(isLast: boolean) {
      try {
        if (!open) yield* start();
        else yield* readOn(open, isLast);
      } catch (cause) {
        if (open) yield* open.cutter.pause('quiet');
        error = describeError(cause);
        feed.isEnded = true;
      }
    },
    standings: () => [{ path: '-', place: places[0], error }],
    close: () => stop.abort(),
  };
  return feed;
}
