// The loops of the accumulators that keep floats. `groups` has each row's group, or is 0 where all are in the first.
import { LITERAL, NULL, SUM_COUNT, SUM_DROPPED, SUM_TOTAL, SUM_WIDTH } from '../src/kernel/layout';
import { item, setItem, spanAt } from './span';

const MAX_TALLIED_GROUPS = 256;
const tallies = memory.data(MAX_TALLIED_GROUPS * sizeof<u32>(), 4);

function addTo(states: usize, index: i32, amount: f64): void {
  setItem<f64>(states, index, item<f64>(states, index) + amount);
}

export function countRows(states: usize, groupCount: i32, groups: usize, rows: i32): void {
  if (groups === 0) {
    addTo(states, 0, rows);
  } else if (groupCount > MAX_TALLIED_GROUPS) {
    for (let row = 0; row < rows; row++) addTo(states, item<i32>(groups, row), 1);
  } else {
    // With few groups, each row waits for the last one's addition. That of integers is far quicker.
    for (let row = 0; row < rows; row++)
      setItem<u32>(tallies, item<i32>(groups, row), item<u32>(tallies, item<i32>(groups, row)) + 1);
    for (let group = 0; group < groupCount; group++) addTo(states, group, item<u32>(tallies, group));
    memory.fill(tallies, 0, groupCount * sizeof<u32>());
  }
}

export function countValues(states: usize, groups: usize, rows: i32, column: usize): void {
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const hasValue = i32(spanAt(column, row).kind !== NULL);
    if (groups === 0) count += hasValue;
    else addTo(states, item<i32>(groups, row), hasValue);
  }
  if (groups === 0) addTo(states, 0, count);
}

/** What is lost in rounding `before + value` to `total`, by Knuth's two-sum. */
function droppedFrom(total: f64, before: f64, value: f64): f64 {
  const taken = total - before;
  return before - (total - taken) + (value - taken);
}

function addToSum(state: usize, value: f64, dropped: f64, count: f64): void {
  const before = item<f64>(state, SUM_TOTAL);
  const total = before + value;
  setItem<f64>(state, SUM_TOTAL, total);
  addTo(state, SUM_DROPPED, droppedFrom(total, before, value) + dropped);
  addTo(state, SUM_COUNT, count);
}

export function sumNumbers(states: usize, groups: usize, rows: i32, numbers: usize): void {
  if (groups !== 0) {
    for (let row = 0; row < rows; row++) {
      const value = item<f64>(numbers, row);
      if (!Number.isNaN(value)) addToSum(states + item<usize>(groups, row) * SUM_WIDTH * sizeof<f64>(), value, -0.0, 1);
    }
    return;
  }
  let total: f64 = 0;
  let dropped: f64 = 0;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const value = item<f64>(numbers, row);
    if (Number.isNaN(value)) continue;
    dropped += droppedFrom(total + value, total, value);
    total += value;
    count++;
  }
  addToSum(states, total, dropped, count);
}

/** The largest of the numbers, each times `sign`. Minus infinity if there is none. */
export function largest(rows: i32, numbers: usize, sign: f64): f64 {
  let most = f64x2.splat(-Infinity);
  // It keeps its first operand if the second is NaN.
  for (let row = 0; row < rows - 1; row += 2)
    most = f64x2.pmax(most, f64x2.mul(v128.load(numbers + row * sizeof<f64>()), f64x2.splat(sign)));
  if (rows > 0) most = f64x2.pmax(most, f64x2.splat(item<f64>(numbers, rows - 1) * sign));
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

export function keepLargest(states: usize, groups: usize, rows: i32, numbers: usize, sign: f64): void {
  if (groups === 0) {
    setItem<f64>(states, 0, max(item<f64>(states, 0), largest(rows, numbers, sign)));
    return;
  }
  for (let row = 0; row < rows; row++) {
    const value = item<f64>(numbers, row) * sign;
    if (value > item<f64>(states, item<i32>(groups, row))) setItem<f64>(states, item<i32>(groups, row), value);
  }
}

/** Sets `bit` in the word of each group that has a literal in the column. */
export function markLiterals(words: usize, groups: usize, rows: i32, column: usize, bit: u32): void {
  for (let row = 0; row < rows; row++) {
    const word = item<u32>(words, item<i32>(groups, row));
    if (!(word & bit) && spanAt(column, row).kind === LITERAL) setItem<u32>(words, item<i32>(groups, row), word | bit);
  }
}

// Partials hold states column by column: those of the listed groups, one after another.

export function gatherWords(states: usize, width: i32, groups: usize, rows: i32, to: usize): void {
  for (let row = 0; row < rows; row++) {
    const first = item<i32>(groups, row) * width;
    for (let word = 0; word < width; word++) setItem<u32>(to, row * width + word, item<u32>(states, first + word));
  }
}

export function mergeCounts(states: usize, groups: usize, rows: i32, counts: usize): void {
  for (let row = 0; row < rows; row++) addTo(states, item<i32>(groups, row), item<f64>(counts, row));
}

export function mergeSums(states: usize, groups: usize, rows: i32, sums: usize): void {
  for (let row = 0; row < rows; row++) {
    const sum = sums + row * SUM_WIDTH * sizeof<f64>();
    const state = states + item<usize>(groups, row) * SUM_WIDTH * sizeof<f64>();
    addToSum(state, item<f64>(sum, SUM_TOTAL), item<f64>(sum, SUM_DROPPED), item<f64>(sum, SUM_COUNT));
  }
}

export function mergeBits(words: usize, groups: usize, rows: i32, bits: usize): void {
  for (let row = 0; row < rows; row++)
    setItem<u32>(words, item<i32>(groups, row), item<u32>(words, item<i32>(groups, row)) | item<u32>(bits, row));
}
