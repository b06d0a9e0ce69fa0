// A pattern is a range for each of up to 16 bytes, so that text of a fixed layout is checked all at once.
import { VECTOR } from './bytes';

/** What to add to each byte, and the most that it may then be as a signed number. */
export const PATTERN_BYTES = 32;

export function setPattern(pattern: usize, lowest: string, highest: string): void {
  v128.store(pattern + VECTOR, i8x16.splat(i8.MAX_VALUE));
  for (let index = 0; index < lowest.length; index++) {
    store<u8>(pattern + index, 0x80 - lowest.charCodeAt(index));
    store<u8>(pattern + VECTOR + index, 0x80 + highest.charCodeAt(index) - lowest.charCodeAt(index));
  }
}

export function fits(at: usize, pattern: usize): bool {
  const moved = i8x16.add(v128.load(at), v128.load(pattern));
  return i8x16.bitmask(i8x16.gt_s(moved, v128.load(pattern + VECTOR))) === 0;
}
