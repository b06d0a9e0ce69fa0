// Runs a template, which is a chain of steps, over the lines of a batch.
import * as layout from '../src/kernel/layout';
import { Cell, DashedCell, RowStart, UnwantedCells } from './cells';
import { JsonValue } from './json';
import { Cursor, FIRST_CURSOR, markUnsure, nextStrip, startBatch } from './lines';
import { runStep, Step } from './step';
import * as values from './values';

function run(step: Step, first: usize, end: usize): usize {
  switch (step.kind) {
    case layout.STEP_NOTHING:
      return runStep<values.Nothing>(step, first, end);
    case layout.STEP_WORD:
      return runStep<values.Word>(step, first, end);
    case layout.STEP_QUOTED:
      return runStep<values.Quoted>(step, first, end);
    case layout.STEP_REQUEST:
      return runStep<values.Request>(step, first, end);
    case layout.STEP_STATUS:
      return runStep<values.Status>(step, first, end);
    case layout.STEP_COUNT:
      return runStep<values.Count>(step, first, end);
    case layout.STEP_CLF_TIME:
      return runStep<values.ClfTime>(step, first, end);
    case layout.STEP_ISO_TIME:
      return runStep<values.IsoTime>(step, first, end);
    case layout.STEP_LEVEL:
      return runStep<values.Level>(step, first, end);
    case layout.STEP_REST:
      return runStep<values.Rest>(step, first, end);
    case layout.STEP_ADDRESS:
      return runStep<values.Address>(step, first, end);
    case layout.STEP_UNTIL:
      return runStep<values.Until>(step, first, end);
    case layout.STEP_ITEM:
      return runStep<values.Item>(step, first, end);
    case layout.STEP_DECIMAL:
      return runStep<values.Decimal>(step, first, end);
    case layout.STEP_LINE_END:
      return runStep<values.LineEnd>(step, first, end);
    case layout.STEP_ROW_START:
      return runStep<RowStart>(step, first, end);
    case layout.STEP_CELL:
      return runStep<Cell>(step, first, end);
    case layout.STEP_UNWANTED_CELLS:
      return runStep<UnwantedCells>(step, first, end);
    case layout.STEP_DASHED_CELL:
      return runStep<DashedCell>(step, first, end);
    case layout.STEP_JSON_VALUE:
      return runStep<JsonValue>(step, first, end);
    default:
      return first;
  }
}

function runSteps(template: Step | null, first: usize, end: usize): void {
  let step = template;
  while (step !== null && first < end) {
    const misfits = run(step, first, end);
    if (step.otherwise !== null) runSteps(step.otherwise, misfits, end);
    else for (let at = misfits; at < end; at += offsetof<Cursor>()) markUnsure(changetype<Cursor>(at).row);
    end = misfits;
    step = step.next;
  }
}

/** Reads the lines of the current strip, and marks those that do not fit. */
export function readStrip(template: Step, count: i32): void {
  runSteps(template, FIRST_CURSOR, FIRST_CURSOR + usize(count) * offsetof<Cursor>());
}

export function scanTemplate(template: Step, start: usize, end: usize, lines: usize): i32 {
  startBatch(start, end, lines);
  let rows = 0;
  for (let count = nextStrip(start, end, 0); count > 0; count = nextStrip(start, end, rows)) {
    readStrip(template, count);
    rows += count;
  }
  return rows;
}
