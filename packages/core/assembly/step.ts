// A step is a literal and then a value. It runs over all the lines of a strip before the next one does: the lines do not
// depend on one another, so the processor works on several at once, and the choice of the step is made only once.
import { allocateZeroed, FAILED, loadHead } from './bytes';
import { KeyNode } from './keys';
import { Cursor } from './lines';
import { spanAt } from './span';

@unmanaged
export class Step {
  literal: v128;
  /** A bit for each byte of a vector that is not the literal's. */
  ignored: i32;
  literalLength: usize;
  kind: i32;
  /** The byte that ends its value. */
  stop: u8;
  /** Whether a line may lack its literal, and then has no value. */
  isOptional: bool;
  /** Columns to fill, or 0. A request has its method, URL and protocol; a stamp has its text and its time. */
  column: usize;
  secondColumn: usize;
  thirdColumn: usize;
  /** In place of a column, for values that several fields may want. */
  node: KeyNode | null;
  next: Step | null;
  /** For the lines that do not fit this step. */
  otherwise: Step | null;

  setLiteral(text: usize, length: usize): void {
    this.literal = loadHead(text, length);
    this.ignored = -1 << i32(length);
    this.literalLength = length;
  }

  startsAt(at: usize): bool {
    return startsWith(at, this.literal, this.ignored);
  }
}

function startsWith(at: usize, literal: v128, ignored: i32): bool {
  return (i8x16.bitmask(i8x16.eq(v128.load(at), literal)) | ignored) === -1;
}

export function createStep(
  literal: usize,
  literalLength: usize,
  kind: i32,
  stop: u8,
  isOptional: bool,
  next: Step | null,
): Step {
  const step = changetype<Step>(allocateZeroed(offsetof<Step>()));
  step.setLiteral(literal, literalLength);
  step.kind = kind;
  step.stop = stop;
  step.isOptional = isOptional;
  step.next = next;
  return step;
}

export function setOtherwise(step: Step, otherwise: Step): void {
  step.otherwise = otherwise;
}

export function setStepTargets(
  step: Step,
  node: KeyNode | null,
  column: usize,
  secondColumn: usize,
  thirdColumn: usize,
): void {
  step.node = node;
  step.column = column;
  step.secondColumn = secondColumn;
  step.thirdColumn = thirdColumn;
}

/**
 * Advances the cursors from `first` to `end` by one step. Those that do not fit stay as they are, and move to the back.
 * Returns where they start. `Kind` has `read(at, row)`, which gives the end of the value or FAILED.
 */
export function runStep<Kind extends Step>(step: Step, first: usize, end: usize): usize {
  const literal = step.literal;
  const ignored = step.ignored;
  const literalLength = step.literalLength;
  for (let address = first; address < end; ) {
    const cursor = changetype<Cursor>(address);
    let at = cursor.at;
    if (startsWith(at, literal, ignored)) {
      at = changetype<Kind>(step).read(at + literalLength, cursor.row);
    } else if (!step.isOptional) {
      at = FAILED;
    } else if (step.column !== 0) {
      spanAt(step.column, cursor.row).clear();
    }

    if (at !== FAILED) {
      cursor.at = at;
      address += offsetof<Cursor>();
      continue;
    }
    end -= offsetof<Cursor>();
    const misfit = load<u64>(address);
    store<u64>(address, load<u64>(end));
    store<u64>(end, misfit);
  }
  return end;
}
