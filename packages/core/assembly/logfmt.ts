// Captures the wanted keys of `key=value key="quoted value"` lines. Columns must be all null beforehand.
import { ESCAPED, TEXT } from '../src/kernel/layout';
import { EQUALS, QUOTE, SPACE } from './ascii';
import { byteAt, expectLineEnd, FAILED, findByteOrControl, findStop } from './bytes';
import { KeyNode, startLine } from './keys';
import { lineOf, markUnsure, nextStop, nextStrip, startBatch } from './lines';
import { skipEscapes } from './values';

function readLine(at: usize, root: KeyNode, row: i32): usize {
  startLine();
  while (true) {
    const keyEnd = findStop(at, EQUALS, SPACE);
    if (keyEnd === at || byteAt(keyEnd) !== EQUALS) return FAILED;
    const node: KeyNode | null = root.edges === 0 ? null : root.child(at, keyEnd - at);
    if (node !== null && !node.visit()) return FAILED;

    const value = keyEnd + 1;
    if (byteAt(value) === QUOTE) {
      const stop = nextStop(value + 1);
      at = skipEscapes(stop, QUOTE);
      const kind = at === stop ? TEXT : ESCAPED;
      if (byteAt(at) !== QUOTE) return FAILED;
      if (node !== null) node.capture(row, value + 1, at, kind);
      at++;
    } else {
      at = findByteOrControl(value, SPACE);
      if (node !== null && at > value) node.capture(row, value, at, TEXT);
    }

    if (byteAt(at) !== SPACE) return expectLineEnd(at);
    at++;
  }
}

export function scanLogfmt(root: KeyNode, start: usize, end: usize, lines: usize): i32 {
  startBatch(start, end, lines);
  let rows = 0;
  for (let count = nextStrip(start, end, 0); count > 0; count = nextStrip(start, end, rows)) {
    for (; count > 0; count--, rows++) if (readLine(lineOf(rows).start, root, rows) === FAILED) markUnsure(rows);
  }
  return rows;
}
