// The header of a compressed block, which gives its two codes. See RFC 1951, 3.2.5 to 3.2.7.
import { item, setItem } from '../span';
import { bitsTaken, buildTable, entryAt, IS_END, IS_INVALID, IS_LITERAL, MAX_CODE_BITS, VALUE_SHIFT } from './codes';
import { peekBits, takeBits } from './input';

const END_OF_BLOCK = 256;
const SYMBOLS = 288;
const VALID_SYMBOLS = 286;
const DISTANCES = 32;
const VALID_DISTANCES = 30;
const LENGTH_SYMBOLS = 19;

export const SYMBOL_BITS = 11;
export const DISTANCE_BITS = 9;
const LENGTH_BITS = 7;
export const SYMBOL_TABLE = memory.data(((1 << SYMBOL_BITS) + (SYMBOLS << (MAX_CODE_BITS - SYMBOL_BITS))) * 4, 64);
export const DISTANCE_TABLE = memory.data(
  ((1 << DISTANCE_BITS) + (DISTANCES << (MAX_CODE_BITS - DISTANCE_BITS))) * 4,
  64,
);
const LENGTH_TABLE = memory.data((1 << LENGTH_BITS) * 4, 4);

const SYMBOL_MEANINGS = memory.data(SYMBOLS * 4, 4);
const DISTANCE_MEANINGS = memory.data(DISTANCES * 4, 4);

/** Ranges that double in size after every `step` symbols, from the second `step` on. */
function setRanges(meanings: usize, count: i32, step: i32, base: u32): void {
  for (let index = 0; index < count; index++) {
    const extraBits = max(0, index / step - 1);
    setItem<u32>(meanings, index, (base << VALUE_SHIFT) | extraBits);
    base += 1 << extraBits;
  }
}

for (let byte = 0; byte < END_OF_BLOCK; byte++) setItem<u32>(SYMBOL_MEANINGS, byte, IS_LITERAL | (byte << VALUE_SHIFT));
setItem<u32>(SYMBOL_MEANINGS, END_OF_BLOCK, IS_END);
setRanges(SYMBOL_MEANINGS + (END_OF_BLOCK + 1) * 4, 28, 4, 3);
setItem<u32>(SYMBOL_MEANINGS, VALID_SYMBOLS - 1, 258 << VALUE_SHIFT);
setRanges(DISTANCE_MEANINGS, VALID_DISTANCES, 2, 1);
for (let past = 0; past < 2; past++) {
  setItem<u32>(SYMBOL_MEANINGS, VALID_SYMBOLS + past, IS_INVALID);
  setItem<u32>(DISTANCE_MEANINGS, VALID_DISTANCES + past, IS_INVALID);
}

const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const REPEAT_LAST: u32 = 16;
const FEW_ZEROS: u32 = 17;
const lengths = memory.data(SYMBOLS + DISTANCES);

function buildTables(symbols: i32, distances: i32): bool {
  return (
    buildTable(SYMBOL_TABLE, SYMBOL_BITS, lengths, symbols, SYMBOL_MEANINGS) &&
    buildTable(DISTANCE_TABLE, DISTANCE_BITS, lengths + symbols, distances, DISTANCE_MEANINGS)
  );
}

export function useFixedCodes(): bool {
  for (let symbol = 0; symbol < SYMBOLS; symbol++)
    setItem<u8>(lengths, symbol, symbol < 144 || symbol >= 280 ? 8 : symbol < END_OF_BLOCK ? 9 : 7);
  memory.fill(lengths + SYMBOLS, 5, DISTANCES);
  return buildTables(SYMBOLS, DISTANCES);
}

/** Returns false if the header is not valid. */
export function readCodes(): bool {
  const symbols = i32(takeBits(5)) + 257;
  const distances = i32(takeBits(5)) + 1;
  const given = i32(takeBits(4)) + 4;
  if (symbols > VALID_SYMBOLS || distances > VALID_DISTANCES) return false;
  for (let index = 0; index < LENGTH_SYMBOLS; index++)
    setItem<u8>(lengths, item<u8>(LENGTH_ORDER, index), index < given ? u8(takeBits(3)) : 0);
  // The symbols of this code mean just their numbers, as literals do.
  if (!buildTable(LENGTH_TABLE, LENGTH_BITS, lengths, LENGTH_SYMBOLS, SYMBOL_MEANINGS)) return false;

  for (let filled = 0; filled < symbols + distances; ) {
    const entry = entryAt(LENGTH_TABLE, peekBits(), LENGTH_BITS);
    const symbol = entry >> VALUE_SHIFT;
    takeBits(bitsTaken(entry));
    if (entry & IS_INVALID || (symbol === REPEAT_LAST && filled === 0)) return false;
    let count = 1;
    if (symbol >= REPEAT_LAST)
      count = symbol === REPEAT_LAST ? 3 + takeBits(2) : symbol === FEW_ZEROS ? 3 + takeBits(3) : 11 + takeBits(7);
    if (filled + count > symbols + distances) return false;
    const length = symbol < REPEAT_LAST ? u8(symbol) : symbol === REPEAT_LAST ? item<u8>(lengths, filled - 1) : 0;
    for (; count > 0; count--) setItem<u8>(lengths, filled++, length);
  }
  return item<u8>(lengths, END_OF_BLOCK) !== 0 && buildTables(symbols, distances);
}
