// A bit for each stop of the text that is being read: quotes, backslashes and control characters. With them the end of
// a quoted value is a count of zero bits.
import { allocate, free, jsonStringStops } from './bytes';

export const CHUNK: usize = 64;

let stops: usize = 0;
let capacity: usize = 0;
/** The bit for the byte at address `a` is bit `a % 8` of the byte at `base + a / 8`. */
let base: usize = 0;

/** Makes room for the stops of another text, and forgets those of the last. Returns the start of its first chunk. */
export function startStops(start: usize, end: usize): usize {
  const needed = (end - start + 3 * CHUNK) / 8;
  if (needed > capacity) {
    if (stops !== 0) free(stops);
    capacity = 2 * needed;
    stops = allocate(capacity);
  }
  const chunk = start & ~(CHUNK - 1);
  base = stops - chunk / 8;
  return chunk;
}

export function stopBitsAt(chunk: usize): usize {
  return base + chunk / 8;
}

/** Notes the stops of one chunk. */
export function storeStops(bits: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  store<u16>(bits, i8x16.bitmask(jsonStringStops(first)));
  store<u16>(bits, i8x16.bitmask(jsonStringStops(second)), 2);
  store<u16>(bits, i8x16.bitmask(jsonStringStops(third)), 4);
  store<u16>(bits, i8x16.bitmask(jsonStringStops(fourth)), 6);
}

export function findStops(start: usize, end: usize): void {
  for (let at = startStops(start, end), bits = stopBitsAt(at); at < end; at += CHUNK, bits += CHUNK / 8)
    storeStops(bits, v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48));
}

/** The first stop from `at` on. The line feed is one, so it is never in the next line. */
export function nextStop(at: usize): usize {
  let bits = base + (at >> 3);
  const near = load<u64>(bits) >> (at & 7);
  if (near) return at + usize(ctz(near));
  at &= ~7;
  do {
    bits += 8;
    at += 64;
  } while (load<u64>(bits) === 0);
  return at + usize(ctz(load<u64>(bits)));
}
