import type { Writable } from 'node:stream';
import { unlessAborted } from '../../base/abort.ts';
import { checkFunction } from '../../base/options.ts';
import type { Row } from '../../base/value.ts';
import { type BatchOptions, batcher } from '../shape/batch.ts';
import { cargoOf, sink, withFacts } from '../stage.ts';

/**
 * Hands items to `write` in batches, one batch at a time, and takes no more while it is busy. It finishes when the
 * last, short batch is written. After a failure or an abort no further batch is.
 *
 * @example
 * await pipeline(records, batchWriter((rows) => collection.insertMany(rows), { size: 500, waitMs: 1000 }));
 */
export function batchWriter<Item = Row>(
  write: (items: Item[], context: { signal: AbortSignal }) => unknown,
  options: BatchOptions = {},
): Writable & {
  /** The items of the batches that `write` has finished. */
  readonly written: number;
} {
  checkFunction('The first argument of batchWriter', write);
  const inBatches = batcher(options);
  let written = 0;
  const stream = sink<Item>(cargoOf(options), async (input, signal) => {
    for await (const items of inBatches(input)) {
      const { length } = items;
      signal.throwIfAborted();
      const writing = (async () => {
        await write(items, { signal });
        written += length;
      })();
      // A write that is under way is waited for, so that the database can be closed afterwards. But an abort must work.
      await unlessAborted(writing, signal).catch((error) =>
        error?.name === 'AbortError' ? Promise.reject(error) : writing,
      );
    }
  });
  return withFacts(stream, {
    get written() {
      return written;
    },
  });
}
