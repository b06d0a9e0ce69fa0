// The steps that test or note a place in the text.
import { BACKWARDS, NEGATED, TEXT } from '../src/kernel/layout';
import { HIGH } from './ascii';
import { byteAt, FAILED, MISFIT } from './bytes';
import { Cursor } from './cursor';
import { spanAt } from './span';
import { Step } from './step';

/** Only its prefix. */
@unmanaged
export class Nothing extends Step {
  read(at: usize, _cursor: Cursor): usize {
    return at;
  }
}

@unmanaged
export class End extends Step {
  read(at: usize, cursor: Cursor): usize {
    return at === cursor.end ? at : MISFIT;
  }
}

/** The byte `stop`, or the end. */
@unmanaged
export class Gap extends Step {
  read(at: usize, cursor: Cursor): usize {
    const isStop = byteAt(at) === this.stop;
    return i32(isStop) | i32(at === cursor.end) ? at + usize(isStop) : MISFIT;
  }
}

/** Tests the next character, or the last. */
@unmanaged
export class Peek extends Step {
  read(at: usize, cursor: Cursor): usize {
    const isBehind = this.has(BACKWARDS);
    const byte = byteAt(at - usize(isBehind));
    const isMember = this.chars.mayHave(byte) && at !== (isBehind ? cursor.start : cursor.end);
    if (isMember && byte >= HIGH) return FAILED;
    return isMember === this.has(NEGATED) ? MISFIT : at;
  }
}

/** Starts a value that takes several steps. */
@unmanaged
export class Open extends Step {
  read(at: usize, cursor: Cursor): usize {
    spanAt(this.column, cursor.row).start = at;
    return at;
  }
}

/** Ends it. A value of `min` bytes needs no step to start it. */
@unmanaged
export class Close extends Step {
  read(at: usize, cursor: Cursor): usize {
    this.keep(cursor.row, this.min > 0 ? at - this.min : spanAt(this.column, cursor.row).start, at, TEXT);
    return at;
  }
}
