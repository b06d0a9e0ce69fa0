// The passes of a search, which tries its body at one place after another within a run. `data` is the class of the
// bytes that may start the body, and `stop` that byte if it is the only one.
import { BACKWARDS, IF_PREFIX, OPTIONAL, TEXT } from '../src/kernel/layout';
import { HIGH } from './ascii';
import { byteAt, FAILED, MISFIT, matching, VECTOR } from './bytes';
import { CharClass } from './char-class';
import { CURSOR_BYTES, cursorAt, drop } from './cursor';
import { endOfRun, takesRest } from './runs';
import { Step } from './step';

/** A row's search. It takes the room of a span. */
@unmanaged
class Search {
  start: usize;
  /** The places from `low` to `high` are still to be tried. The one beside them was tried last. */
  low: usize;
  high: usize;
}

function searchOf(step: Step, row: i32): Search {
  return changetype<Search>(step.saved + usize(row) * offsetof<Search>());
}

function endOfShortRun(step: Step, start: usize, end: usize): usize {
  const at = start + ctz(~step.chars.membersIn(v128.load(start)));
  const isEnd = !step.chars.mayHave(byteAt(at)) && at - start < min(step.max, end - start);
  return isEnd ? at : endOfRun(step, start, start, end);
}

export function startSearch(step: Step, first: usize, end: usize): usize {
  while (first < end) {
    const cursor = cursorAt(first);
    const search = searchOf(step, cursor.row);
    const start = cursor.at;
    const high = takesRest(step) ? cursor.end : endOfShortRun(step, start, cursor.end);
    search.start = start;
    search.low = start + step.min;
    search.high = high;
    cursor.isUnsure = high === FAILED;
    if (high === FAILED) end = drop(first, end);
    else first += CURSOR_BYTES;
  }
  return end;
}

function candidatesAt(step: Step, at: usize): u32 {
  const text = v128.load(at);
  if (step.stop !== 0) return i8x16.bitmask(matching(text, step.stop));
  const starts = changetype<CharClass>(step.data);
  return starts.membersIn(text) | (starts.groups !== 0 ? i8x16.bitmask(text) : 0);
}

/** The next place to try, or MISFIT. */
function nextCandidate(step: Step, search: Search): usize {
  if (step.has(BACKWARDS)) {
    for (let last = search.high; last >= search.low; last -= VECTOR) {
      const found = candidatesAt(step, last + 1 - VECTOR);
      if (found === 0) continue;
      const at = last - clz(found << 16);
      search.high = at - 1;
      return at >= search.low ? at : MISFIT;
    }
  } else {
    for (let first = search.low; first <= search.high; first += VECTOR) {
      const found = candidatesAt(step, first);
      if (found === 0) continue;
      const at = first + ctz(found);
      search.low = at + 1;
      return at <= search.high ? at : MISFIT;
    }
  }
  return MISFIT;
}

/** Moves each cursor to its next place. */
export function findCandidates(step: Step, first: usize, end: usize): usize {
  const body = step.body;
  while (first < end) {
    const cursor = cursorAt(first);
    const search = searchOf(step, cursor.row);
    let at = nextCandidate(step, search);
    if (body !== null && !body.has(OPTIONAL | IF_PREFIX))
      while (at !== MISFIT && !body.startsAt(at)) at = nextCandidate(step, search);
    cursor.at = at;
    // A byte beyond ASCII may be the middle of a character.
    cursor.isUnsure = at !== MISFIT && byteAt(at) >= HIGH;
    if (at === MISFIT || cursor.isUnsure) end = drop(first, end);
    else first += CURSOR_BYTES;
  }
  return end;
}

export function keepSearched(step: Step, first: usize, end: usize): void {
  for (; first < end && step.column !== 0; first += CURSOR_BYTES) {
    const row = cursorAt(first).row;
    const search = searchOf(step, row);
    step.keep(row, search.start, step.has(BACKWARDS) ? search.high + 1 : search.low - 1, TEXT);
  }
}
