// DEFLATE (RFC 1951), in a module of its own with a fixed memory. It is about twice as fast as zlib on logs, because it
// copies matches a vector at a time, and it needs no round trips to another thread.
import { DAMAGED, FINISHED, HISTORY_BYTES, NEEDS_INPUT, OUTPUT_IS_FULL } from '../../src/io/inflate-layout';
import {
  basePlusExtra,
  bitsTaken,
  entryAt,
  followLink,
  IS_END,
  IS_INVALID,
  IS_LINK,
  IS_LITERAL,
  VALUE_SHIFT,
} from './codes';
import { DISTANCE_BITS, DISTANCE_TABLE, readCodes, SYMBOL_BITS, SYMBOL_TABLE, useFixedCodes } from './header';
import { bitPosition, moveTo, PEEKED_BITS, peekBits, takeBits } from './input';

export { foldForCrc } from './fold';
export { bitPosition, moveTo };

const VECTOR: usize = 16;
/** One turn of the loop over symbols takes fewer bytes than this. */
const TURN_BYTES: usize = 16;
const GOES_ON = -1;

const BETWEEN_BLOCKS = 0;
const STORED = 1;
const CODED = 2;

let state = BETWEEN_BLOCKS;
let isLastBlock = false;
let storedBytes: usize = 0;
/** The output so far. A match may not reach back before it. */
let outputStart: usize = 0;
let output: usize = 0;

export function firstFreeAddress(): usize {
  return __heap_base;
}

export function outputEnd(): usize {
  return output;
}

/** Starts a new stream, whose output goes to `to`. */
export function restart(to: usize): void {
  state = BETWEEN_BLOCKS;
  isLastBlock = false;
  outputStart = to;
  output = to;
}

/** Makes room, by keeping only what a match can reach. */
export function dropOldOutput(): void {
  const kept = min<usize>(HISTORY_BYTES, output - outputStart);
  memory.copy(outputStart, output - kept, kept);
  output = outputStart + kept;
}

function copyMatch(to: usize, distance: usize, length: usize): void {
  const from = to - distance;
  if (distance < VECTOR) {
    for (let done: usize = 0; done < length; done++) store<u8>(to + done, load<u8>(from + done));
    return;
  }
  // Most matches fit these, and then cost no wrong guess of a branch.
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  for (let done: usize = VECTOR * 3; done < length; done += VECTOR) v128.store(to + done, v128.load(from + done));
}

/** Decodes at least one symbol, and then more until it is past either limit. */
function decodeSymbols(inputLimit: usize, outputLimit: usize): i32 {
  const start = outputStart;
  let to = output;
  let at = bitPosition();
  let bits = peekBits();
  let entry = entryAt(SYMBOL_TABLE, bits, SYMBOL_BITS);
  let outcome = GOES_ON;
  while (true) {
    let isShort = false;
    if (entry & IS_LITERAL) {
      store<u8>(to++, entry >> VALUE_SHIFT);
      at += bitsTaken(entry);
      bits >>= entry;
    } else if (entry & (IS_LINK | IS_END | IS_INVALID)) {
      if (entry & IS_LINK) {
        entry = followLink(SYMBOL_TABLE, entry, bits, SYMBOL_BITS);
        continue;
      }
      at += bitsTaken(entry);
      if (entry & IS_INVALID) outcome = DAMAGED;
      else state = BETWEEN_BLOCKS;
      break;
    } else {
      const length = basePlusExtra(entry, bits);
      bits >>= entry;
      let second = entryAt(DISTANCE_TABLE, bits, DISTANCE_BITS);
      if (second & IS_LINK) second = followLink(DISTANCE_TABLE, second, bits, DISTANCE_BITS);
      const distance = basePlusExtra(second, bits);
      bits >>= second;
      const taken = bitsTaken(entry) + bitsTaken(second);
      at += taken;
      isShort = taken > PEEKED_BITS - SYMBOL_BITS;
      if (second & IS_INVALID || usize(distance) > to - start) {
        outcome = DAMAGED;
        break;
      }
      copyMatch(to, distance, length);
      to += length;
    }
    // The bits that are left mostly hold the next code, so its entry need not wait for the load of fresh ones.
    entry = entryAt(SYMBOL_TABLE, bits, SYMBOL_BITS);
    bits = load<u64>(at >> 3) >> (at & 7);
    if (isShort) entry = entryAt(SYMBOL_TABLE, bits, SYMBOL_BITS);
    if (at >= inputLimit || to >= outputLimit) break;
  }
  moveTo(at);
  output = to;
  return outcome;
}

function readBlockHeader(): i32 {
  isLastBlock = takeBits(1) === 1;
  const type = takeBits(2);
  if (type !== 0) {
    state = CODED;
    return (type === 1 ? useFixedCodes() : type === 2 && readCodes()) ? GOES_ON : DAMAGED;
  }
  state = STORED;
  moveTo((bitPosition() + 7) & ~7);
  storedBytes = takeBits(16);
  return storedBytes === (takeBits(16) ^ 0xffff) ? GOES_ON : DAMAGED;
}

function copyStored(inputEnd: usize, outputLimit: usize): i32 {
  const at = bitPosition() >> 3;
  const length = min(storedBytes, min(inputEnd - at, outputLimit - output));
  memory.copy(output, at, length);
  output += length;
  storedBytes -= length;
  moveTo((at + length) * 8);
  if (storedBytes === 0) state = BETWEEN_BLOCKS;
  return storedBytes > 0 && length === 0 ? NEEDS_INPUT : GOES_ON;
}

/** Goes on from the bit position until the stream ends or something is in its way. It may write past `outputLimit`. */
export function inflate(inputEnd: usize, outputLimit: usize): i32 {
  while (output < outputLimit) {
    if (state === BETWEEN_BLOCKS && isLastBlock) return FINISHED;
    const positionBefore = bitPosition();
    const outputBefore = output;
    const stateBefore = state;
    const wasLastBlock = isLastBlock;

    let outcome: i32;
    if (state === BETWEEN_BLOCKS) outcome = readBlockHeader();
    else if (state === STORED) outcome = copyStored(inputEnd, outputLimit);
    else outcome = decodeSymbols((inputEnd - TURN_BYTES) * 8, outputLimit);

    // What lies past the input's end was not the stream's, so the last header or symbol is taken back.
    if (bitPosition() > inputEnd * 8) {
      moveTo(positionBefore);
      output = outputBefore;
      state = stateBefore;
      isLastBlock = wasLastBlock;
      return NEEDS_INPUT;
    }
    if (outcome !== GOES_ON) return outcome;
  }
  return OUTPUT_IS_FULL;
}
