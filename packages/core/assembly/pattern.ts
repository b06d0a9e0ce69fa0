// A pattern is a range for each of up to 16 bytes, so that text of a fixed layout is checked all at once.
import { VECTOR } from './bytes';

/** What to add to each byte, and the most that it may then be as a signed number. */
export const PATTERN_BYTES = 32;

/** Makes the pattern fit any text. */
export function clearPattern(pattern: usize): void {
  v128.store(pattern + VECTOR, i8x16.splat(i8.MAX_VALUE));
}

export function setRange(pattern: usize, index: usize, lowest: u32, highest: u32): void {
  store<u8>(pattern + index, 0x80 - lowest);
  store<u8>(pattern + VECTOR + index, 0x80 + highest - lowest);
}

export function setPattern(pattern: usize, lowest: string, highest: string): void {
  clearPattern(pattern);
  for (let index = 0; index < lowest.length; index++)
    setRange(pattern, index, lowest.charCodeAt(index), highest.charCodeAt(index));
}

export function fitsVectors(at: usize, offsets: v128, limits: v128): bool {
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(at), offsets), limits)) === 0;
}

export function fits(at: usize, pattern: usize): bool {
  return fitsVectors(at, v128.load(pattern), v128.load(pattern + VECTOR));
}
