// A 64-bit hash of a span's text. Sketches are built on it, so it is part of the partial's encoding.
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
