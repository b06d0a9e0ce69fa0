// 64 bytes of JSON at a time, with a bit for each.
import { CASE_BIT, CLOSE_BRACE, OPEN_BRACE, QUOTE, SPACE } from '../ascii';

export const WINDOW: usize = 64;

/** A byte in each lane. V8 would build a constant anew each time. */
const REPEATED = memory.data(128 * 16, 16);
for (let byte = 0; byte < 128; byte++) v128.store(REPEATED + usize(byte) * 16, i8x16.splat(i8(byte)));

function repeated(byte: u8): v128 {
  return v128.load(REPEATED + usize(byte) * 16);
}

/** A bit for each byte of the window that is `byte` once it has the bits of `set`. */
export function marksOf(at: usize, byte: u8, set: u8 = 0): u64 {
  const low = marksAt(at, byte, set) | (marksAt(at + 16, byte, set) << 16);
  return u64(low) | (u64(marksAt(at + 32, byte, set) | (marksAt(at + 48, byte, set) << 16)) << 32);
}

export function marksAt(at: usize, byte: u8, set: u8): u32 {
  return i8x16.bitmask(i8x16.eq(set === 0 ? v128.load(at) : v128.or(v128.load(at), repeated(set)), repeated(byte)));
}

/** Makes each bit the parity of the bits up to it. */
function parities(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

export function controlsOf(at: usize): u64 {
  return marksOf(at, SPACE - 1, SPACE - 1);
}

/** The case bit is all that sets a brace apart from a bracket. */
export function bracketsOf(at: usize): u64 {
  return marksOf(at, OPEN_BRACE, CASE_BIT) | marksOf(at, CLOSE_BRACE, CASE_BIT);
}

/** Right up to the first of the `oddBackslashes`. */
export function insideStrings(at: usize, backslashes: u64, startsInside: bool): u64 {
  return parities((marksOf(at, QUOTE) & ~(backslashes << 1)) ^ u64(startsInside));
}

/** Those that may do other than escape an ordinary byte of this window. */
export function oddBackslashes(backslashes: u64, controls: u64, inside: u64): u64 {
  return backslashes & (~inside | ((backslashes | controls) >> 1) | (u64(1) << 63));
}
