// Runs a chain of steps over a list of cursors. The steps that hold other steps are here too, as they run chains in turn.
// As in the reference parser, src/formats/grammar/reference.ts, what has fitted once is never read another way.
import * as layout from '../src/kernel/layout';
import { byteAt } from './bytes';
import { Cell, RowEnd, RowStart, UnwantedCells } from './cells';
import { bringForward, CURSOR_BYTES, cursorAt, dropUnsure, forgetDoubts, swap } from './cursor';
import { JsonString, JsonValue } from './json';
import { runJson } from './json-shapes';
import { Level, LevelWord, ToMessage } from './level';
import { Pairs } from './pairs';
import * as places from './places';
import { runRegex } from './regex';
import * as runs from './runs';
import { findCandidates, keepSearched, startSearch } from './search';
import { item, setItem } from './span';
import { Stamp } from './stamp-step';
import { clearRow, runStep, Step } from './step';
import * as values from './values';

/** A search that has tried so many places leaves the record to the reference parser. */
const MAX_SEARCH_ROUNDS = 64;

function save(step: Step, first: usize, end: usize): void {
  const saved = step.saved;
  for (; first < end; first += CURSOR_BYTES) setItem<usize>(saved, cursorAt(first).row, cursorAt(first).at);
}

function restore(step: Step, first: usize, end: usize): void {
  const saved = step.saved;
  for (; first < end; first += CURSOR_BYTES) cursorAt(first).at = item<usize>(saved, cursorAt(first).row);
}

function clearBody(step: Step, first: usize, end: usize): void {
  if (load<usize>(step.bodyColumns) === 0) return;
  for (; first < end; first += CURSOR_BYTES) clearRow(step.bodyColumns, cursorAt(first).row);
}

/** Saves and brings forward the cursors whose next byte may start the step's body. Returns where they end. */
function pickLikely(step: Step, first: usize, end: usize): usize {
  const chars = step.chars;
  const saved = step.saved;
  let likely = first;
  for (; first < end; first += CURSOR_BYTES) {
    const cursor = cursorAt(first);
    if (!chars.mayHave(byteAt(cursor.at))) continue;
    setItem<usize>(saved, cursor.row, cursor.at);
    if (likely !== first) swap(likely, first);
    likely += CURSOR_BYTES;
  }
  return likely;
}

/** Where the cursors end that `tryBody` left without a doubt. */
let sureEnd: usize = 0;

/** Runs the body. The cursors that do not fit it are as they were, and the unsure ones are at the back. */
function tryBody(step: Step, first: usize, end: usize): usize {
  const likely = pickLikely(step, first, end);
  const fit = runSteps(step.body, first, likely);
  restore(step, fit, likely);
  clearBody(step, fit, likely);
  const sure = dropUnsure(fit, likely);
  sureEnd = bringForward(sure, likely, end);
  return fit;
}

/** The first alternative that fits. An optional choice may have none. */
function runChoice(step: Step, first: usize, end: usize): usize {
  let alternative: Step | null = step;
  while (alternative !== null && first < end) {
    first = tryBody(alternative, first, end);
    end = sureEnd;
    alternative = alternative.otherwise;
  }
  return step.has(layout.OPTIONAL) ? end : first;
}

/** The body as often as it fits, up to `max` times. It takes at least a byte each time. */
function runRepeat(step: Step, first: usize, end: usize): usize {
  let going = end;
  for (let times: usize = 0; times < step.max && first < going; times++) {
    const fit = tryBody(step, first, going);
    end = bringForward(sureEnd, going, end);
    going = fit;
  }
  return end;
}

function runAhead(step: Step, first: usize, end: usize): usize {
  const fit = tryBody(step, first, end);
  restore(step, first, fit);
  return step.has(layout.NEGATED) ? bringForward(first, fit, sureEnd) : fit;
}

