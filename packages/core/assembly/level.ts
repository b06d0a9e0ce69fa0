// The readers of a level. src/formats/grammar/levels.ts gives the rules.
import { LEVEL_SEARCH_WORDS, TEXT } from '../src/kernel/layout';
import {
  ASTERISK,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
  DASH,
  GREATER,
  isWordByte,
  LINE_FEED,
  OPEN_BRACKET,
  PIPE,
  SEMICOLON,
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
  headMask,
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
import { item, setItem, spanAt } from './span';
import { Step } from './step';

/** A hash table, which stays mostly empty. */
const SPELLING_BITS = 8;
const spellings = memory.data((1 << SPELLING_BITS) * 16, 16);
const SPREADER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

function folded(start: usize, length: usize): v128 {
  return v128.or(loadHead(start, length), repeated(CASE_BIT));
}

/** The slot that has the word, or else an empty one. */
function slotOf(word: v128): i32 {
  let slot = i32((u64(i64x2.extract_lane(word, 0)) * SPREADER) >> (64 - SPELLING_BITS));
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

const NO_BREAK_SPACE: u16 = 0xa0c2;

function isNoBreakSpace(at: usize): bool {
  return load<u16>(at) === NO_BREAK_SPACE;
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

/** A level in capitals that was read before, and the byte after it. */
@unmanaged
class Seen {
  text: u64;
  /** The bytes of `text` that count. */
  mask: u64;
  length: u64;
}

const SEEN_BITS = 8;
/** Enough to tell `WARN` from `WARNING`. Its length is not known yet, and waiting for it would take twice as long. */
const SEEN_KEY_BYTES = 5;
const seenLevels = memory.data((1 << SEEN_BITS) * offsetof<Seen>(), 8);

/** Returns the end of a level in capitals that stands apart, or else MISFIT. */
function learnLevel(word: usize, seen: Seen): usize {
  const end = word + countInRange(word, UPPER_A, 26);
  if ((byteAt(end) !== SPACE && byteAt(end) !== CLOSE_BRACKET) || !isLevel(word, end)) return MISFIT;
  if (end - word < sizeof<u64>()) {
    seen.length = end - word;
    seen.mask = headMask(end + 1 - word);
    seen.text = load<u64>(word) & seen.mask;
  }
  return end;
}

/** The usual case: the first letters are a level in capitals, after nothing or a few numbers. Else MISFIT. */
function readPlainLevel(step: Step, start: usize, row: i32): usize {
  const text = v128.load(start);
  const word = start + ctz(i8x16.bitmask(v128.or(lettersIn(text), i8x16.lt_s(text, repeated(SPACE)))) | (1 << 16));
  if (word !== start && byteAt(word - 1) !== SPACE && isWordByte(byteAt(word - 1))) return MISFIT;
  const head = load<u64>(word);
  const slot = usize(((head << (64 - 8 * SEEN_KEY_BYTES)) * SPREADER) >> (64 - SEEN_BITS));
  const seen = changetype<Seen>(seenLevels + slot * offsetof<Seen>());
  const end =
    (head & seen.mask) === seen.text && seen.length !== 0 ? word + usize(seen.length) : learnLevel(word, seen);
  if (end !== MISFIT && step.column !== 0) spanAt(step.column, row).set(word, end, TEXT);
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
        const isInCapitals = countInRange(word, UPPER_A, 26) === at - word;
        const isBeforeGap = next === SPACE || next === SLASH || isLineEnd(next) || isNoBreakSpace(at);
        const isBeforeMark = next === COMMA || next === SEMICOLON || next === ASTERISK || next === OPEN_BRACKET;
        const standsAlone = isSetOff || isBeforeGap || (isInCapitals && isBeforeMark);
        const isFirstInLowerCase = words === 0 && !hasCapitals(word, at) && next !== SLASH;
        const isMarked = isInCapitals || (proseWords === 0 && (isSetOff || isFirstInLowerCase));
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
    const isGap = byte === SPACE || byte === TAB || byte === COMMA || byte === SEMICOLON || isCloser(byte);
    if (isGap || (byte === DASH && byteAt(at + 1) === SPACE)) at++;
    else if (isNoBreakSpace(at)) at += sizeof<u16>();
    else return at;
  }
}
