// Encoded rows in a temporary file.
import { asBuffer } from '../../base/bytes.ts';
import type { RowChunk } from '../../base/tally.ts';
import { type Extent, readFrames } from '../tables/temporary-file.ts';

/** A frame starts with its number of rows, and the length of its keys if those are JSON. */
const HEAD_BYTES = 2 * Uint32Array.BYTES_PER_ELEMENT;

function toFrame({ bytes, ends, keys }: RowChunk): Buffer {
  const isFloats = keys instanceof Float64Array;
  const keyBytes = isFloats ? asBuffer(keys) : Buffer.from(JSON.stringify(keys ?? null));
  const head = Uint32Array.of(ends.length, isFloats ? 0 : keyBytes.length);
  return Buffer.concat([asBuffer(head), keyBytes, asBuffer(ends), bytes]);
}

/** Its bytes stay in the frame. */
function fromFrame(frame: Buffer): RowChunk {
  const copyOf = (start: number, end: number) => new Uint8Array(frame.subarray(start, end)).buffer;
  const [rows, jsonBytes] = new Uint32Array(copyOf(0, HEAD_BYTES));
  const endsAt = HEAD_BYTES + (jsonBytes || rows * Float64Array.BYTES_PER_ELEMENT);
  const bytesAt = endsAt + rows * Uint32Array.BYTES_PER_ELEMENT;
  return {
    keys: jsonBytes
      ? (JSON.parse(frame.toString('utf8', HEAD_BYTES, endsAt)) ?? undefined)
      : new Float64Array(copyOf(HEAD_BYTES, endsAt)),
    ends: new Uint32Array(copyOf(endsAt, bytesAt)),
    bytes: frame.subarray(bytesAt),
  };
}

export function* framesOf(chunks: Iterable<RowChunk>): Generator<Buffer> {
  for (const chunk of chunks) yield toFrame(chunk);
}

/** The bytes of each chunk are overwritten by the next. */
export function* readRun(run: Extent): Generator<RowChunk> {
  for (const frame of readFrames(run)) yield fromFrame(frame);
}
