// The readers of a level. src/formats/grammar/levels.ts gives the rules.
import { LEVEL_SEARCH_WORDS, TEXT } from '../src/kernel/layout';
import {
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  DASH,
  GREATER,
  isWordByte,
  LINE_FEED,
  OPEN_BRACKET,
  PIPE,
  SLASH,
  SPACE,
  TAB,
  UNDERSCORE,
  UPPER_A,
  ZERO,
} from './ascii';
import {
  byteAt,
  countInRange,
  inRange,
  lettersIn,
  loadHead,
  MISFIT,
  matching,
  repeated,
  skipSpaces,
  VECTOR,
} from './bytes';
import { Cursor } from './cursor';
import { item, setItem } from './span';
import { Step } from './step';

/** A hash table, which stays mostly empty. */
const SPELLING_BITS = 8;
const spellings = memory.data((1 << SPELLING_BITS) * 16, 16);
const SPREADER: u32 = 0x9e3779b1;

function folded(start: usize, length: usize): v128 {
  return v128.or(loadHead(start, length), repeated(CASE_BIT));
}

/** The slot that has the word, or else an empty one. */
function slotOf(word: v128): i32 {
  let slot = i32((u32(i32x4.extract_lane(word, 0)) * SPREADER) >> (32 - SPELLING_BITS));
  while (v128.any_true(v128.xor(item<v128>(spellings, slot), word)) && v128.any_true(item<v128>(spellings, slot)))
    slot = (slot + 1) & ((1 << SPELLING_BITS) - 1);
  return slot;
}

function isLevel(start: usize, end: usize): bool {
  return end - start < VECTOR && v128.any_true(item<v128>(spellings, slotOf(folded(start, end - start))));
}

export function addLevelSpelling(start: usize, length: usize): void {
  setItem<v128>(spellings, slotOf(folded(start, length)), folded(start, length));
}

function isLineEnd(byte: u32): bool {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

function isCloser(byte: u32): bool {
  return byte === CLOSE_BRACKET || byte === COLON || byte === PIPE || byte === GREATER || byte === CLOSE_PAREN;
}

function countLetters(at: usize): usize {
  return ctz(~i8x16.bitmask(lettersIn(v128.load(at))));
}

function skipWord(at: usize): usize {
  while (true) {
    const text = v128.load(at);
    const others = v128.or(inRange(text, ZERO, 10), matching(text, UNDERSCORE));
    const count = usize(ctz(~i8x16.bitmask(v128.or(lettersIn(text), others))));
    at += count;
    if (count < VECTOR) return at;
  }
}

function isAllLetters(at: usize, end: usize): bool {
  for (let count = VECTOR; count === VECTOR; at += count) count = countLetters(at);
  return at === end;
}

function hasCapitals(start: usize, end: usize): bool {
  return usize(ctz(i8x16.bitmask(inRange(v128.load(start), UPPER_A, 26)))) < end - start;
}

/** The usual case: the first letters are a level in capitals, after nothing or a few numbers. Else MISFIT. */
function readPlainLevel(step: Step, start: usize, row: i32): usize {
  const text = v128.load(start);
  const word = start + ctz(i8x16.bitmask(v128.or(lettersIn(text), i8x16.lt_s(text, repeated(SPACE)))) | (1 << 16));
  const end = word + countInRange(word, UPPER_A, 26);
  const isApart =
    (byteAt(end) === SPACE || byteAt(end) === CLOSE_BRACKET) && (word === start || !isWordByte(byteAt(word - 1)));
  if (!isApart || !isLevel(word, end)) return MISFIT;
  step.keep(row, word, end, TEXT);
  return end;
}

function searchLevel(step: Step, at: usize, cursor: Cursor): usize {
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
    at = skipWord(at);
    const next = byteAt(at);
    if (isAllLetters(word, at)) {
      if (isLevel(word, at)) {
        const isSetOff = next === TAB || isCloser(byteAt(skipSpaces(at)));
        const standsAlone = isSetOff || next === SPACE || next === SLASH || isLineEnd(next);
        const isFirstInLowerCase = words === 0 && !hasCapitals(word, at) && next !== SLASH;
        const isMarked =
          countInRange(word, UPPER_A, 26) === at - word || (proseWords === 0 && (isSetOff || isFirstInLowerCase));
        if (standsAlone && isMarked) {
          step.keep(cursor.row, word, at, TEXT);
          return at;
        }
      }
      if (!inBrackets && next === SPACE && word > cursor.start && byteAt(word - 1) === SPACE) proseWords++;
    }
    words++;
  }
  return MISFIT;
}

/** A level among the next few words. */
export function readLevel(step: Step, start: usize, cursor: Cursor): usize {
  const end = readPlainLevel(step, start, cursor.row);
  return end !== MISFIT ? end : searchLevel(step, start, cursor);
}

/** Letters that spell a level. */
export function readLevelWord(step: Step, start: usize, cursor: Cursor): usize {
  const end = start + countLetters(start);
  if (!isLevel(start, end)) return MISFIT;
  step.keep(cursor.row, start, end, TEXT);
  return end;
}

/** The punctuation before a message. */
export function skipToMessage(_step: Step, at: usize, _cursor: Cursor): usize {
  while (true) {
    const byte = byteAt(at);
    if (byte !== SPACE && byte !== TAB && !isCloser(byte) && (byte !== DASH || byteAt(at + 1) !== SPACE)) return at;
    at++;
  }
}
