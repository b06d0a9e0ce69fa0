// Walks through JSON documents, however their bytes arrive, and writes their records one to a line. It checks the
// punctuation of the values that it goes into. records.ts says which those are.
import {
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  TAB,
} from '../ascii';
import { copyNested, copyString, inString, isCopied, startCopy } from './copy';
import * as output from './output';
import { beginValue, endValue, noteKey, Role } from './records';

/** What comes next. */
enum Phase {
  Value,
  ValueOrCloser,
  Key,
  KeyOrCloser,
  Colon,
  CommaOrCloser,
  AfterOpeningQuote,
  InKey,
  InString,
  InNested,
  InWord,
  InBrokenLine,
}

/** It makes any line invalid JSON. The same text is in src/io/unwrap-json.ts. */
const BROKEN_MARK = ' <broken JSON>';
const MAX_DEPTH = 1024;

/** The roles of the objects and lists that the walk is in. */
const roles = memory.data(MAX_DEPTH);
let depth = 0;
let parent = Role.Top;
/** Of the value that is being passed over. */
let role = Role.Skipped;
let phase = Phase.Value;
/** Set when much may have been written for little input, so that the limits are checked at once. */
let endsStep = false;

let documentHasLineFeed = false;
let followsOneLiner = false;
/** Whether a line feed was read of which the next byte shows whether it cuts the document short. */
let holdsLineFeed = false;

/** The rest of the line is rejected, with any record that has begun. The next line is outside any document. */
function breakLine(): void {
  output.stopDiverting();
  if (output.isUndecided) output.startRecordWithContext();
  else if (!output.inRecord) output.startRecord();
  depth = 0;
  parent = Role.Top;
  phase = Phase.InBrokenLine;
  endsStep = true;
}

function endBrokenLine(): void {
  output.putText(BROKEN_MARK);
  output.endRecord();
  output.endLine();
  phase = Phase.Value;
  endsStep = true;
}

/** A document with this much before its list is taken as a record. */
function limitContext(): void {
  if (!output.isContextTooLong()) return;
  if (output.isUndecided) output.startRecordWithContext();
  else breakLine();
  endsStep = true;
}

function finish(finished: Role): void {
  if (finished === Role.Skipped) output.stopDiverting();
  else if (finished === Role.Unquoted) output.advance(-1);
  else if (finished !== Role.Copied) endValue(finished);
  phase = depth === 0 ? Phase.Value : Phase.CommaOrCloser;
  if (depth > 0) return;
  followsOneLiner = !documentHasLineFeed;
}

/** Returns false if the value cannot stand here. */
function begin(first: u32, second: u32): bool {
  if (depth === 0) documentHasLineFeed = false;
  if (parent === Role.Document) limitContext();
  if (phase === Phase.InBrokenLine) return false;
  role = depth === MAX_DEPTH ? Role.Broken : beginValue(parent, first, second);
  if (role === Role.Broken) {
    breakLine();
    return false;
  }
  if (role >= Role.Document) {
    store<u8>(roles + usize(depth++), parent);
    parent = role;
    phase = role >= Role.ResourceList ? Phase.ValueOrCloser : Phase.KeyOrCloser;
    if (role === Role.Record) endsStep = true;
    return true;
  }
  if (role === Role.Skipped) output.divertToNowhere();
  if (role !== Role.Unquoted) output.put(first);
  startCopy(first);
  phase = first === QUOTE ? Phase.InString : (first | CASE_BIT) === OPEN_BRACE ? Phase.InNested : Phase.InWord;
  return true;
}

function endsWord(byte: u32): bool {
  return byte <= SPACE || byte === COMMA || (byte | CASE_BIT) === CLOSE_BRACE;
}

function readLineFeed(): void {
  holdsLineFeed = followsOneLiner && !documentHasLineFeed && phase !== Phase.ValueOrCloser;
  if (depth === 0 && phase === Phase.Value) holdsLineFeed = false;
  documentHasLineFeed = true;
  if (!holdsLineFeed) output.endLine();
}

/** Between documents: the punctuation of an array around them, and the bytes of a byte-order mark. */
function standsBetween(byte: u32): bool {
  const isOfMark = byte === 0xef || byte === 0xbb || byte === 0xbf;
  return byte === COMMA || byte === OPEN_BRACKET || byte === CLOSE_BRACKET || isOfMark;
}

