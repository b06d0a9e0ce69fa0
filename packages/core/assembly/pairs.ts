// The reader of `key=value key="quoted value"`, to the end of the text. The reference is src/formats/grammar/pairs.ts.
import { ESCAPED, TEXT } from '../src/kernel/layout';
import { EQUALS, QUOTE, SPACE } from './ascii';
import { byteAt, FAILED, find, findByteOrControl, findStop, MISFIT, skipSpaces } from './bytes';
import { Cursor } from './cursor';
import { KeyNode, startLine } from './keys';
import { Step } from './step';
import { nextStop } from './stops';
import { skipEscapes } from './values';

/** `data` is the root of the wanted keys. */
export function readPairs(step: Step, start: usize, cursor: Cursor): usize {
  const root = changetype<KeyNode>(step.data);
  startLine();
  let at = skipSpaces(start);
  while (true) {
    const keyEnd = findStop(at, EQUALS, SPACE);
    if (keyEnd === at || byteAt(keyEnd) !== EQUALS)
      return find(start, cursor.end, EQUALS) < cursor.end ? FAILED : MISFIT;
    const node: KeyNode | null = root.edges === 0 ? null : root.child(at, keyEnd - at);
    if (node !== null && !node.visit()) return FAILED;

    const value = keyEnd + 1;
    if (byteAt(value) === QUOTE) {
      const stop = nextStop(value + 1);
      at = skipEscapes(stop, QUOTE);
      if (byteAt(at) !== QUOTE) return FAILED;
      if (node !== null) node.capture(cursor.row, value + 1, at, at === stop ? TEXT : ESCAPED);
      at++;
    } else {
      at = findByteOrControl(value, SPACE);
      if (node !== null && at > value) node.capture(cursor.row, value, at, TEXT);
    }

    if (byteAt(at) !== SPACE) return at === cursor.end ? at : FAILED;
    at = skipSpaces(at + 1);
    if (at === cursor.end) return at;
  }
}
