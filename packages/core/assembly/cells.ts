// The steps of CSV and its kin, one line to a record. `stop` is the delimiter. Columns must be all null beforehand.
import { ESCAPED, TEXT } from '../src/kernel/layout';
import { BACKSLASH, DASH, QUOTE, SPACE } from './ascii';
import { byteAt, FAILED, findByteOrControl, matching, repeated, VECTOR } from './bytes';
import { lineOf, nextStop } from './lines';
import { Step } from './step';

/** A cell may be empty, unless dashes stand for that, as in W3C logs. */
function readCell(step: Step, at: usize, row: i32, dashIsNull: bool): usize {
  let start = at;
  let end: usize;
  let kind = TEXT;
  if (byteAt(at) === QUOTE) {
    end = nextStop(++start);
    while (byteAt(end) !== QUOTE || byteAt(end + 1) === QUOTE) {
      if (byteAt(end) === QUOTE) kind = ESCAPED;
      else if (byteAt(end) !== BACKSLASH) return FAILED;
      end = nextStop(end + 1 + usize(byteAt(end) === QUOTE));
    }
    at = end + 1;
  } else {
    end = findByteOrControl(at, step.stop);
    at = end;
  }

  if (end === start) return dashIsNull ? FAILED : at;
  const node = step.node;
  if (node !== null && !(dashIsNull && end - start === 1 && byteAt(start) === DASH))
    node.capture(row, start, end, kind);
  return at;
}

@unmanaged
export class Cell extends Step {
  read(at: usize, row: i32): usize {
    return readCell(this, at, row, false);
  }
}

@unmanaged
export class DashedCell extends Step {
  read(at: usize, row: i32): usize {
    return readCell(this, at, row, true);
  }
}

function delimitersIn(at: usize, delimiter: v128): u64 {
  const low =
    i8x16.bitmask(i8x16.eq(v128.load(at), delimiter)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), delimiter)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), delimiter)) |
    (i8x16.bitmask(i8x16.eq(v128.load(at, 48), delimiter)) << 16);
  return u64(u32(low)) | (u64(high) << 32);
}

/** Passes over cells that nobody wants, up to the delimiter after the last, if they have no quote. `column` is their number. */
@unmanaged
export class UnwantedCells extends Step {
  read(start: usize, _row: i32): usize {
    const delimiter = repeated(this.stop);
    let near = delimitersIn(start, delimiter);
    let far = delimitersIn(start + 64, delimiter);
    for (let left = this.column - 1; left > 0; left--) {
      far &= far - u64(near === 0);
      near &= near - 1;
    }
    const end = start + usize(ctz(near) + (ctz(far) & -u64(near === 0)));
    return (near | far) !== 0 && end <= nextStop(start) ? end : FAILED;
  }
}

/**
 * Reads nothing, but leaves to the reference parser a line that may be blank, or starts like the header. In place of a
 * column it has a step whose literal is the header's head.
 */
@unmanaged
export class RowStart extends Step {
  read(start: usize, row: i32): usize {
    const header = changetype<Step | null>(this.column);
    if (header !== null && header.startsAt(start)) return FAILED;
    if (byteAt(start) > QUOTE && byteAt(start) !== this.stop) return start;
    const end = lineOf(row).end;
    for (let at = start; at < end; at += VECTOR) {
      const text = v128.load(at);
      const isBlank = v128.or(
        i8x16.le_u(text, i8x16.splat(SPACE)),
        v128.or(matching(text, QUOTE), matching(text, this.stop)),
      );
      const visible = ~i8x16.bitmask(isBlank) & 0xffff;
      if (visible) return at + ctz(visible) < end ? start : FAILED;
    }
    return FAILED;
  }
}
