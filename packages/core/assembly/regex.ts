// The step for a regular expression that only V8 can run. The host gets all the texts at once, a line each.
// It answers with cells that each end in a NUL: for each line one that is empty unless it matched, and then two for each
// wanted group, of which the first tells whether it took part. See src/formats/regex/block-matcher.ts.
import { GROUP_IS_THERE, GROUP_IS_UNCLEAR, TEXT } from '../src/kernel/layout';
import { LINE_FEED } from './ascii';
import { byteAt, copy, find } from './bytes';
import { CURSOR_BYTES, cursorAt, swap } from './cursor';
import { callHost } from './host';
import { reserve } from './scratch';
import { item, spanAt } from './span';
import { Step } from './step';
import { textBytes } from './text';

const NO_END: usize = usize.MAX_VALUE;

/** It reads whole texts. `data` is the host's function, and `column` a list with a column for each wanted group. */
export function runRegex(step: Step, first: usize, end: usize): usize {
  const size = textBytes(first, end);
  const lines = reserve(size);
  for (let at = first, to = lines; at < end; at += CURSOR_BYTES) {
    to = copy(to, cursorAt(at).start, cursorAt(at).end - cursorAt(at).start);
    store<u8>(to++, LINE_FEED);
  }

  let cell = callHost(i32(step.data), lines, lines + size);
  let fit = first;
  for (; first < end; first += CURSOR_BYTES) {
    const cursor = cursorAt(first);
    const isMatch = load<u8>(cell) !== 0;
    cell = find(cell, NO_END, 0) + 1;
    for (let group = 0; item<usize>(step.column, group) !== 0; group++) {
      const value = find(cell, NO_END, 0) + 1;
      const valueEnd = find(value, NO_END, 0);
      const hasPart = byteAt(cell) === GROUP_IS_THERE || value > cell + 2 || valueEnd > value;
      if (isMatch && !hasPart && byteAt(cell) === GROUP_IS_UNCLEAR) cursor.isUnsure = true;
      if (isMatch && hasPart) spanAt(item<usize>(step.column, group), cursor.row).set(value, valueEnd, TEXT);
      cell = valueEnd + 1;
    }
    if (!isMatch || cursor.isUnsure) continue;
    cursor.at = cursor.end;
    swap(fit, first);
    fit += CURSOR_BYTES;
  }
  return fit;
}
