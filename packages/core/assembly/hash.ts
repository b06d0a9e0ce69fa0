// Two hashes of a span's text.
import { loadHead, VECTOR, vectorMask } from './bytes';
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

const LANE_MULTIPLIERS = memory.data<u32>([0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f], 16);

function stir(state: v128, at: usize, mask: v128): v128 {
  const product = i32x4.mul(state, v128.load(LANE_MULTIPLIERS));
  return v128.xor(v128.xor(product, i32x4.shr_u(product, 15)), v128.and(v128.load(at), mask));
}

/** For a dictionary, where a collision costs only time. It is never 0. Its loads overlap as those of `equal` do. */
export function quickHash(span: Span): u32 {
  let at = span.start;
  const mask = vectorMask(min(span.length, VECTOR));
  const last = at + max(span.length, VECTOR) - VECTOR;
  let state = v128.and(v128.load(last), mask);
  do {
    state = stir(stir(stir(state, at, mask), min(at + VECTOR, last), mask), min(at + 2 * VECTOR, last), mask);
    at += 3 * VECTOR;
  } while (at < last);
  const mixed = scramble(i64x2.extract_lane(state, 0) + span.length) ^ i64x2.extract_lane(state, 1);
  return u32((scramble(mixed) * MULTIPLIER_B) >> 32) | 0x8000_0000;
}
