// Captures the wanted keys of `key=value key="quoted value"` lines. Columns must be all null beforehand.
import { BATCH_ROWS, ESCAPED, TEXT } from '../src/kernel/layout';
import { BACKSLASH, EQUALS, QUOTE, SPACE } from './ascii';
import { byteAt, expectLineEnd, FAILED, findStop } from './bytes';
import { KeyNode, startLine } from './keys';
import { finishLine } from './lines';

function readLine(at: usize, root: KeyNode, row: i32): usize {
  startLine();
  while (true) {
    const keyEnd = findStop(at, EQUALS, SPACE);
    if (keyEnd === at || byteAt(keyEnd) !== EQUALS) return FAILED;
    const node: KeyNode | null = root.edges === 0 ? null : root.child(at, keyEnd - at);
    if (node !== null && !node.visit()) return FAILED;

    const value = keyEnd + 1;
    if (byteAt(value) === QUOTE) {
      let kind = TEXT;
      at = findStop(value + 1, QUOTE, BACKSLASH);
      while (byteAt(at) === BACKSLASH && byteAt(at + 1) >= SPACE) {
        kind = ESCAPED;
        at = findStop(at + 2, QUOTE, BACKSLASH);
      }
      if (byteAt(at) !== QUOTE) return FAILED;
      if (node !== null) node.capture(row, value + 1, at, kind);
      at++;
    } else {
      at = findStop(value, SPACE, SPACE);
      if (node !== null && at > value) node.capture(row, value, at, TEXT);
    }

    if (byteAt(at) !== SPACE) return expectLineEnd(at);
    at++;
  }
}

export function scanLogfmt(root: KeyNode, at: usize, end: usize, lines: usize): i32 {
  let row = 0;
  for (; row < BATCH_ROWS && at < end; row++) at = finishLine(lines, row, at, readLine(at, root, row));
  return row;
}
