import type zlib from 'node:zlib';
import { lazily } from '../lazily.ts';
import { countLeadingNuls } from '../parsing/clean.ts';
import { cutShort, damaged } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';

const library = lazily<typeof zlib>('node:zlib');

/** Each piece of output is a round trip to Node's thread pool, but a small file should not allocate much. */
const OUTPUT_BYTES = { small: 32 * 1024, large: 1024 * 1024 };
const SMALL_INPUT_BYTES = 64 * 1024;
const PIECES_AHEAD = 2;

/**
 * Reads all members. It drives the zlib stream by hand because a stream that fails drops the output that it
 * holds, and here whatever was inflated before a fault must still be given.
 */
export async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const ready: Buffer[] = [];
  let inflater: zlib.Gunzip | undefined;
  let failure: Error | undefined;
  let wake = () => {};

  const start = (first: Buffer) =>
    library()
      .createGunzip({ chunkSize: first.length < SMALL_INPUT_BYTES ? OUTPUT_BYTES.small : OUTPUT_BYTES.large })
      .on('data', (piece: Buffer) => {
        if (ready.push(piece) >= PIECES_AHEAD) inflater?.pause();
        wake();
      })
      .on('error', (error: NodeJS.ErrnoException) => {
        failure = error.code === 'Z_BUF_ERROR' ? cutShort('gzip') : damaged('gzip', error.message);
        wake();
      });

  /** Gives the output of one action on the stream. */
  async function* outputOf(stream: zlib.Gunzip, act: (done: () => void) => void): AsyncGenerator<Buffer> {
    let isDone = false;
    act(() => {
      isDone = true;
      wake();
    });
    while (true) {
      const piece = ready.shift();
      stream.resume();
      if (piece) yield piece;
      else if (failure) throw failure;
      else if (isDone && stream.readableLength === 0) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  try {
    let fed = 0;
    for await (const chunk of chunks) {
      inflater ??= start(chunk);
      const stream = inflater;
      if (stream.bytesWritten === fed) yield* outputOf(stream, (done) => stream.write(chunk, done));
      // zlib stops without a word at a zero after a member. That is fine for padding, but not for more data.
      const unread = chunk.subarray(Math.max(0, stream.bytesWritten - fed));
      if (countLeadingNuls(unread) < unread.length) throw damaged('gzip', 'other data follows it');
      fed += chunk.length;
    }
    const stream = inflater;
    if (stream?.bytesWritten === fed && !stream.readableEnded)
      yield* outputOf(stream, (done) => stream.once('end', done).end());
  } finally {
    inflater?.destroy();
  }
}
