import { asBuffer } from '../base/bytes.ts';
import { cutShort, damaged } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';
import { dataFrames } from './zstd-frames.ts';

/** The decoder reports no error. It just stops making progress. */
const MAX_EMPTY_STEPS = 8;
/** Bounds the work of running out the decoder, which frees its memory only at its end. */
const FEED_BYTES = 16 * 1024;

/** Node 20 has no zstd, so this runs the reference decoder as WebAssembly. */
export async function* unzstd(chunks: Chunks): AsyncGenerator<Buffer> {
  const decoder = new (await import('zstddec/stream')).ZSTDDecoder();
  await decoder.init();

  // The decoder pulls its input, at most one piece for each step. So a step is taken only while a piece is waiting.
  const waiting: Buffer[] = [];
  let emptySteps = 0;
  const steps = decoder.decodeStreaming(
    (function* () {
      for (let piece = waiting.shift(); piece; piece = waiting.shift()) {
        emptySteps = 0;
        yield piece;
      }
    })(),
  );

  /** Undefined at the end. */
  const step = (): Buffer | undefined => {
    let next: IteratorResult<Uint8Array>;
    try {
      next = steps.next();
    } catch {
      throw cutShort('zstd');
    }
    if (next.done) return undefined;
    emptySteps = next.value.length === 0 ? emptySteps + 1 : 0;
    if (emptySteps > MAX_EMPTY_STEPS) throw damaged('zstd', 'or it needs a dictionary, or a window over 128 MiB');
    return asBuffer(next.value);
  };

  try {
    for await (const chunk of dataFrames(chunks)) {
      for (let start = 0; start < chunk.length; start += FEED_BYTES)
        waiting.push(chunk.subarray(start, start + FEED_BYTES));
      while (waiting.length > 0) yield step() ?? Buffer.alloc(0);
    }
    for (let piece = step(); piece; piece = step()) yield piece;
  } finally {
    waiting.length = 0;
    try {
      while (step());
    } catch {
      // It was stopped in the middle of a frame.
    }
  }
}
