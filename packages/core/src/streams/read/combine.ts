import { Stop } from '../../base/abort.ts';
import { toBuffer } from '../../base/bytes.ts';
import { usageError } from '../../base/errors.ts';
import { checkOptions } from '../../base/options.ts';
import { withoutByteOrderMark } from '../../formats/clean.ts';
import { wholeLineBlocks } from '../parse/line-blocks.ts';
import { type Source, source } from '../stage.ts';
import { holdErrors, isIterable, type Readables, readAll, release } from './readables.ts';

export interface CombineOptions {
  /** For sources of text: chunks are cut only at line ends, and a last line that has none gets one. */
  wholeLines?: boolean;
}

async function* inWholeLines(items: AsyncIterable<unknown>): AsyncGenerator<Buffer> {
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const item of items) yield toBuffer(item as string | Uint8Array);
  }
  for await (const { bytes, offset } of wholeLineBlocks(chunks()))
    yield offset === 0 ? withoutByteOrderMark(bytes) : bytes;
}

function checkSources(sources: unknown): void {
  if (!isIterable(sources)) throw usageError('Sources come as one array or other iterable.');
}

/** `combine` gets a function to read each source with. Those of `owned` that it never reads are freed too. */
function combined<Item>(
  owned: readonly Readables<Item>[],
  options: CombineOptions,
  combine: (read: (one: Readables<Item>) => AsyncGenerator<Item>, signal: AbortSignal) => AsyncIterable<Item>,
): Source<Item> {
  checkOptions(options, 'wholeLines');
  const { wholeLines } = options;
  for (const one of owned) holdErrors(one);
  const releaseAll = () => Promise.all(owned.map(release));
  const stream = source(wholeLines ? 'bytes' : 'items', async function* (destroyed) {
    const stop = new Stop(destroyed);
    const { signal } = stop;
    const read = (one: Readables<Item>) =>
      wholeLines ? (inWholeLines(readAll(one, signal)) as AsyncGenerator<Item>) : readAll(one, signal);
    try {
      yield* combine(read, signal);
    } finally {
      stop.abort();
      await releaseAll();
    }
  });
  // It may be destroyed before its loop has started.
  return stream.once('close', releaseAll);
}

/**
 * The items of each source in turn. A source that is a function is called only when its turn comes.
 *
 * @example
 * concat(['a.log', 'b.log.gz'].map((path) => openFile(path)), { wholeLines: true });
 */
export function concat<Item = Buffer>(
  sources: Iterable<Readables<Item>> | AsyncIterable<Readables<Item>>,
  options: CombineOptions = {},
): Source<Item> {
  checkSources(sources);
  return combined<Item>(
    Array.isArray(sources) || sources instanceof Set ? [...sources] : [],
    options,
    async function* (read, signal) {
      for await (const one of readAll(sources, signal)) yield* read(one);
    },
  );
}

/**
 * The items of all sources, as they arrive. Sources that are equally quick take turns.
 *
 * @example
 * interleave([child.stdout, child.stderr], { wholeLines: true });
 */
export function interleave<Item = Buffer>(
  sources: Iterable<Readables<Item>>,
  options: CombineOptions = {},
): Source<Item> {
  checkSources(sources);
  const all = [...sources];
  return combined(all, options, async function* (read) {
    // Racing promises instead would leave a reaction on each quiet source for every item of a busy one.
    const arrived: { iterator: AsyncGenerator<Item>; next: Promise<IteratorResult<Item>> }[] = [];
    let wake = () => {};
    const ask = (iterator: AsyncGenerator<Item>) => {
      const next = iterator.next();
      const note = () => {
        arrived.push({ iterator, next });
        wake();
      };
      next.then(note, note);
    };
    const iterators = all.map(read);
    for (const iterator of iterators) ask(iterator);
    try {
      for (let open = iterators.length; open > 0; ) {
        const first = arrived.shift();
        const result = await (first?.next ?? new Promise<void>((resolve) => (wake = resolve)));
        if (!first || !result) continue;
        if (result.done) open--;
        else {
          yield result.value;
          ask(first.iterator);
        }
      }
    } finally {
      for (const iterator of iterators) iterator.return(undefined).catch(() => {});
    }
  });
}
