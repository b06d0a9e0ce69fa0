// Huffman codes as tables, indexed by the next bits of input. A longer code goes on in a table of its own.
//
// An entry has, from its low end: 8 bits for how many bits the symbol takes with its extra ones, 4 for the length of
// the code alone, 4 of flags, and 16 for a literal, a base, or the place of a further table.
import { item, setItem } from '../span';

export const MAX_CODE_BITS = 15;

export const IS_LITERAL: u32 = 1 << 12;
export const IS_LINK: u32 = 1 << 13;
export const IS_END: u32 = 1 << 14;
export const IS_INVALID: u32 = 1 << 15;
export const VALUE_SHIFT: u32 = 16;

export function bitsTaken(entry: u32): u32 {
  return entry & 0xff;
}

/** The base of a length or a distance, plus its extra bits. `bits` start with its code. */
export function basePlusExtra(entry: u32, bits: u64): u32 {
  return (entry >> VALUE_SHIFT) + ((u32(bits) & ~(u32.MAX_VALUE << entry)) >> ((entry >> 8) & 15));
}

export function entryAt(table: usize, bits: u64, rootBits: i32): u32 {
  return item<u32>(table, i32(bits) & ((1 << rootBits) - 1));
}

export function followLink(table: usize, link: u32, bits: u64, rootBits: i32): u32 {
  return entryAt(table + (link >> VALUE_SHIFT) * sizeof<u32>(), bits >> rootBits, MAX_CODE_BITS - rootBits);
}

const counts = memory.data((MAX_CODE_BITS + 1) * 4, 4);
const nextCodes = memory.data((MAX_CODE_BITS + 1) * 4, 4);

function reversed(code: u32, length: i32): i32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - length);
}

function fill(table: usize, first: i32, stride: i32, size: i32, entry: u32): void {
  for (let index = first; index < size; index += stride) setItem<u32>(table, index, entry);
}

/** Whether the lengths are those of a whole code. One with a single symbol, or none, need not be whole. */
function assignCodes(lengths: usize, symbols: i32): bool {
  memory.fill(counts, 0, (MAX_CODE_BITS + 1) * 4);
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = item<u8>(lengths, symbol);
    setItem<i32>(counts, length, item<i32>(counts, length) + 1);
  }
  let code = 0;
  for (let length = 1; length <= MAX_CODE_BITS; length++) {
    setItem<i32>(nextCodes, length, code);
    code = (code + item<i32>(counts, length)) << 1;
  }
  const used = symbols - item<i32>(counts, 0);
  return code === 2 << MAX_CODE_BITS || used === 0 || (used === 1 && item<i32>(counts, 1) === 1);
}

/** `meanings` has each symbol's entry as if its code had no bits. Returns false if the lengths make no code. */
export function buildTable(table: usize, rootBits: i32, lengths: usize, symbols: i32, meanings: usize): bool {
  if (!assignCodes(lengths, symbols)) return false;
  const rootSize = 1 << rootBits;
  const linkedSize = 1 << (MAX_CODE_BITS - rootBits);
  // Only a code of one symbol or none leaves any of these. It takes a bit, in case that lies past the input's end.
  fill(table, 0, 1, rootSize, IS_INVALID | 1);
  let size = rootSize;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = i32(item<u8>(lengths, symbol));
    if (length === 0) continue;
    const bits = reversed(item<u32>(nextCodes, length), length);
    setItem<u32>(nextCodes, length, item<u32>(nextCodes, length) + 1);
    const entry = item<u32>(meanings, symbol) + length + (length << 8);
    if (length <= rootBits) {
      fill(table, bits, 1 << length, rootSize, entry);
      continue;
    }
    const root = bits & (rootSize - 1);
    if (!(item<u32>(table, root) & IS_LINK)) {
      setItem<u32>(table, root, IS_LINK | (size << VALUE_SHIFT));
      size += linkedSize;
    }
    fill(
      table + (item<u32>(table, root) >> VALUE_SHIFT) * sizeof<u32>(),
      bits >> rootBits,
      1 << (length - rootBits),
      linkedSize,
      entry,
    );
  }
  return true;
}
