// Puts each item of a JSON array on a line of its own, in place. A module of its own, because it runs on the thread that
// reads the input. src/io/fold-json.ts says what the result is for.
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  TAB,
  VERTICAL_TAB,
} from '../ascii';
import { bracketsOf, controlsOf, insideStrings, marksOf, oddBackslashes, WINDOW } from './window';

export { inputAddress, inputCapacity, outputAddress, takeOutput } from './output';
export { setListKey } from './records';
export { endInput, unwrap } from './walk';

// What came last between items, if not `[`, a comma or `]`.
const NOTHING: u32 = 0;
const ITEM: u32 = 1;

let inArray = false;
/** Inside the current item. */
let depth = 0;
let inString = false;
let isEscaped = false;
let lineHasItem = false;
/** Whether a comma has already stood in for the next line end. */
let isAhead = false;
let last = NOTHING;
/** Whether the punctuation has been other than that of one array. */
let isIrregular = false;

export function isOpen(): bool {
  return inArray || depth > 0;
}

export function firstFreeAddress(): usize {
  return __heap_base;
}

function mayFollow(next: u32): bool {
  if (last === NOTHING) return next === OPEN_BRACKET;
  if (last === OPEN_BRACKET) return next === ITEM || next === CLOSE_BRACKET;
  if (last === ITEM) return next === COMMA || next === CLOSE_BRACKET;
  return last === COMMA && next === ITEM;
}

function follow(next: u32): void {
  if (!mayFollow(next)) isIrregular = true;
  last = next;
}

function betweenItems(byte: u32): u32 {
  const endsLine = byte === LINE_FEED ? !isAhead : lineHasItem;
  if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET) inArray = byte === OPEN_BRACKET;
  isAhead = byte !== LINE_FEED && (endsLine || isAhead);
  lineHasItem = false;
  return endsLine ? LINE_FEED : SPACE;
}

function rewrite(byte: u32): u32 {
  if (isEscaped) {
    isEscaped = false;
    return byte;
  }
  if (inString) {
    isEscaped = byte === BACKSLASH;
    // A line end closes a string too, so that one fault spoils one item.
    inString = byte !== QUOTE && byte !== LINE_FEED;
    // A tab in a string is invalid JSON, and must stay so.
    if (byte !== LINE_FEED) return byte === TAB ? VERTICAL_TAB : byte;
  }
  if (byte === SPACE || byte === TAB || byte === CARRIAGE_RETURN) return SPACE;
  if (depth === 0) {
    const isOwn = inArray ? byte === COMMA || byte === CLOSE_BRACKET : byte === OPEN_BRACKET;
    if (isOwn || (byte !== LINE_FEED && !lineHasItem)) follow(isOwn ? byte : ITEM);
    if (isOwn || byte === LINE_FEED) return betweenItems(byte);
    lineHasItem = true;
    isAhead = false;
  }
  if (byte === QUOTE) inString = true;
  else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
  else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && depth > 0) depth--;
  return byte === LINE_FEED ? TAB : byte;
}

/**
 * Inside an item only brackets and control characters matter, and only outside strings, which the quotes show. Returns
 * the end of the window, or the first byte that only `rewrite` can judge.
 */
function passWindow(start: usize): usize {
  const backslashes = marksOf(start, BACKSLASH);
  const controls = controlsOf(start);
  const brackets = bracketsOf(start);
  const inside = insideStrings(start, backslashes, inString);
  const length = usize(ctz((controls & inside) | oddBackslashes(backslashes, controls, inside)));
  const wasInString = inString;

  inString = false;
  for (let marks = (brackets | controls) & ~inside; usize(ctz(marks)) < length; ) {
    let at = start + usize(ctz(marks));
    const byte = u32(load<u8>(at));
    marks &= marks - 1;
    if (byte < SPACE) store<u8>(at, byte === LINE_FEED ? TAB : byte === TAB || byte === CARRIAGE_RETURN ? SPACE : byte);
    else depth += select<i32>(1, -1, (byte | CASE_BIT) === OPEN_BRACE);
    if (depth > 0) continue;
    // Between items every byte matters.
    for (at++; depth === 0; at++) {
      if (at === start + length || !isUsualBetweenItems(load<u8>(at))) return at;
      store<u8>(at, rewrite(load<u8>(at)));
    }
    marks &= u64(-2) << u64(at - start - 1);
  }
  inString = length === 0 ? wasInString : ((inside >> u64(length - 1)) & 1) !== 0;
  return start + length;
}

/** Whether the byte is white space, or punctuation that is in its place. */
function isUsualBetweenItems(byte: u32): bool {
  if (byte === COMMA) return inArray && last === ITEM;
  return byte === OPEN_BRACE ? last === COMMA : byte === SPACE || byte === LINE_FEED;
}

/** Returns the end, or with `stopsAtFault` the first byte of irregular punctuation. */
export function fold(at: usize, end: usize, stopsAtFault: bool): usize {
  while (at < end) {
    if (depth > 0 && !isEscaped && at + WINDOW <= end) {
      const next = passWindow(at);
      const hasMoved = next > at;
      at = next;
      if (hasMoved) continue;
    }
    store<u8>(at, rewrite(load<u8>(at)));
    if (stopsAtFault && isIrregular) return at;
    at++;
  }
  return end;
}
