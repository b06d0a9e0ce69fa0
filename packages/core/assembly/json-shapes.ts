// JSON in a log mostly repeats a few shapes: the same keys in the same order. So an object that was read in full is turned
// into a chain of steps, whose prefixes are all that stands between its values. The chains share their first steps, as a
// tree. Text that fits one is valid JSON, and has its wanted keys in known places.
import { MAX_PREFIX_BYTES } from '../src/kernel/layout';
import { allocateZeroed, FAILED, MISFIT } from './bytes';
import { bringForward, CURSOR_BYTES, Cursor, cursorAt, dropCursor } from './cursor';
import { MAX_NOTED_VALUES, notedCount, notedValue, readJsonDocument, readJsonValue, readWholeObject } from './json';
import { KeyNode } from './keys';
import { runStep, Step } from './step';

// What a step of a shape reads after its prefix.
const STEP_NOTHING = 0;
const STEP_END = 1;
const STEP_JSON_VALUE = 2;

@unmanaged
class Nothing extends Step {
  read(at: usize, _cursor: Cursor): usize {
    return at;
  }
}

@unmanaged
class End extends Step {
  read(at: usize, cursor: Cursor): usize {
    return at === cursor.end ? at : FAILED;
  }
}

@unmanaged
class JsonValue extends Step {
  read(at: usize, cursor: Cursor): usize {
    return readJsonValue(this, at, cursor);
  }
}

const MAX_STEPS = 1024;
/** A full tree is dropped after this many strips of which it missed half, because the log has moved on. */
const MAX_POOR_STRIPS = 256;
/** Inside lines, after this many objects that it missed. */
const MAX_POOR_OBJECTS = 64 * MAX_POOR_STRIPS;

@unmanaged
class Shapes {
  keys: KeyNode;
  /** Room for MAX_STEPS. The tree starts with the first. */
  steps: usize;
  stepCount: i32;
  misses: i32;
}

function addStep(shapes: Shapes, kind: i32): Step {
  const address = shapes.steps + usize(shapes.stepCount++) * offsetof<Step>();
  memory.fill(address, 0, offsetof<Step>());
  changetype<Step>(address).kind = kind;
  return changetype<Step>(address);
}

function forget(shapes: Shapes): void {
  shapes.stepCount = 0;
  shapes.misses = 0;
}

export function createShapes(keys: KeyNode): Shapes {
  const shapes = changetype<Shapes>(allocateZeroed(offsetof<Shapes>()));
  shapes.keys = keys;
  shapes.steps = allocateZeroed(MAX_STEPS * offsetof<Step>());
  return shapes;
}

function rootOf(shapes: Shapes): Step | null {
  return shapes.stepCount === 0 ? null : changetype<Step>(shapes.steps);
}

/** The step with this literal and kind among those that follow `last`, or start the tree. It is added if it is new. */
function follow(shapes: Shapes, last: Step | null, text: usize, length: usize, kind: i32): Step {
  let tried: Step | null = null;
  let step: Step | null = last === null ? rootOf(shapes) : last.next;
  while (step !== null) {
    if (step.kind === kind && step.prefixLength === length && step.startsAt(text)) return step;
    tried = step;
    step = step.otherwise;
  }
  const added = addStep(shapes, kind);
  added.setPrefix(text, text, length);
  if (tried !== null) tried.otherwise = added;
  else if (last !== null) last.next = added;
  return added;
}

function followLiteral(shapes: Shapes, last: Step | null, start: usize, end: usize, kind: i32): Step {
  for (; end - start > usize(MAX_PREFIX_BYTES); start += MAX_PREFIX_BYTES)
    last = follow(shapes, last, start, MAX_PREFIX_BYTES, STEP_NOTHING);
  return follow(shapes, last, start, end - start, kind);
}

/** Adds the shape of the text whose values were just noted. Returns false if there is no room for it. */
function learnShape(shapes: Shapes, at: usize, end: usize, lastKind: i32): bool {
  if (notedCount() > MAX_NOTED_VALUES) return true;
  let literalBytes = end - at;
  for (let index = 0; index < notedCount(); index++) literalBytes -= notedValue(index).end - notedValue(index).start;
  const needed = notedCount() + i32(literalBytes) / MAX_PREFIX_BYTES + 1;
  if (shapes.stepCount + needed > MAX_STEPS) return false;

  let last: Step | null = null;
  for (let index = 0; index < notedCount(); index++) {
    const value = notedValue(index);
    const step = followLiteral(shapes, last, at, value.start, STEP_JSON_VALUE);
    step.data = changetype<usize>(value.node);
    last = step;
    at = value.end;
  }
  followLiteral(shapes, last, at, end, lastKind);
  return true;
}

/** Runs the tree from one step on. Where a step fails, its `otherwise` starts at the same place. */
function runShapes(step: Step | null, first: usize, end: usize): usize {
  if (step === null || first === end) return first;
  let passed: usize;
  if (step.kind === STEP_JSON_VALUE) passed = runStep<JsonValue>(step, first, end);
  else passed = step.kind === STEP_END ? runStep<End>(step, first, end) : runStep<Nothing>(step, first, end);
  const fit = step.next === null ? passed : runShapes(step.next, first, passed);
  return bringForward(fit, passed, runShapes(step.otherwise, passed, end));
}

/** Reads the texts that fit no shape, and learns one of them. Frequent shapes are thus likely to come first. */
function readMisfits(shapes: Shapes, first: usize, end: usize, all: usize): usize {
  const start = first;
  let isFull = false;
  while (first < end) {
    const cursor = cursorAt(first);
    const at = readJsonDocument(cursor, shapes.keys, first === start);
    if (at <= MISFIT) {
      end = dropCursor(first, end, at === FAILED);
      continue;
    }
    if (first === start) isFull = !learnShape(shapes, cursor.start, at, STEP_END);
    first += CURSOR_BYTES;
  }
  if (isFull && (end - start) * 2 > all && ++shapes.misses > MAX_POOR_STRIPS) forget(shapes);
  return end;
}

/** The step for texts that are each a document. `data` is its shapes. */
export function runJson(step: Step, first: usize, end: usize): usize {
  const shapes = changetype<Shapes>(step.data);
  const fit = runShapes(rootOf(shapes), first, end);
  return fit === end ? end : readMisfits(shapes, fit, end, end - first);
}

/** An object inside a line, which takes the tree alone. */
export function readJsonObject(reader: Step, start: usize, cursor: Cursor): usize {
  const shapes = changetype<Shapes>(reader.data);
  let step = rootOf(shapes);
  let at = start;
  while (step !== null) {
    let end = step.startsAt(at) ? at + step.prefixLength : FAILED;
    if (end !== FAILED && step.kind === STEP_JSON_VALUE) end = readJsonValue(step, end, cursor);
    if (end !== FAILED && step.next === null) return end;
    step = end === FAILED ? step.otherwise : step.next;
    at = max(at, end);
  }
  const end = readWholeObject(start, cursor.row, shapes.keys, true);
  if (end > MISFIT && !learnShape(shapes, start, end, STEP_NOTHING) && ++shapes.misses > MAX_POOR_OBJECTS)
    forget(shapes);
  return end;
}
