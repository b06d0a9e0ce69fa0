import { LINE_FEED } from '../../base/bytes.ts';
import { RipsawError } from '../../base/errors.ts';
import { MAX_RECORD_BYTES, MAX_SAMPLE_BYTES, RECORD_TOO_LONG } from '../../base/limits.ts';
import type { Chunks } from '../../io/chunks.ts';

/** Whole lines, each with its line feed; or only the head of one line that is too long. */
interface LineBlock {
  bytes: Buffer;
  offset: number;
  isOversized: boolean;
}

/** A chunk of any size is passed on in blocks of about this size, so what is made of one stays small. */
const BLOCK_BYTES = 64 * 1024;

/** Cuts chunks on line feeds, and passes each line on as soon as it ends. No byte is changed or passed over. */
export async function* lineBlocks(chunks: Chunks, maxLineBytes: number): AsyncGenerator<LineBlock> {
  // Slices are no longer than a line may be, so only the line that is held can be too long.
  const sliceBytes = Math.min(BLOCK_BYTES, maxLineBytes);
  let held: Buffer[] = [];
  let heldStart = 0;
  let isDropping = false;
  let position = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += sliceBytes) {
      const slice = chunk.subarray(at, at + sliceBytes);
      const firstEnd = slice.indexOf(LINE_FEED);
      if (!isDropping && position + (firstEnd === -1 ? slice.length : firstEnd) - heldStart > maxLineBytes) {
        const head = Buffer.concat([...held, slice], Math.min(maxLineBytes, MAX_SAMPLE_BYTES));
        yield { bytes: head, offset: heldStart, isOversized: true };
        [held, isDropping] = [[], true];
      }
      if (firstEnd !== -1) {
        const end = slice.lastIndexOf(LINE_FEED) + 1;
        const lines = slice.subarray(isDropping ? firstEnd + 1 : 0, end);
        const bytes = held.length > 0 ? Buffer.concat([...held, lines]) : lines;
        if (bytes.length > 0) yield { bytes, offset: position + end - bytes.length, isOversized: false };
        [held, heldStart, isDropping] = [end < slice.length ? [slice.subarray(end)] : [], position + end, false];
      } else if (!isDropping) {
        held.push(slice);
      }
      position += slice.length;
    }
  }
  if (held.length > 0)
    yield { bytes: Buffer.concat([...held, Buffer.of(LINE_FEED)]), offset: heldStart, isOversized: false };
}

/** For streams that pass lines on, and so cannot skip one that is too long. */
export async function* wholeLineBlocks(chunks: Chunks): AsyncGenerator<LineBlock> {
  for await (const block of lineBlocks(chunks, MAX_RECORD_BYTES)) {
    if (block.isOversized) throw new RipsawError('limit', `The line at byte ${block.offset} is ${RECORD_TOO_LONG}.`);
    yield block;
  }
}
