// Runs a chain of steps over a list of cursors.
import * as layout from '../src/kernel/layout';
import { Cell, RowEnd, RowStart, UnwantedCells } from './cells';
import { forgetDoubts } from './cursor';
import { callHost } from './host';
import { runJson } from './json-shapes';
import { runRegex } from './regex';
import { runStep, Step } from './step';

function run(step: Step, first: usize, end: usize): usize {
  switch (step.kind) {
    case layout.STEP_ROW_START:
      return runStep<RowStart>(step, first, end);
    case layout.STEP_CELL:
      return runStep<Cell>(step, first, end);
    case layout.STEP_UNWANTED_CELLS:
      return runStep<UnwantedCells>(step, first, end);
    case layout.STEP_ROW_END:
      return runStep<RowEnd>(step, first, end);
    case layout.STEP_JSON:
      return runJson(step, first, end);
    case layout.STEP_REGEX:
      return runRegex(step, first, end);
    default:
      return callHost(i32(step.data), first, end);
  }
}

export function runSteps(steps: Step | null, first: usize, end: usize): usize {
  let step = steps;
  while (step !== null && first < end) {
    let fit = run(step, first, end);
    if (fit < end && step.otherwise !== null) {
      forgetDoubts(fit, end);
      fit = runSteps(step.otherwise, fit, end);
    }
    end = fit;
    step = step.next;
  }
  return end;
}
