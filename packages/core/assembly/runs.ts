// What a format's own code leaves to the kernel of runs and searches: the long ones, and those beyond ASCII.
import { TAKES_PRINTABLE } from '../src/kernel/layout';
import { HIGH } from './ascii';
import { byteAt, FAILED, MISFIT, matching, VECTOR } from './bytes';
import { Cursor } from './cursor';
import { Step } from './step';
import { isTextPlain } from './text';

function hasHighBytes(start: usize, end: usize): bool {
  for (; start < end; start++) if (byteAt(start) >= HIGH) return true;
  return false;
}

/** It may be shorter than `min`. Its limits count characters, so it is unsure where those are not bytes. */
export function endOfRun(step: Step, start: usize, cursor: Cursor): usize {
  const limit = start + min(step.max, cursor.end - start);
  if (step.has(TAKES_PRINTABLE) && isTextPlain()) return limit;
  const end = step.chars.skip(start, limit);
  if (end === FAILED) return FAILED;
  const mindsCount = step.min > 1 || end - start === step.max;
  return mindsCount && hasHighBytes(start, end) ? FAILED : end;
}

/** `chars` are those that may start a search's body, and `stop` is that byte if it is the only one. */
function candidatesAt(step: Step, at: usize): u32 {
  const text = v128.load(at);
  if (step.stop !== 0) return i8x16.bitmask(matching(text, step.stop));
  return step.chars.membersIn(text) | (step.chars.groups !== 0 ? i8x16.bitmask(text) : 0);
}

/** A byte beyond ASCII may be the middle of a character. */
function placeAt(at: usize): usize {
  return byteAt(at) >= HIGH ? FAILED : at;
}

/** The first place from `low` to `high` at which a search's body may fit. The step's prefix is the start of that body. */
export function firstPlace(step: Step, low: usize, high: usize): usize {
  for (; low <= high; low += VECTOR) {
    for (let found = candidatesAt(step, low); found; found &= found - 1) {
      const at = low + ctz(found);
      if (at > high) return MISFIT;
      if (step.startsAt(at)) return placeAt(at);
    }
  }
  return MISFIT;
}

export function lastPlace(step: Step, low: usize, high: usize): usize {
  for (; high >= low; high -= VECTOR) {
    for (let found = candidatesAt(step, high + 1 - VECTOR) << 16; found; found ^= u32(i32.MIN_VALUE) >> clz(found)) {
      const at = high - clz(found);
      if (at < low) return MISFIT;
      if (step.startsAt(at)) return placeAt(at);
    }
  }
  return MISFIT;
}