/** A byte that is no white space, and is not inside a key or a value. Returns false if it cannot stand here. */
function readPunctuation(byte: u32): bool {
  const inList = parent >= Role.ResourceList;
  const mayClose = phase === Phase.CommaOrCloser || phase === Phase.ValueOrCloser || phase === Phase.KeyOrCloser;
  if (mayClose && byte === (inList ? CLOSE_BRACKET : CLOSE_BRACE)) {
    const closed = parent;
    parent = load<u8>(roles + usize(--depth));
    finish(closed);
  } else if (phase === Phase.CommaOrCloser && byte === COMMA) {
    phase = inList ? Phase.Value : Phase.Key;
  } else if (phase === Phase.Colon && byte === COLON) {
    phase = Phase.Value;
  } else if ((phase === Phase.Key || phase === Phase.KeyOrCloser) && byte === QUOTE) {
    output.divertToKey();
    output.put(QUOTE);
    startCopy(QUOTE);
    phase = Phase.InKey;
  } else if (depth === 0) {
    return standsBetween(byte) || begin(byte, 0);
  } else if (phase <= Phase.ValueOrCloser && byte === QUOTE) {
    phase = Phase.AfterOpeningQuote;
  } else if (phase <= Phase.ValueOrCloser && !endsWord(byte)) {
    return begin(byte, 0);
  } else {
    breakLine();
    return false;
  }
  return true;
}

function readKey(at: usize, end: usize): usize {
  at = copyString(at, end);
  const length = output.to - output.KEY;
  if (length > output.MAX_KEY_BYTES || (inString && at < end)) breakLine();
  else if (!inString) {
    noteKey(length);
    output.stopDiverting();
    phase = Phase.Colon;
  }
  return at;
}

/** Goes on with a value that is passed over as a whole. */
function readValue(at: usize, end: usize): usize {
  at = phase === Phase.InString ? copyString(at, end) : copyNested(at, end);
  if (isCopied()) finish(role);
  else if (at < end && inString) breakLine();
  else if (at < end) {
    readLineFeed();
    at++;
  }
  return at;
}

function walk(at: usize, end: usize): usize {
  for (endsStep = false; at < end && !endsStep; ) {
    const byte = u32(load<u8>(at));
    if (holdsLineFeed) {
      // Where each line has been a document, a crash may leave one unfinished.
      holdsLineFeed = false;
      if (byte !== OPEN_BRACE) output.endLine();
      else {
        breakLine();
        endBrokenLine();
      }
    } else if (phase < Phase.AfterOpeningQuote) {
      if (byte === LINE_FEED) readLineFeed();
      const isBlank = byte === SPACE || byte === LINE_FEED || byte === TAB || byte === CARRIAGE_RETURN;
      if (isBlank || readPunctuation(byte)) at++;
    } else if (phase === Phase.AfterOpeningQuote) {
      begin(QUOTE, byte);
    } else if (phase === Phase.InKey) {
      at = readKey(at, end);
    } else if (phase < Phase.InWord) {
      at = readValue(at, end);
    } else if (phase === Phase.InWord && endsWord(byte)) {
      finish(role);
    } else {
      if (byte === LINE_FEED) endBrokenLine();
      else output.put(byte === TAB || byte === CARRIAGE_RETURN ? SPACE : byte);
      at++;
    }
  }
  return at;
}

/** Returns how far it came before the output was due. */
export function unwrap(at: usize, end: usize): usize {
  while (at < end && !output.isOutputDue()) {
    at = walk(at, min(end, at + output.STEP_BYTES));
    const isInValue = phase >= Phase.InString && phase <= Phase.InWord;
    if (isInValue && role === Role.Skipped) output.divertToNowhere();
    limitContext();
  }
  return at;
}

/** Returns whether the input ended outside any document. If not, a record that has begun stays unfinished. */
export function endInput(lacksLineFeed: bool): bool {
  const isWhole = depth === 0 && (phase === Phase.Value || phase === Phase.InBrokenLine);
  if (phase === Phase.InBrokenLine) endBrokenLine();
  else if (output.isUndecided) output.startRecordWithContext();
  else if ((lacksLineFeed || holdsLineFeed) && !output.inRecord) output.endLastLine();
  return isWhole;
}
