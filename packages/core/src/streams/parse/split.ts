import { unlessAborted } from '../../base/abort.ts';
import { MAX_RECORD_BYTES } from '../../base/limits.ts';
import { checkOptions, type Size, toBytes } from '../../base/options.ts';
import { plural } from '../../base/wording.ts';
import type { Chunks } from '../../io/chunks.ts';
import { type Carried, cargoOf, chunksOf, type Stage, stage, type Warns, withFacts } from '../stage.ts';
import { readLines } from './read-lines.ts';
import { type ParseOptions, rejecter } from './rejects.ts';

export interface SplitOptions<InBatches extends boolean = boolean> extends ParseOptions<InBatches> {
  /** A line with more bytes before its line feed is rejected. 16 MiB by default. */
  maxBytes?: Size;
}

/**
 * UTF-8 bytes to lines, without their LF or CRLF. Blank lines are kept, and so is a last line without an end.
 * To write lines to a file or a response, put their ends back, or they run together.
 *
 * @example
 * for await (const line of openFile('app.log').compose(splitLines())) console.log(line);
 * @example
 * const lines = openFile('app.log').compose(splitLines());
 * await pipeline(lines.map((line) => `${line}\n`), atomicFile('copy.log'));
 */
export function splitLines<InBatches extends boolean = false>(
  options: SplitOptions<InBatches> = {},
): Stage<Carried<string, InBatches>> & Warns {
  checkOptions(options, 'maxBytes onReject batches');
  const maxBytes = toBytes('maxBytes', options.maxBytes ?? MAX_RECORD_BYTES);
  const reject = rejecter(options);
  let replaced = 0;
  const stream = stage<Buffer, string, Carried<string, InBatches>>('bytes', cargoOf(options), (input, signal) =>
    readLines(chunksOf(input), {
      maxBytes,
      onInvalidText: () => void replaced++,
      reject: (found) => unlessAborted(reject(found), signal),
    }),
  );
  return withFacts(stream, {
    get warnings() {
      return replaced > 0 ? [`replaced bytes that are not UTF-8 in ${plural(replaced, 'line')}.`] : [];
    },
  });
}

/** Chunks whose sizes `sizeOf` gives by their number. Only the last may be shorter, and none is empty. */
export async function* resized(chunks: Chunks, sizeOf: (index: number) => number): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let index = 0;
  let missing = sizeOf(index);
  for await (let chunk of chunks) {
    while (chunk.length >= missing) {
      const last = chunk.subarray(0, missing);
      yield held.length > 0 ? Buffer.concat([...held, last]) : last;
      [chunk, held, missing] = [chunk.subarray(missing), [], sizeOf(++index)];
    }
    if (chunk.length > 0) held.push(chunk);
    missing -= chunk.length;
  }
  if (held.length > 0) yield Buffer.concat(held);
}

/**
 * Bytes to Buffers of exactly `size` bytes, but for the last. They come out in object mode, so no reader joins them.
 *
 * @example
 * for await (const part of createReadStream('big.bin').compose(splitChunks('5MiB'))) await upload(part);
 */
export function splitChunks(size: Size): Stage<Buffer> {
  const bytes = toBytes('The size of a chunk', size);
  return stage<Buffer, Buffer>('bytes', 'parts', async function* (input) {
    for await (const chunk of resized(chunksOf(input), () => bytes)) yield [chunk];
  });
}
