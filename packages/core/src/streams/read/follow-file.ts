import { setTimeout as delay } from 'node:timers/promises';
import { asBuffer } from '../../base/bytes.ts';
import { RipsawError } from '../../base/errors.ts';
import { checkOptions, checkPath } from '../../base/options.ts';
import { pathOf } from '../../base/paths.ts';
import { POLL_INTERVAL, Tracker } from '../../follow/tracker.ts';
import type { Format } from '../../formats/format.ts';
import { declare } from '../../formats/grammar/declare.ts';
import { checkEncoding } from '../../io/decode.ts';
import { type Source, source } from '../stage.ts';
import type { DecodeOptions } from './open-file.ts';

export interface FollowOptions extends DecodeOptions {
  /** Passes over the lines that are there at the first read. */
  fromEnd?: boolean;
}

const CHUNK_BYTES = 64 * 1024;

function* inChunks(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}

/** Each line is a record. None is ever read as one. */
const LINES: Format = { name: 'lines', spec: { name: 'lines' }, ...declare({ grammar: [] }) };

/**
 * The whole lines of a file, each once: those that it has, and then those that come. It follows the name through
 * rotation, truncation and deletion, waits for a file that is not there yet, and ends only when it is destroyed.
 *
 * @example
 * for await (const line of followFile('app.log', { fromEnd: true }).compose(splitLines())) console.log(line);
 */
export function followFile(path: string | URL, options: FollowOptions = {}): Source<Buffer> {
  checkOptions(options, 'fromEnd encoding');
  checkPath(path);
  checkEncoding(options.encoding);
  const name = pathOf(path);
  return source('bytes', async function* (signal) {
    const tracker = new Tracker({
      read: { encoding: options.encoding },
      fromEnd: options.fromEnd,
      list: async () => [{ path: name }],
      follows: true,
      readsAs: LINES,
      signal,
    });
    try {
      for (; ; await delay(POLL_INTERVAL, undefined, { signal })) {
        for await (const entry of tracker.poll()) {
          if (entry.kind === 'block') yield* inChunks(asBuffer(entry.bytes));
          if (entry.kind === 'skipped' && entry.skipped.record)
            throw new RipsawError(
              'input',
              `${entry.checkpoint.path}: byte ${entry.start}: ${entry.skipped.record.reason}`,
            );
        }
        const { files, missing } = tracker.watchList;
        const failed = [
          ...files.filter(({ role }) => role === 'named'),
          ...missing.filter(({ mayCome }) => !mayCome),
        ].find(({ error }) => error);
        if (failed) throw new RipsawError('input', `${failed.path}: ${failed.error}`);
      }
    } finally {
      tracker.close();
    }
  });
}
