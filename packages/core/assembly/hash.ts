// Two hashes of a span's text.
import { loadHead, VECTOR } from './bytes';
import { Span, setItem, spanAt } from './span';

// Odd numbers with well-spread bits, written in halves because the linter reads literals as floats.
const MULTIPLIER_A: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const MULTIPLIER_B: u64 = (u64(0xd6e8feb8) << 32) | 0x6659fd93;

function scramble(word: u64): u64 {
  word *= MULTIPLIER_A;
  return word ^ (word >> 32);
}

function absorb(state: u64, word: u64): u64 {
  return rotl<u64>((state ^ scramble(word)) * MULTIPLIER_B, 29);
}

/** Sketches are built on it, so it is part of the partial's encoding. */
function hashOf(span: Span): u64 {
  // Two independent lanes keep the multiplier busy.
  let even = u64(span.keyLength) * MULTIPLIER_B;
  let odd = MULTIPLIER_A;
  let at = span.start;
  const end = span.end;
  for (; end - at > VECTOR; at += VECTOR) {
    even = absorb(even, load<u64>(at));
    odd = absorb(odd, load<u64>(at + 8));
  }
  const tail = loadHead(at, end - at);
  even = absorb(even, i64x2.extract_lane(tail, 0));
  odd = absorb(odd, i64x2.extract_lane(tail, 1));
  return scramble(scramble(even ^ rotl<u64>(odd, 32)));
}

export function hashSpans(column: usize, rows: i32, hashes: usize): void {
  for (let row = 0; row < rows; row++) setItem<u64>(hashes, row, hashOf(spanAt(column, row)));
}

/** For a dictionary, where a collision costs only time. It is never 0. */
export function quickHash(span: Span): u32 {
  let state = i8x16.splat(0);
  let at = span.start;
  const end = span.end;
  for (; end - at > VECTOR; at += VECTOR) {
    state = i32x4.mul(v128.xor(state, v128.load(at)), i32x4.splat(i32(MULTIPLIER_A)));
    state = v128.xor(state, i32x4.shr_u(state, 15));
  }
  state = v128.xor(state, loadHead(at, end - at));
  const mixed = scramble(i64x2.extract_lane(state, 0) + span.length) ^ i64x2.extract_lane(state, 1);
  return u32((scramble(mixed) * MULTIPLIER_B) >> 32) | 0x8000_0000;
}