/** A run that ends at the first place, or the last, from which the body fits. */
function runSearch(step: Step, first: usize, end: usize): usize {
  end = startSearch(step, first, end);
  for (let round = 0; round < MAX_SEARCH_ROUNDS && first < end; round++) {
    end = findCandidates(step, first, end);
    const fit = runSteps(step.body, first, end);
    keepSearched(step, first, fit);
    clearBody(step, fit, end);
    end = dropUnsure(fit, end);
    first = fit;
  }
  for (let left = first; left < end; left += CURSOR_BYTES) cursorAt(left).isUnsure = true;
  return first;
}

function run(step: Step, first: usize, end: usize): usize {
  switch (step.kind) {
    case layout.STEP_NOTHING:
      return runStep<places.Nothing>(step, first, end);
    case layout.STEP_END:
      return runStep<places.End>(step, first, end);
    case layout.STEP_GAP:
      return runStep<places.Gap>(step, first, end);
    case layout.STEP_PEEK:
      return runStep<places.Peek>(step, first, end);
    case layout.STEP_OPEN:
      return runStep<places.Open>(step, first, end);
    case layout.STEP_CLOSE:
      return runStep<places.Close>(step, first, end);
    case layout.STEP_RANGE_RUN:
      return runStep<runs.RangeRun>(step, first, end);
    case layout.STEP_STOP_RUN:
      return runStep<runs.StopRun>(step, first, end);
    case layout.STEP_RUN:
      return runStep<runs.Run>(step, first, end);
    case layout.STEP_LONG_RUN:
      return runStep<runs.LongRun>(step, first, end);
    case layout.STEP_TEXT:
      return runStep<values.Text>(step, first, end);
    case layout.STEP_REQUEST:
      return runStep<values.Request>(step, first, end);
    case layout.STEP_STATUS:
      return runStep<values.Status>(step, first, end);
    case layout.STEP_COUNT:
      return runStep<values.Count>(step, first, end);
    case layout.STEP_DECIMAL:
      return runStep<values.Decimal>(step, first, end);
    case layout.STEP_STAMP:
      return runStep<Stamp>(step, first, end);
    case layout.STEP_LEVEL:
      return runStep<Level>(step, first, end);
    case layout.STEP_LEVEL_WORD:
      return runStep<LevelWord>(step, first, end);
    case layout.STEP_TO_MESSAGE:
      return runStep<ToMessage>(step, first, end);
    case layout.STEP_JSON_STRING:
      return runStep<JsonString>(step, first, end);
    case layout.STEP_JSON_VALUE:
      return runStep<JsonValue>(step, first, end);
    case layout.STEP_PAIRS:
      return runStep<Pairs>(step, first, end);
    case layout.STEP_ROW_START:
      return runStep<RowStart>(step, first, end);
    case layout.STEP_CELL:
      return runStep<Cell>(step, first, end);
    case layout.STEP_UNWANTED_CELLS:
      return runStep<UnwantedCells>(step, first, end);
    case layout.STEP_ROW_END:
      return runStep<RowEnd>(step, first, end);
    case layout.STEP_CHOICE:
      return runChoice(step, first, end);
    case layout.STEP_AHEAD:
      return runAhead(step, first, end);
    case layout.STEP_REPEAT:
      return runRepeat(step, first, end);
    case layout.STEP_SEARCH:
      return runSearch(step, first, end);
    case layout.STEP_JSON:
      if (step.saved !== 0) save(step, first, end);
      return runJson(step, first, end);
    default:
      return runRegex(step, first, end);
  }
}

export function runSteps(steps: Step | null, first: usize, end: usize): usize {
  let step = steps;
  while (step !== null && first < end) {
    let fit = run(step, first, end);
    if (fit < end && step.otherwise !== null && step.kind !== layout.STEP_CHOICE) {
      forgetDoubts(fit, end);
      fit = runSteps(step.otherwise, fit, end);
    }
    end = fit;
    step = step.next;
  }
  return end;
}
