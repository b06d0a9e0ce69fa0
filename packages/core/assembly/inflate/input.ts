// The input as bits. Reading may run past its end, into slack; whoever does so goes back and waits for more.

/** The next bit's address, times eight. */
let position: usize = 0;

export function bitPosition(): usize {
  return position;
}

export function moveTo(bit: usize): void {
  position = bit;
}

/** The fewest bits that a load of eight bytes gives. */
export const PEEKED_BITS: u32 = 57;

export function peekBits(): u64 {
  return load<u64>(position >> 3) >> (position & 7);
}

export function takeBits(count: u32): u32 {
  const bits = u32(peekBits()) & ((1 << count) - 1);
  position += count;
  return bits;
}
