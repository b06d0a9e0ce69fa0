// Encoded rows in a temporary file. A chunk is three frames: its keys, the ends of its rows, and its bytes.
import { asBuffer } from '../../base/bytes.ts';
import type { RowChunk } from '../../base/tally.ts';
import { type Extent, readFrames } from '../tables/temporary-file.ts';

/** Keys are floats if this stands after them, and else JSON. */
const FLOATS = Buffer.of(0);

export function* framesOf(chunks: Iterable<RowChunk>): Generator<Uint8Array> {
  for (const { bytes, ends, keys } of chunks) {
    yield keys instanceof Float64Array
      ? Buffer.concat([asBuffer(keys), FLOATS])
      : Buffer.from(JSON.stringify(keys ?? null));
    yield asBuffer(ends);
    yield bytes;
  }
}

/** The bytes of each chunk are overwritten by the next. */
export function* readRun(run: Extent): Generator<RowChunk> {
  const frames = readFrames(run);
  for (const frame of frames) {
    const keys =
      frame.at(-1) === FLOATS[0]
        ? new Float64Array(new Uint8Array(frame.subarray(0, -1)).buffer)
        : (JSON.parse(frame.toString()) ?? undefined);
    const ends = new Uint32Array(new Uint8Array(frames.next().value).buffer);
    yield { keys, ends, bytes: frames.next().value };
  }
}
