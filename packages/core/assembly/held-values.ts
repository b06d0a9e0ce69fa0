// The latest values of each group, as linked lists in one array. `heads` has for each group its last value's place plus one.
import { item, setItem } from './span';

@unmanaged
class Held {
  value: f64;
  group: i32;
  /** Like a head. */
  earlier: i32;
}

function heldAt(values: usize, place: i32): Held {
  return changetype<Held>(values + usize(place) * offsetof<Held>());
}

function hold(heads: usize, values: usize, count: i32, group: i32, value: f64): void {
  const held = heldAt(values, count);
  held.value = value;
  held.group = group;
  held.earlier = item<i32>(heads, group);
  setItem<i32>(heads, group, count + 1);
}

/** Returns how many values there are now. */
export function holdNumbers(heads: usize, values: usize, count: i32, groups: usize, rows: i32, numbers: usize): i32 {
  for (let row = 0; row < rows; row++) {
    const value = item<f64>(numbers, row);
    if (!Number.isNaN(value)) hold(heads, values, count++, groups === 0 ? 0 : item<i32>(groups, row), value);
  }
  return count;
}

/** Copies the values of the listed groups, each with its group's place in that list. Returns how many. */
export function gatherHeld(heads: usize, values: usize, groups: usize, rows: i32, to: usize): i32 {
  let count = 0;
  for (let row = 0; row < rows; row++) {
    for (let next = item<i32>(heads, item<i32>(groups, row)); next > 0; next = heldAt(values, next - 1).earlier) {
      const copy = heldAt(to, count++);
      copy.value = heldAt(values, next - 1).value;
      copy.group = row;
      copy.earlier = 0;
    }
  }
  return count;
}

/** Adds what `gatherHeld` wrote, for other groups. Returns how many values there are now. */
export function mergeHeld(heads: usize, values: usize, count: i32, groups: usize, gathered: usize, added: i32): i32 {
  for (let place = 0; place < added; place++) {
    const held = heldAt(gathered, place);
    hold(heads, values, count++, item<i32>(groups, held.group), held.value);
  }
  return count;
}
