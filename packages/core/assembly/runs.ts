// The steps for runs of a class of characters. Each finds the end as quickly as its kind of class allows.
import { TAKES_ANYTHING, TAKES_PRINTABLE, TEXT } from '../src/kernel/layout';
import { HIGH } from './ascii';
import { byteAt, FAILED, MISFIT, VECTOR } from './bytes';
import { Cursor } from './cursor';
import { Step } from './step';
import { isTextPlain } from './text';

function hasHighBytes(start: usize, end: usize): bool {
  for (; start < end; start++) if (byteAt(start) >= HIGH) return true;
  return false;
}

/** The end of a step's run, which is known to reach `at`. Its limits count characters, and those may not be bytes. */
export function endOfRun(step: Step, start: usize, at: usize, end: usize): usize {
  const limit = start + min(step.max, end - start);
  at = step.chars.skip(at, limit);
  if (at === FAILED) return FAILED;
  const mindsCount = step.min > 1 || at - start === step.max;
  return mindsCount && hasHighBytes(start, at) ? FAILED : at;
}

/** `at` is the end of the run, unless the byte there may be a member after all. */
function finishRun(step: Step, start: usize, at: usize, cursor: Cursor): usize {
  if (at - start >= step.max) at = start + step.max;
  else if (step.chars.mayHave(byteAt(at))) at = endOfRun(step, start, at, cursor.end);
  if (at === FAILED) return FAILED;
  if (at - start < step.min) return MISFIT;
  step.keep(cursor.row, start, at, TEXT);
  return at;
}

/** For one range of printable ASCII: adding `first` moves it to the lowest signed numbers, below `second`. */
@unmanaged
export class RangeRun extends Step {
  read(start: usize, cursor: Cursor): usize {
    const members = i8x16.lt_s(i8x16.add(v128.load(start), this.chars.first), this.chars.second);
    return finishRun(this, start, start + ctz(~i8x16.bitmask(members)), cursor);
  }
}

/** For all printable ASCII from `first` on, but for `second` and `third`. */
@unmanaged
export class StopRun extends Step {
  read(start: usize, cursor: Cursor): usize {
    const chars = this.chars;
    let at = start;
    while (true) {
      const text = v128.load(at);
      const named = v128.or(i8x16.eq(text, chars.second), i8x16.eq(text, chars.third));
      const stops = i8x16.bitmask(v128.or(i8x16.lt_s(text, chars.first), named));
      if (stops) return finishRun(this, start, at + ctz(stops), cursor);
      at += VECTOR;
    }
  }
}

/** For any class. */
@unmanaged
export class Run extends Step {
  read(start: usize, cursor: Cursor): usize {
    const at = start + ctz(~this.chars.membersIn(v128.load(start)));
    return finishRun(this, start, min(at, cursor.end), cursor);
  }
}

/** Whether the step's run is known to go to the end, without a look at the text. */
export function takesRest(step: Step): bool {
  return step.has(TAKES_ANYTHING) || (step.has(TAKES_PRINTABLE) && isTextPlain());
}

/** For a class with all printable ASCII and no upper limit. */
@unmanaged
export class LongRun extends Step {
  read(start: usize, cursor: Cursor): usize {
    const end = takesRest(this) ? cursor.end : endOfRun(this, start, start, cursor.end);
    if (end === FAILED) return FAILED;
    if (end - start < this.min) return MISFIT;
    this.keep(cursor.row, start, end, TEXT);
    return end;
  }
}
