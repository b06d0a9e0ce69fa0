// The steps of CSV and its kin, one line to a record. `stop` is the delimiter. The reference is src/formats/grammar/cells.ts.
import { DASH_IS_NULL, ESCAPED_CELL, PADDED, TEXT, UNESCAPED } from '../src/kernel/layout';
import { BACKSLASH, QUOTE, SPACE } from './ascii';
import {
  byteAt,
  FAILED,
  findByteOrControl,
  matchesInWindow,
  matching,
  repeated,
  skipSpaces,
  VECTOR,
  WINDOW,
} from './bytes';
import { Cursor } from './cursor';
import { Step } from './step';
import { nextStop } from './stops';

const BYTE_ORDER_MARK: u32 = 0xbfbbef;

/** A cell may be empty, unless dashes stand for that, as in W3C logs. */
@unmanaged
export class Cell extends Step {
  read(at: usize, cursor: Cursor): usize {
    if (this.has(PADDED)) at = skipSpaces(at);
    let start = at;
    let end: usize;
    let kind = TEXT;
    if (byteAt(at) === QUOTE && !this.has(UNESCAPED)) {
      end = nextStop(++start);
      while (byteAt(end) !== QUOTE || byteAt(end + 1) === QUOTE) {
        if (byteAt(end) === QUOTE) kind = ESCAPED_CELL;
        else if (byteAt(end) !== BACKSLASH) return FAILED;
        end = nextStop(end + 1 + usize(byteAt(end) === QUOTE));
      }
      at = end + 1;
    } else {
      end = findByteOrControl(at, this.stop);
      at = end;
    }

    if (end === start) return this.has(DASH_IS_NULL) ? FAILED : at;
    this.keep(cursor.row, start, end, kind);
    return at;
  }
}

/** Empty cells may follow the last column. Its own column, if it has one, gets empty text. */
@unmanaged
export class RowEnd extends Step {
  read(at: usize, cursor: Cursor): usize {
    while (byteAt(at) === this.stop) at++;
    this.keep(cursor.row, at, at, TEXT);
    return at === cursor.end ? at : FAILED;
  }
}

/** Passes over cells that nobody wants, up to the delimiter after the last, if they have no quote. `min` is their number. */
@unmanaged
export class UnwantedCells extends Step {
  read(start: usize, _cursor: Cursor): usize {
    const delimiter = repeated(this.stop);
    let near = matchesInWindow(start, delimiter);
    let far = matchesInWindow(start + WINDOW, delimiter);
    for (let left = this.min - 1; left > 0; left--) {
      far &= far - u64(near === 0);
      near &= near - 1;
    }
    const end = start + usize(ctz(near) + (ctz(far) & -u64(near === 0)));
    return (near | far) !== 0 && end <= nextStop(start) ? end : FAILED;
  }
}

/**
 * Reads nothing, but leaves to the reference parser a line that may be blank, or starts like a file. `data` is a
 * step whose prefix is the header's head.
 */
@unmanaged
export class RowStart extends Step {
  read(start: usize, cursor: Cursor): usize {
    const header = changetype<Step | null>(this.data);
    if (header !== null && header.startsAt(start)) return FAILED;
    if ((load<u32>(start) & 0xffffff) === BYTE_ORDER_MARK) return FAILED;
    if (byteAt(start) > QUOTE && byteAt(start) !== this.stop) return start;
    const end = cursor.end;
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
