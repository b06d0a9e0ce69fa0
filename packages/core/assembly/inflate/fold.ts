// Shortens bytes without changing their CRC-32, which is otherwise a fifth of the time to read gzip.
//
// x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC's polynomial, and so is its 128th power, in which each
// exponent counts vectors instead of bits. Subtracting that clears the first vector, and changes four later ones.
import { FOLDED_BYTES } from '../../src/io/inflate-layout';

const VECTOR: usize = 16;
const FAR: usize = FOLDED_BYTES;
const THIRD: usize = FAR - VECTOR * 89;
const SECOND: usize = FAR - VECTOR * 117;
const NEAR: usize = FAR - VECTOR * 155;

/** What the vectors above add to one. `above` is FAR before it. */
function carriedTo(above: usize): v128 {
  const older = v128.xor(v128.load(above), v128.load(above, FAR - THIRD));
  return v128.xor(older, v128.xor(v128.load(above, FAR - SECOND), v128.load(above, FAR - NEAR)));
}

/**
 * Writes FOLDED_BYTES at `scratch` whose CRC, from a register of zeros, is that of `length` bytes from `register`.
 * `length` is a multiple of 16 and more than FOLDED_BYTES, and `scratch` has room for FOLDED_BYTES more than that.
 */
export function foldForCrc(at: usize, length: usize, register: u32, scratch: usize): void {
  const cleared = length - FAR;
  memory.fill(scratch, 0, FAR);
  v128.store(scratch + FAR, v128.xor(v128.load(at), i32x4.replace_lane(i32x4.splat(0), 0, register)));
  for (let done = VECTOR; done < cleared; done += VECTOR)
    v128.store(scratch + done, v128.xor(v128.load(at + done), carriedTo(scratch + done)), FAR);
  memory.fill(scratch + FAR + cleared, 0, FAR);
  for (let done = cleared; done < length; done += VECTOR)
    v128.store(scratch + done - cleared, v128.xor(v128.load(at + done), carriedTo(scratch + done)));
}
