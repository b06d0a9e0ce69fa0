// Lines of JSON mostly repeat a few shapes: the same keys in the same order. So a line that was read in full is turned
// into a template, whose literals are all that stands between its values. The templates share their first steps, as a
// tree. A line that fits one is valid JSON, and has its wanted keys in known places.
import {
  MAX_LITERAL_BYTES,
  STEP_JSON_VALUE,
  STEP_LINE_END,
  STEP_NOTHING,
  STEP_UNSURE,
  UNSURE,
} from '../src/kernel/layout';
import { CARRIAGE_RETURN } from './ascii';
import { allocateZeroed, byteAt } from './bytes';
import { MAX_NOTED_VALUES, notedCount, notedValue, readJsonLine } from './json';
import { KeyNode } from './keys';
import { lineOf, markRead, nextStrip, startBatch, unsureCount } from './lines';
import { Step } from './step';
import { readStrip } from './template';

const MAX_STEPS = 1024;
/** A full tree is dropped after this many strips of which it missed half, because the log has moved on. */
const MAX_POOR_STRIPS = 256;

@unmanaged
class Shapes {
  keys: KeyNode;
  /** Room for MAX_STEPS. The first fits no line, and the tree starts as its alternative. */
  steps: usize;
  stepCount: i32;
  poorStrips: i32;
}

function addStep(shapes: Shapes, kind: i32): Step {
  const address = shapes.steps + usize(shapes.stepCount++) * offsetof<Step>();
  memory.fill(address, 0, offsetof<Step>());
  changetype<Step>(address).kind = kind;
  return changetype<Step>(address);
}

function forget(shapes: Shapes): void {
  shapes.stepCount = 0;
  shapes.poorStrips = 0;
  addStep(shapes, STEP_UNSURE);
}

export function createShapes(keys: KeyNode): Shapes {
  const shapes = changetype<Shapes>(allocateZeroed(offsetof<Shapes>()));
  shapes.keys = keys;
  shapes.steps = allocateZeroed(MAX_STEPS * offsetof<Step>());
  forget(shapes);
  return shapes;
}

/** The step with this literal and kind among those that follow `last`, or start the tree. It is added if it is new. */
function follow(shapes: Shapes, last: Step | null, text: usize, length: usize, kind: i32): Step {
  let tried: Step | null = null;
  let step: Step | null = last === null ? changetype<Step>(shapes.steps) : last.next;
  while (step !== null) {
    if (step.kind === kind && step.literalLength === length && step.startsAt(text)) return step;
    tried = step;
    step = step.otherwise;
  }
  const added = addStep(shapes, kind);
  added.setLiteral(text, length);
  if (tried !== null) tried.otherwise = added;
  else if (last !== null) last.next = added;
  return added;
}

function followLiteral(shapes: Shapes, last: Step | null, start: usize, end: usize, kind: i32): Step {
  for (; end - start > usize(MAX_LITERAL_BYTES); start += MAX_LITERAL_BYTES)
    last = follow(shapes, last, start, MAX_LITERAL_BYTES, STEP_NOTHING);
  return follow(shapes, last, start, end - start, kind);
}

/** Adds the shape of the line whose values were just noted. Returns false if there is no room for it. */
function learn(shapes: Shapes, row: i32): bool {
  let at = lineOf(row).start;
  let end = lineOf(row).end;
  if (notedCount() > MAX_NOTED_VALUES) return true;
  let literalBytes = end - at;
  for (let index = 0; index < notedCount(); index++) literalBytes -= notedValue(index).end - notedValue(index).start;
  const needed = notedCount() + i32(literalBytes) / MAX_LITERAL_BYTES + 1;
  if (shapes.stepCount + needed > MAX_STEPS) return false;

  let last: Step | null = null;
  for (let index = 0; index < notedCount(); index++) {
    const value = notedValue(index);
    const step = followLiteral(shapes, last, at, value.start, STEP_JSON_VALUE);
    step.node = value.node;
    last = step;
    at = value.end;
  }
  if (byteAt(end - 1) === CARRIAGE_RETURN) end--;
  followLiteral(shapes, last, at, end, STEP_LINE_END);
  return true;
}

/** Reads the lines that fit no shape, and learns one of them. Frequent shapes are thus likely to come first. */
function readMisfits(shapes: Shapes, firstRow: i32, count: i32): void {
  let misfits = 0;
  let isFull = false;
  for (let row = firstRow + count - 1; row >= firstRow; row--) {
    const line = lineOf(row);
    if (line.tag !== UNSURE || !readJsonLine(line.start, shapes.keys, row, misfits === 0)) continue;
    markRead(row);
    if (misfits++ === 0) isFull = !learn(shapes, row);
  }
  if (isFull && misfits * 2 > count && ++shapes.poorStrips > MAX_POOR_STRIPS) forget(shapes);
}

export function scanJson(shapes: Shapes, start: usize, end: usize, lines: usize): i32 {
  startBatch(start, end, lines);
  let rows = 0;
  for (let count = nextStrip(start, end, 0); count > 0; count = nextStrip(start, end, rows)) {
    readStrip(changetype<Step>(shapes.steps), count);
    if (unsureCount() > 0) readMisfits(shapes, rows, count);
    rows += count;
  }
  return rows;
}
