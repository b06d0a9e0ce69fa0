// The loops that the summary's visitors and failures run over every record.
import { NULL } from '../src/kernel/layout';
import { item, setItem, spanAt } from './span';

/** Odd, so that multiplying by it loses nothing. */
const SPREADER: u32 = 0x9e3779b1;

/** Writes a hash of each row's two values to `to`, which may be `first`. `ids` has each row's place in `second`. */
export function combineHashes(first: usize, second: usize, ids: usize, rows: i32, to: usize): void {
  for (let row = 0; row < rows; row++) {
    const low = item<u32>(first, 2 * row);
    const high = item<u32>(first, 2 * row + 1);
    const at = 2 * item<i32>(ids, row);
    // The halves change places, so that the order of the fields matters.
    setItem<u32>(to, 2 * row, (high ^ (high >> 15)) * SPREADER + item<u32>(second, at));
    setItem<u32>(to, 2 * row + 1, (low ^ (low >> 15)) * SPREADER + item<u32>(second, at + 1));
  }
}

/** Adds the rows that have a value to a HyperLogLog. A hash's high half, shifted and masked, picks its register. */
export function raiseRegisters(registers: usize, shift: u32, mask: u32, hashes: usize, column: usize, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    if (spanAt(column, row).kind === NULL) continue;
    const at = registers + usize((item<u32>(hashes, 2 * row + 1) >> shift) & mask);
    store<u8>(at, max<u32>(load<u8>(at), clz(item<u32>(hashes, 2 * row)) + 1));
  }
}

const CODE_DIGITS: usize = 3;
const ZERO: u32 = 0x30;

/** Lists the rows whose value is a code of three digits, from `least` to `most` within one hundred. Returns how many. */
export function pickCodes(column: usize, rows: i32, least: u32, most: u32, picked: usize): i32 {
  const first = ZERO + least / 100;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if (u32(load<u8>(span.start)) !== first || span.length !== CODE_DIGITS) continue;
    const tens = u32(load<u8>(span.start, 1)) - ZERO;
    const ones = u32(load<u8>(span.start, 2)) - ZERO;
    const code = (first - ZERO) * 100 + tens * 10 + ones;
    if (tens < 10 && ones < 10 && code >= least && code <= most) setItem<i32>(picked, count++, row);
  }
  return count;
}
