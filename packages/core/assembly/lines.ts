// What the line scanners share. Each fills one row per line, and returns the number of rows.
import { BATCH_ROWS, TEXT, UNSURE } from '../src/kernel/layout';
import { FAILED, findLineFeed } from './bytes';
import { spanAt } from './span';

/** Notes a line that was read up to `lineFeed`, or that FAILED. Returns where the next line starts. */
export function finishLine(lines: usize, row: i32, start: usize, lineFeed: usize): usize {
  const end = lineFeed === FAILED ? findLineFeed(start) : lineFeed;
  spanAt(lines, row).set(start, end, lineFeed === FAILED ? UNSURE : TEXT);
  return end + 1;
}

/** For formats that have only a reference parser. */
export function scanLines(at: usize, end: usize, lines: usize): i32 {
  let row = 0;
  for (; row < BATCH_ROWS && at < end; row++) at = finishLine(lines, row, at, FAILED);
  return row;
}
