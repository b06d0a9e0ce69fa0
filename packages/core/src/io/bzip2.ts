import { describeError } from '../base/errors.ts';
import { lazily } from '../base/lazily.ts';
import { cutShort, damaged, followedByOtherData } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';

type Bits = ((count: number) => number) & { bytesRead: number };

// The package's own stream decodes all that it holds at once, which for a repetitive log is gigabytes.
const decoder = lazily<{
  header(bits: (count: number) => number): number;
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
const FIRST_BYTE = 'B'.charCodeAt(0);

/** Reads all streams of a file, a block at a time. */
export async function* bunzip2(chunks: Chunks): AsyncGenerator<Buffer> {
  const waiting: Buffer[] = [];
  const work = new Int32Array(9 * BLOCK_UNIT);
  let received = 0;
  let bits: Bits | undefined;
  let blockSize = 0;
  let checksum: number | null = null;

  function decodeBlock(input: Bits, keptBytes: number): Buffer[] {
    if (checksum === null) {
      // Between two streams, NULs are padding.
      let first = 0;
      while (first === 0 && input.bytesRead < received - keptBytes) first = input(8);
      if (first === 0) return [];
      if (first !== FIRST_BYTE) throw followedByOtherData('bzip2');
    }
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
      // The decoder asks for the three bytes of the magic number at once, and the first is taken already.
      const header = (count: number) => (count === 24 ? (FIRST_BYTE << 16) | input(16) : input(count));
      if (checksum === null) blockSize = decoder().header(header) * BLOCK_UNIT;
      checksum = decoder().decompress(input, write, work, blockSize, checksum ?? 0);
    } catch (error) {
      throw input.bytesRead >= received ? cutShort('bzip2') : damaged('bzip2', describeError(error));
    }
    return [...full, output.subarray(0, length)];
  }

  let failure: { error: unknown } | undefined;
  async function* untilFailure(): Chunks {
    try {
      yield* chunks;
    } catch (error) {
      failure = { error };
    }
  }

  for await (const chunk of untilFailure()) {
    if (chunk.length === 0) continue;
    // The source may overwrite it.
    waiting.push(Buffer.from(chunk));
    received += chunk.length;
    bits ??= bitReader()(() => waiting.shift());
    while (received - bits.bytesRead > LOOKAHEAD_BYTES) yield* decodeBlock(bits, LOOKAHEAD_BYTES);
  }
  try {
    while (bits && (received > bits.bytesRead || checksum !== null)) yield* decodeBlock(bits, 0);
  } catch (error) {
    failure ??= { error };
  }
  // The source's own failure is the cause, and waits for the whole blocks before it.
  if (failure) throw failure.error;
}
