// Writes a zero for each word that holds a digit. The reference is src/formats/fields/parts.ts.
import { isDigit, isLetter, ZERO } from './ascii';
import { byteAt, copyWindow, inRange, lettersIn, VECTOR, WINDOW } from './bytes';

/** A word that fills a window. Returns where the writing ends. */
function writeLongWord(start: usize, end: usize, to: usize): usize {
  for (let at = start; at < end; at++) {
    if (!isDigit(byteAt(at))) continue;
    store<u8>(to, ZERO);
    return to + 1;
  }
  memory.copy(to, start, end - start);
  return to + end - start;
}

/** It takes the whole words of a window at once, as masks. Returns the end of what it wrote. */
export function writeSkeleton(at: usize, end: usize, to: usize): usize {
  while (at < end) {
    let digits: u64 = 0;
    let words: u64 = 0;
    for (let offset: usize = 0; offset < WINDOW; offset += VECTOR) {
      const text = v128.load(at + offset);
      const areDigits = inRange(text, ZERO, 10);
      digits |= u64(u32(i8x16.bitmask(areDigits))) << offset;
      words |= u64(u32(i8x16.bitmask(v128.or(areDigits, lettersIn(text))))) << offset;
    }
    // A word that touches the window's end is left to the next window.
    const length = end - at < WINDOW ? end - at : WINDOW - usize(clz(~words));
    if (length === 0) {
      const word = at;
      while (at < end && (isLetter(byteAt(at)) || isDigit(byteAt(at)))) at++;
      to = writeLongWord(word, at, to);
      continue;
    }
    const inside = u64.MAX_VALUE >> u64(WINDOW - length);
    words &= inside;
    digits &= inside;

    let done: usize = 0;
    copyWindow(to, at);
    while (digits) {
      const belowDigit = (digits - 1) & ~digits;
      const start = WINDOW - usize(clz(~words & belowDigit));
      const after = words | belowDigit;
      to += start - done;
      store<u8>(to++, ZERO);
      done = usize(ctz(~after));
      copyWindow(to, at + done);
      digits &= after + 1;
    }
    to += length - done;
    at += length;
  }
  return to;
}
