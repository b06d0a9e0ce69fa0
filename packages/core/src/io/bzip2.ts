import { describeError } from '../base/errors.ts';
import { lazily } from '../base/lazily.ts';
import { cutShort, damaged } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';

type Bits = { bytesRead: number };

// The package's own stream decodes all that it holds at once, which for a repetitive log is gigabytes.
const decoder = lazily<{
  header(bits: Bits): number;
  /** One block. Returns the running checksum, or null at the end of a stream. */
  decompress(
    bits: Bits,
    write: (byte: number) => void,
    work: Int32Array,
    workSize: number,
    checksum: number,
  ): number | null;
}>('unbzip2-stream/lib/bzip2.js');
const bitReader = lazily<(next: () => Buffer | undefined) => Bits>('unbzip2-stream/lib/bit_iterator.js');

const BLOCK_UNIT = 100_000;
/** The decoder cannot wait for input, so more than the largest block must be at hand. */
const LOOKAHEAD_BYTES = 10 * BLOCK_UNIT;
const OUTPUT_BYTES = 256 * 1024;

/** Reads all streams of a file, a block at a time. */
export async function* bunzip2(chunks: Chunks): AsyncGenerator<Buffer> {
  const waiting: Buffer[] = [];
  const work = new Int32Array(9 * BLOCK_UNIT);
  let received = 0;
  let bits: Bits | undefined;
  let blockSize = 0;
  let checksum: number | null = null;

  function decodeBlock(input: Bits): Buffer[] {
    const full: Buffer[] = [];
    let output = Buffer.allocUnsafe(OUTPUT_BYTES);
    let length = 0;
    const write = (byte: number) => {
      output[length++] = byte;
      if (length < OUTPUT_BYTES) return;
      full.push(output);
      [output, length] = [Buffer.allocUnsafe(OUTPUT_BYTES), 0];
    };
    try {
      if (checksum === null) blockSize = decoder().header(input) * BLOCK_UNIT;
      checksum = decoder().decompress(input, write, work, blockSize, checksum ?? 0);
    } catch (error) {
      throw input.bytesRead >= received ? cutShort('bzip2') : damaged('bzip2', describeError(error));
    }
    return [...full, output.subarray(0, length)];
  }

  for await (const chunk of chunks) {
    waiting.push(chunk);
    received += chunk.length;
    bits ??= bitReader()(() => waiting.shift());
    while (received - bits.bytesRead > LOOKAHEAD_BYTES) yield* decodeBlock(bits);
  }
  while (bits && (received > bits.bytesRead || checksum !== null)) yield* decodeBlock(bits);
}
