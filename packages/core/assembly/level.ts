// Finds the level among the first words of a line. `findLevel` in src/parsing/level-search.ts gives the rules.
import { LEVEL_SEARCH_WORDS, TEXT } from '../src/kernel/layout';
import {
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  DASH,
  GREATER,
  isLetter,
  isUpper,
  isWordByte,
  LINE_FEED,
  OPEN_BRACKET,
  PIPE,
  SLASH,
  SPACE,
  TAB,
} from './ascii';
import { byteAt, loadHead, VECTOR } from './bytes';
import { item, Span, setItem } from './span';

const MAX_SPELLINGS = 64;
const spellings = memory.data(MAX_SPELLINGS * 16, 16);
let spellingCount = 0;

function folded(start: usize, length: usize): v128 {
  return v128.or(loadHead(start, length), i8x16.splat(CASE_BIT));
}

function isLevel(start: usize, end: usize): bool {
  if (end - start > VECTOR) return false;
  const word = folded(start, end - start);
  for (let index = 0; index < spellingCount; index++) {
    if (!v128.any_true(v128.xor(word, item<v128>(spellings, index)))) return true;
  }
  return false;
}

export function addLevelSpelling(start: usize, length: usize): void {
  if (!isLevel(start, start + length)) setItem<v128>(spellings, spellingCount++, folded(start, length));
}

function isLineEnd(byte: u32): bool {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

function isCloser(byte: u32): bool {
  return byte === CLOSE_BRACKET || byte === COLON || byte === PIPE || byte === GREATER || byte === CLOSE_PAREN;
}

function skipSpaces(at: usize): usize {
  while (byteAt(at) === SPACE) at++;
  return at;
}

function messageStart(at: usize): usize {
  while (true) {
    const byte = byteAt(at);
    if (byte !== SPACE && byte !== TAB && !isCloser(byte) && (byte !== DASH || byteAt(at + 1) !== SPACE)) return at;
    at++;
  }
}

/** Returns where the message starts. */
export function readLevel(start: usize, into: Span): usize {
  let at = start;
  let proseWords = 0;
  let inBrackets = false;
  for (let words = 0; words < LEVEL_SEARCH_WORDS && proseWords < 2 && !isLineEnd(byteAt(at)); ) {
    if (!isWordByte(byteAt(at))) {
      if (byteAt(at) === OPEN_BRACKET) inBrackets = true;
      if (byteAt(at) === CLOSE_BRACKET) inBrackets = false;
      at++;
      continue;
    }
    const word = at;
    let letters: usize = 0;
    let capitals: usize = 0;
    for (; isWordByte(byteAt(at)); at++) {
      letters += usize(isLetter(byteAt(at)));
      capitals += usize(isUpper(byteAt(at)));
    }
    const next = byteAt(at);
    if (letters === at - word) {
      const isSetOff = next === TAB || isCloser(byteAt(skipSpaces(at)));
      const standsAlone = isSetOff || next === SPACE || next === SLASH || isLineEnd(next);
      const isMarked =
        capitals === letters || (proseWords === 0 && (isSetOff || (words === 0 && capitals === 0 && next !== SLASH)));
      if (standsAlone && isMarked && isLevel(word, at)) {
        into.set(word, at, TEXT);
        return messageStart(at);
      }
      if (!inBrackets && next === SPACE && byteAt(word - 1) === SPACE) proseWords++;
    }
    words++;
  }
  into.clear();
  return messageStart(start);
}
