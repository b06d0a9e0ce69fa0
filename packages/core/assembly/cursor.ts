// The records of a strip that are being read. A step gets a list of cursors, from `first` up to `end`, and reorders it:
// those that fit come first, and it returns where they end. The others stay where they were in their text.
import * as layout from '../src/kernel/layout';

/** layout.ts has the offsets of its parts. */
@unmanaged
export class Cursor {
  at: usize;
  /** The text to read. A line feed, or a carriage return and one, always follows it. */
  start: usize;
  end: usize;
  row: u16;
  /** Set if a step could not tell whether the text fits. No other way of reading it may be tried then. */
  isUnsure: bool;

  setText(start: usize, end: usize): void {
    this.at = start;
    this.start = start;
    this.end = end;
  }

  reset(start: usize, end: usize, row: i32): void {
    this.setText(start, end);
    // This clears `isUnsure` too.
    store<u32>(changetype<usize>(this), row, offsetof<Cursor>('row'));
  }
}

/** One vector. */
export const CURSOR_BYTES: usize = layout.CURSOR_BYTES;
export const FIRST_CURSOR = memory.data(layout.BATCH_ROWS * layout.CURSOR_BYTES, 16);

export function cursorAt(address: usize): Cursor {
  return changetype<Cursor>(address);
}

export function swap(one: usize, other: usize): void {
  const kept = v128.load(one);
  v128.store(one, v128.load(other));
  v128.store(other, kept);
}

/** Moves a cursor to the back of a list, and returns the list's new end. */
export function dropCursor(address: usize, end: usize, isUnsure: bool): usize {
  cursorAt(address).isUnsure = isUnsure;
  swap(address, end - CURSOR_BYTES);
  return end - CURSOR_BYTES;
}

/** Moves the unsure cursors to the back, and returns where they start. */
export function dropUnsure(first: usize, end: usize): usize {
  while (first < end) {
    if (cursorAt(first).isUnsure) end = dropCursor(first, end, true);
    else first += CURSOR_BYTES;
  }
  return end;
}

export function forgetDoubts(first: usize, end: usize): void {
  for (; first < end; first += CURSOR_BYTES) cursorAt(first).isUnsure = false;
}

/** Puts the cursors from `middle` to `end` before those from `first` to `middle`. Returns where they end now. */
export function bringForward(first: usize, middle: usize, end: usize): usize {
  const moved = min(middle - first, end - middle);
  for (let offset: usize = 0; offset < moved; offset += CURSOR_BYTES) swap(first + offset, end - moved + offset);
  return first + end - middle;
}
