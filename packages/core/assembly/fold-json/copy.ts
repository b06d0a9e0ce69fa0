// Copies a string, an object or a list as it stands. The kernel checks it later, so here only its end matters.
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  LINE_FEED,
  OPEN_BRACE,
  QUOTE,
  SPACE,
  TAB,
  VERTICAL_TAB,
} from '../ascii';
import { advance, put, to } from './output';
import { bracketsOf, controlsOf, insideStrings, marksAt, marksOf, oddBackslashes, WINDOW } from './window';

let depth = 0;
let isEscaped = false;
export let inString = false;

/** After the value's first byte. */
export function startCopy(first: u32): void {
  inString = first === QUOTE;
  depth = inString ? 0 : 1;
  isEscaped = false;
}

export function isCopied(): bool {
  return depth === 0 && !inString;
}

/** Any byte but a line feed. */
function copyByte(byte: u32): void {
  if (inString) {
    inString = isEscaped || byte !== QUOTE;
    isEscaped = !isEscaped && byte === BACKSLASH;
    // A tab in a string is invalid JSON, and must stay so.
    put(byte === TAB ? VERTICAL_TAB : byte);
    return;
  }
  if (byte === QUOTE) inString = true;
  else if ((byte | CASE_BIT) === OPEN_BRACE) depth++;
  else if ((byte | CASE_BIT) === CLOSE_BRACE) depth--;
  put(byte === TAB || byte === CARRIAGE_RETURN ? SPACE : byte);
}

/** Returns how many bytes it copied: up to the value's end, or to one that only `copyByte` can judge. */
function copyWindow(start: usize): usize {
  for (let at: usize = 0; at < WINDOW; at += 16) v128.store(to + at, v128.load(start + at));
  const backslashes = marksOf(start, BACKSLASH);
  const controls = controlsOf(start);
  const inside = insideStrings(start, backslashes, inString);
  let length = usize(ctz(controls | oddBackslashes(backslashes, controls, inside)));
  for (let marks = bracketsOf(start) & ~inside; usize(ctz(marks)) < length; marks &= marks - 1) {
    depth += select<i32>(1, -1, (load<u8>(start + usize(ctz(marks))) | CASE_BIT) === OPEN_BRACE);
    if (depth === 0) length = usize(ctz(marks)) + 1;
  }
  if (length > 0) inString = ((inside >> u64(length - 1)) & 1) !== 0;
  advance(length);
  return length;
}

/** Returns where it stopped: after the value, at a line feed, or at `end`. */
export function copyNested(at: usize, end: usize): usize {
  while (at < end && depth > 0) {
    const length: usize = isEscaped || at + WINDOW > end ? 0 : copyWindow(at);
    at += length;
    if (length === WINDOW || depth === 0) continue;
    if (load<u8>(at) === LINE_FEED) break;
    copyByte(load<u8>(at++));
  }
  return at;
}

/** The same for a string, whose closing quote is copied too. */
export function copyString(at: usize, end: usize): usize {
  while (at < end && inString) {
    const stops = marksAt(at, QUOTE, 0) | marksAt(at, BACKSLASH, 0) | marksAt(at, SPACE - 1, SPACE - 1);
    const length: usize = isEscaped ? 0 : min(usize(ctz(stops | 0x10000)), end - at);
    v128.store(to, v128.load(at));
    advance(length);
    at += length;
    if (length === 16 || at === end) continue;
    if (load<u8>(at) === LINE_FEED) break;
    copyByte(load<u8>(at++));
  }
  return at;
}
