// Reads a wrapper's lines, and moves each cursor to the text that its line holds. The reference is src/formats/grammar/wrapper.ts.
import { ESCAPED_JSON, HOLDS_LINE_END, NULL, TEXT, UNSURE, USES_STOPS } from '../src/kernel/layout';
import { CARRIAGE_RETURN, LINE_FEED } from './ascii';
import { byteAt, copy } from './bytes';
import { CURSOR_BYTES, cursorAt, dropUnsure, FIRST_CURSOR } from './cursor';
import { Format } from './format';
import * as json from './json-string';
import { tagLine } from './lines';
import { runSteps } from './program';
import { reserve } from './scratch';
import { spanAt } from './span';
import { describeText, finishText, HAS_ESCAPES, mayHaveColours, removeColours, textBytes } from './text';

function innerUsesStops(wrapper: Format): bool {
  return changetype<Format>(wrapper.inner).has(USES_STOPS);
}

/** Steps need a line end after their text, so text that is escaped or stands inside a line is copied. */
function copyHeld(wrapper: Format, end: usize): void {
  const start = reserve(textBytes(FIRST_CURSOR, end));
  const holdsLineEnd = wrapper.has(HOLDS_LINE_END);
  let hasEscapes = mayHaveColours();
  let to = start;
  for (let at = FIRST_CURSOR; at < end; at += CURSOR_BYTES) {
    const cursor = cursorAt(at);
    const held = spanAt(wrapper.held, cursor.row);
    let last: usize;
    if (held.kind === ESCAPED_JSON) {
      last = json.unescapeJson(to, held.start, held.end);
      hasEscapes = hasEscapes || json.hasEscape;
      if (json.isOdd || json.lineFeeds !== i32(holdsLineEnd)) cursor.isUnsure = true;
    } else {
      last = copy(to, held.start, held.length);
      if (held.kind !== TEXT && held.kind !== NULL) cursor.isUnsure = true;
    }
    if (holdsLineEnd) {
      if (last > to && byteAt(last - 1) === LINE_FEED) last--;
      else cursor.isUnsure = true;
      if (last > to && byteAt(last - 1) === CARRIAGE_RETURN) last--;
    }
    store<u8>(last, LINE_FEED);
    cursor.setText(to, last);
    to = last + 1;
  }
  finishText(start, to, innerUsesStops(wrapper));
  describeText(false, hasEscapes ? HAS_ESCAPES : 0);
}

/** Returns the end of the cursors that are left. The pieces of a split line go to the reference parser. */
export function unwrap(wrapper: Format, end: usize): usize {
  const fit = runSteps(wrapper.steps, FIRST_CURSOR, end);
  let mustCopy = wrapper.has(HOLDS_LINE_END);
  let hasPieces = false;
  for (let at = FIRST_CURSOR; at < fit; at += CURSOR_BYTES) {
    const cursor = cursorAt(at);
    const held = spanAt(wrapper.held, cursor.row);
    if (held.kind === TEXT && held.end === cursor.end) cursor.setText(held.start, held.end);
    else mustCopy = true;
    if (wrapper.partials === 0 || spanAt(wrapper.partials, cursor.row).kind === NULL) continue;
    cursor.isUnsure = true;
    hasPieces = true;
  }
  if (mustCopy) copyHeld(wrapper, fit);
  const recolours = mayHaveColours();
  if (recolours) removeColours(FIRST_CURSOR, fit, innerUsesStops(wrapper), 0);
  const sure = hasPieces || mustCopy || recolours ? dropUnsure(FIRST_CURSOR, fit) : fit;
  for (let at = sure; at < end; at += CURSOR_BYTES) tagLine(cursorAt(at).row, UNSURE);
  return sure;
}
