// A step is a prefix of fixed length and then a value. It runs over all the records of a strip before the next one does:
// they do not depend on one another, so the processor works on several at once, and the step is chosen only once.
// The same structure holds the settings of a reader that a format's own code calls.
import { DASH_IS_NULL, NULL } from '../src/kernel/layout';
import { DASH } from './ascii';
import { allocateZeroed, byteAt, FAILED } from './bytes';
import { CharClass } from './char-class';
import { CURSOR_BYTES, cursorAt, dropCursor } from './cursor';
import { clearPattern, fitsVectors, setRange } from './pattern';
import { spanAt } from './span';

@unmanaged
export class Step {
  /** The prefix, as a pattern. */
  offsets: v128;
  limits: v128;
  prefixLength: usize;
  kind: i32;
  flags: i32;
  /** The byte that ends its value. */
  stop: u8;
  /** Of a run's length. */
  min: usize;
  max: usize;
  chars: CharClass;
  /** Columns to fill, or 0. A request has its method, URL and protocol; a stamp has its text and its time. */
  column: usize;
  secondColumn: usize;
  thirdColumn: usize;
  /** What only its kind knows of: wanted keys, known stamps and so on. */
  data: usize;
  /** A slower way to do the same, for the records that it fails on. */
  otherwise: Step | null;
  next: Step | null;

  /** The prefix has, for each byte, the lowest and the highest that it may be. */
  setPrefix(lowest: usize, highest: usize, length: usize): void {
    clearPattern(changetype<usize>(this));
    for (let index: usize = 0; index < length; index++)
      setRange(changetype<usize>(this), index, byteAt(lowest + index), byteAt(highest + index));
    this.prefixLength = length;
  }

  startsAt(at: usize): bool {
    return fitsVectors(at, this.offsets, this.limits);
  }

  has(flag: i32): bool {
    return (this.flags & flag) !== 0;
  }

  /** Fills its column, if it has one. Dashes come and go at random, so they get no branch. */
  keep(row: i32, start: usize, end: usize, kind: u32): void {
    if (this.column === 0) return;
    const isNull = bool(i32(end - start === 1) & i32(byteAt(start) === DASH) & i32(this.has(DASH_IS_NULL)));
    spanAt(this.column, row).set(start, select<usize>(start, end, isNull), select<u32>(NULL, kind, isNull));
  }
}

export function createStep(kind: i32, flags: i32, lowest: usize, highest: usize, prefixLength: usize): Step {
  const step = changetype<Step>(allocateZeroed(offsetof<Step>()));
  step.setPrefix(lowest, highest, prefixLength);
  step.kind = kind;
  step.flags = flags;
  return step;
}

export function setStepValue(step: Step, stop: u8, min: usize, max: usize, chars: CharClass, data: usize): void {
  step.stop = stop;
  step.min = min;
  step.max = max;
  step.chars = chars;
  step.data = data;
}

export function setStepColumns(step: Step, column: usize, secondColumn: usize, thirdColumn: usize): void {
  step.column = column;
  step.secondColumn = secondColumn;
  step.thirdColumn = thirdColumn;
}

export function setStepLinks(step: Step, next: Step | null, otherwise: Step | null): void {
  step.next = next;
  step.otherwise = otherwise;
}

/** Nulls a row in a list of columns that ends with 0. */
export function clearRow(columns: usize, row: i32): void {
  for (; load<usize>(columns) !== 0; columns += sizeof<usize>()) spanAt(load<usize>(columns), row).clear();
}

/** Advances cursors by one step. `Kind` has `read(at, cursor)`, which gives the end of the value. Any failure is unsure. */
export function runStep<Kind extends Step>(step: Step, first: usize, end: usize): usize {
  const offsets = step.offsets;
  const limits = step.limits;
  const prefixLength = step.prefixLength;
  while (first < end) {
    const cursor = cursorAt(first);
    const at = fitsVectors(cursor.at, offsets, limits)
      ? changetype<Kind>(step).read(cursor.at + prefixLength, cursor)
      : FAILED;
    if (at === FAILED) {
      end = dropCursor(first, end, true);
    } else {
      cursor.at = at;
      first += CURSOR_BYTES;
    }
  }
  return end;
}
