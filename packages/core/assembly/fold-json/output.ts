// Where unwrapping writes. The memory holds, in this order: the input, a key, skipped text, the context and the output.
//
// The context is the members that every record of the current list gets, such as those of its resource. Each line end of
// the input becomes one line feed, or inside a record one tab, by which it is still counted.
import { COMMA, LINE_FEED, OPEN_BRACE, SPACE, TAB } from '../ascii';

const KIB: usize = 1024;
const INPUT_BYTES: usize = 64 * KIB;
/** The limits below are checked after this much input, so each part has room to spare. */
export const STEP_BYTES: usize = 2 * KIB;
const SPARE_BYTES: usize = 4 * STEP_BYTES;
export const MAX_KEY_BYTES: usize = 2 * KIB;
const MAX_CONTEXT_BYTES: usize = 48 * KIB;
/** After it there is room for one more step and one more context. */
const OUTPUT_DUE_BYTES: usize = 96 * KIB;

const INPUT = __heap_base;
export const KEY = INPUT + INPUT_BYTES + KIB;
const SKIPPED = KEY + MAX_KEY_BYTES + SPARE_BYTES;
const CONTEXT = SKIPPED + SPARE_BYTES;
const OUTPUT = CONTEXT + MAX_CONTEXT_BYTES + 2 * SPARE_BYTES;

/** Where the next byte goes. It is in the output inside a record and else in the context, unless it is diverted. */
export let to = CONTEXT;
/** What `to` was before it was diverted, or 0. */
let undiverted: usize = 0;
/** Of the one that is not being written. */
let outputEnd = OUTPUT;
let contextEnd = CONTEXT;

export let inRecord = false;
/** Whether the context is of a document that has shown no list of records yet, and so may be a record itself. */
export let isUndecided = false;
let undecidedLineEnds: usize = 0;
let lineHasRecord = false;
let needsComma = false;
let takenBytes: u64 = 0;

export function inputAddress(): usize {
  return INPUT;
}

export function inputCapacity(): usize {
  return INPUT_BYTES;
}

export function outputAddress(): usize {
  return OUTPUT;
}

function position(): usize {
  return undiverted === 0 ? to : undiverted;
}

function moveTo(next: usize): void {
  if (undiverted === 0) to = next;
  else undiverted = next;
}

function outputLength(): usize {
  return (inRecord ? position() : outputEnd) - OUTPUT;
}

export function writtenBytes(): u64 {
  return takenBytes + outputLength();
}

export function isOutputDue(): bool {
  return outputLength() >= OUTPUT_DUE_BYTES;
}

/** Returns the output's length. The next output overwrites it. */
export function takeOutput(): usize {
  const length = outputLength();
  takenBytes += length;
  if (inRecord) moveTo(OUTPUT);
  else outputEnd = OUTPUT;
  return length;
}

export function advance(length: usize): void {
  to += length;
}

export function put(byte: u32): void {
  store<u8>(to++, byte);
}

/** It may write up to 15 bytes more. */
export function putBytes(from: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 16) v128.store(to + at, v128.load(from + at));
  to += length;
}

export function putText(text: string): void {
  for (let index = 0; index < text.length; index++) put(text.charCodeAt(index));
}

export function putOpener(bracket: u32): void {
  put(bracket);
  needsComma = false;
}

export function putCloser(bracket: u32): void {
  put(bracket);
  needsComma = true;
}

/** Before each member or item. */
export function separate(): void {
  if (needsComma) put(COMMA);
  needsComma = true;
}

export function divertToKey(): void {
  undiverted = to;
  to = KEY;
}

/** Also to be called after each step of skipping, so that the text does not pile up. */
export function divertToNowhere(): void {
  undiverted = position();
  to = SKIPPED;
}

export function stopDiverting(): void {
  to = position();
  undiverted = 0;
}

/** Only outside a record. */
export function contextLength(): usize {
  return position() - CONTEXT;
}

export function isContextTooLong(): bool {
  return !inRecord && contextLength() + undecidedLineEnds > MAX_CONTEXT_BYTES;
}

export function cutContext(length: usize): void {
  to = CONTEXT + length;
  needsComma = length > 0;
}

export function startDocument(): void {
  cutContext(0);
  isUndecided = true;
}

export function endLine(): void {
  if (inRecord) {
    store<u8>(position(), TAB);
    moveTo(position() + 1);
  } else if (isUndecided) {
    undecidedLineEnds++;
  } else {
    store<u8>(outputEnd++, LINE_FEED);
    lineHasRecord = false;
  }
}

/** The document holds records, and so is none. */
export function decideOnList(): void {
  isUndecided = false;
  for (; undecidedLineEnds > 0; undecidedLineEnds--) endLine();
}

export function startRecord(): void {
  if (lineHasRecord) store<u8>(outputEnd++, LINE_FEED);
  lineHasRecord = true;
  contextEnd = position();
  moveTo(outputEnd);
  inRecord = true;
}

/** Starts an object that has the members of the context. They may be unfinished, if the document was undecided. */
export function startRecordWithContext(): void {
  startRecord();
  const at = position();
  store<u8>(at, OPEN_BRACE);
  if (undecidedLineEnds > 0) memory.fill(at + 1, TAB, undecidedLineEnds);
  const members = at + 1 + undecidedLineEnds;
  memory.copy(members, CONTEXT, contextEnd - CONTEXT);
  moveTo(members + contextEnd - CONTEXT);
  undecidedLineEnds = 0;
  isUndecided = false;
}

export function endRecord(): void {
  outputEnd = to;
  inRecord = false;
  cutContext(contextEnd - CONTEXT);
}

/** Outside a record, at the end of an input whose last line has no line feed. That line counts, even if it has no record. */
export function endLastLine(): void {
  store<u8>(outputEnd++, SPACE);
  endLine();
}
