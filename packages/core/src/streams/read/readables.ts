import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { unlessAborted } from '../../base/abort.ts';
import { usageError } from '../../base/errors.ts';

/** A Node stream, a Web Stream, a generator or an array; or a function that makes one when its turn comes. */
export type Readables<Item> = Items<Item> | (() => Items<Item> | Promise<Items<Item>>);
type Items<Item> = AsyncIterable<Item> | Iterable<Item>;

export const isIterable = (items: unknown) =>
  typeof items === 'object' && items !== null && (Symbol.asyncIterator in items || Symbol.iterator in items);
const isWebStream = (items: object): items is ReadableStream => 'getReader' in items;

/** A stream that fails before its turn keeps the error for its first read, if somebody listens. */
export function holdErrors(items: Readables<unknown>): void {
  if (items instanceof Readable) items.on('error', () => {});
}

/** Frees what a source holds, whether it was read or not. */
export async function release(items: Readables<unknown>): Promise<void> {
  if (items instanceof Readable) {
    holdErrors(items);
    if (items.closed) return;
    const closed = new Promise((resolve) => items.once('close', resolve));
    items.destroy();
    // A stream made from a generator that is stuck never closes.
    await unlessAborted(closed, AbortSignal.timeout(1000)).catch(() => {});
  } else if (typeof items === 'object' && isWebStream(items) && !items.locked) {
    await items.cancel().catch(() => {});
  }
}

async function* iterate<Item>(items: Items<Item>): AsyncGenerator<Item> {
  yield* items;
}

/** The items of a source. An abort ends it at once, even if the source is quiet. */
export async function* readAll<Item>(given: Readables<Item>, signal: AbortSignal): AsyncGenerator<Item> {
  const made = typeof given === 'function' ? Promise.resolve(given()) : undefined;
  made?.then((late) => (signal.aborted ? release(late) : undefined)).catch(() => {});
  const found = made ? await unlessAborted(made, signal) : (given as Items<Item>);
  if (!isIterable(found) || found instanceof Uint8Array) {
    throw usageError('A source is a stream or an iterable. Give a path as openFile(path), and text as [text].');
  }
  const items = isWebStream(found) ? Readable.fromWeb(found, { objectMode: true, highWaterMark: 1 }) : found;
  const iterator = iterate<Item>(items);
  try {
    while (true) {
      const { done, value } = await unlessAborted(iterator.next(), signal);
      if (done) return;
      if (value === null || value === undefined) throw usageError(`A stream cannot carry ${value}.`);
      yield value;
    }
  } finally {
    // Not awaited, because it queues behind a read that may never end.
    iterator.return(undefined).catch(() => {});
    await release(items);
  }
}
