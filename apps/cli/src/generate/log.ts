import type { GeneratedFormat } from './formats.ts';
import { Random } from './random.ts';
import { RECIPES } from './recipes.ts';

const CHUNK_BYTES = 32 * 1024;

/** Whole records, up to the first end of one from `totalBytes` on. They are ASCII, so characters are bytes. */
export function* generateLog(format: GeneratedFormat, totalBytes: number, seed: number): Generator<Uint8Array> {
  const { header = '', lineBytes, lines } = RECIPES[format];
  const nextLine = lines(new Random(seed), totalBytes / lineBytes);
  let chunk = header;
  for (let left = totalBytes; left > 0; chunk = '') {
    while (chunk.length < Math.min(left, CHUNK_BYTES)) chunk += nextLine();
    left -= chunk.length;
    yield Buffer.from(chunk, 'latin1');
  }
}
