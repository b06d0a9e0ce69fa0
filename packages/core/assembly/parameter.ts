// Cuts one parameter out of a URL's query. The reference is src/formats/fields/parameter.ts.
import { ENCODED, RANK_MASK, TEXT } from '../src/kernel/layout';
import { AMPERSAND, CASE_BIT, EQUALS, isDigit, isHex, LOWER_A, PERCENT, PLUS, SPACE, ZERO } from './ascii';
import { byteAt, FAILED, find } from './bytes';
import { Span, spanAt } from './span';

function hexAt(at: usize): u32 {
  return isDigit(byteAt(at)) ? byteAt(at) - ZERO : (byteAt(at) | CASE_BIT) - LOWER_A + 10;
}

/** Past a key that decodes to the name, or FAILED. */
function skipName(at: usize, end: usize, name: usize, nameEnd: usize): usize {
  for (; at < end && byteAt(at) !== EQUALS; name++) {
    let byte = byteAt(at++);
    if (byte === PLUS) byte = SPACE;
    else if (byte === PERCENT && at + 2 <= end && isHex(byteAt(at)) && isHex(byteAt(at + 1))) {
      byte = hexAt(at) * 16 + hexAt(at + 1);
      at += 2;
    }
    if (name === nameEnd || byte !== byteAt(name)) return FAILED;
  }
  return name === nameEnd ? at : FAILED;
}

function cutParameter(span: Span, name: usize, nameEnd: usize): void {
  for (let at = span.start; at < span.end; ) {
    const end = find(at, span.end, AMPERSAND);
    const keyEnd = skipName(at, end, name, nameEnd);
    if (keyEnd !== FAILED) {
      const start = min(keyEnd + 1, end);
      const isEncoded = min(find(start, end, PERCENT), find(start, end, PLUS)) < end;
      span.set(start, end, span.tag | (isEncoded ? ENCODED : TEXT));
      return;
    }
    at = end + 1;
  }
  span.clear();
}

/** Only the values of one rank. Those that are not text become null. */
export function cutParameters(column: usize, rows: i32, rankBits: u32, name: usize, length: usize): void {
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    if (span.tag === (rankBits | TEXT)) cutParameter(span, name, name + length);
    else if ((span.tag & RANK_MASK) === rankBits) span.clear();
  }
}
