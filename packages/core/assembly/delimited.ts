// Splits CSV and its kin, one line to a record. Columns must be all null beforehand.
import { BATCH_ROWS, ESCAPED, TEXT } from '../src/kernel/layout';
import { DASH, QUOTE, SPACE } from './ascii';
import { allocate, byteAt, equal, expectLineEnd, FAILED, findStop } from './bytes';
import { KeyNode } from './keys';
import { finishLine } from './lines';
import { item } from './span';

@unmanaged
class Dialect {
  /** For each cell, the node that captures it, or 0. */
  nodes: usize;
  cells: i32;
  delimiter: u8;
  /** W3C logs write a dash for no value, and never an empty cell. */
  dashIsNull: bool;
  /** Lines that start like this may be headers. */
  header: usize;
  headerLength: usize;
}

export function createDialect(
  nodes: usize,
  cells: i32,
  delimiter: u8,
  dashIsNull: bool,
  header: usize,
  headerLength: usize,
): Dialect {
  const dialect = changetype<Dialect>(allocate(offsetof<Dialect>()));
  dialect.nodes = nodes;
  dialect.cells = cells;
  dialect.delimiter = delimiter;
  dialect.dashIsNull = dashIsNull;
  dialect.header = header;
  dialect.headerLength = headerLength;
  return dialect;
}

function readLine(at: usize, dialect: Dialect, row: i32): usize {
  if (dialect.headerLength > 0 && equal(at, dialect.header, dialect.headerLength)) return FAILED;
  const delimiter = dialect.delimiter;
  let hasText = false;
  let cell = 0;
  while (true) {
    let start = at;
    let kind = TEXT;
    let end: usize;
    if (byteAt(at) === QUOTE) {
      end = findStop(++start, QUOTE, QUOTE);
      while (byteAt(end) === QUOTE && byteAt(end + 1) === QUOTE) {
        kind = ESCAPED;
        end = findStop(end + 2, QUOTE, QUOTE);
      }
      if (byteAt(end) !== QUOTE) return FAILED;
      at = end + 1;
    } else {
      end = findStop(at, delimiter, delimiter);
      at = end;
    }

    if (end > start) {
      // A line of nothing but spaces is blank, which the reference parser decides.
      hasText = hasText || byteAt(start) > SPACE;
      const node = changetype<KeyNode | null>(item<usize>(dialect.nodes, cell));
      const isNull = dialect.dashIsNull && end - start === 1 && byteAt(start) === DASH;
      if (node !== null && !isNull) node.capture(row, start, end, kind);
    } else if (dialect.dashIsNull) {
      return FAILED;
    }

    if (++cell === dialect.cells) return hasText ? expectLineEnd(at) : FAILED;
    if (byteAt(at++) !== delimiter) return FAILED;
  }
}

export function scanDelimited(dialect: Dialect, at: usize, end: usize, lines: usize): i32 {
  let row = 0;
  for (; row < BATCH_ROWS && at < end; row++) at = finishLine(lines, row, at, readLine(at, dialect, row));
  return row;
}
